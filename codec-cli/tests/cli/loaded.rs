//! `--schema`, and the examples of `diff`.

use std::{fs, path::Path};

use serde_json::json;
use tempfile::TempDir;

use crate::tool::{Run, codec, command, root, run, sample};

const LEASE: &str = r#"
format = "avalanche"

[[struct]]
name = "Lease"
version = 0
fields = [
  { name = "name", type = "String", max_len = 8, nonempty = "no-name" },
  { name = "end", type = "u32" },
  { name = "terms", type = "Terms" },
]

[[enum]]
name = "Terms"
variants = [{ name = "Free", type_id = 0 }, { name = "Paid", type_id = 1, type = "u64" }]
"#;
const HEX: &str = "00000001610000000900000000";
const JSON: &str = r#"{"name":"a","end":9,"terms":{"type":"Free"}}"#;

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        for (name, text) in files {
            fs::write(folder.0.path().join(name), text).unwrap();
        }
        folder
    }

    /// A copy of a network's schemas, with one edit.
    fn copy_of(network: &str, file: &str, from: &str, to: &str) -> Self {
        fn copy(from: &Path, to: &Path) {
            fs::create_dir_all(to).unwrap();
            for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
                let target = to.join(entry.file_name());
                if entry.path().is_dir() {
                    copy(&entry.path(), &target);
                } else {
                    fs::copy(entry.path(), target).unwrap();
                }
            }
        }
        let folder = Self::with(&[]);
        copy(&root().join("schemas").join(network), folder.0.path());
        let path = folder.0.path().join(file);
        let text = fs::read_to_string(&path).unwrap();
        assert!(text.contains(from));
        fs::write(path, text.replacen(from, to, 1)).unwrap();
        folder
    }

    fn codec(&self, arguments: &str, stdin: &str) -> Run {
        run(command(arguments)
            .current_dir(self.0.path())
            .write_stdin(stdin))
    }
}

#[test]
fn every_command_takes_a_schema() {
    let folder = Folder::with(&[("lease.toml", LEASE)]);
    let codec = |arguments: &str, stdin: &str| {
        folder.codec(&format!("{arguments} --schema lease.toml"), stdin)
    };
    assert_eq!(codec("types", "").ok(), "Lease\nTerms");
    assert_eq!(
        codec("decode --lines", &format!("{HEX}\n{HEX}\n")).ok(),
        format!("{JSON}\n{JSON}")
    );
    assert_eq!(codec("encode --type lease.Lease", JSON).ok(), HEX);
    assert_eq!(codec("validate", HEX).ok(), "ok");
    assert_eq!(
        codec("validate", "000000000000000900000000")
            .fails(1, &[])
            .stdout,
        "no-name\n"
    );
    assert!(codec("explain", HEX).ok().contains("0 (Free)"));
    assert_eq!(
        codec("template --variant paid", "").json(),
        json!({"name": "", "end": 0, "terms": {"type": "Paid", "value": 0}})
    );
    codec("decode --type Lease", "00000001610000000900000002")
        .fails(1, &["unknown type ID 2 at byte 9 in terms"]);
    codec("decode --type Lease --max-size 4", HEX).fails(1, &["size limit"]);
    codec("decode --type Leese", HEX).fails(2, &["did you mean Lease?"]);
}

#[test]
fn a_name_in_two_files_needs_its_file() {
    let folder = Folder::with(&[
        ("a.toml", LEASE),
        ("b.toml", &LEASE.replace("end", "until")),
    ]);
    assert_eq!(
        folder.codec("types lease --schema .", "").ok(),
        "a.Lease\nb.Lease"
    );
    folder
        .codec("decode --schema . --type Lease", HEX)
        .fails(2, &["a.Lease or b.Lease"]);
    assert_eq!(
        folder.codec("decode --schema . --type b.Lease", HEX).json()["until"],
        9
    );
}

