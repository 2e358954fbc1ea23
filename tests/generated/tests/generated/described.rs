//! `Message::schema()` says what the schema said.

use std::fs;
use std::path::Path;

use codec_core::{Message, avalanche, quilibrium, rivine};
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

#[test]
fn the_schema_of_a_shipped_type_does_not_differ_from_its_source() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("described.toml");
    let schemas = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../schemas");
    for (source, described) in [
        ("avalanche/c.toml", avalanche::c::Tx::schema()),
        ("avalanche/p.toml", avalanche::p::Block::schema()),
        ("avalanche/p.toml", avalanche::p::Genesis::schema()),
        (
            "avalanche/proposervm.toml",
            avalanche::proposervm::Block::schema(),
        ),
        ("avalanche/x.toml", avalanche::x::Block::schema()),
        ("quilibrium/doc.toml", quilibrium::doc::AnyMessage::schema()),
        (
            "quilibrium/v2_1.toml",
            quilibrium::v2_1::AnyMessage::schema(),
        ),
        ("rivine/rivine.toml", rivine::Transaction::schema()),
    ] {
        fs::write(&path, described).unwrap();
        let source = schemas.join(source);
        for found in [
            diff(&source, &path).unwrap(),
            diff(&path, &source).unwrap(),
            diff(&path, &path).unwrap(),
        ] {
            assert!(found.changes().is_empty(), "{}:\n{found}", source.display());
        }
    }
}
