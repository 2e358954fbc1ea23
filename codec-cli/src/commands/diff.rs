//! `codec diff`

use std::path::PathBuf;

use codec_inspect::terminal;

use crate::failure::{self, Failure, Result};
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

    /// Print the changes as one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let diff = codec_inspect::diff(&args.old, &args.new)
        .map_err(|error| failure::report_faults(&error, Failure::usage("")))?;
    let report = if args.json {
        codec_inspect::diff_json(&diff)
    } else {
        diff.to_string()
    };
    let printed = session::print(&terminal::escape_lines(&report));
    // The verdict stands even if the reader has closed the pipe.
    if diff.is_breaking() {
        Err(Failure::reported())
    } else {
        printed
    }
}
