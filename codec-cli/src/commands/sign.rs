//! `codec sign`

use codec_core::{
    avalanche::{SecretKey, secp256k1fx::Signature},
    rivine::{self, InputRef},
};
use codec_inspect::Value;

use super::sighash::SIGNABLE;
use crate::{
    args::{Input, Output},
    failure::{Failure, Result},
    keys::Keys,
    session::Session,
    transaction::{self, AvalancheTx, Spent, SpentFlags, Transaction, only_for},
};

/// Sign a transaction, or attach signatures made elsewhere
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codec sign --type avalanche.x.UnsignedTx --key-file wallet.key --to hexc unsigned.hex
  codec sign --type avalanche.p.UnsignedTx --key-file keys.txt --utxo utxos.txt unsigned.hex
  codec sign --type rivine.Transaction --input coin:0 --key-file seed.key unsigned.hex")]
pub struct Args {
    #[command(flatten)]
    keys: Keys,

    /// A signature of `codec sighash`, in hex, in place of a key; repeat it in the credentials' order
    #[arg(long, value_name = "HEX", conflicts_with_all = ["key_file", "signers", "utxo"])]
    signature: Vec<String>,

    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    input: Input,

    /// The keys for one credential, counted from 1, such as 1,3; repeat it for each credential
    #[arg(long, value_name = "N,…", value_parser = key_numbers, conflicts_with = "utxo", help_heading = "Avalanche")]
    signers: Vec<KeyNumbers>,

    #[command(flatten)]
    spent: SpentFlags,

    /// The Unix time by which the UTXOs' locks are judged [default: now]
    #[arg(long, value_name = "N", requires = "utxo", help_heading = "Avalanche")]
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
    let spent = args.spent.read(args.time)?;
    let signed = match Transaction::of(&fit.value)? {
        Transaction::Avalanche(tx) => {
            only_for(
                "Rivine",
                &[
                    ("--input", args.which.is_some()),
                    ("--public-key", args.public_key.is_some()),
                ],
            )?;
            sign_avalanche(args, &*tx, spent.as_ref())?
        }
        Transaction::Rivine(tx) => {
            only_for(
                "Avalanche",
                &[
                    ("--signers", !args.signers.is_empty()),
                    ("--utxo", spent.is_some()),
                ],
            )?;
            fit.attempt
                .ty
                .encode(&Value::new(sign_rivine(args, tx.clone())?))?
        }
    };
    args.output.print(&signed)
}

fn sign_avalanche(args: &Args, tx: &dyn AvalancheTx, spent: Option<&Spent>) -> Result<Vec<u8>> {
    let (hash, counts) = (tx.hash()?, tx.signature_counts());
    if !args.signature.is_empty() {
        return Ok(tx.with_signatures(given_signatures(&args.signature, &hash, &counts)?)?);
    }
    let keys: Vec<SecretKey> = args.keys.read()?;
    if let Some(spent) = spent {
        return tx.sign_for(spent, &keys.iter().collect::<Vec<_>>());
    }
    let by_key: Vec<Signature> = keys.iter().map(|key| key.sign_hash(&hash)).collect();
    let signatures = match (&by_key[..], &args.signers[..]) {
        // One key cannot be two of an output's owners.
        ([only], []) if counts.iter().all(|count| *count <= 1) => {
            counts.iter().map(|count| vec![*only; *count]).collect()
        }
        (_, []) => {
            return Err(Failure::usage(format!("cannot tell which key signs where: the credentials take {counts:?} signatures"))
                .hint("pass the spent UTXOs with --utxo, or name the keys of each credential with --signers"));
        }
        (_, credentials) => {
            let signature = |number: &usize| {
                let no_such_key = || {
                    Failure::usage(format!(
                        "--signers names key {number}, but the keys are 1 to {}",
                        keys.len()
                    ))
                };
                by_key
                    .get(number.wrapping_sub(1))
                    .copied()
                    .ok_or_else(no_such_key)
            };
            let signatures = credentials
                .iter()
                .map(|numbers| numbers.0.iter().map(signature).collect());
            let signatures: Vec<Vec<_>> = signatures.collect::<Result<_>>()?;
            if !signatures.iter().map(Vec::len).eq(counts.iter().copied()) {
                crate::failure::remark(&format!(
                    "a node will refuse this: the credentials take {counts:?} signatures"
                ));
            }
            signatures
        }
    };
    Ok(tx.with_signatures(signatures)?)
}

/// Deals the signatures out to the credentials.
fn given_signatures(
    given: &[String],
    hash: &[u8; 32],
    counts: &[usize],
) -> Result<Vec<Vec<Signature>>> {
    let needed: usize = counts.iter().sum();
    if given.len() != needed {
        return Err(Failure::usage(format!(
            "the transaction takes --signature {needed} times, not {}",
            given.len()
        )));
    }
    let mut signatures = given.iter().map(|text| {
        let signature = Signature(signature_bytes(text)?);
        signature
            .recover(hash)
            .map_err(|error| Failure::from(error).context("--signature"))?;
        Ok(signature)
    });
    counts
        .iter()
        .map(|count| signatures.by_ref().take(*count).collect())
        .collect()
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
            tx.attach_signature(which, signer, &signature_bytes(signature)?)?;
        }
        _ => {
            return Err(Failure::usage(
                "a Rivine transaction takes one --signature at a time",
            ));
        }
    }
    Ok(tx)
}

fn signature_bytes<const N: usize>(text: &str) -> Result<[u8; N]> {
    const_hex::decode_to_array(text.trim())
        .map_err(|_| Failure::usage(format!("--signature takes {N} bytes in hex")))
}
