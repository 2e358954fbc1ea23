//! The changes between two schemas, with bytes that show those that break.

use std::path::Path;

use codec_schema::{Diff, Error, Impact, lowered};
use serde_json::json;

use super::example::example;

/// Compares two schemas or folders, and gives each breaking change an example where one is found.
pub fn diff(old: &Path, new: &Path) -> Result<Diff, Error> {
    let (mut diff, evidence) = lowered::diff_with_evidence(old, new)?;
    for (index, evidence) in evidence.iter().enumerate() {
        if diff.changes()[index].impact() == Impact::Breaking
            && let Some((name, bytes)) = example(evidence)
        {
            diff.set_example(index, name, const_hex::encode(bytes));
        }
    }
    Ok(diff)
}

/// What `codec diff --json` prints.
pub fn diff_json(diff: &Diff) -> String {
    let changes = diff.changes().iter().map(|change| {
        let class = match change.impact() {
            Impact::Code => "code",
            Impact::Validation => "stricter",
            Impact::Safe => "safe",
            _ => "breaking",
        };
        let example = change
            .example()
            .map(|(name, hex)| format!(r#","example":{{"type":{},"hex":"{hex}"}}"#, json!(name)));
        let (place, message) = (json!(change.place()), json!(change.message()));
        format!(
            r#"{{"class":"{class}","where":{place},"message":{message}{}}}"#,
            example.unwrap_or_default()
        )
    });
    format!(r#"{{"changes":[{}]}}"#, Vec::from_iter(changes).join(","))
}
