//! `codec diff`

use std::path::PathBuf;

use codec_inspect::terminal;

use super::generate::report;
use crate::failure::{Failure, Result};
use crate::session;

/// Tell whether bytes written under an old schema read the same under a new one
///
/// Exits 1 for a breaking change, and 2 if a schema is faulty or cannot be read.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  codec diff old/wallet.toml wallet.toml")]
pub struct Args {
    /// The schema, or the folder of schemas, that wrote the bytes
    old: PathBuf,

    /// The one that must read them
    new: PathBuf,
}

pub fn run(args: &Args) -> Result<()> {
    let diff = codec_schema::diff(&args.old, &args.new)
        .map_err(|error| report(&error, Failure::usage("")))?;
    let printed = session::print(&terminal::escape_lines(&diff.to_string()));
    // The verdict stands even if the reader has closed the pipe.
    if diff.is_breaking() {
        Err(Failure::reported())
    } else {
        printed
    }
}
