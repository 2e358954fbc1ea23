//! Loads the cases under `vectors/`.

use std::{fs, path::Path};

use serde_json::Value;

/// The cases of `vectors/<family>/<file>.jsonl`.
pub fn load(family: &str, file: &str) -> Vec<Value> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("vectors/{family}/{file}.jsonl"));
    let text = fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path:?}: {error}"));
    let cases: Vec<Value> = text
        .lines()
        .map(|line| serde_json::from_str(line).expect("a line of JSON"))
        .collect();
    assert!(!cases.is_empty(), "{path:?} has no case");
    cases
}

/// The bytes of a JSON string of hex digits.
pub fn bytes(hex: &Value) -> Vec<u8> {
    const_hex::decode(hex.as_str().expect("a string")).expect("hex digits")
}
