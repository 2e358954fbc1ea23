//! What schemas print as.

use crate::support::{EVERYTHING, Folder, WALLET, code};

#[test]
fn the_smallest_example() {
    insta::assert_snapshot!(code(WALLET));
}

#[test]
fn every_key() {
    insta::assert_snapshot!(code(EVERYTHING));
}

fn only_file(folder: &Folder, schema: &str) -> String {
    let generated = folder.generate(schema);
    let [(_, code)] = generated.files().collect::<Vec<_>>()[..] else {
        panic!("not one file")
    };
    code.into()
}

#[test]
fn an_import_is_a_sibling_module_unless_it_says_otherwise() {
    let user = r#"
        import = ["../base/my-wallet.toml", { schema = "other.toml", as = "far", module = "crate::a::b" }]
        struct = [{ name = "Both", fields = [{ type = "my_wallet::Output" }, { type = "far::Output" }] }]"#;
    let folder = Folder::with(&[
        ("base/my-wallet.toml", WALLET),
        ("app/other.toml", WALLET),
        ("app/user.toml", user),
    ]);
    assert!(
        only_file(&folder, "app/user.toml")
            .contains("Both(pub super::my_wallet::Output, pub crate::a::b::Output);")
    );
}

#[test]
fn inherited_variants_keep_their_meaning() {
    let base = r#"
        extern = [{ name = "Hand", path = "super::Hand" }]
        [[enum]]
        name = "Slot"
        format = "sia"
        version = 3
        json = true
        variants = [{ name = "A", type_id = 1, type = "Hand", json.name = "a", field.validate = "rules::a" }]"#;
    let fork = r#"
        import = ["base.toml"]
        enum = [{ name = "Slot", extends = "base::Slot", variants = [{ name = "B", type_id = 2 }] }]"#;
    insta::assert_snapshot!(only_file(
        &Folder::with(&[("base.toml", base), ("fork.toml", fork)]),
        "fork.toml"
    ));
}

#[test]
fn fragments_take_the_names_defaults_and_patches_of_their_includer() {
    let shared = r#"
        [[struct]]
        name = "Tx"
        json = { context = "enter" }
        fields = [{ name = "memo", type = "Memo", length = "1.." }]"#;
    let patches =
        r#"extend = [{ name = "Tx", type_id = 1, fields = [{ name = "fee", type = "u64" }] }]"#;
    let chain = r#"
        include = ["parts/shared.toml", "parts/patches.toml"]
        defaults = { format = "sia", view = true, derive = ["Eq"] }
        alias = [{ name = "Memo", type = "Vec<u8>" }]
        [[extend]]
        name = "Tx"
        type_id = 34
        view = false
        derive = "Hash"
        json = { ignore = "x" }
        fields = [{ name = "memo", length = "..=256" }]"#;
    let folder = Folder::with(&[
        ("parts/shared.toml", shared),
        ("parts/patches.toml", patches),
        ("chain.toml", chain),
    ]);
    // Given the folder, the generator tells the fragments from the schema.
    insta::assert_snapshot!(only_file(&folder, ""));
}

#[test]
fn the_runtime_may_have_another_name() {
    let code = code(
        r#"crate = "facade::codec"
        import = ["avalanche.ids"]
        struct = [{ name = "A", json = true, fields = [{ name = "id", type = "ids::Id", json.with = "Base64" }] }]"#,
    );
    assert!(!code.contains("codec_core"), "{code}");
    for expected in [
        "use facade::codec::",
        "crate = facade::codec",
        "facade::codec::json::Base64",
        "facade::codec::avalanche::ids::Id",
    ] {
        assert!(code.contains(expected), "{code}");
    }
}

#[test]
fn a_schema_may_declare_a_type_with_the_name_of_a_built_in_one() {
    let code = code(
        r#"struct = [
          { name = "Bytes", type = "Vec<u8>" },
          { name = "Tx", fields = [{ type = "Bytes" }, { type = "HashSet<u8>" }] },
        ]"#,
    );
    assert!(
        code.contains("Tx(pub Bytes, pub ::std::collections::HashSet<u8>)"),
        "{code}"
    );
}

#[test]
fn a_payload_converts_if_no_other_variant_has_it() {
    let conversions = |keys: &str| {
        let code = code(&format!(
            r#"alias = [{{ name = "Byte", type = "u8" }}]
            [[enum]]
            name = "Base"
            variants = [
              {{ name = "A", type_id = 1, type = "u8" }},
              {{ name = "B", type_id = 2, type = "Box<Byte>" }},
              {{ name = "C", type_id = 3, type = "Box<u16>" }},
            ]
            [[enum]]
            name = "Fork"
            extends = "Base"
            {keys}"#
        ));
        code.lines()
            .filter(|line| line.starts_with("impl"))
            .map(String::from)
            .collect::<Vec<_>>()
    };
    assert_eq!(conversions(""), ["impl From<u16> for Fork {"]);
    assert!(conversions("from = false").is_empty());
}

#[test]
fn an_inherited_variant_finds_its_constant() {
    let base = r#"[[enum]]
        name = "Slot"
        constants = [{ name = "FIRST", type = "u32", value = 1 }]
        variants = [{ name = "A", type_id = "Self::FIRST" }]"#;
    let fork = r#"import = ["base.toml"]
        [[enum]]
        name = "Slot"
        extends = "base::Slot"
        variants = [{ name = "B", type_id = "base::Slot::FIRST + 1" }]"#;
    let code = only_file(
        &Folder::with(&[("base.toml", base), ("fork.toml", fork)]),
        "fork.toml",
    );
    for expected in [
        "type_id = super::base::Slot::FIRST)",
        "type_id = super::base::Slot::FIRST + 1)",
    ] {
        assert!(code.contains(expected), "{code}");
    }
}

/// The runtime refuses some values of these, but the derive takes them.
#[test]
fn what_the_derive_takes_is_generated() {
    let code = code(
        r#"format = "quilibrium"
        struct = [
          { name = "Open", fields = [{ name = "body", type = "Vec<u8>", rest = true }] },
          { name = "Tagged", type_id = 1 },
          { name = "Odd", fields = [{ type = "Open" }, { type = "Vec<()>" }, { type = "Option<()>" }, { type = "PhantomData<f32>" }] },
        ]
        enum = [
          { name = "Never" },
          { name = "Named", variants = [{ name = "A", fields = [{ name = "only", type = "Tagged" }] }] },
        ]"#,
    );
    assert!(code.contains("pub enum Never {"), "{code}");
}
