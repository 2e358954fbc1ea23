//! `Message::schema()` says what the schema said.

use std::fs;

use codec_schema::diff;

use crate::samples::samples;

#[test]
fn the_schema_of_generated_code_does_not_differ_from_its_source() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("described.toml");
    let mut failures = Vec::new();
    for sample in samples() {
        for ty in &sample.types {
            fs::write(&path, (ty.schema)()).unwrap();
            let differences = [
                diff(sample.path, &path),
                diff(&path, sample.path),
                diff(&path, &path),
            ]
            .into_iter()
            .filter_map(|found| match found {
                Ok(found) => (!found.changes().is_empty()).then(|| found.to_string()),
                Err(error) => Some(error.to_string()),
            });
            failures.extend(
                differences
                    .take(1)
                    .map(|text| format!("{} of {}:\n{text}", ty.name, sample.path)),
            );
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}
