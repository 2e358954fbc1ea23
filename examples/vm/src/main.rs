//! A custom VM that registers names: it signs, hashes and explains a transaction of its own.

use codec_core::avalanche::{
    Address, Id, SecretKey, Signatories, Signatory, SignedTx, UtxoId, order,
    secp256k1fx::{Credential, Signature, TransferOutput},
    x::{TransferableInput, TransferableOutput, Utxo},
};
use codec_core::{Codec, Error, Message};

#[derive(Codec, Debug, PartialEq)]
#[codec(format = "avalanche", version = 0, type_id = 0)]
struct RegisterName {
    inputs: Vec<TransferableInput>,
    outputs: Vec<TransferableOutput>,
    #[codec(nonempty = "empty-name")]
    name: String,
    owner: Address,
}

#[derive(Codec, Debug, PartialEq)]
#[codec(format = "avalanche", version = 0)]
struct Tx {
    unsigned: RegisterName,
    /// One for each input, then the owner's consent.
    credentials: Vec<Credential>,
}

impl SignedTx for Tx {
    type Unsigned = RegisterName;

    fn unsigned(&self) -> &RegisterName {
        &self.unsigned
    }

    fn signatures(&self) -> impl Iterator<Item = Option<&[Signature]>> {
        self.credentials.iter().map(|it| Some(&it.signatures[..]))
    }

    fn signatures_mut(&mut self) -> impl Iterator<Item = Option<&mut [Signature]>> {
        self.credentials
            .iter_mut()
            .map(|it| Some(&mut it.signatures[..]))
    }
}

const COIN: Id = Id([0xaa; 32]);

/// `payer` pays 10 coins for a name that `owner` gets.
fn register(payer: &SecretKey, owner: &SecretKey) -> Result<Tx, Error> {
    let utxo = Utxo {
        utxo_id: UtxoId {
            tx_id: Id::of(b"genesis"),
            output_index: 0,
        },
        asset_id: COIN,
        output: TransferOutput {
            amount: 100,
            owners: payer.address().into(),
        }
        .into(),
    };
    let mut unsigned = RegisterName {
        inputs: vec![utxo.spend(&[payer.address()])?],
        outputs: vec![
            TransferableOutput::new(COIN, 85, payer.address()),
            TransferableOutput::new(COIN, 5, owner.address()),
        ],
        name: "example".into(),
        owner: owner.address(),
    };
    order::inputs(&mut unsigned.inputs);
    order::outputs(&mut unsigned.outputs);
    unsigned.validate()?;

    let signatories = signatories(payer.address(), &unsigned);
    let signatures = vec![Signature::OPEN];
    let credentials = vec![Credential { signatures }; 2];
    let mut tx = Tx {
        unsigned,
        credentials,
    };
    tx.sign_open(&signatories, &[payer, owner])?;
    Ok(tx)
}

/// A real VM looks the payer up in its UTXOs.
fn signatories(payer: Address, unsigned: &RegisterName) -> Signatories {
    Signatories::from_iter([payer, unsigned.owner].map(|it| vec![Signatory::Owner(it)]))
}

/// Throwaway keys.
fn keys() -> Result<[SecretKey; 2], Error> {
    Ok([
        SecretKey::from_bytes(&[1; 32])?,
        SecretKey::from_bytes(&[2; 32])?,
    ])
}

fn main() -> Result<(), Error> {
    let [payer, owner] = keys()?;
    let bytes = register(&payer, &owner)?.to_bytes()?;

    // What the VM does with the bytes that it is sent.
    let tx = Tx::from_bytes(&bytes)?;
    tx.check_signers(&signatories(payer.address(), &tx.unsigned))?;
    println!("{}\n{}", tx.id()?, Tx::explain(&bytes));
    Ok(())
}

#[test]
fn the_transaction_is_signed_hashed_and_explained() -> Result<(), Error> {
    main()?;
    let [payer, owner] = keys()?;
    let mut tx = register(&payer, &owner)?;
    let (bytes, unsigned) = (tx.to_bytes()?, tx.unsigned.to_bytes()?);
    let credential = |key: &SecretKey| {
        let signature = key.sign_hash(&Id::of(&unsigned).0);
        [&[0, 0, 0, 9, 0, 0, 0, 1], &signature.0[..]].concat()
    };
    let credentials = [vec![0, 0, 0, 2], credential(&payer), credential(&owner)];
    assert_eq!(bytes, [unsigned.clone(), credentials.concat()].concat());
    assert_eq!(tx.id()?, Id::of(&bytes));
    assert!(tx.unsigned.outputs.iter().map(|it| it.amount()).eq([5, 85]));

    let rows = Tx::explain(&bytes).rows;
    let row = rows
        .iter()
        .find(|row| row.label == "owner")
        .expect("a row for each field");
    assert_eq!(bytes[row.offset..][..row.len], owner.address().0);

    tx.unsigned.name.push('!');
    let altered = tx.check_signers(&signatories(payer.address(), &tx.unsigned));
    assert_eq!(altered.unwrap_err().rule(), Some("wrong-signer"));
    Ok(())
}
