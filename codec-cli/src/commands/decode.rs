//! `codec decode`

use codec_inspect::json_text;

use crate::{
    args::{Addresses, Input, Lines},
    failure::Result,
    session::{self, Scope},
};

/// Turn bytes into JSON
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codec decode tx.hex
  codec decode --type avalanche.p.SubnetAuth 0x0000000a0000000100000000
  codec decode --type avalanche.p.Tx --lines chain.txt > chain.jsonl")]
pub struct Args {
    #[command(flatten)]
    lines: Lines,
    #[command(flatten)]
    addresses: Addresses,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: &Args) -> Result<()> {
    let prefixes = args.addresses.prefixes();
    session::run(&args.input, args.lines, Scope::ALL, |fit| {
        json_text(fit.attempt.ty, &fit.value, prefixes, !args.lines.enabled)
    })
}
