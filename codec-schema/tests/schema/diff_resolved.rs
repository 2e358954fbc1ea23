//! Edits that show only once generics, constants and `transparent` are resolved, and those of what
//! a schema cannot see into.

use codec_schema::Impact::{Breaking, Code, Safe, Validation};
use codec_schema::lowered::{Boundary, Step, diff_with_evidence};

use crate::diff::{between, check_in};
use crate::support::Folder;

#[test]
fn an_argument_is_judged_where_its_type_puts_it() {
    let base = r#"format = "sia"
        struct = [
          { name = "List", generics = ["T"], type = "Vec<T>" },
          { name = "One", generics = ["T"], type = "T" },
          { name = "Tx", fields = [{ name = "list", type = "List<u8>" }, { name = "one", type = "One<u8>" }] },
        ]"#;
    check_in(
        base,
        &[("List<u8>", "List<Box<u8>>")],
        Breaking,
        "Tx.list: type changed",
    );
    check_in(
        base,
        &[("One<u8>", "One<Box<u8>>")],
        Code,
        "which reads the same bytes",
    );
    check_in(
        base,
        &[("Vec<T>", "Vec<Box<T>>")],
        Breaking,
        "List.0: type changed",
    );
}

#[test]
fn a_constant_counts_by_its_value() {
    let base = r#"format = "avalanche"
        struct = [
          { name = "Sizes", constants = [{ name = "ID", type = "u32", value = 1 }, { name = "KEY", type = "usize", value = 32 }, { name = "MEMO", type = "usize", value = 64 }] },
          { name = "Tx", type_id = "Sizes::ID", fields = [
            { name = "key", type = "[u8; Sizes::KEY]" },
            { name = "memo", type = "Vec<u8>", max_len = "Sizes::MEMO" },
            { name = "note", type = "Vec<u8>", max_len = "crate::MOST + Sizes::KEY" },
          ] },
        ]"#;
    check_in(
        base,
        &[("= 1 ", "= 2 ")],
        Breaking,
        "Tx: `type_id = 1` changed to `type_id = 2`",
    );
    check_in(
        base,
        &[("= 32", "= 33")],
        Breaking,
        "Tx.key: layout changed from [32 bytes] to [33 bytes]",
    );
    check_in(
        base,
        &[("= 32", "= 33")],
        Breaking,
        "Tx.note: limit tightened",
    );
    check_in(
        base,
        &[("= 64", "= 63")],
        Breaking,
        "Tx.memo: limit tightened",
    );
    check_in(
        base,
        &[("= 64", "= 65")],
        Code,
        "Sizes.MEMO: constant changed from 64 to 65",
    );
    assert!(
        between(base, &base.replace("\"Sizes::ID\"", "1"))
            .changes()
            .is_empty()
    );
}

#[test]
fn a_bound_that_moves_from_the_count_to_the_frame() {
    let base = r#"format = "quilibrium"
        extern = [{ name = "Blob", path = "crate::Blob" }]
        struct = [{ name = "Note", fields = [{ name = "body", type = "Option<Vec<u8>>", max_len = 8 }] }]"#;
    let framed = [("max_len = 8", "max_len = 8, framed = true")];
    check_in(base, &framed, Breaking, "Note.body: layout changed");
    check_in(
        &base.replace("Vec<u8>", "Blob"),
        &framed,
        Breaking,
        "Note.body: layout changed",
    );
}

#[test]
fn a_tail_is_safe_only_where_nothing_follows() {
    let base = r#"format = "rivbin"
        struct = [
          { name = "Peer", fields = [{ name = "port", type = "u8" }] },
          { name = "Holder", generics = ["T"], type = "T" },
          { name = "Hello", fields = [{ name = "nonce", type = "u8" }, { name = "peer", type = "Holder<Peer>" }] },
        ]"#;
    let tail = [(
        "\"u8\" }] }",
        "\"u8\" }, { name = \"age\", type = \"Option<u8>\", tail = true }] }",
    )];
    let followed = base.replace("Peer>\" }", "Peer>\" }, { name = \"sum\", type = \"u16\" }");
    check_in(base, &tail, Safe, "Peer.age: `tail` field added");
    check_in(&followed, &tail, Breaking, "but other bytes follow");
    check_in(
        &followed.replace("Peer>\"", "Peer>\", framed = true"),
        &tail,
        Safe,
        "`tail` field added",
    );
    check_in(
        &base.replace("Holder<Peer>", "Vec<Peer>"),
        &tail,
        Breaking,
        "but other bytes follow",
    );
    check_in(
        base,
        &[(
            tail[0].0,
            &tail[0].1.replace("true", "true, required = true"),
        )],
        Validation,
        "must now pass `required`",
    );
}

