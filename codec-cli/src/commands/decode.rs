//! `codec decode`

use codec_core::json::Context;

use crate::{
    args::{Addresses, Input, Lines},
    catalog::Value,
    failure::Result,
    session::{self, Scope},
    terminal,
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
        print_json(
            &*fit.value,
            Context::with_settings(&prefixes),
            !args.lines.enabled,
        )
    })
}

/// The value's JSON, safe to show on a terminal.
pub fn print_json(value: &dyn Value, context: Context<'_>, indented: bool) -> Result<String> {
    let json = value.json(context)?;
    let text = if indented {
        serde_json::to_string_pretty(&json)
    } else {
        serde_json::to_string(&json)
    };
    let text = text.map_err(crate::failure::Failure::data)?;
    Ok(match terminal::escape_lines(&text) {
        std::borrow::Cow::Owned(escaped) => escaped,
        std::borrow::Cow::Borrowed(_) => text,
    })
}
