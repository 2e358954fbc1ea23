//! `codec validate`

use codec_core::rivine::{ChainConstants, Currency, Transaction};

use crate::{
    args::{Input, Lines},
    failure::{Failure, Result},
    session::{self, Scope},
    transaction::only_for,
};

/// Check the rules that need no chain state: print `ok`, or the broken rule
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codec validate tx.hex
  codec validate --type rivine.Transaction --min-fee 1000000000 tx.hex")]
pub struct Args {
    #[command(flatten)]
    lines: Lines,
    #[command(flatten)]
    input: Input,

    /// The least that each miner fee may be [default: 100000000]
    #[arg(long, value_name = "AMOUNT", help_heading = "Rivine")]
    min_fee: Option<Currency>,

    /// The most bytes of arbitrary data [default: 83]
    #[arg(long, value_name = "BYTES", help_heading = "Rivine")]
    max_data: Option<usize>,
}

pub fn run(args: &Args) -> Result<()> {
    let mut chain = ChainConstants::default();
    chain.minimum_miner_fee = args.min_fee.clone().unwrap_or(chain.minimum_miner_fee);
    chain.max_arbitrary_data = args.max_data.unwrap_or(chain.max_arbitrary_data);
    session::run(&args.input, args.lines, Scope::ALL, |fit| {
        if let Some(transaction) = fit.value.downcast::<Transaction>() {
            transaction.validate_with(&chain)?;
        } else {
            only_for(
                "Rivine",
                &[
                    ("--min-fee", args.min_fee.is_some()),
                    ("--max-data", args.max_data.is_some()),
                ],
            )?;
            let not_run = fit.attempt.ty.validate(&fit.value)?;
            if !not_run.is_empty() {
                return Err(Failure::not_checked(&not_run));
            }
        }
        Ok("ok".into())
    })
}