#[test]
fn transparent_hands_on_the_type_id() {
    let base = r#"format = "quilibrium"
        extern = [{ name = "Unseen", path = "crate::Unseen" }]
        struct = [{ name = "Inner", type_id = 1 }, { name = "Outer", type = "Inner" }]"#;
    let transparent = [("\"Outer\",", "\"Outer\", transparent = true,")];
    check_in(
        base,
        &transparent,
        Breaking,
        "Outer.0: layout changed from [u32 length + Inner] to [Inner]",
    );
    check_in(
        &base.replace("type = \"Inner\"", "type = \"Unseen\""),
        &transparent,
        Breaking,
        "Outer.0: layout changed",
    );
    check_in(
        &base.replace("quilibrium", "avalanche"),
        &transparent,
        Code,
        "`transparent` added",
    );
}

#[test]
fn a_new_version_may_have_new_fields() {
    let base = r#"format = "avalanche"
        struct = [{ name = "Staker", fields = [
          { name = "version", type = "u16", version = "0..=1" },
          { name = "start", type = "Option<u64>", since = 1 },
          { name = "reward", type = "u64" },
        ] }]"#;
    let added = |since| {
        format!(
            "{{ name = \"weight\", type = \"Option<u64>\", since = {since} }}, {{ name = \"reward\""
        )
    };
    check_in(
        base,
        &[("0..=1", "0..=2"), ("{ name = \"reward\"", &added(2))],
        Safe,
        "Staker.weight: field of a new version added",
    );
    check_in(
        base,
        &[("{ name = \"reward\"", &added(1))],
        Breaking,
        "Staker.weight: field added",
    );
    check_in(
        base,
        &[("0..=1", "1..=2")],
        Breaking,
        "`version = 0..=1` changed",
    );
    check_in(
        base,
        &[("since = 1", "since = 0")],
        Breaking,
        "Staker.start: layout changed",
    );

    let first = base.replace("version = \"0..=1\"", "constant = 0").replace(
        "{ name = \"start\", type = \"Option<u64>\", since = 1 },",
        "",
    );
    assert!(!between(&first, base).is_breaking());
    assert!(between(&first.replace(", constant = 0", ""), base).is_breaking());
}

#[test]
fn a_new_variant_takes_its_id_from_the_other_one() {
    let base = r#"format = "rivbin"
        enum = [{ name = "Packet", variants = [{ name = "Ping", type_id = 0 }, { name = "Unknown", other = true, type = "u8" }] }]"#;
    check_in(
        base,
        &[("= 0 },", "= 0 }, { name = \"Pong\", type_id = 1 },")],
        Breaking,
        "which `Unknown` used to take",
    );
    check_in(
        base,
        &[("= 0 },", "= 0 }, { name = \"Local\", skip = true },")],
        Code,
        "skipped variant added",
    );
    check_in(
        base,
        &[("type_id = 0", "skip = true")],
        Breaking,
        "Packet.Ping: variant removed",
    );
    check_in(
        base,
        &[("\"u8\"", "\"u32\"")],
        Code,
        "which reads the same bytes",
    );
}

