//! How each kind of edit is classed.

use codec_schema::Impact::{self, Breaking, Code, Safe, Validation};
use codec_schema::{Diff, diff};

use crate::support::{EVERYTHING, Folder, WALLET};

const BASE: &str = r#"
format = "avalanche"

[[struct]]
name = "Transfer"
doc = "Pays."
type_id = 7
fields = [
  { name = "amount", type = "u64" },
  { name = "locktime", type = "u64", value = "..=9" },
  { name = "to", type = "Vec<[u8; 20]>", max_len = 256 },
  { name = "memo", type = "String" },
  { name = "note", type = "Text" },
]

[[enum]]
name = "Output"
variants = [
  { name = "Pay", type = "Transfer" },
  { name = "Nil", type_id = 0 },
]

[[struct]]
name = "Tx"
version = 0
max_size = 1000
fields = [
  { name = "outputs", type = "Vec<Output>" },
  { name = "fee", type = "u32" }, # last
]

[[struct]]
name = "Quote"
fields = [{ name = "terms", type = "Transfer", inline = true }]
"#;

pub fn between(old: &str, new: &str) -> Diff {
    let folder = Folder::with(&[("old.toml", old), ("new.toml", new)]);
    diff(folder.path("old.toml"), folder.path("new.toml")).unwrap()
}

pub fn edited(base: &str, edits: &[(&str, &str)]) -> Diff {
    let new = edits.iter().fold(base.to_owned(), |text, (from, to)| {
        assert!(text.contains(from), "{from}");
        text.replace(from, to)
    });
    between(base, &new)
}

/// The edits' gravest change is `impact`, and reads `text`.
#[track_caller]
pub fn check_in(base: &str, edits: &[(&str, &str)], impact: Impact, text: &str) {
    let diff = edited(base, edits);
    assert_eq!(
        diff.changes().first().map(|change| change.impact()),
        Some(impact),
        "{diff}"
    );
    assert!(
        diff.changes()
            .iter()
            .any(|change| change.impact() == impact && change.to_string().contains(text)),
        "{diff}"
    );
    assert_eq!(diff.is_breaking(), impact == Breaking);
}

#[track_caller]
fn check(from: &str, to: &str, impact: Impact, text: &str) {
    check_in(BASE, &[(from, to)], impact, text);
}

#[test]
fn what_changes_no_meaning_is_no_change() {
    assert_eq!(between(EVERYTHING, EVERYTHING).to_string(), "No changes.");
    let edits = [
        ("type_id = 7", "type_id = 0x07"),
        (
            "type = \"Transfer\" }",
            "type = \"Transfer\", type_id = 7, field.inline = true }",
        ),
        ("256", "\"1 << 8\""),
        ("\"String\"", "\"String\", len = \"u16\""),
    ];
    assert_eq!(edited(BASE, &edits).to_string(), "No changes.");
}

#[test]
fn breaking() {
    check_in(
        BASE,
        &[("amount", "@"), ("locktime", "amount"), ("@", "locktime")],
        Breaking,
        "reordered from `amount, locktime` to `locktime, amount`",
    );
    check(
        "u32",
        "u64",
        Breaking,
        "Tx.fee: type changed from `u32` to `u64`",
    );
    check("u32", "i32", Breaking, "Tx.fee: type changed");
    check("u32", "NonZeroU32", Breaking, "Tx.fee: type changed");
    check("20]", "32]", Breaking, "Transfer.to: type changed");
    check("Vec<[", "BTreeSet<[", Breaking, "Transfer.to: type changed");
    check("Text", "String", Breaking, "Transfer.note: type changed");
    check("Text", "Vec<u8>", Breaking, "Transfer.note: type changed");
    check(
        "type_id = 7",
        "type_id = 8",
        Breaking,
        "`type_id = 7` changed to `type_id = 8`",
    );
    check(
        "type_id = 0",
        "type_id = 1",
        Breaking,
        "Output.Nil: type ID changed from 0 to 1",
    );
    check(
        "type = \"Transfer\" }",
        "type = \"Transfer\", type_id = 7 }",
        Breaking,
        "Output.Pay: layout changed",
    );
    check(
        "name = \"Output\"",
        "name = \"Output\"\nid_width = \"u8\"",
        Breaking,
        "from u32 to u8",
    );
    check(
        "name = \"Output\"",
        "name = \"Output\"\nframed = true",
        Breaking,
        "`framed` added",
    );
    check(
        "\"u32\"",
        "\"u32\", framed = true",
        Breaking,
        "from [u32] to [u32 length + u32]",
    );
    check(
        "max_len = 256",
        "max_len = 256, len = \"u16\"",
        Breaking,
        "Transfer.to: layout changed",
    );
    check(
        ", inline = true",
        "",
        Breaking,
        "from [inline Transfer] to [Transfer]",
    );
    check(
        "\"u32\"",
        "\"u32\", format = \"rivbin\"",
        Breaking,
        "from [big-endian u32] to [u32]",
    );
    check(
        "\"u32\"",
        "\"u32\", with = \"crate::swapped\"",
        Breaking,
        "through crate::swapped",
    );
    check(
        "\"u32\"",
        "\"u32\", constant = 1",
        Breaking,
        "`constant = 1` added",
    );
    check(
        "\"u32\"",
        "\"u32\", skip = true",
        Breaking,
        "Tx.fee: field removed",
    );
    check(
        "avalanche",
        "rivbin",
        Breaking,
        "`format = \"avalanche\"` changed",
    );
    check(
        "version = 0",
        "version = 1",
        Breaking,
        "`version = 0` changed",
    );
    check(
        "{ name = \"Nil\", type_id = 0 },",
        "",
        Breaking,
        "Output.Nil: variant removed",
    );
    check(
        "{ name = \"memo\", type = \"String\" },",
        "",
        Breaking,
        "Transfer.memo: field removed",
    );
    check(
        "# last",
        "{ name = \"tip\", type = \"u32\" },",
        Breaking,
        "Tx.tip: field added",
    );
    check(
        "\"fee\", type = \"u32\"",
        "\"tip\", type = \"u8\"",
        Breaking,
        "Tx.fee: field removed",
    );
    check("256", "255", Breaking, "limit tightened");
    check("256", "\"crate::MOST\"", Breaking, "limit tightened");
    check("256", "256, min_len = 1", Breaking, "limit tightened");
    check("1000", "999", Breaking, "limit tightened");
    check(
        &BASE[BASE.rfind("[[struct]]").unwrap()..],
        "",
        Breaking,
        "Quote: type removed",
    );
}