#[test]
fn a_faulty_schema_gets_the_errors_of_generate() {
    let folder = Folder::with(&[("lease.toml", &LEASE.replace("u32", "u23"))]);
    let faults = folder.codec("generate lease.toml --out .", "").stderr;
    assert_eq!(
        folder
            .codec("decode --schema lease.toml", HEX)
            .fails(2, &["u23"])
            .stderr,
        faults
    );
}

#[test]
fn code_that_the_tool_lacks_is_named_where_it_is_needed() {
    const PAID: &str = "0000000161000000090000000100000000000000ff";
    for (edit, name) in [
        (
            r#"type = "u64", field = { with = "money::cents" }"#,
            "money::cents",
        ),
        (r#"type = "crate::Money""#, "crate::Money"),
        (
            r#"type = "u64", field = { json = { with = "money::Dollars" } }"#,
            "money::Dollars",
        ),
        (
            r#"type = "u64", field = { constant = "crate::PRICE" }"#,
            "crate::PRICE",
        ),
    ] {
        let folder = Folder::with(&[("lease.toml", &LEASE.replace(r#"type = "u64""#, edit))]);
        folder.codec("decode --schema . --type Lease", HEX).ok();
        folder
            .codec("decode --schema . --type Lease", PAID)
            .fails(1, &[name]);
        assert!(folder.codec("types --schema .", "").stderr.contains(name));
    }

    let rules = LEASE.replace(
        "version = 0",
        "version = 0\nvalidate = [\"rules::fair\", \"rules::tx\"]",
    );
    let folder = Folder::with(&[("lease.toml", &rules)]);
    let run = folder.codec("validate --schema .", HEX);
    assert!(
        !run.fails(1, &["rules::fair", "rules::tx"])
            .stdout
            .lines()
            .any(|line| line == "ok")
    );
    folder
        .codec("validate --schema .", "000000000000000900000000")
        .fails(1, &["no-name"]);
}

#[test]
fn a_type_that_only_shares_a_shipped_name_is_its_own() {
    let schema = r#"
format = "avalanche"
struct = [{ name = "Address", type = "[u8; 20]", transparent = true }]
enum = [{ name = "Condition", variants = [{ name = "Nil", type_id = 0 }] }]
"#;
    let folder = Folder::with(&[("own.toml", schema)]);
    assert_eq!(
        folder
            .codec("decode --schema . -t Address", &"ab".repeat(20))
            .json(),
        "ab".repeat(20)
    );
    assert_eq!(
        folder
            .codec("decode --schema . -t Condition", "00000000")
            .json(),
        json!({"type": "Nil"})
    );
}

#[test]
fn a_fork_has_the_shipped_spellings_and_rules() {
    let fork = "--schema examples/fork/schemas";
    let template = codec(&format!("template {fork} --variant RegisterName"), "");
    assert!(
        template.json()["unsigned"]["base"]["outputs"][0]["output"]["addresses"][0]
            .as_str()
            .unwrap()
            .starts_with("P-custom1")
    );
    let bytes = codec(&format!("encode {fork}"), template.ok());
    assert!(bytes.ok().starts_with("000000002000"));
    codec(&format!("validate {fork}"), bytes.ok()).fails(1, &["empty-asset-id"]);
    assert_eq!(
        codec(
            &format!("validate {fork} --type p.Tx"),
            sample("p-chain-tx")
        )
        .ok(),
        "ok"
    );
}

#[test]
fn an_edited_copy_keeps_what_still_applies() {
    let base = r#"  { name = "Base", type = "BaseTx""#;
    let tip = r#"  { name = "Tip", type_id = 99, fields = [{ name = "base", type = "BaseTx" }] },"#;
    let folder = Folder::copy_of("avalanche", "p.toml", base, &format!("{tip}\n{base}"));
    let known = sample("p-chain-tx");
    for command in ["decode", "validate"] {
        let shipped = codec(&format!("{command} -t avalanche.p.Tx"), &known);
        assert_eq!(
            folder
                .codec(&format!("{command} --schema . -t p.Tx"), &known)
                .ok(),
            shipped.ok()
        );
    }
    let template = folder.codec("template --schema . -t p.Tx --variant Tip", "");
    let new = folder.codec("encode --schema . -t p.Tx", template.ok());
    assert_eq!(
        folder.codec("id --schema . -t p.Tx", new.ok()).ok(),
        template.json()["id"]
    );
    folder
        .codec("validate --schema . -t p.Tx", new.ok())
        .fails(1, &["not checked", "rules::tx"]);

    let nil = r#"  { name = "Nil", type_id = 0, doc = "Anyone"#;
    let folder = Folder::copy_of(
        "rivine",
        "rivine.toml",
        nil,
        &format!("  {{ name = \"Burn\", type_id = 9 }},\n{nil}"),
    );
    for (hex, json) in [
        ("000000000000000000", "{}"),
        ("090000000000000000", r#"{"type":"Burn"}"#),
    ] {
        assert_eq!(
            folder
                .codec("decode --schema . -t Condition --lines", hex)
                .ok(),
            json
        );
        assert_eq!(
            folder.codec("encode --schema . -t Condition", json).ok(),
            hex
        );
    }
}

#[test]
fn values_without_end_are_refused() {
    let chain: String = (0..40)
        .map(|level| {
            format!(
                "{{ name = \"L{level}\", fields = [{{ type = \"L{}\" }}, {{ type = \"()\" }}] }},",
                level + 1
            )
        })
        .collect();
    let schema = format!(
        r#"
format = "rivbin"
struct = [{chain}
  {{ name = "L40", type = "Vec<L0>" }},
  {{ name = "Heavy", fields = [{{ type = "[(); 4000]" }}, {{ type = "u8" }}] }},
  {{ name = "Many", type = "Vec<Heavy>" }},
  {{ name = "Wide", type = "[[u16; 100000]; 10000]" }},
  {{ name = "Loop", type = "Option<Box<Loop>>" }},
]"#
    );
    let folder = Folder::with(&[("deep.toml", &schema)]);
    let deep = "02".repeat(2000) + "00";
    folder
        .codec("decode --schema . -t L0 --max-depth 2048", &deep)
        .fails(1, &["depth limit"]);
    folder
        .codec("explain --schema . -t L0", &deep)
        .fails(1, &["depth limit"]);
    folder
        .codec(
            "decode --schema . -t Many",
            &format!("a10f{}", "00".repeat(1000)),
        )
        .fails(1, &["heap limit"]);
    folder
        .codec("template --schema . -t Wide", "")
        .fails(1, &["no template"]);
    folder
        .codec("encode --schema . -t Loop", "5")
        .fails(1, &["depth limit"]);
}

#[test]
fn a_breaking_change_comes_with_bytes_that_show_it() {
    let new = LEASE
        .replace("max_len = 8", "max_len = 4")
        .replace("\"Free\"", "\"Gratis\"");
    let folder = Folder::with(&[("old.toml", LEASE), ("new.toml", &new)]);
    let run = folder.codec("diff old.toml new.toml --json", "");
    let report: serde_json::Value = serde_json::from_str(&run.fails(1, &[]).stdout).unwrap();
    let [breaking, rename] = &report["changes"].as_array().unwrap()[..] else {
        panic!("{report}");
    };
    assert_eq!(
        (&breaking["class"], &breaking["where"]),
        (&json!("breaking"), &json!("Lease.name"))
    );
    assert_eq!(
        (&rename["class"], rename.get("example")),
        (&json!("code"), None)
    );
    assert_eq!(breaking["example"]["type"], "Lease");
    let hex = breaking["example"]["hex"].as_str().unwrap();
    folder.codec("decode --schema old.toml -t Lease", hex).ok();
    folder
        .codec("decode --schema new.toml -t Lease", hex)
        .fails(1, &["length 5 is too large"]);
    assert!(
        folder
            .codec("diff old.toml new.toml", "")
            .stdout
            .contains(hex)
    );
    assert_eq!(
        folder.codec("diff old.toml old.toml --json", "").ok(),
        r#"{"changes":[]}"#
    );
}

#[test]
fn an_absent_key_reads_as_the_derived_default() {
    let schema = LEASE
        .replace(
            r#"type = "Terms" }"#,
            r#"type = "Terms", json = { default = true } }"#,
        )
        .replace("version = 0", "version = 0\njson = true")
        .replace(
            r#"name = "Terms""#,
            "name = \"Terms\"\njson = true\nderive = [\"Default\"]",
        )
        .replace("type_id = 0", "type_id = 0, default = true");
    let folder = Folder::with(&[("lease.toml", &schema)]);
    assert_eq!(
        folder
            .codec("encode --schema . -t Lease", r#"{"name":"a","end":9}"#)
            .ok(),
        HEX
    );
}

#[test]
fn an_example_meets_a_tightened_bound_wherever_it_lies() {
    let schema = |list: &str, message: &str| {
        format!(
            r#"format = "rivbin"
struct = [{{ name = "Log", {message} fields = [{{ name = "id", type = "u8" }}, {{ name = "lines", type = "Vec<[u16; 5]>", {list} }}] }}]"#
        )
    };
    for (old, new) in [
        (schema("max_len = 300", ""), schema("max_len = 299", "")),
        (schema("min_len = 1", ""), schema("min_len = 2", "")),
        (
            schema("framed = true, max_len = 5010", ""),
            schema("framed = true, max_len = 5000", ""),
        ),
        (
            schema("min_len = 0", "max_size = 5010,"),
            schema("min_len = 0", "max_size = 5000,"),
        ),
        (
            schema("min_len = 0", ""),
            schema("min_len = 0", "max_size = 200000,"),
        ),
    ] {
        let folder = Folder::with(&[("old.toml", &old), ("new.toml", &new)]);
        let report = folder.codec("diff old.toml new.toml --json", "").stdout;
        let report: serde_json::Value = serde_json::from_str(&report).unwrap();
        let hex = report["changes"][0]["example"]["hex"].as_str().expect(&new);
        folder
            .codec("decode --schema old.toml -t Log --from hex", hex)
            .ok();
        folder
            .codec("decode --schema new.toml -t Log --from hex", hex)
            .fails(1, &[]);
    }
}

#[test]
fn camino_is_guessed_last_and_explained_with_its_own_prefixes() {
    let template = codec("template -t camino.p.Tx --variant DepositTx", "");
    let json = template
        .ok()
        .replace(r#""networkID": 0"#, r#""networkID": 1000"#);
    let bytes = codec("encode -t camino.p.Tx", json);
    let explained = codec("explain", bytes.ok());
    assert!(explained.ok().contains("P-camino1"));
    assert!(explained.stderr.contains("read as camino.p.Tx"));
    assert!(!codec("id", sample("p-chain-tx")).stderr.contains("camino"));
}

#[test]
fn a_line_that_ends_in_its_checksum_is_read_as_any_input_is() {
    let schema = r#"
        format = "avalanche"
        struct = [
          { name = "Pair", fields = [{ name = "value", type = "u16" }] },
          { name = "Open", fields = [{ name = "all", type = "Vec<u8>", rest = true }] },
        ]"#;
    let folder = Folder::with(&[("a.toml", schema)]);
    let answer = |name| {
        let mut decode = command(&format!(
            "decode --lines --type {name} 010223f63222 --schema"
        ));
        run(decode.arg(folder.0.path()))
    };
    assert_eq!(answer("Pair").stdout, "{\"value\":258}\n");
    assert!(answer("Open").stdout.contains("both as hexc and as hex"));
}
