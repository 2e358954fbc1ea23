//! `codec completions`

use std::io::{self, Write};

use clap::builder::PossibleValuesParser;
use clap_complete::Shell;
use codec_inspect::Catalog;

use crate::failure::Result;

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  codec completions bash > ~/.local/share/bash-completion/completions/codec"
)]
pub struct Args {
    /// The shell to write it for
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(args: &Args, command: clap::Command) -> Result<()> {
    static SHIPPED: Catalog = Catalog::shipped();
    // Only here are the names the parser's business: elsewhere they would flood the help.
    let offer_names = |argument: clap::Arg| match argument.get_long() {
        Some("type") => argument.value_parser(PossibleValuesParser::new(
            SHIPPED.types(None).map(|ty| ty.name()),
        )),
        _ => argument,
    };
    let mut command = command.mut_subcommands(|command| command.mut_args(offer_names));
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "codec", &mut script);
    Ok(io::stdout().write_all(&script)?)
}
