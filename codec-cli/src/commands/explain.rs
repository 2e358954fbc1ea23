//! `codec explain`

use std::io::{BufWriter, Write};

use anstream::AutoStream;
use codec_core::avalanche::Chain;

use crate::{
    args::{Addresses, Input},
    failure::Result,
    identify::{Attempt, Outcome},
    session::{Scope, Session},
    table,
};

/// Show every byte beside its field, up to the first error
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codec explain tx.hex
  codec explain --type avalanche.p.SubnetAuth 0x0000000a0000000100000000")]
pub struct Args {
    /// Show all the bytes of long fields
    #[arg(long)]
    full: bool,

    #[command(flatten)]
    addresses: Addresses,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: &Args) -> Result<()> {
    let session = Session::new(&args.input, Scope::ALL)?;
    let explain = |Attempt { entry, bytes, .. }: &Attempt| {
        let mut explanation = (entry.explain)(bytes, session.identifier.limits);
        if entry.is_in("avalanche") {
            let chains = [("avalanche.x", Chain::X), ("avalanche.c", Chain::C)];
            let chain = chains.into_iter().find(|(family, _)| entry.is_in(family));
            args.addresses
                .prefixes()
                .respell(&mut explanation, chain.map_or(Chain::P, |(_, chain)| chain));
        }
        explanation
    };
    let (attempt, explanation, verdict) = match session.identify_one(&args.input)? {
        Outcome::Miss(miss) => (
            miss.attempt.clone(),
            explain(&miss.attempt),
            Err(session.identifier.diagnose(&miss)),
        ),
        fits => {
            let (fit, explanation) = session.agree(fits, |fit| Ok(explain(&fit.attempt)))?;
            (fit.attempt, explanation, Ok(()))
        }
    };
    let mut output = BufWriter::new(AutoStream::auto(std::io::stdout().lock()));
    table::write(&mut output, &explanation, &attempt.bytes, args.full)?;
    output.flush()?;
    verdict
}
