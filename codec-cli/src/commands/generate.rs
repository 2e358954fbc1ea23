//! `codec generate`

use std::path::{Path, PathBuf};

use codec_schema::Generated;

use crate::failure::{self, Failure, Result};

/// Write Rust types from schemas
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  codec generate wallet.toml --out src\n  codec generate schemas --out src/wire --check"
)]
pub struct Args {
    /// A schema, or a folder of them; wallet.toml gives wallet.rs
    #[arg(required = true, value_name = "SCHEMA")]
    schemas: Vec<PathBuf>,

    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// Write nothing, and exit 1 if a file is missing or stale
    #[arg(long)]
    check: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let generated = codec_schema::generate(&args.schemas).map_err(failed)?;
    write_or_check(&generated, &args.out, args.check)
}

pub fn failed(error: codec_schema::Error) -> Failure {
    failure::report_faults(&error, Failure::reported())
}

pub fn write_or_check(generated: &Generated, out: &Path, check: bool) -> Result<()> {
    if !check {
        for path in generated.write_to(out).map_err(failed)? {
            failure::remark(&format!("wrote {}", path.display()));
        }
        return Ok(());
    }
    let stale = generated.stale_in(out).map_err(failed)?;
    if stale.is_empty() {
        return Ok(());
    }
    let stale: Vec<_> = stale
        .iter()
        .map(|path| path.display().to_string())
        .collect();
    Err(
        Failure::data(format!("missing or stale: {}", stale.join(", ")))
            .hint("run the same command without --check"),
    )
}
