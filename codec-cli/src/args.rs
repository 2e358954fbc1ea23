//! The arguments that several commands share.

use std::{
    ffi::OsString,
    io::{self, Write},
};

use clap::Args;
use codec_cli::spelling::Spelling;
use codec_core::{
    Limits,
    avalanche::{Hrp, Network, Prefixes},
};

use crate::{
    catalog::RivineFormat,
    failure::{Failure, Result},
};

/// A message given as bytes.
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

    /// The encoding of a Rivine type [default: sia]
    #[arg(long, ignore_case = true)]
    pub format: Option<RivineFormat>,

    #[command(flatten)]
    pub limits: LimitFlags,
}

#[derive(Args, Clone, Copy)]
pub struct Lines {
    /// Take one message a line, and give one answer a line
    #[arg(id = "lines", long = "lines")]
    pub enabled: bool,
}

#[derive(Args)]
pub struct LimitFlags {
    #[command(flatten)]
    size: MaxSize,

    /// How deeply values may nest
    #[arg(long, value_name = "LEVELS", help_heading = "Limits", default_value_t = Limits::new().max_depth() as u16)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=i64::from(crate::MAX_DEPTH)))]
    max_depth: u16,

    /// The memory that a decoded message may take [default: 1M and 64 times its size]
    #[arg(long, value_name = "BYTES", help_heading = "Limits", value_parser = byte_count)]
    max_heap: Option<usize>,
}

#[derive(Args)]
pub struct MaxSize {
    /// The largest message, in bytes or with K, M or G [default: 64M]
    #[arg(long, value_name = "BYTES", help_heading = "Limits", value_parser = byte_count)]
    max_size: Option<usize>,
}

impl MaxSize {
    pub fn get(&self) -> usize {
        self.max_size.unwrap_or(Limits::new().max_size())
    }
}

impl LimitFlags {
    pub fn get(&self) -> Limits {
        let limits = Limits::new()
            .with_max_size(self.size.get())
            .with_max_depth(self.max_depth.into());
        self.max_heap
            .map_or(limits, |bytes| limits.with_max_heap(bytes))
    }
}

fn byte_count(text: &str) -> Result<usize, &'static str> {
    let unit = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let shift = match unit.to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KIB" => Some(10),
        "M" | "MIB" => Some(20),
        "G" | "GIB" => Some(30),
        _ => None,
    };
    let number = text[..text.len() - unit.len()].parse::<usize>().ok();
    let bytes = number
        .zip(shift)
        .and_then(|(number, shift)| number.checked_mul(1 << shift));
    bytes.ok_or("expected a number of bytes, such as 65536, 64K, 200M or 1G")
}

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

/// How Avalanche addresses are printed.
#[derive(Args)]
pub struct Addresses {
    /// Whose table of address prefixes to use
    #[arg(long, default_value = "avalanche", ignore_case = true)]
    network: NetworkName,

    /// The address prefix, whatever the network ID
    #[arg(long, value_name = "NAME")]
    hrp: Option<Hrp>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum NetworkName {
    Avalanche,
    Metal,
    Camino,
}

impl Addresses {
    pub fn prefixes(&self) -> Prefixes {
        let network = match self.network {
            NetworkName::Avalanche => Network::Avalanche,
            NetworkName::Metal => Network::Metal,
            NetworkName::Camino => Network::Camino,
        };
        self.hrp.map_or(Prefixes::of(network), Prefixes::fixed)
    }
}
