//! Bytes that are worked out from Camino's format.

use camino_example::p::{FungibleOutput, Proposal, Tx, UnsignedTx};
use codec_core::avalanche::Id;
use codec_core::{ErrorKind, Message, json};

fn bytes(hex: &str) -> Vec<u8> {
    const_hex::decode(hex.replace(' ', "")).unwrap()
}

fn repeated(byte: &str, count: usize) -> String {
    byte.repeat(count)
}

/// On Kopernikus, with these outputs, no inputs and no memo.
fn base(outputs: &str) -> String {
    format!(
        "000003ea {} {outputs} 00000000 00000000",
        repeated("00", 32)
    )
}

fn address_state(prefix: &str, added: &str) -> Vec<u8> {
    let (base, address) = (base("00000000"), repeated("11", 20));
    bytes(&format!(
        "0000 00002004 {prefix} {base} {address} 26 01 {added}"
    ))
}

#[test]
fn the_optional_version_is_kept() {
    let executor = format!("{} 0000000a 00000001 00000003", repeated("22", 20));
    for (prefix, added, upgrade) in [
        ("", "", None),
        ("ffffffffffff0000", "", Some(0)),
        ("ffffffffffff0001", &*executor, Some(1)),
    ] {
        let bytes = address_state(prefix, added);
        let unsigned = UnsignedTx::from_bytes(&bytes).unwrap();
        assert_eq!(unsigned.to_bytes().unwrap(), bytes);
        let UnsignedTx::AddressState(tx) = unsigned else {
            panic!("{unsigned:?}")
        };
        assert_eq!((tx.upgrade, tx.state, tx.remove), (upgrade, 38, true));
        assert_eq!(
            tx.executor.map(|address| address.0),
            (upgrade == Some(1)).then_some([0x22; 20])
        );
    }
    let kind = |prefix, added| {
        UnsignedTx::from_bytes(&address_state(prefix, added))
            .unwrap_err()
            .kind()
    };
    assert_eq!(
        kind("ffffffffffff0002", &executor),
        ErrorKind::UnknownVersion
    );
    assert_eq!(kind("", &executor), ErrorKind::TrailingBytes);
}

#[test]
fn locked_funds_have_caminos_addresses_in_json() {
    let transfer = format!(
        "00000007 0000000000000005 0000000000000000 00000001 00000001 {}",
        repeated("00", 20)
    );
    let output = format!(
        "00000001 {} 00002001 {} {} {transfer}",
        repeated("aa", 32),
        repeated("bb", 32),
        repeated("00", 32)
    );
    let bytes = bytes(&format!("0000 00002008 {} 00000000", base(&output)));
    let tx = Tx::from_bytes(&bytes).unwrap();
    let UnsignedTx::Base(base) = &tx.unsigned else {
        panic!("{tx:?}")
    };
    assert!(
        matches!(&base.base.outputs[0].output, FungibleOutput::LockedOut(locked) if locked.lock_ids.deposit_tx_id.0 == [0xbb; 32])
    );

    let text = json::to_string(&tx).unwrap();
    assert!(
        text.contains(r#""addresses":["P-kopernikus1qqqq"#),
        "{text}"
    );
    assert!(
        text.contains(&format!(r#""id":"{}""#, Id::of(&bytes))),
        "{text}"
    );
    assert_eq!(
        json::from_str::<Tx>(&text).unwrap().to_bytes().unwrap(),
        bytes
    );
}

#[test]
fn a_proposal_is_a_whole_message() {
    let fee = "00002013 00000001 0000000000000007 0000000000000001 0000000000000002";
    let Proposal::Admin(admin) =
        Proposal::from_bytes(&bytes(&format!("0000 00002017 00000000 {fee}"))).unwrap()
    else {
        panic!("not an administrator's proposal");
    };
    assert!(matches!(admin.proposal, Proposal::BaseFee(fee) if fee.options == [7] && fee.end == 2));
}

#[test]
fn avalanches_later_types_are_unknown() {
    let error = UnsignedTx::from_bytes(&bytes(&format!("0000 00000022 {}", base("00000000"))));
    assert_eq!(error.unwrap_err().kind(), ErrorKind::UnknownTypeId);
}
