//! `codec decode`

use codec_inspect::json_text;

use crate::{
    args::{Addresses, Input, Lines},
    failure::Result,
    session::{Layout, Scope, Session},
};

/// Turn bytes, or each message in a node's reply, into JSON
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
    Session::new(&args.input, Scope::ALL)?.run(&args.input, args.lines, &|fit, layout| {
        json_text(fit.attempt.ty, &fit.value, prefixes, layout == Layout::Free)
    })
}
