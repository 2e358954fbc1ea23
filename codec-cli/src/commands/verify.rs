//! `codec verify`

use std::{ffi::OsString, sync::OnceLock};

use codec_core::{
    Error, Message,
    avalanche::NetworkConstants,
    format::Rivbin,
    rivine::{ChainTime, Condition, InputRef},
};

use crate::{
    args::{Addresses, ConstantsFlags, Input, Lines, Spent, SpentFlags},
    avalanche_tx::AvalancheTx,
    failure::{Failure, Result},
    flag_input::{decode_flag, flag_text},
    session::{Layout, Scope, Session},
    signers::{Signers, open_places},
    transaction::{self, Transaction, only_for, required},
};

/// Avalanche: print the address behind each signature, and the open places. Rivine: check one input against its parent
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codec verify tx.hex
  codec verify --utxo utxos.txt tx.hex
  codec verify --utxo utxos.txt --chain mainnet tx.hex
  codec verify --type rivine.Transaction --input coin:0 --condition 0121… --height 500000 --time 1700000000 tx.hex")]
pub struct Args {
    #[command(flatten)]
    lines: Lines,
    #[command(flatten)]
    addresses: Addresses,

    /// The Unix time of the spend [default for Avalanche: now]
    #[arg(long, value_name = "N")]
    time: Option<u64>,

    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    spent: SpentFlags,
    #[command(flatten)]
    constants: ConstantsFlags,

    /// The input to check: coin:N, blockstake:N or mint
    #[arg(long = "input", value_name = "WHICH", help_heading = "Rivine")]
    which: Option<InputRef>,

    /// The condition of the output that it spends, in either encoding
    #[arg(long, value_name = "HEX", help_heading = "Rivine")]
    condition: Option<OsString>,

    /// The height of the block that it goes into
    #[arg(long, value_name = "N", help_heading = "Rivine")]
    height: Option<u64>,
}

const SIGNED: Scope = Scope {
    includes: transaction::is_signed,
    otherwise: "is not a signed transaction of Avalanche or Rivine",
};

pub fn run(args: &Args) -> Result<()> {
    let spent = args.spent.read(args.time, args.addresses.network())?;
    let constants = args.constants.read()?;
    let condition = args.condition.as_deref().map(|argument| {
        decode_flag(
            "--condition",
            &flag_text("--condition", argument)?,
            |bytes| {
                Condition::from_bytes(bytes)
                    .or_else(|error| Condition::from_bytes_as::<Rivbin>(bytes).or(Err(error)))
            },
        )
    });
    let condition = condition.transpose()?;
    let incomplete = OnceLock::new();
    let session = Session::new(&args.input, SIGNED)?;
    session.run(
        &args.input,
        args.lines,
        &|fit, layout| match Transaction::of(&fit.value)? {
            Transaction::Avalanche(tx) => {
                let flags = [
                    ("--input", args.which.is_some()),
                    ("--condition", condition.is_some()),
                    ("--height", args.height.is_some()),
                ];
                only_for("Rivine", &flags)?;
                match (
                    verify_avalanche(args, &*tx, &spent, constants.as_ref())?,
                    layout,
                ) {
                    ((lines, None), Layout::OneLine) => Ok(lines.join(", ")),
                    ((lines, Some(failure)), Layout::OneLine) => {
                        Err(failure.hint(lines.join(", ")))
                    }
                    ((lines, failure), Layout::Free) => {
                        // The report is printed first, and then the command fails.
                        incomplete.get_or_init(|| failure);
                        Ok(lines.join("\n"))
                    }
                }
            }
            Transaction::Rivine(tx) => {
                only_for("Avalanche", &args.spent.given())?;
                only_for("Avalanche", &args.constants.given())?;
                let which = transaction::required_input(args.which)?;
                let condition = required(condition.as_ref(), "--condition")?;
                let now = ChainTime {
                    height: required(args.height, "--height")?,
                    time: required(args.time, "--time")?,
                };
                tx.verify(which, condition, now)?;
                Ok("ok".into())
            }
        },
    )?;
    incomplete.into_inner().flatten().map_or(Ok(()), Err)
}

/// A line for each place, and the failure that open places are.
fn verify_avalanche(
    args: &Args,
    tx: &dyn AvalancheTx,
    spent: &Spent,
    constants: Option<&NetworkConstants>,
) -> Result<(Vec<String>, Option<Failure>)> {
    let open = open_places(tx).len();
    if open == 0 && spent.is_given() {
        tx.check_signatures(spent)?;
    }
    if let Some(constants) = constants {
        tx.check_network(constants, spent)?;
    }
    let signers = Signers::of(tx, spent, args.addresses.prefixes())?;
    let lines = signers.report(tx);
    if open > 0 {
        let lines = lines?;
        let error = match signers.first_wrong(tx) {
            Some(message) => Error::broken_rule("wrong-signer", message),
            None => Error::broken_rule(
                "open-places",
                format!("signatures missing: {open} of {}", lines.len()),
            ),
        };
        return Ok((lines, Some(error.into())));
    }
    // The library's error has the path.
    if lines.is_err() || tx.credentials().contains(&None) {
        tx.check_recoverable()?;
    }
    let lines = lines?;
    if lines.is_empty() && tx.counts().iter().any(|count| *count > 0) {
        return Err(Failure::data(
            "the transaction needs signatures, and has none",
        ));
    }
    Ok((lines, None))
}
