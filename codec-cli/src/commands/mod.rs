//! One file a command, each with its arguments and a `run`.

mod address;
mod completions;
mod decode;
mod diff;
mod encode;
mod explain;
mod generate;
mod id;
mod import;
mod sighash;
mod sign;
mod template;
mod types;
mod validate;
mod verify;

use crate::failure::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    Decode(decode::Args),
    Encode(encode::Args),
    Id(id::Args),
    Validate(validate::Args),
    Explain(explain::Args),
    Types(types::Args),
    Template(template::Args),
    Sighash(sighash::Args),
    Sign(sign::Args),
    Verify(verify::Args),
    Address(address::Args),
    Generate(generate::Args),
    Diff(diff::Args),
    Import(import::Args),
    Completions(completions::Args),
}

impl Command {
    /// `describe` gives the whole command line, for completions.
    pub fn run(self, describe: fn() -> clap::Command) -> Result<()> {
        match self {
            Self::Decode(args) => decode::run(&args),
            Self::Encode(args) => encode::run(&args),
            Self::Id(args) => id::run(&args),
            Self::Validate(args) => validate::run(&args),
            Self::Explain(args) => explain::run(&args),
            Self::Types(args) => types::run(&args),
            Self::Template(args) => template::run(&args),
            Self::Sighash(args) => sighash::run(&args),
            Self::Sign(args) => sign::run(&args),
            Self::Verify(args) => verify::run(&args),
            Self::Address(args) => address::run(&args),
            Self::Generate(args) => generate::run(&args),
            Self::Diff(args) => diff::run(&args),
            Self::Import(args) => import::run(args),
            Self::Completions(args) => completions::run(&args, describe()),
        }
    }
}
