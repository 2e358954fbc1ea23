//! `cargo regen`, on this checkout and on a small one.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The exit code, and standard error.
fn regen(folder: &Path, arguments: &[&str]) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_codec-regen"))
        .current_dir(folder)
        .args(arguments)
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn the_generated_files_are_fresh() {
    let (code, report) = regen(Path::new(env!("CARGO_MANIFEST_DIR")), &["--check"]);
    assert_eq!(code, 0, "\n{report}");
}

#[test]
fn broken_files_are_restored() {
    let checkout = tempfile::tempdir().unwrap();
    let (schemas, out) = (
        checkout.path().join("schemas/net"),
        checkout.path().join("codec-core/src/net/generated"),
    );
    fs::create_dir_all(&schemas).unwrap();
    fs::create_dir_all(&out).unwrap();
    let schema = r#"struct = [{ name = "Ping", tags = ["listed", "whole"] }, { name = "Part" }]"#;
    for name in ["main.toml", "gone.toml"] {
        fs::write(schemas.join(name), schema).unwrap();
    }
    assert_eq!(regen(&schemas, &[]).0, 0);
    let read = |name| fs::read_to_string(out.join(name)).unwrap();
    let clean = read("main.rs");

    fs::remove_file(schemas.join("gone.toml")).unwrap();
    for name in ["main.rs", "catalog.rs", "mine.rs"] {
        fs::write(out.join(name), "fn (").unwrap();
    }
    let (code, report) = regen(&out, &["--check"]);
    assert_eq!(
        (code, report.matches("is stale: run `cargo regen`").count()),
        (1, 3),
        "{report}"
    );
    assert_eq!(read("main.rs"), "fn (");

    assert_eq!(regen(&out, &["net"]).0, 0);
    assert_eq!(read("main.rs"), clean);
    let entries: Vec<_> = read("catalog.rs")
        .lines()
        .filter(|line| line.contains("$crate"))
        .map(|line| line.trim().to_owned())
        .collect();
    assert_eq!(
        entries,
        [r#""net.main.Ping" => $crate::net::main::Ping, [whole];"#]
    );
    assert_eq!(read("mine.rs"), "fn (");
    assert!(!out.join("gone.rs").exists());

    fs::write(schemas.join("main.toml"), "struct = 1").unwrap();
    assert_eq!(regen(&out, &[]).0, 1);
    assert_eq!(read("main.rs"), clean);
    assert_eq!(regen(&out, &["unknown"]).0, 2);
}
