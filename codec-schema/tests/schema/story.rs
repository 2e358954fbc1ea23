//! Generated code in crates of a user's own.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use codec_schema::{diff, generate};

use crate::docs;
use crate::support::{EVERYTHING, Folder, WALLET, workspace};

/// A crate outside the workspace, with the workspace's versions so that it builds offline.
fn user_crate(name: &str, files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(files);
    let (core, schema) = (
        workspace().join("codec-core"),
        workspace().join("codec-schema"),
    );
    let mut manifest = format!(
        "package = {{ name = {name:?}, edition = \"2024\" }}
        workspace = {{}}
        profile.dev.debug = false
        dependencies.codec-core = {{ path = {core:?}, default-features = false }}\n"
    );
    if folder.path("build.rs").exists() {
        manifest += &format!(
            "build-dependencies.codec-schema = {{ path = {schema:?}, default-features = false }}\n"
        );
    }
    folder.write("Cargo.toml", &manifest);
    fs::copy(workspace().join("Cargo.lock"), folder.path("Cargo.lock")).unwrap();
    folder
}

fn try_cargo(folder: &Folder, arguments: &[&str]) -> Output {
    Command::new(env!("CARGO"))
        .args(arguments)
        .current_dir(folder.path(""))
        .env("CARGO_NET_OFFLINE", "true")
        .env(
            "CARGO_TARGET_DIR",
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("story"),
        )
        .output()
        .unwrap()
}

#[track_caller]
fn cargo(folder: &Folder, arguments: &[&str]) -> String {
    let Output {
        status,
        stdout,
        stderr,
    } = try_cargo(folder, arguments);
    let (stdout, stderr) = (
        String::from_utf8(stdout).unwrap(),
        String::from_utf8_lossy(&stderr),
    );
    assert!(status.success(), "cargo {arguments:?}\n{stdout}{stderr}");
    stdout
}

const PRINT_A_TRANSFER: &str = r#"
fn main() {
    let transfer = wallet::Transfer { amount: 5, to: vec![[0xab; 20]] };
    for byte in codec_core::Message::to_bytes(&wallet::Output::Transfer(transfer)).unwrap() {
        print!("{byte:02x}");
    }
}"#;

fn transfer(amount: &str) -> String {
    ["00000007", amount, "00000001", &"ab".repeat(20)].concat()
}

#[test]
fn an_upgrade_from_start_to_end() {
    let main = format!("mod wallet;{PRINT_A_TRANSFER}");
    let user = user_crate(
        "upgrade",
        &[
            ("wallet.toml", WALLET),
            ("old.toml", WALLET),
            ("src/main.rs", &main),
        ],
    );
    let (schema, out) = (user.path("wallet.toml"), user.path("src"));
    generate([&schema]).unwrap().write_to(&out).unwrap();
    assert_eq!(cargo(&user, &["run"]), transfer("0000000000000005"));
    assert!(
        generate([&schema])
            .unwrap()
            .stale_in(&out)
            .unwrap()
            .is_empty()
    );

    user.write("wallet.toml", &WALLET.replace("u64", "u16"));
    assert_eq!(
        generate([&schema]).unwrap().stale_in(&out).unwrap(),
        [user.path("src/wallet.rs")]
    );
    let diff = diff(user.path("old.toml"), &schema).unwrap();
    let [change] = diff.changes() else {
        panic!("{diff}")
    };
    assert!(diff.is_breaking());
    assert_eq!(
        change.to_string(),
        "Transfer.amount: type changed from `u64` to `u16`"
    );
    assert_eq!(change.reaches(), ["Output", "Transfer"]);

    generate([&schema]).unwrap().write_to(&out).unwrap();
    assert_eq!(cargo(&user, &["run"]), transfer("0005"));
}

#[test]
fn a_build_script_follows_an_included_file() {
    let main = format!(
        r#"mod wallet {{ include!(concat!(env!("OUT_DIR"), "/wallet.rs")); }}{PRINT_A_TRANSFER}"#
    );
    let user = user_crate(
        "scripted",
        &[
            (
                "build.rs",
                r#"fn main() -> Result<(), codec_schema::Error> { codec_schema::build(["wallet.toml"]) }"#,
            ),
            ("wallet.toml", r#"include = ["parts/types.toml"]"#),
            ("parts/types.toml", WALLET),
            ("src/main.rs", &main),
        ],
    );
    assert_eq!(cargo(&user, &["run"]), transfer("0000000000000005"));
    user.write("parts/types.toml", &WALLET.replace("u64", "u8"));
    assert_eq!(cargo(&user, &["run"]), transfer("05"));

    user.write("parts/types.toml", &WALLET.replace("u64", "u65"));
    let report = String::from_utf8(try_cargo(&user, &["run"]).stderr).unwrap();
    assert!(
        report.contains("unknown type `u65`") && report.contains("parts/types.toml:8:30"),
        "{report}"
    );
}

#[test]
fn every_key_compiles_without_std_and_is_clean_under_clippy_and_rustfmt() {
    let user = user_crate(
        "everything",
        &[
            ("schemas/everything.toml", EVERYTHING),
            ("src/lib.rs", include_str!("fixtures/everything.rs")),
        ],
    );
    let examples = docs::schemas();
    assert_eq!(
        examples.len(),
        3,
        "`fixtures/everything.rs` has a module for each"
    );
    for (index, schema) in examples.iter().enumerate() {
        user.write(&format!("schemas/example_{index}.toml"), schema);
    }
    let written = user.generate("schemas").write_to(user.path("src")).unwrap();
    cargo(&user, &["clippy", "--", "--deny", "warnings", "--no-deps"]);
    cargo(&user, &["test"]);
    cargo(&user, &["fmt"]);
    assert_eq!(written.len(), 4);
    assert!(
        user.generate("schemas")
            .stale_in(user.path("src"))
            .unwrap()
            .is_empty()
    );
}
