//! `codec sign`

use codec_core::{
    Error, ErrorKind,
    avalanche::secp256k1fx::Signature,
    rivine::{self, InputRef},
};
use codec_inspect::Value;

use super::sighash::SIGNABLE;
use crate::{
    args::{Addresses, Input, Output, SpentFlags},
    avalanche_tx::AvalancheTx,
    failure::{Failure, Result},
    flag_input::decode_flag,
    keys::Keys,
    session::Session,
    signers::Signers,
    transaction::{self, Transaction, only_for},
    turn::Turn,
};

/// Sign a transaction, or attach signatures made elsewhere
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codec sign --type avalanche.x.UnsignedTx --key-file wallet.key --to hexc unsigned.hex
  codec sign --type avalanche.p.UnsignedTx --key-file keys.txt --utxo utxos.txt unsigned.hex
  codec sign --partial --key-file mine.key --utxo utxos.json unsigned.hex > half-signed.hex
  codec sign --type rivine.Transaction --input coin:0 --key-file seed.key unsigned.hex")]
pub struct Args {
    #[command(flatten)]
    keys: Keys,

    /// A signature of `codec sighash`, in place of a key; may be repeated. With --utxo also DER, or bare r and s
    #[arg(long, value_name = "HEX", conflicts_with_all = ["key_file", "signers"])]
    signature: Vec<String>,

    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    addresses: Addresses,

    /// Leave open the places of other signers, who then sign the result in turn
    #[arg(long, help_heading = "Avalanche")]
    partial: bool,

    /// The keys for one credential, counted from 1, such as 1,3, and 0 for another signer; repeat it for each credential
    #[arg(long, value_name = "N,…", value_parser = key_numbers, conflicts_with_all = ["utxo", "owner"], help_heading = "Avalanche")]
    signers: Vec<KeyNumbers>,

    #[command(flatten)]
    spent: SpentFlags,

    /// The Unix time by which the UTXOs' locks are judged [default: now]
    #[arg(long, value_name = "N", help_heading = "Avalanche")]
    time: Option<u64>,

    /// The input to sign: coin:N, blockstake:N or mint
    #[arg(long = "input", value_name = "WHICH", help_heading = "Rivine")]
    which: Option<InputRef>,

    /// The key that made --signature, as ed25519:HEX
    #[arg(
        long,
        value_name = "KEY",
        requires = "signature",
        help_heading = "Rivine"
    )]
    public_key: Option<rivine::PublicKey>,
}

#[derive(Clone)]
struct KeyNumbers(Vec<usize>);

fn key_numbers(text: &str) -> Result<KeyNumbers, std::num::ParseIntError> {
    text.split_terminator(',')
        .map(|number| number.trim().parse())
        .collect::<Result<_, _>>()
        .map(KeyNumbers)
}

pub fn run(args: &Args) -> Result<()> {
    let session = Session::new(&args.input, SIGNABLE)?;
    // The type's name as the answer: a key signs only once it is certain what the bytes are.
    let (fit, _) = session.answer_one(&args.input, |fit| Ok(fit.attempt.ty.name()))?;
    let signed = match Transaction::of(&fit.value)? {
        Transaction::Avalanche(mut tx) => {
            only_for(
                "Rivine",
                &[
                    ("--input", args.which.is_some()),
                    ("--public-key", args.public_key.is_some()),
                ],
            )?;
            sign_avalanche(args, &mut *tx)?
        }
        Transaction::Rivine(tx) => {
            only_for(
                "Avalanche",
                &[
                    ("--signers", !args.signers.is_empty()),
                    ("--partial", args.partial),
                    ("--time", args.time.is_some()),
                ],
            )?;
            only_for("Avalanche", &args.spent.given())?;
            fit.attempt
                .ty
                .encode(&Value::new(sign_rivine(args, tx.clone())?))?
        }
    };
    args.output.print(&signed)
}

fn sign_avalanche(args: &Args, tx: &mut dyn AvalancheTx) -> Result<Vec<u8>> {
    let spent = args.spent.read(args.time, args.addresses.network())?;
    let signers = Signers::of(tx, &spent, args.addresses.prefixes())?;
    let mut turn = Turn::begin(tx, &signers, spent.is_given(), args.partial);
    if !args.signature.is_empty() {
        let given = args.signature.iter().map(|text| ecdsa_bytes(text));
        turn.attach(&given.collect::<Result<Vec<_>>>()?)?;
    } else if !args.signers.is_empty() {
        let numbers: Vec<_> = args.signers.iter().map(|numbers| &numbers.0[..]).collect();
        turn.sign_as_numbered(&args.keys.read()?, &numbers)?;
    } else {
        turn.sign(&args.keys.read()?)?;
    }
    turn.finish()
}

/// Takes any spelling: key services give DER in base64.
fn ecdsa_bytes(text: &str) -> Result<Vec<u8>> {
    let bytes = decode_flag("--signature", text, |bytes| {
        match matches!(bytes.len(), 64 | 65) || Signature::readings(bytes).is_ok() {
            true => Ok(bytes.to_vec()),
            false => Err(Error::new(ErrorKind::Signature, "no signature")),
        }
    });
    bytes.map_err(|_| {
        Failure::usage("--signature takes 65 bytes in hex, or r and s as 64 bytes or in DER")
    })
}

fn sign_rivine(args: &Args, mut tx: rivine::Transaction) -> Result<rivine::Transaction> {
    let which = transaction::required_input(args.which)?;
    match &args.signature[..] {
        [] => args
            .keys
            .read()?
            .iter()
            .try_for_each(|key| tx.sign(which, key))?,
        [signature] => {
            let signer =
                transaction::required(args.public_key.as_ref(), "--public-key beside --signature")?;
            tx.attach_signature(which, signer, &ed25519_bytes(signature)?)?;
        }
        _ => {
            return Err(Failure::usage(
                "a Rivine transaction takes one --signature at a time",
            ));
        }
    }
    Ok(tx)
}

fn ed25519_bytes(text: &str) -> Result<[u8; 64]> {
    const_hex::decode_to_array(text.trim())
        .map_err(|_| Failure::usage("--signature takes 64 bytes in hex"))
}
