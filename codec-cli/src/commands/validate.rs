//! `codec validate`

use codec_core::{
    avalanche::Network,
    rivine::{ChainConstants, Currency, Transaction},
};

use crate::{
    args::{ConstantsFlags, Input, Lines, SpentFlags},
    avalanche_tx,
    failure::{Failure, Result},
    session::{self, Scope},
    transaction::only_for,
};

/// Check the rules that need no chain state: print `ok`, or the broken rule
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codec validate tx.hex
  codec validate --chain mainnet --fee 1000000 --utxo utxos.json tx.hex
  codec validate --type rivine.Transaction --min-fee 1000000000 tx.hex")]
pub struct Args {
    #[command(flatten)]
    lines: Lines,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    constants: ConstantsFlags,
    #[command(flatten)]
    spent: SpentFlags,

    /// The Unix time by which the UTXOs' locks are judged [default: now]
    #[arg(long, value_name = "N", requires = "utxo", help_heading = "Avalanche")]
    time: Option<u64>,

    /// The least that each miner fee may be [default: 100000000]
    #[arg(long, value_name = "AMOUNT", help_heading = "Rivine")]
    min_fee: Option<Currency>,

    /// The most bytes of arbitrary data [default: 83]
    #[arg(long, value_name = "BYTES", help_heading = "Rivine")]
    max_data: Option<usize>,

    /// The value that each coin input spends; checks that the transaction balances
    #[arg(
        long,
        value_name = "AMOUNT,…",
        value_delimiter = ',',
        help_heading = "Rivine"
    )]
    spent_coins: Vec<Currency>,

    /// The value that each block stake input spends
    #[arg(
        long,
        value_name = "AMOUNT,…",
        value_delimiter = ',',
        help_heading = "Rivine"
    )]
    spent_block_stakes: Vec<Currency>,
}

pub fn run(args: &Args) -> Result<()> {
    let mut chain = ChainConstants::default();
    chain.minimum_miner_fee = args.min_fee.clone().unwrap_or(chain.minimum_miner_fee);
    chain.max_arbitrary_data = args.max_data.unwrap_or(chain.max_arbitrary_data);
    let constants = args.constants.read()?;
    if constants.is_none() {
        ConstantsFlags::refuse(&args.spent.given())?;
    }
    let spent = args.spent.read(args.time, Network::default())?;
    session::run(&args.input, args.lines, Scope::ALL, |fit| {
        if let Some(transaction) = fit.value.downcast::<Transaction>() {
            transaction.validate_with(&chain)?;
            if !(args.spent_coins.is_empty() && args.spent_block_stakes.is_empty()) {
                transaction.check_balance(&args.spent_coins, &args.spent_block_stakes)?;
            }
        } else {
            only_for(
                "Rivine",
                &[
                    ("--min-fee", args.min_fee.is_some()),
                    ("--max-data", args.max_data.is_some()),
                    ("--spent-coins", !args.spent_coins.is_empty()),
                    ("--spent-block-stakes", !args.spent_block_stakes.is_empty()),
                ],
            )?;
            let not_run = fit.attempt.ty.validate(&fit.value)?;
            if !not_run.is_empty() {
                return Err(Failure::not_checked(&not_run));
            }
        }
        if let Some(constants) = &constants {
            match avalanche_tx::find(&fit.value) {
                Some(tx) => tx.check_network(constants, &spent)?,
                None => only_for("Avalanche", &args.constants.given())?,
            }
        }
        Ok("ok".into())
    })
}