#[test]
fn what_cannot_be_seen_into_is_breaking_if_it_may_have_changed() {
    let base = r#"format = [{ name = "Own", count = "u16" }]
        defaults = { format = "crate::Borsh" }
        extern = [{ name = "Wrapper", path = "crate::a::Wrapper" }]
        struct = [
          { name = "Part", format = false, fields = [{ name = "x", type = "u8" }] },
          { name = "List", format = "Own", type = "Vec<u8>" },
          { name = "Tx", fields = [
            { name = "wrapped", type = "Wrapper<Part>" },
            { name = "port", type = "u16", with = "crate::swapped" },
            { name = "time", type = "crate::Time", as = "u64" },
            { name = "fee", type = "u32" },
          ] },
        ]"#;
    assert!(between(base, base).changes().is_empty());
    for (from, to, text) in [
        ("a::Wrapper", "b::Wrapper", "Tx.wrapped"),
        (
            "\"u8\" }]",
            "\"u8\" }, { name = \"y\", type = \"Option<u8>\", tail = true }]",
            "Part.y",
        ),
        ("\"u16\", with", "\"i16\", with", "Tx.port"),
        (
            "crate::Time",
            "crate::Date",
            "Tx.time: the conversion changed",
        ),
        ("\"u32\"", "\"u64\"", "Tx.fee"),
        (
            "\"u32\"",
            "\"crate::Fee\", as = \"u32\"",
            "Tx.fee: `as` added",
        ),
        (
            "crate::Borsh",
            "crate::Scale",
            "Tx: `format = crate::Borsh` changed",
        ),
        (
            "count = \"u16\"",
            "count = \"u32\"",
            "List: its format `Own` changed",
        ),
    ] {
        check_in(base, &[(from, to)], Breaking, text);
    }
}

#[test]
fn a_printed_schema_is_compared_by_where_its_types_stand() {
    let printed = |first: &str, second: &str| {
        format!(
            r#"# Printed by `Message::schema()`.
            struct = [
              {{ name = "Tx", format = "sia", fields = [{{ name = "a", type = "{first}" }}, {{ name = "b", type = "BTreeSet<{second}>" }}] }},
              {{ name = "{first}", type_id = 1, type = "u8" }},
              {{ name = "{second}", type_id = 1, type = "String" }},
            ]"#
        )
    };
    let old = printed("Held", "Held_2");
    assert_eq!(
        between(&old, &printed("Held_2", "Held")).to_string(),
        "No changes."
    );
    check_in(
        &old,
        &[("String", "u8")],
        Breaking,
        "Held_2.0: type changed",
    );

    let source = r#"struct = [
      { name = "Held", generics = ["T"], doc = "Holds.", derive = ["Eq", "PartialOrd", "Ord"], type_id = 1, type = "T" },
      { name = "Tx", format = "sia", fields = [{ name = "a", type = "Held<u8>" }, { name = "b", type = "BTreeSet<Held<String>>" }] },
    ]"#;
    assert_eq!(between(source, &old).to_string(), "No changes.");
    assert!(between(&source.replace("<u8>", "<u16>"), &old).is_breaking());
}

#[test]
fn evidence_leads_from_each_message_to_the_change() {
    let old = r#"format = "avalanche"
        struct = [
          { name = "Memo", format = false, fields = [{ name = "kind", type = "u8" }, { name = "text", type = "String", max_len = 9 }] },
          { name = "Tx", type = "Vec<Slot>" },
        ]
        enum = [{ name = "Slot", variants = [{ name = "Nil", type_id = 0 }, { name = "Memo", type_id = 1, type = "Box<Memo>" }] }]"#;
    let folder = Folder::with(&[("old.toml", old), ("new.toml", &old.replace("= 9", "= 4"))]);
    let (diff, evidence) =
        diff_with_evidence(folder.path("old.toml"), folder.path("new.toml")).unwrap();
    assert_eq!(diff.changes()[0].place(), "Memo.text");
    let in_slot = [Step::Variant(1), Step::Field(0), Step::Item, Step::Field(1)];
    let found: Vec<_> = evidence[0]
        .iter()
        .map(|it| (it.name.as_str(), it.route.clone(), it.boundary))
        .collect();
    assert_eq!(
        found,
        [
            ("Slot", in_slot.to_vec(), Boundary::Length(5)),
            (
                "Tx",
                [&[Step::Field(0), Step::Item], &in_slot[..]].concat(),
                Boundary::Length(5)
            )
        ]
    );
}

#[test]
fn a_long_chain_of_types_is_compared_on_a_small_stack() {
    let compare = || {
        let chain: String = (0..2000)
            .map(|n| format!("[[struct]]\nname = 'T{n}'\ntype = 'T{}'\n", n + 1))
            .collect();
        let base = format!("{chain}[[struct]]\nname = 'T2000'\ntype = 'u8'");
        check_in(&base, &[("u8", "i8")], Breaking, "T2000.0: type changed");
    };
    std::thread::Builder::new()
        .stack_size(1 << 20)
        .spawn(compare)
        .unwrap()
        .join()
        .unwrap();
}
