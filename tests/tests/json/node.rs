//! An Avalanche node's own JSON: no `type`, an `fxID` beside values, and `null` for an empty list.

use codec_core::{
    Message,
    avalanche::{Address, Chain, Id, NodeId, Prefixes, cb58, p, secp256k1fx, x},
    json::{self, Context, Json},
};
use codec_tests::{cases, catalog::Type};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::{support::read, ties::untagged};

/// The `fxID` of the extension that a variant's name begins with.
fn fx_id(value: &Value) -> Option<Value> {
    let (name, _) = value["type"].as_str()?.split_once('.')?;
    let mut id = Id::ZERO;
    id.0[..name.len()].copy_from_slice(name.as_bytes());
    Some(json!(id.to_string()))
}

fn as_the_node_writes(value: &mut Value) {
    match value {
        Value::Array(items) if items.is_empty() => *value = Value::Null,
        Value::String(text) if text == "0x" => *value = Value::Null,
        Value::Number(number) => *value = json!(number.to_string()),
        Value::Array(items) => items.iter_mut().for_each(as_the_node_writes),
        Value::Object(object) => {
            let typed = ["credential", "operation"].map(|key| object.get(key).and_then(fx_id));
            if let Some(id) = typed.into_iter().flatten().next() {
                object.insert("fxID".into(), id);
            }
            object.remove("type");
            // A name or a symbol is text, whatever it looks like.
            let others = object
                .iter_mut()
                .filter(|(key, _)| !["name", "symbol", "chainName"].contains(&key.as_str()));
            others.for_each(|(_, value)| as_the_node_writes(value));
        }
        _ => {}
    }
}

#[test]
fn every_transaction_and_block_is_read() {
    let is_served = |ty: &Type| {
        ["x.Tx", "p.Tx", "x.Block", "p.Block"]
            .iter()
            .any(|name| ty.name.ends_with(name))
    };
    let mut count = 0;
    for mut case in cases::of("avalanche") {
        if is_served(case.ty) && case.keys.get("json").is_some() {
            as_the_node_writes(&mut case.keys["json"]);
            let value = (case.ty.from_json)(&case.keys["json"].to_string());
            let value = value.unwrap_or_else(|error| panic!("{}: {error}", case.label));
            assert_eq!(value.to_bytes().ok(), case.bytes(), "{}", case.label);
            count += 1;
        }
    }
    assert!(count > 400, "{count}");
}

const SECP256K1FX: &str = "spdxUxVJQbX85MGxMHbKw1sHxMnSqJ3QBzDyDYEP3h6TLuxqQ";
const NFTFX: &str = "qd2U4HDWUvMrVUeTcCHp6xH3Qpnn1XbU5MDdnBoiifFqvgXwT";
const PROPERTYFX: &str = "rXJsCSEYXg2TehWxCEEGj6JU2PWKTkd6cBdNLjoe2SpsKD9cy";

fn type_id<T: Message>(value: &T) -> u8 {
    value.to_bytes().unwrap()[3]
}

#[test]
fn fx_id_tells_a_credential_without_an_id() {
    let mut tx = untagged(&x::Tx {
        unsigned: x::BaseTx::new(1, Id::ZERO).into(),
        credentials: vec![],
    });
    tx.as_object_mut().unwrap().remove("id");
    let wrap = |fx_id| json!({ "fxID": fx_id, "credential": { "signatures": null } });
    tx["credentials"] = json!([PROPERTYFX, SECP256K1FX, NFTFX].map(wrap));
    let credentials = read::<x::Tx>(&tx.to_string()).unwrap().credentials;
    assert_eq!(
        credentials.iter().map(type_id).collect::<Vec<_>>(),
        [19, 9, 14]
    );
}

#[test]
fn fx_id_only_breaks_ties_in_an_initial_state() {
    let owners = json!({ "addresses": null, "locktime": 0, "threshold": 0 });
    let mut nft = owners.clone();
    nft["groupID"] = json!(1);
    let state = |fx_id| {
        let state = json!({ "fxIndex": 0, "fxID": fx_id, "outputs": [nft, owners] });
        read::<x::InitialState>(&state.to_string())
    };
    let outputs = state(SECP256K1FX).unwrap().outputs;
    assert_eq!(outputs.iter().map(type_id).collect::<Vec<_>>(), [10, 6]);
    assert_eq!(
        state(PROPERTYFX).unwrap_err().to_string(),
        r#"missing key "type" in outputs[1]; the keys fit "propertyfx.MintOutput" or "propertyfx.OwnedOutput""#
    );
}

/// Random bytes after a random run of zeros, which base58 treats apart.
fn random<const N: usize>(rng: &mut Rng) -> [u8; N] {
    let (mut bytes, zeros) = ([0; N], rng.usize(..=N) * rng.usize(..2));
    rng.fill(&mut bytes[zeros..]);
    bytes
}

#[test]
fn ids_are_spelled_as_cb58_of_any_length_is() {
    let mut rng = Rng::with_seed(1);
    for round in 0..2000 {
        let (id, node) = match round {
            0 => (Id([0xff; 32]), NodeId([0xff; 20])),
            _ => (Id(random(&mut rng)), NodeId(random(&mut rng))),
        };
        let text = cb58::encode(&id.0).unwrap();
        assert_eq!((id.to_string(), text.parse()), (text.clone(), Ok(id)));
        assert!(format!("1{text}").parse::<Id>().is_err());
        assert!(text[1..].parse::<Id>().is_err());
        let text = format!("NodeID-{}", cb58::encode(&node.0).unwrap());
        assert_eq!((node.to_string(), text.parse()), (text.clone(), Ok(node)));
    }
}

#[test]
fn addresses_in_json_are_those_of_the_bech32_crate() {
    let mut rng = Rng::with_seed(2);
    for hrp in ["a", "avax", "1\"x", &"z".repeat(51)]
        .iter()
        .cycle()
        .take(1000)
    {
        let (address, hrp) = (Address(random(&mut rng)), hrp.parse().unwrap());
        let owner = p::Owner::Secp256k1(secp256k1fx::OutputOwners::from(address));
        let mut text = Vec::new();
        json::write(
            &owner,
            Context::with_settings(&Prefixes::fixed(hrp)),
            &mut text,
        )
        .unwrap();
        let written: Value = serde_json::from_slice(&text).unwrap();
        let expected = address.on(Chain::P, hrp).to_string();
        assert_eq!(written["addresses"][0], expected);
        assert_eq!(read(&json!(expected).to_string()), Ok(address));

        let mut typo = expected.into_bytes();
        let place = rng.usize(..typo.len());
        typo[place] = rng.u8(b'0'..=b'z');
        let typo = String::from_utf8(typo).unwrap();
        assert_eq!(
            read(&json!(typo).to_string()),
            Address::from_json(&typo.as_str().into())
        );
    }
}
