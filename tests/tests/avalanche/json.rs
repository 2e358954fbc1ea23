//! JSON beyond the vectors: the caller's prefixes, and the node's own output.

use codec_core::{
    Message,
    avalanche::{Address, Id, Network, Prefixes, p, x},
    json::{self, Context},
};
use serde_json::{Value, json};

use crate::support::{ASSET, bytes, cases};

#[test]
fn the_caller_chooses_the_prefix() {
    let owner = Address([1; 20]).into();
    let tx = p::UnsignedTx::from(p::CreateSubnetTx {
        base: p::BaseTx::new(5, Id::ZERO),
        owner,
    });
    for (prefixes, expected) in [
        (Prefixes::default(), "\"P-fuji1"),
        (Prefixes::of(Network::Metal), "\"P-tahoe1"),
        (Prefixes::fixed("mine".parse().unwrap()), "\"P-mine1"),
    ] {
        let text = json::to_value(&tx, Context::with_settings(&prefixes))
            .unwrap()
            .to_string();
        assert!(text.contains(expected), "{text}");
        assert_eq!(json::from_str(&text).as_ref(), Ok(&tx));
    }
}

/// Adds `fxID` to transferable inputs, outputs and operations, initial states and X credentials.
fn add_fx_ids(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(add_fx_ids),
        Value::Object(object) => {
            object.values_mut().for_each(add_fx_ids);
            let has = |key| object.contains_key(key);
            if has("assetID") && !has("type") || has("fxIndex") || has("credential") {
                object.insert("fxID".into(), json!(ASSET));
            }
        }
        _ => {}
    }
}

#[test]
fn fx_ids_are_ignored() {
    for mut case in cases("generated", "x.Tx") {
        add_fx_ids(&mut case["json"]);
        let tx: x::Tx = json::from_str(&case["json"].to_string()).unwrap();
        assert_eq!(tx.to_bytes().unwrap(), bytes(&case["hex"]));
    }
    for mut case in cases("generated", "p.Block") {
        add_fx_ids(&mut case["json"]);
        let block: p::Block = serde_json::from_value(case["json"].take()).unwrap();
        assert_eq!(block.to_bytes().unwrap(), bytes(&case["hex"]));
    }
}

fn output(address: &str) -> Value {
    json!({ "amount": 1, "locktime": 0, "threshold": 1, "addresses": [address] })
}

#[test]
fn a_lock_holds_no_lock() {
    let inner = output("P-avax1w508d6qejxtdg4y5r3zarvary0c5xw7k0l6nk9");
    let lock = |output| json!({ "type": "stakeable.LockOut", "locktime": 1, "output": output });
    assert!(json::from_str::<p::Output>(&lock(&inner).to_string()).is_ok());
    let error = json::from_str::<p::Output>(&lock(&lock(&inner)).to_string()).unwrap_err();
    assert!(error.path().starts_with("output"), "{error}");
}

#[test]
fn a_mistyped_address_is_refused_with_its_path() {
    let text = output("X-avax1w508d6qejxtdg4y5r3zarvary0c5xw7k0l6nk8").to_string();
    let error = json::from_str::<x::Output>(&text).unwrap_err();
    assert_eq!(error.path(), "addresses[0]");
    assert!(error.to_string().contains("checksum"), "{error}");
}
