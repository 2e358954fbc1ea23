//! Picks cases from the vectors, and builds small values.

use std::{fmt::Debug, str::FromStr};

use codec_core::{
    Error,
    avalanche::{Id, SecretKey, UtxoId},
};
pub use codec_tests::vectors::bytes;
use codec_tests::vectors::load;
use serde_json::Value;

pub const ASSET: Id = Id([0xaa; 32]);

/// The lines of `signing.jsonl` of one kind.
pub fn signing(kind: &str) -> Vec<Value> {
    filtered("signing", |case| case["kind"] == kind)
}

/// The cases of one type, such as `p.Tx`, that decode.
pub fn cases(file: &str, type_name: &str) -> Vec<Value> {
    let type_name = format!("avalanche.{type_name}");
    filtered(file, |case| {
        case["type"] == *type_name && case["decode"] == "ok"
    })
}

fn filtered(file: &str, keep: impl Fn(&Value) -> bool) -> Vec<Value> {
    let cases: Vec<Value> = load("avalanche", file).into_iter().filter(keep).collect();
    assert!(!cases.is_empty(), "no such case in {file}");
    cases
}

pub fn array<const N: usize>(hex: &Value) -> [u8; N] {
    bytes(hex).try_into().unwrap()
}

pub fn parse<T: FromStr<Err: Debug>>(text: &Value) -> T {
    text.as_str().unwrap().parse().unwrap()
}

pub fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

pub fn key(seed: u8) -> SecretKey {
    SecretKey::from_bytes(&[seed; 32]).unwrap()
}

pub fn utxo_id(output_index: u32) -> UtxoId {
    UtxoId {
        tx_id: Id([1; 32]),
        output_index,
    }
}

/// The name of the rule that `result` breaks.
#[track_caller]
pub fn rule<T: Debug>(result: Result<T, Error>) -> String {
    let error = result.unwrap_err();
    error
        .rule()
        .unwrap_or_else(|| panic!("no rule in: {error}"))
        .into()
}
