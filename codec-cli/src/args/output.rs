//! How bytes are printed.

use std::io::{self, Write};

use clap::Args;
use codec_inspect::spelling::Spelling;

use crate::failure::{Failure, Result};

/// How bytes are printed.
#[derive(Args)]
pub struct Output {
    /// How to spell the bytes
    #[arg(
        long,
        value_name = "SPELLING",
        default_value = "hex",
        ignore_case = true
    )]
    pub to: Spelling,
}

impl Output {
    pub fn print(&self, bytes: &[u8]) -> Result<()> {
        let mut spelled = self.to.write(bytes)?;
        let mut stdout = io::stdout().lock();
        if self.to != Spelling::Raw {
            spelled.push(b'\n');
        } else if io::IsTerminal::is_terminal(&stdout) {
            return Err(Failure::usage("raw bytes would garble the terminal")
                .hint("send them to a file or a pipe"));
        }
        stdout.write_all(&spelled)?;
        Ok(stdout.flush()?)
    }
}