#[test]
fn safe() {
    check("Pays.", "Pays out.", Safe, "docs changed");
    check("256", "257", Safe, "limit loosened");
    check(", max_len = 256", "", Safe, "limit loosened");
    check("..=9", "..=10", Safe, "rule loosened");
    check(
        "type_id = 0 },",
        "type_id = 0 }, { name = \"New\", type_id = 1 }",
        Safe,
        "Output.New: variant added",
    );
    check(
        "inline = true }]",
        "inline = true }]\n[[struct]]\nname = \"New\"",
        Safe,
        "New: type added",
    );
    check(
        "# last",
        "{ name = \"tip\", type = \"Option<u32>\", tail = true },",
        Safe,
        "Tx.tip: `tail` field added",
    );
}

#[test]
fn safe_for_bytes_only() {
    check(
        "amount",
        "value",
        Code,
        "Transfer.amount: field renamed to `value`",
    );
    check("Nil", "None", Code, "Output.Nil: variant renamed to `None`");
    check("Transfer", "Payment", Code, "Transfer: renamed to Payment");
    check("Quote", "Offer", Code, "Quote: renamed to Offer");
    check_in(
        BASE,
        &[("Output", "Slot"), ("Nil", "None")],
        Code,
        "Output: renamed to Slot",
    );
    check("String", "Text", Code, "which reads the same bytes");
    check(
        "type = \"Transfer\" }",
        "type = \"Box<Transfer>\" }",
        Code,
        "which reads the same bytes",
    );

    check(
        "\"u32\"",
        "\"u32\", json.name = \"Fee\"",
        Code,
        "`json(name = \"Fee\")` added",
    );
    check(
        "# last",
        "{ name = \"cache\", type = \"u8\", skip = true },",
        Code,
        "skipped field added",
    );
    check("..=9", "..=8", Validation, "must now pass `value(..=8)`");

    let newtype = (
        "inline = true }]",
        "inline = true }]\n[[struct]]\nname = \"Fee\"\ntype = \"u32\"",
    );
    check_in(
        BASE,
        &[("\"u32\"", "\"Fee\""), newtype],
        Code,
        "from `u32` to `Fee`, which reads the same bytes",
    );
}

#[test]
fn a_width_is_that_of_the_format() {
    let sia = BASE.replace("avalanche", "sia");
    check_in(&sia, &[("u32", "u64")], Code, "which reads the same bytes");
    check_in(&sia, &[("u64", "u32")], Breaking, "type changed");
    check_in(&sia, &[("[u8; 20]", "[u16; 20]")], Breaking, "type changed");
    // A part that nothing here holds may be used in any.
    check_in(
        r#"struct = [{ name = "Part", type = "u32" }]"#,
        &[("u32", "u64")],
        Breaking,
        "type changed",
    );
}

