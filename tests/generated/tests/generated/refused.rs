//! Random schemas that `generate` refuses do not compile, if they are printed all the same.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use codec_random_schemas::{BY_HAND, Schema, random_with_rust};
use serde_json::Value;

use crate::samples::samples;

/// A program that uses each message, since the derive makes some checks only then.
fn program(schema: &Schema) -> String {
    let code = codec_schema::generate_unchecked("random.toml", schema.text().as_bytes()).unwrap();
    let uses = schema.messages().into_iter().map(|name| {
        format!("    _ = schema::{name}::from_bytes(&[]).map(|value| (value.to_bytes(), value.validate()));\n")
    });
    let uses: String = uses.collect();
    format!(
        "use codec_core::Message;\nmod by_hand {{\n{BY_HAND}}}\nmod schema {{\n{code}}}\nfn main() {{\n{uses}}}\n"
    )
}

#[test]
fn what_generate_refuses_does_not_compile() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    fs::create_dir_all(folder.path().join("src/bin")).unwrap();
    fs::copy(
        workspace.join("Cargo.lock"),
        folder.path().join("Cargo.lock"),
    )
    .unwrap();
    write(
        "Cargo.toml",
        &format!(
            "package = {{ name = 'refused', edition = '2024' }}
            workspace = {{}}
            profile.dev = {{ debug = false, incremental = false }}
            dependencies.codec-core = {{ path = {:?}, default-features = false, features = ['std', 'json', 'bytes'] }}",
            workspace.join("codec-core")
        ),
    );

    // Each is a program of its own, since the first error stops the compiler's later checks.
    write("src/bin/accepted.rs", &program(&random_with_rust(0)));
    let spoil = |seed| (format!("seed_{seed}"), random_with_rust(seed).spoiled(seed));
    let refused: Vec<_> = samples().iter().map(|sample| spoil(sample.seed)).collect();
    for (name, schema) in &refused {
        write(&format!("src/bin/{name}.rs"), &program(schema));
    }
    let output = Command::new(env!("CARGO"))
        .args([
            "build",
            "--offline",
            "--keep-going",
            "--message-format=json",
        ])
        .current_dir(folder.path())
        .env(
            "CARGO_TARGET_DIR",
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("story"),
        )
        .output()
        .unwrap();
    let records: Vec<Value> = serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter()
        .map(Result::unwrap)
        .collect();
    let targets = |is_wanted: fn(&Value) -> bool| -> BTreeSet<_> {
        records
            .iter()
            .filter(|record| is_wanted(record))
            .filter_map(|record| record["target"]["name"].as_str())
            .collect()
    };
    let built = targets(|record| record["executable"].is_string());
    let failed = targets(|record| record["message"]["level"] == "error");
    assert!(
        built.contains("accepted"),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );

    let reason = |schema: &Schema| {
        codec_schema::generate_from_bytes("random.toml", schema.text().as_bytes()).unwrap_err()
    };
    let compiled = refused
        .iter()
        .filter(|(name, _)| !failed.contains(name.as_str()));
    let compiled: Vec<_> = compiled
        .map(|(name, schema)| format!("{name} compiles, but: {}", reason(schema)))
        .collect();
    assert!(compiled.is_empty(), "{}", compiled.join("\n\n"));
}
