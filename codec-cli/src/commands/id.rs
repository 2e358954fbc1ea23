//! `codec id`

use crate::{
    args::{Input, Lines},
    failure::Result,
    session::{self, Scope},
};

/// Print a message's ID, as its network spells it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  codec id tx.hex")]
pub struct Args {
    #[command(flatten)]
    lines: Lines,
    #[command(flatten)]
    input: Input,
}

const WITH_ID: Scope = Scope {
    includes: |ty| ty.has_id(),
    otherwise: "has no ID",
};

pub fn run(args: &Args) -> Result<()> {
    session::run(&args.input, args.lines, WITH_ID, |fit| {
        let id = fit.attempt.ty.id(&fit.value, &fit.attempt.bytes)?;
        Ok(id.expect("a type in scope"))
    })
}
