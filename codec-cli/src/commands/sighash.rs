//! `codec sighash`

use codec_core::rivine::{InputRef, PublicKey};

use crate::{
    args::{Input, Lines},
    failure::Result,
    session::{self, Scope},
    transaction::{self, Transaction, only_for},
};

/// Print the hash that a transaction's signer signs
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codec sighash --type avalanche.x.UnsignedTx unsigned.hex
  codec sighash --type rivine.Transaction --input coin:0 unsigned.hex")]
pub struct Args {
    #[command(flatten)]
    lines: Lines,
    #[command(flatten)]
    input: Input,

    /// The input to be signed: coin:N, blockstake:N or mint
    #[arg(long = "input", value_name = "WHICH", help_heading = "Rivine")]
    which: Option<InputRef>,

    /// The signer, as ed25519:HEX; a multisig needs it
    #[arg(long, value_name = "KEY", help_heading = "Rivine")]
    public_key: Option<PublicKey>,
}

pub const SIGNABLE: Scope = Scope {
    includes: transaction::is_signable,
    otherwise: "is not a transaction that can be signed",
};

pub fn run(args: &Args) -> Result<()> {
    session::run(
        &args.input,
        args.lines,
        SIGNABLE,
        |fit| match Transaction::of(&fit.value)? {
            Transaction::Avalanche(tx) => {
                only_for(
                    "Rivine",
                    &[
                        ("--input", args.which.is_some()),
                        ("--public-key", args.public_key.is_some()),
                    ],
                )?;
                Ok(const_hex::encode(tx.hash()?))
            }
            Transaction::Rivine(tx) => {
                let which = transaction::required_input(args.which)?;
                Ok(tx
                    .signature_hash(which, args.public_key.as_ref())?
                    .to_string())
            }
        },
    )
}
