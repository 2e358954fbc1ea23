//! What users stored with release 1, which `tests/v1` keeps.

use serde_json::Value;

use crate::tool::{codec, text};

#[test]
fn its_bytes_and_json_still_give_each_other() {
    for line in include_str!("../../../tests/v1/tool.jsonl").lines() {
        let stored: Value = serde_json::from_str(line).unwrap();
        let [name, hex, json] = ["type", "hex", "json"].map(|key| text(&stored[key]));
        assert_eq!(
            codec(&format!("decode --type {name} --lines"), hex).ok(),
            json
        );
        assert_eq!(
            codec(&format!("encode --type {name} --to hex"), json).ok(),
            hex
        );
    }
}

#[test]
fn its_schemas_still_generate() {
    let folder = tempfile::tempdir().unwrap();
    codec(
        &format!(
            "generate tests/v1/schemas --out {}",
            folder.path().display()
        ),
        "",
    )
    .ok();
    assert_eq!(folder.path().read_dir().unwrap().count(), 5);
}
