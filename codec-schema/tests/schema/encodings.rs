//! Schemas as editors save them.

use codec_schema::generate_from_bytes;

use crate::support::{EVERYTHING, code, faults};

fn savings(text: &str) -> Vec<Vec<u8>> {
    let mut savings = Vec::new();
    for mark in ["", "\u{feff}"] {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = mark.to_owned() + &text.replace('\n', line_end);
            savings.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            savings.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            savings.push(text.into_bytes());
        }
    }
    savings
}

#[test]
fn all_give_the_same_code() {
    let clean = code(EVERYTHING);
    for bytes in savings(EVERYTHING) {
        assert_eq!(generate_from_bytes("test.toml", &bytes).unwrap(), clean);
    }
}

#[test]
fn all_give_the_same_faults() {
    let schema = "# é\nstruct = [{ doc = \"é😀\", name = \"A\", type = \"Nope\" }]";
    let clean = faults(schema);
    assert!(clean.contains("test.toml:2:45"), "{clean}");
    for bytes in savings(schema) {
        assert_eq!(
            generate_from_bytes("test.toml", &bytes)
                .unwrap_err()
                .to_string(),
            clean
        );
    }
}

#[test]
fn a_legacy_code_page_is_not_guessed() {
    insta::assert_snapshot!(generate_from_bytes("test.toml", b"\n# caf\xe9\n").unwrap_err());
}
