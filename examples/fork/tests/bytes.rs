//! The fork reads and writes its own transaction, and the P-Chain's.

use codec_core::avalanche::ids::{Address, Id};
use codec_core::avalanche::p;
use codec_core::{ErrorKind, Message};
use fork_example::{RegisterNameTx, Tx, UnsignedTx};

fn base() -> p::BaseTx {
    p::BaseTx {
        network_id: 5,
        blockchain_id: Id([0; 32]),
        outputs: vec![],
        inputs: vec![],
        memo: vec![0xee],
    }
}

fn register(name: &str) -> Tx {
    let tx = RegisterNameTx {
        base: base(),
        name: name.into(),
        owner: Address([0xab; 20]),
    };
    Tx {
        unsigned: UnsignedTx::RegisterName(tx),
        credentials: vec![],
    }
}

#[test]
fn its_own_transaction() {
    let expected = const_hex::decode(concat!(
        "0000",                                                             // codec version
        "00002000",                                                         // type ID 8192
        "00000005",                                                         // network
        "0000000000000000000000000000000000000000000000000000000000000000", // chain
        "00000000",                                                         // outputs
        "00000000",                                                         // inputs
        "00000001ee",                                                       // memo
        "0003616461",                                                       // name
        "abababababababababababababababababababab",                         // owner
        "00000000",                                                         // credentials
    ))
    .unwrap();
    assert_eq!(register("ada").to_bytes().unwrap(), expected);
    assert_eq!(Tx::from_bytes(&expected).unwrap(), register("ada"));
    assert_eq!(
        p::Tx::from_bytes(&expected).unwrap_err().kind(),
        ErrorKind::UnknownTypeId
    );
}

#[test]
fn its_limit_and_its_rule() {
    assert_eq!(
        register(&"a".repeat(65)).to_bytes().unwrap_err().kind(),
        ErrorKind::BadLength
    );
    assert_eq!(
        register("").validate().unwrap_err().rule(),
        Some("empty-name")
    );
    register("ada").validate().unwrap();
}

#[test]
fn a_transaction_of_the_p_chain() {
    let bytes = p::UnsignedTx::Base(base()).to_bytes().unwrap();
    assert_eq!(
        UnsignedTx::from_bytes(&bytes).unwrap(),
        UnsignedTx::Base(base())
    );
}
