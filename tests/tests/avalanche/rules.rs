//! What a broken rule says, and sorting as the cure for some.

use codec_core::{
    Message,
    avalanche::{Address, Id, c, p, secp256k1fx::OutputOwners, x},
};

use crate::support::{ASSET, bytes, cases, rule};

/// Runs `$check` on the unsigned part of every transaction in `rules.jsonl`.
macro_rules! each_transaction {
    (|$case:ident, $tx:ident| $check:block) => {
        each_transaction!(@ x, |$case, $tx| $check);
        each_transaction!(@ p, |$case, $tx| $check);
        each_transaction!(@ c, |$case, $tx| $check);
    };
    (@ $chain:ident, |$case:ident, $tx:ident| $check:block) => {
        for $case in cases("rules", concat!(stringify!($chain), ".Tx")) {
            let $tx = $chain::Tx::from_bytes(&bytes(&$case["hex"])).unwrap().unsigned;
            $check
        }
    };
}

#[test]
fn sorting_mends_every_order_but_keeps_repeats() {
    let mut mended = 0;
    each_transaction!(|case, tx| {
        let (name, mut sorted) = (case["name"].as_str().unwrap(), tx.clone());
        sorted.sort();
        let broken = case["rule"].as_str().unwrap_or_default();
        if case["valid"] == true {
            assert_eq!(sorted, tx, "{name}");
        } else if name.contains("duplicate") {
            assert!(sorted.validate().is_err(), "{name}");
        } else if broken.ends_with("-unsorted") {
            assert_eq!(sorted.validate(), Ok(()), "{name}");
            mended += 1;
        }
    });
    assert!(mended > 40, "{mended}");
}

#[test]
fn a_broken_rule_names_its_place_and_its_values() {
    let owners = OutputOwners::new(2, [Address([1; 20]); 2]);
    let tx = p::UnsignedTx::from(p::ExportTx {
        base: p::BaseTx::new(1, Id::ZERO),
        destination_chain: ASSET,
        exported_outputs: vec![
            p::TransferableOutput::new(ASSET, 1, Address([1; 20])),
            p::TransferableOutput::new(ASSET, 2, owners),
        ],
    });
    let error = tx.validate().unwrap_err();
    assert_eq!(error.rule(), Some("threshold-too-high"));
    assert_eq!(error.path(), "exported_outputs[1].output.owners.threshold");
    assert!(
        error
            .to_string()
            .contains("the threshold is 2, but the addresses number 1")
    );
}

#[test]
fn a_transactions_own_fields_come_before_its_base() {
    let base = p::BaseTx {
        memo: vec![0; 257],
        ..p::BaseTx::new(1, Id::ZERO)
    };
    let mut tx = p::IncreaseL1ValidatorBalanceTx {
        base,
        validation_id: ASSET,
        balance: 0,
    };
    assert_eq!(rule(tx.validate()), "zero-balance");
    tx.balance = 1;
    assert_eq!(rule(tx.validate()), "memo-too-long");
}

/// Most bases are `unchecked` in the schema, and left to a function that could forget them.
#[test]
fn every_transaction_checks_its_base() {
    let mut types = std::collections::BTreeSet::new();
    for case in cases("rules", "p.Tx")
        .into_iter()
        .chain(cases("rules", "p.UnsignedTx"))
    {
        let bytes = bytes(&case["hex"]);
        let (tx, _) = p::UnsignedTx::from_prefix(&bytes).unwrap();
        if let (Some(base), true) = (tx.base(), case["valid"] == true) {
            // The version and the type ID stand where a lone base has only a type ID.
            let rest = &tx.to_bytes().unwrap()[2 + base.encoded_len()..];
            let long = p::BaseTx {
                memo: vec![0; 257],
                ..base.clone()
            }
            .to_bytes()
            .unwrap();
            let tx = p::UnsignedTx::from_bytes(&[&bytes[..6], &long[4..], rest].concat()).unwrap();
            assert_eq!(rule(tx.validate()), "memo-too-long", "{}", case["name"]);
            types.insert(bytes[5]);
        }
    }
    assert_eq!(types.len(), 20);
}

#[test]
fn usual_values_are_small() {
    assert!(size_of::<p::Credential>() <= 32);
    assert!(size_of::<x::Credential>() <= 32);
    assert!(size_of::<c::Credential>() <= 32);
    assert!(size_of::<p::TransferableInput>() <= 128);
    assert!(size_of::<p::TransferableOutput>() <= 96);
    assert!(size_of::<p::Tx>() <= 512);
}
