//! Every line of `signing.jsonl`.

use codec_core::Message;
use codec_core::rivine::{
    ChainTime, Condition, ExtraObjects, InputRef, PublicKey, SecretKey, SwapSecret, Transaction,
};
use codec_tests::vectors::{bytes, load};
use serde_json::Value;

use crate::support::{decode, text};

#[test]
fn every_line_agrees_with_the_reference() {
    for case in &load("rivine", "signing") {
        println!("{}", case["name"]);
        match text(&case["kind"]) {
            "key" => key(case),
            "unlock-hash" => unlock_hash(case),
            "sighash" => signature_hash(case),
            "signed" => signed(case),
            "fulfil" => fulfil(case),
            other => panic!("unknown kind {other}"),
        }
    }
}

fn key(case: &Value) {
    let secret: SecretKey = text(&case["seed"]).parse().unwrap();
    let public = secret.public_key();
    assert_eq!(public, decode(&case["hex"]));
    assert_eq!(public.to_string(), case["public_key"]);
    assert_eq!(public.unlock_hash().to_string(), case["unlock_hash"]);
}

fn unlock_hash(case: &Value) {
    let condition: Condition = decode(&case["hex"]);
    assert_eq!(condition.unlock_hash().to_string(), case["unlock_hash"]);
}

fn signature_hash(case: &Value) {
    let transaction: Transaction = decode(&case["hex"]);
    let key: Option<PublicKey> = case["public_key"].as_str().map(|it| it.parse().unwrap());
    let secret: Option<SwapSecret> = case["secret"].as_str().map(|it| it.parse().unwrap());
    let extra = ExtraObjects {
        input_index: case["input_index"].as_u64(),
        public_key: key.as_ref(),
        secret: secret.as_ref(),
    };
    let preimage = transaction.signature_preimage(extra).unwrap();
    assert_eq!(const_hex::encode(preimage), case["preimage"]);
    let hash = transaction.signature_hash_with(extra).unwrap();
    assert_eq!(hash.to_string(), case["sighash"]);
}

fn input(case: &Value) -> InputRef {
    let spelled = match case["input_index"].as_u64() {
        Some(index) => format!("{}:{index}", text(&case["input"])),
        None => text(&case["input"]).to_owned(),
    };
    let input: InputRef = spelled.parse().unwrap();
    assert_eq!(input.to_string(), spelled);
    input
}

fn signed(case: &Value) {
    let input = input(case);
    let mut signed_here: Transaction = decode(&case["unsigned"]);
    let mut signed_elsewhere = signed_here.clone();
    for signer in case["signers"].as_array().unwrap() {
        let secret: SecretKey = text(&signer["seed"]).parse().unwrap();
        let public = secret.public_key();
        signed_here.sign(input, &secret).unwrap();

        let hash = signed_elsewhere.signature_hash(input, Some(&public));
        assert_eq!(hash.unwrap().to_string(), signer["sighash"]);
        let signature = bytes(&signer["signature"]).try_into().unwrap();
        (signed_elsewhere.attach_signature(input, &public, &signature)).unwrap();
    }
    assert_eq!(signed_here.to_bytes().unwrap(), bytes(&case["hex"]));
    assert_eq!(signed_elsewhere, signed_here);
}

fn fulfil(case: &Value) {
    let transaction: Transaction = decode(&case["hex"]);
    let now = ChainTime {
        height: case["height"].as_u64().unwrap(),
        time: case["time"].as_u64().unwrap(),
    };
    let verdict = transaction.verify(input(case), &decode(&case["condition"]), now);
    assert_eq!(verdict.is_ok(), case["fulfils"], "{verdict:?}");
    let failed = verdict.as_ref().err().and_then(|error| error.rule());
    assert_eq!(failed, case["why"].as_str());
}
