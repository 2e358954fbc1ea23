//! The message of each fault.

use crate::support::{Folder, faults};

macro_rules! snapshots {
    ($($name:ident: $schema:literal,)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!(faults($schema));
        }
    )*};
}

snapshots! {
    invalid_toml: r#"
[[struct]]
name = "Transfer
"#,
    unknown_key: r#"
fromat = "avalanche"

[[struct]]
name = "Transfer"
typeid = 7
fields = [
  { name = "to", type = "Vec<u8>", maxlen = 256 },
  { name = "at", type = "u8", json = { colour = "red" } },
]
"#,
    missing_key: r#"
[[struct]]
fields = [{ name = "amount" }, { type = "u8", length = { name = "limit" } }]
"#,
    wrong_value: r#"
format = "avalanch"

[[struct]]
name = "two words"
view = "yes"
fields = [
  { name = "a", type = "Vec<u8", len = "u24" },
  { name = "b", type = "Vec<u8>", max_len = 1.5, length = "9..=3" },
  { name = "c", type = "Vec<u8, u8>", min_len = "limit()" },
]
"#,
    value_out_of_range: r#"
[[struct]]
name = "Limits"
format = "sia"
version = 65536
fields = [
  { name = "a", type = "Vec<u8>", min_len = 9, max_len = 3 },
  { name = "b", type = "[u8; -1]" },
]
"#,
    unknown_type: r#"
import = ["avalanche.p"]

[[struct]]
name = "Transfer"
fields = [
  { name = "a", type = "Vec<Transfre>" },
  { name = "b", type = "string" },
  { name = "c", type = "BaseTx" },
  { name = "d", type = "p::BaseTX" },
  { name = "e", type = "Quux" },
  { name = "f", type = "&'a str" },
]
"#,
    duplicate_name: r#"
[[struct]]
name = "Transfer"
view = true
fields = [
  { name = "amount", type = "u64" },
  { name = "amount", type = "u32" },
]

[[enum]]
name = "Transfer"
variants = [
  { name = "A", type_id = 1 },
  { name = "A", type_id = 2 },
]

[[struct]]
name = "TransferView"

[[struct]]
name = "Vec"

[[struct]]
name = "Self"
"#,
    duplicate_type_id: r#"
[[struct]]
name = "Transfer"
type_id = 7

[[struct]]
name = "Mint"
type_id = 0x07

[[struct]]
name = "Unrelated"
type_id = 7
id_space = "payloads"

[[enum]]
name = "Output"
variants = [
  { name = "Transfer", type = "Box<Transfer>" },
  { name = "Nil", type_id = "3 + 4" },
]
"#,
    missing_type_id: r#"
[[struct]]
name = "Part"

[[enum]]
name = "Output"
variants = [
  { name = "Part", type = "Part" },
  { name = "Nil" },
]
"#,
    type_id_too_wide: r#"
format = "sia"

[[struct]]
name = "Holder"
type_id = 256
fields = [{ name = "part", type = "Part" }]

[[struct]]
name = "Part"
format = false
type_id = 300

[[enum]]
name = "Narrow"
format = "avalanche"
id_width = "u8"
variants = [
  { name = "Part", type = "Part" },
  { name = "Negative", type_id = -1 },
]
"#,
    infinite_size: r#"
[[struct]]
name = "Node"
fields = [{ name = "next", type = "Option<Wrapper<Link>>" }]

[[struct]]
name = "Link"
fields = [{ name = "nodes", type = "[Node; 2]" }]

[[struct]]
name = "Wrapper"
generics = ["T"]
type = "T"

[[struct]]
name = "Bystander"
type = "Node"

[[struct]]
name = "Endless"
type = "Box<Endless>"

[[alias]]
name = "Loop"
type = "Vec<Loop>"
"#,
    rest_out_of_place: r#"
[[struct]]
name = "Early"
fields = [
  { name = "body", type = "Vec<u8>", rest = true },
  { name = "sum", type = "u32", rest = true },
]
"#,
    tail_out_of_place: r#"
[[struct]]
name = "Peer"
fields = [
  { name = "first", type = "Option<u64>", tail = true },
  { name = "plain", type = "u64" },
  { name = "last", type = "u64", tail = true },
]
"#,
    inexpressible: r#"
[[struct]]
name = "Holder"
format = "avalanche"
fields = [
  { name = "part", type = "Part" },
  { name = "fine", type = "Option<u8>", format = "sia" },
  { name = "size", type = "usize" },
  { name = "ratio", type = "f64" },
]

[[struct]]
name = "Part"
fields = [{ name = "memo", type = "Option<String>" }]
"#,
    keys_that_clash: r#"
[[struct]]
name = "Pair"
transparent = true
no_recursion = true
version = 0
fields = [
  { name = "a", type = "u8", max_len = 3 },
  { name = "b", type = "Vec<u8>", rest = true, framed = true },
  { name = "c", type = "u8", skip = true, nonzero = true },
]

[[struct]]
name = "Ping"
type_id = 1

[[enum]]
name = "Packet"
variants = [{ name = "Ping", type = "Ping", field = { inline = true } }]
"#,
    json_out_of_place: r#"
[[struct]]
name = "Transfer"
json = { tag = "kind" }
fields = [
  { name = "amount", type = "u64" },
  { name = "value", type = "u64", json = { name = "amount" } },
  { name = "rest", type = "Slot", json = { flatten = true, default = true } },
]

[[enum]]
name = "Slot"
variants = [{ name = "Full", type_id = 0, type = "u8", json = { null = true } }]
"#,
    behind_a_generic: r#"
format = "avalanche"

[[struct]]
name = "Holder"
format = false
generics = ["T", "Unused"]
fields = [{ name = "value", type = "T" }]

[[struct]]
name = "Wide"
type_id = "Wide::ID"
constants = [{ name = "ID", type = "u32", value = "1 << 8" }]

[[struct]]
name = "Tx"
fields = [
  { name = "a", type = "Holder<Option<u8>, u8>" },
  { name = "b", type = "Holder<Wide, 3>", format = "sia" },
  { name = "c", type = "Vec<BTreeSet<u8>>", inline = true },
]
"#,
    unsuited_rules_and_spellings: r#"
[[struct]]
name = "Tx"
json = true
fields = [
  { name = "a", type = "u8", nonempty = true },
  { name = "b", type = "Vec<u128>", each = { value = "1.." } },
  { name = "c", type = "String", sorted = true },
  { name = "d", type = "u16", json = { with = "Decimal" } },
  { name = "e", type = "Vec<u8>", json = { with = "Base46" } },
  { name = "f", type = "u8", constant = 256 },
  { name = "g", type = "Vec<u8>", holds = "Tx" },
]
"#,
    missing_traits: r#"
[[struct]]
name = "Part"

[[struct]]
name = "Tx"
view = true
derive = ["Copy"]
fields = [{ name = "a", type = "Part" }, { name = "b", type = "String" }]

[[struct]]
name = "Index"
fields = [
  { name = "keys", type = "BTreeSet<Part>" },
  { name = "cache", type = "NonZeroU8", skip = true },
  { name = "text", type = "str" },
]

[[enum]]
name = "Mode"
derive = ["Default"]
variants = [{ name = "On", type_id = 1 }]
"#,
    versions_and_other_variants: r#"
[[struct]]
name = "Metadata"
fields = [
  { name = "early", type = "Option<u8>", since = 1 },
  { name = "version", type = "i16", version = "0..=1" },
  { name = "late", type = "u8", since = 1 },
]

[[enum]]
name = "Packet"
variants = [
  { name = "Unknown", other = true, type = "String" },
  { name = "Second", other = true, type = "u32" },
]
"#,
    bad_extension: r#"
[[struct]]
name = "Transfer"
fields = [{ name = "amount", type = "u64" }]

[[extend]]
name = "Transfer"
repeat_id = true
fields = [{ name = "amuont", nonzero = true }]

[[extend]]
name = "Transfers"

[[enum]]
name = "Output"
extends = "Transfer"

[[enum]]
name = "Own"
extends = "Own"
"#,
}

