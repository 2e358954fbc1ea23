//! Building, signing and verifying through the API.

use codec_core::rivine::{
    ChainTime, Condition, Fulfillment, InputRef, LegacySwap, MultiSignature, SecretKey,
    SignaturePair, SignaturePairs, Swap, TimeLock, Transaction,
};
use codec_core::{Error, Message};

use crate::support::{SECRET, address, contract, key, signed, spending};

const FIRST: InputRef = InputRef::Coin(0);

fn verify(transaction: &Transaction, parent: impl Into<Condition>, time: u64) -> Result<(), Error> {
    transaction.validate().unwrap();
    transaction.verify(FIRST, &parent.into(), ChainTime { height: 10, time })
}

fn failed(verdict: Result<(), Error>) -> String {
    verdict.unwrap_err().rule().unwrap().to_owned()
}

#[test]
fn a_nil_fulfillment_is_signed_as_a_single_signature() {
    let transaction = signed(spending(Fulfillment::Nil), &[1]);
    let named = Fulfillment::single_signature(key(1).public_key());
    assert_eq!(transaction, signed(spending(named), &[1]));
    verify(&transaction, TimeLock::new(10, address(1)), 0).unwrap();
    let later = TimeLock::new(11, address(1));
    assert_eq!(failed(verify(&transaction, later, 0)), "locked");
}

#[test]
fn swaps_are_claimed_and_refunded() {
    let claim = Swap::claim(key(2).public_key(), SECRET);
    verify(&signed(spending(claim.clone()), &[2]), contract(), 5_000).unwrap();

    let refund = signed(spending(Swap::refund(key(1).public_key())), &[1]);
    verify(&refund, contract(), 1_001).unwrap();
    assert_eq!(
        failed(verify(&refund, contract(), 1_000)),
        "premature-refund"
    );

    let legacy = LegacySwap {
        contract: contract(),
        swap: claim,
    };
    let (legacy, parent) = (signed(spending(legacy), &[2]), contract().unlock_hash());
    verify(&legacy, parent, 1_000).unwrap();
    assert_eq!(failed(verify(&legacy, parent, 1_001)), "wrong-key");
}

#[test]
fn a_multisig_gains_a_pair_for_each_signer() {
    let owners = MultiSignature {
        minimum_signatures: 2,
        unlock_hashes: vec![address(1), address(2), address(3)],
    };
    let by = |seeds| signed(spending(Fulfillment::multi_signature()), seeds);
    verify(&by(&[3, 1]), owners.clone(), 0).unwrap();
    let too_few = verify(&by(&[3]), owners.clone(), 0);
    assert_eq!(failed(too_few), "too-few-signatures");
    let twice = verify(&by(&[3, 3]), owners, 0).unwrap_err();
    assert_eq!(twice.rule(), Some("wrong-key"));
    assert_eq!(twice.path(), "coin_inputs[0].fulfillment.pairs[1]");
    assert!(by(&[]).signature_hash(FIRST, None).is_err());

    let pairs = vec![SignaturePair {
        public_key: key(3).public_key(),
        signature: Vec::new(),
    }];
    let waiting = spending(Fulfillment::MultiSignature(SignaturePairs { pairs }));
    assert_eq!(signed(waiting, &[1, 3]), by(&[3, 1]));
}

#[test]
fn signing_with_another_key_or_input_changes_nothing() {
    let unsigned = Transaction::V1(spending(Fulfillment::single_signature(key(1).public_key())));
    let mut transaction = unsigned.clone();
    assert_eq!(failed(transaction.sign(FIRST, &key(2))), "wrong-key");
    let attached = transaction.attach_signature(FIRST, &key(2).public_key(), &[1; 64]);
    assert_eq!(failed(attached), "wrong-key");
    for input in [InputRef::Coin(1), InputRef::BlockStake(0), InputRef::Mint] {
        let error = transaction.sign(input, &key(1)).unwrap_err();
        assert!(error.to_string().contains(&format!("no input `{input}`")));
    }
    assert_eq!(transaction, unsigned);
}

#[test]
fn secret_keys_parse_and_never_show() {
    let seed = "5a".repeat(32);
    let secret: SecretKey = seed.parse().unwrap();
    assert_eq!(format!("{secret:?}"), "SecretKey { .. }");

    let public = const_hex::encode(secret.public_key().key);
    let long: SecretKey = format!("{seed}{public}").parse().unwrap();
    assert_eq!(long.public_key(), secret.public_key());
    for text in [
        format!("{seed}{seed}"),
        format!("{seed}5"),
        format!("{seed}zz"),
    ] {
        let error = text.parse::<SecretKey>().unwrap_err();
        assert!(!format!("{error} {error:?}").contains("5a"));
    }
}
