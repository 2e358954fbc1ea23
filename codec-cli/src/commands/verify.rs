//! `codec verify`

use std::ffi::OsString;

use codec_core::{
    Message,
    avalanche::{Chain, Prefixes},
    format::Rivbin,
    rivine::{ChainTime, Condition, InputRef},
};

use crate::{
    args::{Addresses, Input, Lines},
    failure::{Failure, Result},
    flag_input::{decode_flag, flag_text},
    session::{self, Scope},
    transaction::{self, AvalancheTx, SpentFlags, Transaction, only_for, required},
};

/// Avalanche: print the address behind each signature. Rivine: check one input against its parent
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codec verify tx.hex
  codec verify --utxo utxos.txt tx.hex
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
    let spent = args.spent.read(args.time)?;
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
    session::run(
        &args.input,
        args.lines,
        SIGNED,
        |fit| match Transaction::of(&fit.value)? {
            Transaction::Avalanche(tx) => {
                let flags = [
                    ("--input", args.which.is_some()),
                    ("--condition", condition.is_some()),
                    ("--height", args.height.is_some()),
                ];
                only_for("Rivine", &flags)?;
                if let Some(spent) = &spent {
                    tx.check(spent)?;
                }
                Ok(
                    signers(&*tx, args.addresses.prefixes())?.join(if args.lines.enabled {
                        ", "
                    } else {
                        "\n"
                    }),
                )
            }
            Transaction::Rivine(tx) => {
                only_for("Avalanche", &[("--utxo", spent.is_some())])?;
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
    )
}

fn signers(tx: &dyn AvalancheTx, prefixes: Prefixes) -> Result<Vec<String>> {
    let hrp = prefixes.hrp(tx.network_id());
    let keys = tx.recover()?.concat();
    if keys.is_empty() && tx.signature_counts().iter().any(|count| *count > 0) {
        return Err(Failure::data(
            "the transaction needs signatures, and has none",
        ));
    }
    let addresses = keys
        .iter()
        .map(|key| match key.address().on(tx.chain(), hrp) {
            address if address.chain == Chain::C => format!("{address} {}", key.eth_address()),
            address => address.to_string(),
        });
    Ok(addresses.collect())
}