#[test]
fn import_cycle() {
    let folder = Folder::with(&[
        ("a.toml", r#"import = ["b.toml"]"#),
        ("b.toml", r#"import = ["a.toml"]"#),
    ]);
    insta::assert_snapshot!(folder.faults("a.toml"));
}

#[test]
fn include_cycle() {
    let folder = Folder::with(&[
        ("a.toml", r#"include = ["b.toml"]"#),
        ("b.toml", r#"include = ["a.toml"]"#),
    ]);
    insta::assert_snapshot!(folder.faults(""));
}

#[test]
fn missing_import() {
    let user = r#"
import = ["walet.toml", "avalanche.q"]
struct = [{ name = "NotBlamed", type = "walet::Output" }]"#;
    insta::assert_snapshot!(
        Folder::with(&[("wallet.toml", ""), ("user.toml", user)]).faults("user.toml")
    );
}

#[test]
fn the_faults_of_every_file_come_at_once() {
    let folder = Folder::with(&[
        ("a.toml", "struct = 1"),
        ("b.toml", "enum = 2"),
        ("c.toml", "["),
    ]);
    let report = folder.faults("");
    assert!(
        ["a.toml:1:10", "b.toml:1:8", "c.toml:1:2"]
            .iter()
            .all(|place| report.contains(place)),
        "{report}"
    );
}
