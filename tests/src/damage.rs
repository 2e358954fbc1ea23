//! Seeded damage to good input: the quick stand-in for a fuzzer.

use fastrand::Rng;
use serde_json::{Value, json};

/// Changes `input` in one to three places. `donor` is other input of its kind, to take pieces from.
pub fn bytes(rng: &mut Rng, input: &[u8], donor: &[u8]) -> Vec<u8> {
    let mut bytes = input.to_vec();
    for _ in 0..edit_count(rng) {
        let at = rng.usize(..=bytes.len());
        let end = bytes.len().min(at + rng.usize(1..=8));
        match rng.u8(..10) {
            0 => bytes.truncate(at),
            1 => drop(bytes.drain(at..end)),
            2 => bytes.insert(at, rng.u8(..)),
            3 => drop(bytes.splice(at..end, piece(rng, donor).iter().copied())),
            4 => drop(bytes.splice(at.., donor[at.min(donor.len())..].iter().copied())),
            5 => bytes[at..end].fill(if rng.bool() { 0 } else { 0xff }),
            // Small bytes are mostly lengths, counts and type IDs.
            6..=8 => {
                let small = bytes[at..].iter_mut().find(|byte| (1..64).contains(*byte));
                if let Some(byte) = small {
                    *byte = [*byte - 1, *byte + 1, 0, rng.u8(..64)][rng.usize(..4)];
                }
            }
            _ => bytes[at..end]
                .iter_mut()
                .take(1)
                .for_each(|byte| *byte ^= 1 << rng.u8(..8)),
        }
    }
    bytes
}

/// Changes text by the line and by the word, so that much of it still parses.
pub fn text(rng: &mut Rng, input: &[u8], donor: &[u8]) -> Vec<u8> {
    let is_boundary: fn(&u8) -> bool = match rng.u8(..3) {
        0 => return bytes(rng, input, donor),
        1 => |byte| *byte == b'\n',
        _ => |byte| b"\n\",:= ".contains(byte),
    };
    let mut parts: Vec<_> = input.split_inclusive(is_boundary).collect();
    let spare: Vec<_> = donor.split_inclusive(is_boundary).collect();
    for _ in 0..edit_count(rng) {
        let at = rng.usize(..=parts.len());
        let end = parts.len().min(at + rng.usize(..2));
        parts.splice(
            at..end,
            rng.choice(&spare).copied().filter(|_| rng.u8(..4) > 0),
        );
    }
    parts.concat()
}

/// Changes one node of a JSON tree.
pub fn json(rng: &mut Rng, node: &mut Value, donor: &Value) {
    if rng.u8(..8) > 0 {
        let child = match node {
            Value::Array(items) => rng.choice(items.iter_mut()),
            Value::Object(fields) => rng.choice(fields.values_mut()),
            _ => None,
        };
        if let Some(child) = child {
            return json(rng, child, donor);
        }
    }
    match (rng.u8(..4), node) {
        (0, node) => *node = odd_value(rng),
        (1, node) => *node = subtree(rng, donor).clone(),
        (_, Value::Array(items)) if rng.bool() => drop(items.pop()),
        (_, Value::Array(items)) => items.extend(items.first().cloned()),
        (_, Value::Object(fields)) => {
            let key = rng.choice(fields.keys()).cloned().unwrap_or_default();
            if let Some(value) = fields.remove(&key).filter(|_| rng.bool()) {
                fields.insert(key.to_uppercase(), value);
            }
        }
        (_, Value::String(string)) => {
            let damaged = bytes(rng, string.as_bytes(), b"0123456789abcdef-:x");
            *string = String::from_utf8_lossy(&damaged).into_owned();
        }
        (_, node) => *node = json!(rng.u64(..) >> rng.u8(..64)),
    }
}

fn edit_count(rng: &mut Rng) -> usize {
    [1, 1, 1, 2, 3][rng.usize(..5)]
}

fn piece<'a>(rng: &mut Rng, donor: &'a [u8]) -> &'a [u8] {
    let start = rng.usize(..=donor.len());
    &donor[start..donor.len().min(start + rng.usize(1..=64))]
}

fn subtree<'a>(rng: &mut Rng, node: &'a Value) -> &'a Value {
    let child = match node {
        _ if rng.u8(..4) == 0 => None,
        Value::Array(items) => rng.choice(items),
        Value::Object(fields) => rng.choice(fields.values()),
        _ => None,
    };
    child.map_or(node, |child| subtree(rng, child))
}

fn odd_value(rng: &mut Rng) -> Value {
    let odd = json!([
        null, true, 0, -1, 1.5, 1e300, 256, 4_294_967_296_u64, u64::MAX, i64::MIN,
        "", "0", "-0", "0x", "18446744073709551616", "é\u{1b}",
        [], [null], [[]], {}, { "type": null }, { "hex": "ff" },
    ]);
    odd[rng.usize(..odd.as_array().map_or(1, Vec::len))].clone()
}