#[test]
fn a_tail_must_come_after_the_old_ones() {
    let base = BASE.replace("\"u32\" }", "\"Option<u32>\", tail = true }");
    let before = "{ name = \"tip\", type = \"Option<u32>\", tail = true }, { name = \"fee\"";
    check_in(
        &base,
        &[("{ name = \"fee\"", before)],
        Breaking,
        "Tx.tip: field added",
    );
}

#[test]
fn another_type_in_a_field_is_compared_by_its_bytes() {
    let base = r#"
        format = "rivbin"
        struct = [
          { name = "Holder", fields = [{ name = "held", type = "Vec<A>" }] },
          { name = "A", fields = [{ name = "x", type = "u8" }, { name = "y", type = "u8" }, { name = "more", type = "Vec<A>" }] },
          { name = "Twin", fields = [{ name = "x", type = "u8" }, { name = "y", type = "u8" }, { name = "more", type = "Vec<Twin>" }] },
          { name = "Mirror", fields = [{ name = "y", type = "u8" }, { name = "x", type = "u8" }, { name = "more", type = "Vec<A>" }] },
        ]"#;
    let held = "\"held\", type = \"Vec<A>\"";
    check_in(
        base,
        &[(held, "\"held\", type = \"Vec<Twin>\"")],
        Code,
        "Holder.held",
    );
    check_in(
        base,
        &[(held, "\"held\", type = \"Vec<Mirror>\"")],
        Breaking,
        "Holder.held",
    );
}

#[test]
fn fields_may_move_into_a_part() {
    let old = r#"struct = [{ name = "A", fields = [{ name = "x", type = "u8" }, { name = "y", type = "u8" }] }]"#;
    let new = |first, second| {
        format!(
            r#"struct = [{{ name = "A", fields = [{{ name = "part", type = "P" }}] }},
            {{ name = "P", fields = [{{ name = "{first}", type = "u8" }}, {{ name = "{second}", type = "u8" }}] }}]"#
        )
    };
    assert!(!between(old, &new("x", "y")).is_breaking());
    assert!(between(old, &new("y", "x")).is_breaking());
}

#[test]
fn a_change_reaches_the_messages_that_write_it() {
    let reach = |from, to| {
        edited(BASE, &[(from, to)])
            .changes()
            .iter()
            .flat_map(|change| change.reaches().to_vec())
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert!(
        reach("20]", "32]")
            .iter()
            .eq(["Output", "Quote", "Transfer", "Tx"])
    );
    assert!(
        reach("type_id = 7", "type_id = 8")
            .iter()
            .eq(["Output", "Transfer", "Tx"])
    );
    assert!(
        reach("type_id = 7", "type_id = 7\nversion = 1")
            .iter()
            .eq(["Transfer"])
    );
}

#[test]
fn folders_and_imports() {
    let user = r#"
        format = "avalanche"
        import = ["wallet.toml"]
        struct = [{ name = "Tx", type = "Vec<wallet::Output>" }]"#;
    let spare = r#"struct = [{ name = "Ping", type_id = 1 }]"#;
    let folder = Folder::with(&[
        ("old/wallet.toml", WALLET),
        ("old/user.toml", user),
        ("old/here.toml", spare),
        ("new/wallet.toml", &WALLET.replace("u64", "u32")),
        ("new/user.toml", user),
        ("new/sub/there.toml", spare),
    ]);
    insta::assert_snapshot!(
        "folders",
        diff(folder.path("old"), folder.path("new")).unwrap()
    );
    insta::assert_snapshot!(
        "imports",
        diff(folder.path("old/user.toml"), folder.path("new/user.toml")).unwrap()
    );
}

#[test]
fn two_parts_of_one_type_cannot_swap() {
    let base = r#"struct = [
      { name = "Route", fields = [{ name = "from", type = "Place" }, { name = "dest", type = "Place" }] },
      { name = "Place", fields = [{ name = "x", type = "u8" }] },
    ]"#;
    check_in(
        base,
        &[("from", "@"), ("dest", "from"), ("@", "dest")],
        Breaking,
        "Route: fields reordered",
    );
}

#[test]
fn generics_and_aliases() {
    let base = r#"
        format = "quilibrium"
        alias = [{ name = "Memo", type = "Vec<u8>" }]
        struct = [
          { name = "Key", generics = ["T", "const N: usize = 32"], type = "[T; N]" },
          { name = "Tx", fields = [{ name = "key", type = "Key<u16>" }, { name = "memo", type = "Memo" }] },
        ]"#;
    check_in(base, &[("32", "33")], Breaking, "a default changed");
    check_in(base, &[("u16", "u32")], Breaking, "Tx.key");
    check_in(
        base,
        &[("Vec<u8>", "Vec<u16>")],
        Breaking,
        "Tx.memo: layout changed",
    );
    check_in(base, &[("Vec<u8>", "Text")], Code, "to an alias of `Text`");
}
