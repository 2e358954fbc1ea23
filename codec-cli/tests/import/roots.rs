//! Which types are whole messages, and how large they may be.

use serde_json::json;

use crate::project::Project;

const TYPES: &str = r#"
    type Tx struct { N uint8 `serialize:"true"` }
    type Block struct { Txs []*Tx `serialize:"true"` }
    type state struct { Height uint16 `serialize:"true"` }
"#;

#[test]
fn roots_are_what_is_marshalled() {
    let project = Project::with_types(
        &format!(
            r#"{TYPES}
            type Unused struct {{ N int `serialize:"true"` }}
            type store struct {{ manager codec.Manager; last *state }}
            func encode(value any) ([]byte, error) {{ return Codec.Marshal(0, value) }}
            func (b *Block) Bytes() {{ encode(b) }}
            func (s *store) Save() {{ s.manager.Marshal(0, s.last) }}
            func Batch(m codec.Manager, b []byte) {{ var txs []*Tx; m.Unmarshal(b, &txs) }}"#
        ),
        &[],
    );
    project
        .try_import("vm")
        .ok()
        .says(&["the roots of vm.toml: Block, TxList, state"]);
    project
        .reads("Block", "0000 00000001 07", json!({ "Txs": [{ "N": 7 }] }))
        .reads("state", "0000 0009", json!({ "Height": 9 }))
        .reads("TxList", "0000 00000001 07", json!([{ "N": 7 }]))
        .reads("Tx", "07", json!({ "N": 7 }))
        .refuses("state", "0001 0009")
        .refuses("state", "0000 0009 00");
}

#[test]
fn without_calls_they_are_what_nothing_holds() {
    let project = Project::with_types(TYPES, &[]);
    project
        .try_import("vm")
        .ok()
        .says(&["the roots of vm.toml: Block, state\n"]);
    project
        .accepts("Block", "0000 00000000")
        .accepts("Tx", "07");
}

#[test]
fn named_roots_replace_the_guess() {
    let project = Project::with_types(TYPES, &[]);
    project
        .cannot_import("vm --root Blok", &["--root Blok", "did you mean `Block`?"])
        .import("vm --root vm.Tx --root []state")
        .accepts("Tx", "0000 07")
        .accepts("StateList", "0000 00000001 0009");
    assert!(!project.read("out/vm.toml").contains("Block"));
}

#[test]
fn a_root_of_two_packages_needs_its_package() {
    let project = Project::with_types(
        &format!("import (_ \"example.com/chain/a\"; _ \"example.com/chain/b\")\n{TYPES}"),
        &[],
    );
    project
        .go(
            "a/a.go",
            r#"type Utxo struct { N uint8 `serialize:"true"` }"#,
        )
        .go(
            "b/b.go",
            r#"type Utxo struct { N uint16 `serialize:"true"` }"#,
        )
        .cannot_import(
            "vm --root Utxo",
            &[
                "--root example.com/chain/a.Utxo",
                "--root example.com/chain/b.Utxo",
            ],
        )
        .import("vm --root b.Utxo")
        .accepts("Utxo", "0000 0007");
}

#[test]
fn each_root_has_the_size_of_its_manager() {
    let project = Project::of(&format!(
        "{TYPES}
        type Genesis Block
        var Codec, GenesisCodec = codec.NewManager(8), codec.NewManager(3 * 3)
        func init() {{
            Codec.RegisterCodec(0, linearcodec.NewDefault())
            GenesisCodec.RegisterCodec(0, linearcodec.NewDefault())
        }}
        func (b *Block) Bytes() {{ Codec.Marshal(0, b) }}
        func (g *Genesis) Bytes() {{ GenesisCodec.Marshal(0, g) }}"
    ));
    project
        .import("vm")
        .accepts("Block", "0000 00000002 0707")
        .refuses("Block", "0000 00000003 070707")
        .accepts("Genesis", "0000 00000003 070707")
        .refuses("Genesis", "0000 00000004 07070707");
    assert_eq!(project.files(), ["vm.toml"]);
}

#[test]
fn the_default_size_is_256_kib() {
    let project = Project::with_types(r#"type M struct { B []byte `serialize:"true"` }"#, &[]);
    let message = |len: usize| format!("0000 {len:08x} {}", "00".repeat(len));
    project
        .import("vm")
        .accepts("M", &message(262_138))
        .refuses("M", &message(262_139));
}

#[test]
fn a_registered_type_that_no_root_holds_may_be_unwritable() {
    Project::with_types(
        &format!("{TYPES}type Odd struct {{ N int `serialize:\"true\"` }}"),
        &["&Odd{}", "&state{}"],
    )
    .warns(
        "vm --root Tx",
        &["vm.go:5", "`vm.Odd` (type ID 0) is left out"],
    )
    .accepts("state", "0009");
}

#[test]
fn a_guess_leaves_out_the_messages_of_another_codec() {
    let foreign = "type Vote interface{ Cast() }; type Ballot struct { Vote `serialize:\"true\"` }";
    Project::with_types(&format!("{TYPES}{foreign}"), &[])
        .cannot_import(
            "vm --root Ballot",
            &["vm.go:5", "no registered type implements `vm.Vote`"],
        )
        .warns("vm", &["vm.go:5: `vm.Ballot` is left out"])
        .accepts("state", "0000 0009");
}
