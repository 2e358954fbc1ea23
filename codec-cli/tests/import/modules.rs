//! Finding packages, and the files that belong to them.

use serde_json::json;

use crate::project::Project;

const USES_KEY: &str = r#"import "example.org/Keys/v2/go-key"
    type M struct { Key key.Key `serialize:"true"` }"#;
const KEY: &str = "package key\ntype Key [2]byte\n";

#[track_caller]
fn finds_key(files: &[(&str, &str)], flags: &str) {
    let project = Project::with_types(USES_KEY, &[]);
    project.requires("(\n\texample.org/Keys/v2 v2.1.0 // indirect\n)");
    project.cannot_import(
        "vm",
        &[
            "vm.go:2",
            "--module example.org/Keys/v2=DIR",
            "--type key.Key=TYPE",
        ],
    );
    for (name, text) in files {
        project.write(name, text);
    }
    project
        .import(&format!("vm {flags}"))
        .accepts("M", "0000 0102")
        .refuses("M", "0000 01");
}

#[test]
fn by_a_flag() {
    finds_key(
        &[("elsewhere/go-key/key.go", KEY)],
        "--module example.org/Keys/v2=elsewhere",
    );
    finds_key(&[], "--type key.Key=u16");
}

#[test]
fn in_vendor() {
    finds_key(&[("vendor/example.org/Keys/v2/go-key/key.go", KEY)], "");
}

#[test]
fn in_the_module_cache() {
    finds_key(
        &[("cache/example.org/!keys/v2@v2.1.0/go-key/key.go", KEY)],
        "",
    );
}

#[test]
fn through_replace() {
    let module = |new| {
        format!(
            "module example.com/chain\nrequire example.org/Keys/v2 v2.1.0\nreplace example.org/Keys/v2 => {new}\n"
        )
    };
    let stale = (
        "cache/example.org/!keys/v2@v2.1.0/go-key/key.go",
        "package key\ntype Key byte\n",
    );
    finds_key(
        &[
            ("go.mod", &module("./local")),
            ("local/go-key/key.go", KEY),
            stale,
        ],
        "",
    );
    finds_key(
        &[
            ("go.mod", &module("example.net/fork v0.3.0")),
            ("cache/example.net/fork@v0.3.0/go-key/key.go", KEY),
            stale,
        ],
        "",
    );
}

#[test]
fn in_a_workspace() {
    let files = [
        ("go.work", "use (\n\t.\n\t./keys\n)\n"),
        ("keys/go.mod", "module example.org/Keys/v2\n"),
        ("keys/go-key/key.go", KEY),
    ];
    finds_key(&files, "");
}

#[test]
fn a_package_is_called_what_its_source_says() {
    Project::with_types("import \"example.com/chain/blocks\"\ntype M struct { N block.Height `serialize:\"true\"` }", &[])
        .write("blocks/height.go", "package block\ntype Height uint16\n")
        .import("vm")
        .reads("M", "0000 0007", json!({ "N": 7 }));
}

#[test]
fn a_folder_needs_no_module() {
    let project = Project::with_types(r#"type M struct { N uint8 `serialize:"true"` }"#, &[]);
    std::fs::remove_file(project.path("go.mod")).unwrap();
    project.import("vm").accepts("M", "0000 07");
}

#[test]
fn only_the_files_of_a_linux_build_count() {
    let project = Project::with_types(r#"type M struct { N Word `serialize:"true"` }"#, &[]);
    let word = |header: &str, ty: &str| {
        format!("{header}\n\npackage vm\ntype Word {ty}\ntype Unused {ty}\n")
    };
    project
        .write(
            "vm/word.go",
            word("//go:build (linux || darwin) && !(arm || test)", "uint16"),
        )
        .write("vm/word_test.go", word("", "uint8"))
        .write("vm/word_windows.go", word("", "uint8"))
        .write("vm/word_linux_arm64.go", word("", "uint8"))
        .write("vm/_word.go", "not Go")
        .write("vm/gen.go", word("//go:build ignore", "uint8"))
        .write("vm/old.go", word("// +build !linux", "uint8"))
        .go("vm/again.go", "type Unused bool")
        .import("vm")
        .reads("M", "0000 0007", json!({ "N": 7 }));
}

#[test]
fn files_may_come_from_windows() {
    let project = Project::with_types(
        "// Größe\ntype M struct { N uint8 `serialize:\"true\"` }",
        &[],
    );
    let expected = project.import("vm").read("out/vm.toml");
    let text = format!("\u{feff}{}", project.read("vm/vm.go").replace('\n', "\r\n"));
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<_> = text.chars().skip(1).map(|letter| letter as u8).collect();
    project.write(
        "go.mod",
        format!("\u{feff}{}", project.read("go.mod").replace('\n', "\r\n")),
    );
    for bytes in [text.into_bytes(), utf16, latin1] {
        assert_eq!(
            project
                .write("vm/vm.go", bytes)
                .import("vm")
                .read("out/vm.toml"),
            expected
        );
    }
}

#[test]
fn semicolons_may_be_left_out_before_a_closing_bracket() {
    let functions = "func f(ok bool) { if ok { go f(ok) } else { defer f(ok) } }";
    Project::with_types(
        &format!("{functions}\ntype M struct {{ N uint8 `serialize:\"true\"` }}"),
        &[],
    )
    .import("vm")
    .accepts("M", "0000 07");
}
