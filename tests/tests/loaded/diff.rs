//! What `diff` says of random edits to random schemas is true of their bytes.

use std::fs;

use codec_core::{Limits, json::Context};
use codec_inspect::Catalog;
use codec_schema::{Diff, Impact};
use codec_tests::schemas;
use serde_json::Value;

const SCHEMAS: u64 = 100;
const EDITS: u64 = 4;
const SAMPLES: u64 = 20;

struct Side(Catalog);

impl Side {
    fn of(text: &str) -> Self {
        Self(Catalog::from_sources(&[("a.toml", text.as_bytes())]).unwrap())
    }

    /// The JSON of the bytes, unless they are refused.
    fn read(&self, name: &str, bytes: &[u8]) -> Option<Value> {
        let ty = self.0.find(name, None).ok()?;
        let value = ty.decode(bytes, Limits::new()).ok()?;
        assert_eq!(ty.encode(&value).as_deref(), Ok(bytes));
        let mut text = Vec::new();
        ty.write_json(&value, Context::default(), &mut text)
            .unwrap();
        Some(serde_json::from_slice(&text).unwrap())
    }
}

/// Whether `new` has all that `old` has. If spellings may differ, only numbers in the same place count.
fn agrees(old: &Value, new: &Value, may_respell: bool) -> bool {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().all(|(key, old)| {
            new.get(key)
                .map_or(may_respell, |new| agrees(old, new, may_respell))
        }),
        (Value::Array(old), Value::Array(new)) if !may_respell => {
            old.len() == new.len()
                && old
                    .iter()
                    .zip(new)
                    .all(|(old, new)| agrees(old, new, false))
        }
        (Value::Number(_), Value::Number(_)) => old == new,
        _ => may_respell || old == new,
    }
}

fn diff(old: &str, new: &str) -> Diff {
    let folder = tempfile::tempdir().unwrap();
    let [old, new] = [("old", old), ("new", new)].map(|(side, text)| {
        let side = folder.path().join(side);
        fs::create_dir(&side).unwrap();
        fs::write(side.join("a.toml"), text).unwrap();
        side
    });
    codec_inspect::diff(&old, &new).unwrap()
}

/// What is wrong with the verdict on one edit.
fn fault(
    report: &Diff,
    samples: &[(&str, Vec<u8>, Value)],
    old: &Side,
    new: &Side,
) -> Option<String> {
    let examples: Vec<_> = report
        .changes()
        .iter()
        .filter_map(|change| change.example())
        .collect();
    for (name, hex) in &examples {
        let bytes = const_hex::decode(hex).unwrap();
        let before = old.read(name, &bytes);
        if before.is_none() || before == new.read(name, &bytes) {
            return Some(format!("the example {name} {hex} shows no break"));
        }
    }
    let may_respell = report
        .changes()
        .iter()
        .any(|change| change.impact() <= Impact::Code);
    let is_kept = |name: &str| !may_respell || new.0.find(name, None).is_ok();
    let mut kept = samples.iter().filter(|(name, ..)| is_kept(name));
    let (name, bytes, _) = kept.find(|(name, bytes, before)| {
        !new.read(name, bytes)
            .is_some_and(|after| agrees(before, &after, may_respell))
    })?;
    let lack = if report.is_breaking() {
        "no example"
    } else {
        "no breaking change"
    };
    examples.is_empty().then(|| {
        format!(
            "{name} {} does not read the same, yet there is {lack}",
            const_hex::encode(bytes)
        )
    })
}

#[test]
fn examples_show_their_break_and_other_changes_break_nothing() {
    let (mut faults, mut shown, mut harmless) = (Vec::new(), 0, 0);
    for seed in 0..SCHEMAS {
        let schema = schemas::random(seed);
        let (text, mut samples) = (schema.text(), Vec::new());
        let old = Side::of(&text);
        for name in schema.messages() {
            for bytes in (0..SAMPLES).filter_map(|seed| old.0.sample(name, seed)) {
                let json = old
                    .read(name, &bytes)
                    .unwrap_or_else(|| panic!("{name} refuses its own {bytes:?} in\n{text}"));
                samples.push((name, bytes, json));
            }
        }
        for edit in 0..EDITS {
            let edited = schema.edited(edit).text();
            let report = diff(&text, &edited);
            shown += usize::from(
                report
                    .changes()
                    .iter()
                    .any(|change| change.example().is_some()),
            );
            harmless += usize::from(!report.is_breaking());
            if let Some(fault) = fault(&report, &samples, &old, &Side::of(&edited)) {
                faults.push(format!("seed {seed}, edit {edit}: {fault}\n{report}\n--- old\n{text}\n--- new\n{edited}"));
            }
        }
    }
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults.join("\n\n")
    );
    assert!(
        shown > 80 && harmless > 80,
        "{shown} edits had an example, and {harmless} broke nothing"
    );
}
