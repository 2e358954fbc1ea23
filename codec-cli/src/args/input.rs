//! Where a message comes from, and what it is.

use std::{ffi::OsString, num::NonZero, thread};

use clap::Args;
use codec_inspect::{Identifier, RivineFormat, spelling::Spelling};

use super::{catalog::CatalogFlags, limits::LimitFlags};
use crate::failure::Result;

/// Messages given as bytes or as JSON.
#[derive(Args)]
pub struct Input {
    /// A file, or the data itself; standard input if absent or `-`
    pub input: Option<OsString>,

    /// The message's type, such as avalanche.p.Tx [default: the one that fits]
    #[arg(short = 't', long = "type", value_name = "TYPE")]
    pub type_name: Option<String>,

    /// How the bytes are spelled [default: detected]
    #[arg(long, value_name = "SPELLING", ignore_case = true)]
    pub from: Option<Spelling>,

    /// Take messages that stand back to back, and give one answer a line
    #[arg(long)]
    pub stream: bool,

    /// The encoding of a Rivine type [default: sia]
    #[arg(long, ignore_case = true)]
    pub format: Option<RivineFormat>,

    #[command(flatten)]
    catalog: CatalogFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Input {
    pub fn identifier(&self) -> Result<Identifier<'static>> {
        let mut identifier =
            Identifier::new(self.catalog.load()?, self.type_name.as_deref(), self.format)?;
        identifier.from = self.from;
        identifier.limits = self.limits.get();
        Ok(identifier)
    }
}

#[derive(Args, Clone, Copy)]
pub struct Lines {
    /// Take one message a line, and give one answer a line
    #[arg(id = "lines", long = "lines")]
    pub enabled: bool,

    /// How many threads answer the lines [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

impl Lines {
    pub fn jobs(self) -> usize {
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        self.jobs.map_or_else(cores, usize::from)
    }
}
