//! The networks' own types, on the workload vectors.

use std::rc::Rc;

use codec_core::{
    avalanche,
    json::{self, Json},
    quilibrium, rivine,
};

use crate::{Case, Subject, our_paths};

fn workload<T: Subject + Json>(name: &'static str, family: &str) -> Vec<Case> {
    let path = format!(
        "{}/../tests/vectors/{family}/workload.jsonl",
        env!("CARGO_MANIFEST_DIR")
    );
    let lines = std::fs::read_to_string(path).unwrap();
    let vectors = lines
        .lines()
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let wire: Vec<Vec<u8>> = vectors
        .map(|vector| const_hex::decode(vector["hex"].as_str().unwrap()).unwrap())
        .collect();
    let values: Rc<[T]> = wire
        .iter()
        .map(|bytes| T::from_bytes(bytes).unwrap())
        .collect();
    let texts: Rc<[String]> = values
        .iter()
        .map(|value| json::to_string(value).unwrap())
        .collect();
    let mut cases = our_paths([name; 3], "", &values);
    cases.push(Case::each(name, "to JSON", &wire, &values, |_, value| {
        json::to_string(value).unwrap()
    }));
    cases.push(Case::each(name, "from JSON", &wire, &texts, |_, text| {
        json::from_str::<T>(text).unwrap()
    }));
    cases
}

pub fn cases() -> impl Iterator<Item = Case> {
    let families = [
        workload::<avalanche::p::Tx>("avalanche::p::Tx", "avalanche"),
        workload::<quilibrium::v2_1::AnyMessage>("quilibrium::v2_1::AnyMessage", "quilibrium"),
        workload::<rivine::Transaction>("rivine::Transaction", "rivine"),
    ];
    families.into_iter().flatten()
}
