//! The workspace's own schemas.

use codec_schema::{Impact, diff};

use crate::support::{code, workspace};

#[test]
fn quilibrium_from_doc_to_v2_1() {
    let folder = workspace().join("schemas/quilibrium");
    let diff = diff(folder.join("doc.toml"), folder.join("v2_1.toml")).unwrap();
    // Docs are left out, so that rewording one does not fail this test.
    let report = diff.to_string();
    let lines: Vec<_> = report
        .lines()
        .filter(|line| !line.ends_with(": docs changed"))
        .map(|line| {
            if line.starts_with("Safe (") {
                "Safe:"
            } else {
                line
            }
        })
        .collect();
    insta::assert_snapshot!(lines.join("\n"));
    assert!(
        diff.changes()
            .iter()
            .all(|change| (change.impact() == Impact::Breaking) != change.reaches().is_empty())
    );
}

#[test]
fn the_folder_does_not_differ_from_itself() {
    let schemas = workspace().join("schemas");
    assert_eq!(diff(&schemas, &schemas).unwrap().to_string(), "No changes.");
}

#[test]
fn each_network_can_be_imported() {
    let code = code(
        r#"import = ["avalanche.p", "quilibrium.v2_1", "rivine"]
        struct = [{ name = "All", fields = [{ type = "p::Tx" }, { type = "v2_1::Message" }, { type = "rivine::Currency" }] }]"#,
    );
    for path in [
        "avalanche::p::Tx",
        "quilibrium::v2_1::Message",
        "rivine::Currency",
    ] {
        assert!(code.contains(&format!("codec_core::{path}")), "{code}");
    }
}

#[test]
fn camino_is_printed_once_inside_the_schemas_that_import_it() {
    let folder = tempfile::TempDir::new().unwrap();
    let user = |imports: &str| {
        format!("import = [{imports}]\nalias = [{{ name = \"Tx\", type = \"p::Tx\" }}]")
    };
    for (name, imports) in [
        ("first", r#""camino.p""#),
        ("second", r#""camino.p", "first.toml""#),
        (
            "third",
            r#"{ schema = "camino.p", module = "crate::first::p" }"#,
        ),
    ] {
        std::fs::write(folder.path().join(format!("{name}.toml")), user(imports)).unwrap();
    }
    let generated = codec_schema::generate([folder.path()]).unwrap();
    let expected = ["p::Tx", "super::first::p::Tx", "crate::first::p::Tx"];
    for ((_, code), path) in generated.files().zip(expected) {
        assert!(code.contains(&format!("pub type Tx = {path};")), "{code}");
        assert_eq!(code.contains("pub mod p {"), path == "p::Tx");
    }
}
