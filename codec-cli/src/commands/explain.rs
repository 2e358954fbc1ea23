//! `codec explain`

use std::io::{BufWriter, Write};

use anstream::AutoStream;
use codec_inspect::{Attempt, Blame, Outcome, table};

use crate::{
    args::{Addresses, Input},
    failure::{self, Failure, Result},
    session::{self, Layout, Scope, Session},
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
    let (mut count, mut has_bad) = (0, false);
    session.each_message(&args.input, &mut |outcome, layout| {
        if layout == Layout::Free {
            return explain(args, &session, outcome?);
        }
        count += 1;
        session::print(&format!(
            "{}message {count}",
            if count > 1 { "\n" } else { "" }
        ))?;
        match outcome.and_then(|outcome| explain(args, &session, outcome)) {
            Err(failure) if failure.blame() != Blame::ClosedPipe => {
                has_bad = true;
                failure::report(&failure.context(format!("message {count}")));
                Ok(())
            }
            result => result,
        }
    })?;
    if has_bad {
        Err(Failure::reported())
    } else {
        Ok(())
    }
}

fn explain(args: &Args, session: &Session, outcome: Outcome<'static>) -> Result<()> {
    let (limits, prefixes) = (session.identifier.limits, args.addresses.prefixes());
    let explain = |Attempt { ty, bytes, .. }: &Attempt| {
        codec_inspect::explanation(*ty, bytes, limits, prefixes)
    };
    let (attempt, explanation, verdict) = match outcome {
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
