//! Kinds, tags, names and constants.

use serde_json::json;

use crate::project::{NODE, Project, init};

fn imported(types: &str) -> Project {
    let project = Project::with_types(types, &[]);
    project.import("vm --root M");
    project
}

#[test]
fn every_kind() {
    let project = imported(
        r#"type M struct {
            Yes bool `serialize:"true"`
            A, B byte `serialize:"true"`
            Small int8 `serialize:"true"`
            Short uint16 `serialize:"true"`
            Letter rune `serialize:"true"`
            Long *int64 `serialize:"true"`
            Name string `serialize:"true"`
            Blob []byte `serialize:"true"`
            Pair [2]uint8 `serialize:"true"`
            List []*uint16 `serialize:"true"`
            Grid [2][]bool `serialize:"true"`
            Inner struct { X uint32 `serialize:"true"` } `serialize:"true"`
        }"#,
    );
    project.reads(
        "M",
        "0000 01 02 03 ff 0004 00000041 fffffffffffffffe 0002 6869 00000001 ff 0506 00000001 0007 00000000 00000001 01 00000008",
        json!({
            "Yes": true, "A": 2, "B": 3, "Small": -1, "Short": 4, "Letter": 65, "Long": -2, "Name": "hi",
            "Blob": "/w==", "Pair": [5, 6], "List": [7], "Grid": [[], [true]], "Inner": { "X": 8 },
        }),
    );
}

#[test]
fn a_string_need_not_be_utf8() {
    imported(r#"type M struct { S string `serialize:"true"` }"#).reads(
        "M",
        "0000 0001 ff",
        json!({ "S": { "hex": "0xff" } }),
    );
}

#[test]
fn maps_and_sets_rise_by_their_bytes() {
    imported(
        r#"type Key struct { N int8 `serialize:"true"` }
        type M struct {
            Map map[Key]bool `serialize:"true"`
            Set set.Set[uint8] `serialize:"true"`
        }"#,
    )
    .accepts("M", "0000 00000002 01 00 ff 01 00000002 01 02")
    .refuses("M", "0000 00000002 ff 01 01 00 00000000")
    .refuses("M", "0000 00000000 00000002 02 02")
    .reads(
        "M",
        "0000 00000001 05 01 00000001 09",
        json!({ "Map": [{ "key": { "N": 5 }, "value": true }], "Set": [9] }),
    );
}

#[test]
fn only_the_exact_tag_counts() {
    imported(
        r#"type M struct {
            A uint8 `serialize:"false"`
            B uint8 `json:"b" serialize:"true"`
            C uint8 `serialize:"True"`
            D uint8 `serialize: "true"`
            E uint8 `deserialize:"true"`
            F uint8 "serialize:\"true\""
            G uint8 `json:"g,serialize:\"true\""`
            H uint8 `flaw serialize:"true"`
            cache map[int]func(chan unknown.Type)
        }"#,
    )
    .reads("M", "0000 01 02", json!({ "b": 1, "F": 2 }));
}

#[test]
fn json_tags() {
    let project = imported(
        r#"type Base struct { N uint8 `serialize:"true" json:"n"` }
        type Other struct { N uint8 `serialize:"true" json:"n"` }
        type Named struct { K uint8 `serialize:"true"` }
        type M struct {
            Hidden uint8 `serialize:"true" json:"-"`
            *Base `serialize:"true"`
            Other `serialize:"true"`
            Named `serialize:"true" json:"named"`
            Big uint64 `serialize:"true" json:"big,string"`
            Memo []byte `serialize:"true" json:",omitempty"`
            FxID ids.ID `json:"fxID"`
        }"#,
    );
    let hex = "0000 01 02 03 04 0000000000000005 00000000";
    let mut value =
        json!({ "Hidden": 1, "n": 2, "Other": { "n": 3 }, "named": { "K": 4 }, "big": "5" });
    project.reads("M", hex, value.clone());
    value["fxID"] = "any".into();
    let encoded = project
        .codec("encode --schema out --type M", &value.to_string())
        .ok();
    assert_eq!(encoded.stdout.trim(), hex.replace(' ', ""));
}

#[test]
fn an_embedded_field_needs_its_own_tag() {
    imported(
        r#"type Base struct { N uint8 `serialize:"true"` }
        type M struct { Base; K uint8 `serialize:"true"` }"#,
    )
    .reads("M", "0000 07", json!({ "K": 7 }));
}

#[test]
fn chains_of_names_and_generics() {
    imported(
        r#"type (
            Short uint16
            Shorter Short
            Same = Shorter
            Pair[K comparable, V any] struct { Key K `serialize:"true"`; Value V `serialize:"true"` }
            Votes[T any] struct { All []Pair[uint8, T] `serialize:"true"` }
            Flags = Votes[bool]
        )
        type M struct {
            N Same `serialize:"true"`
            Votes[[2]Short] `serialize:"true"`
            F Flags `serialize:"true"`
        }"#,
    )
    .reads(
        "M",
        "0000 0001 00000001 02 0003 0004 00000001 05 01",
        json!({ "N": 1, "All": [{ "Key": 2, "Value": [3, 4] }], "F": { "All": [{ "Key": 5, "Value": true }] } }),
    );
}

#[test]
fn constants_span_files_and_packages() {
    let project = Project::with_types(
        r#"import sz "example.com/chain/sizes"
        import . "example.com/chain/dotted"
        type M struct {
            A [two]byte `serialize:"true"`
            B [sz.Third]byte `serialize:"true"`
            C [(2*units.MiB - 64*units.KiB) / 0xf_8000]byte `serialize:"true"`
            D [len("a" + "b") >> 1]byte `serialize:"true"`
            E [uint8(0o3) &^ One]byte `serialize:"true"`
            F [len(ids.ID{}) - 037]byte `serialize:"true"`
        }"#,
        &[],
    );
    project
        .go("vm/more.go", "const two = 'c' - 'a'")
        .go(
            "sizes/sizes.go",
            "type Size int; const (_ Size = iota + 1; Second; Third)",
        )
        .go("dotted/dotted.go", "const One = 1")
        .import("vm --root M")
        .reads(
            "M",
            "0000 0101 020202 0303 04 0505 06",
            json!({ "A": [1, 1], "B": [2, 2, 2], "C": [3, 3], "D": [4], "E": [5, 5], "F": [6] }),
        );
}

#[test]
fn the_table_knows_the_usual_types_under_any_module_path() {
    for (node, ethereum) in [
        (NODE, "github.com/ethereum/go-ethereum"),
        ("example.org/fork/node", "example.org/fork/libevm"),
    ] {
        let project = Project::with_types(
            &format!(
                r#"import "{ethereum}/common"
                type M struct {{
                    Chain ids.ID `serialize:"true"`
                    Owner ids.ShortID `serialize:"true"`
                    Node ids.NodeID `serialize:"true"`
                    Account common.Address `serialize:"true"`
                    Hash common.Hash `serialize:"true"`
                    Memo types.JSONByteSlice `serialize:"true"`
                    Key [bls.PublicKeyLen]byte `serialize:"true"`
                    Proof [bls.SignatureLen + secp256k1.SignatureLen]byte `serialize:"true"`
                    Term time.Duration `serialize:"true"`
                }}"#
            ),
            &[],
        );
        project.write("vm/vm.go", project.read("vm/vm.go").replace(NODE, node));
        let zeros = |count| "00".repeat(count);
        project.import("vm --root M").reads(
            "M",
            &format!(
                "0000 {} 00000001 ab {} ffffffffffffffff",
                zeros(32 + 20 + 20 + 20 + 32),
                zeros(48 + 96 + 65)
            ),
            json!({
                "Chain": "11111111111111111111111111111111LpoYY",
                "Owner": "111111111111111111116DBWJs",
                "Node": "NodeID-111111111111111111116DBWJs",
                "Account": format!("0x{}", zeros(20)),
                "Hash": format!("0x{}", zeros(32)),
                "Memo": "0xab",
                "Key": vec![0; 48],
                "Proof": vec![0; 96 + 65],
                "Term": -1,
            }),
        );
    }
}

#[test]
fn source_beats_the_table() {
    let project = Project::with_types(r#"type M struct { N ids.ID `serialize:"true"` }"#, &[]);
    project.go("node/ids/id.go", "type ID [2]byte");
    project
        .import(&format!("vm --root M --module {NODE}=node"))
        .reads("M", "0000 0102", json!({ "N": [1, 2] }));
}

#[test]
fn a_length_that_ends_in_c_comes_from_the_table() {
    let project = Project::with_types(
        r#"type M struct { Key [bls.PublicKeyLen]byte `serialize:"true"` }"#,
        &[],
    );
    project.go(
        "node/utils/crypto/bls/key.go",
        "import \"example.org/blst\"; const PublicKeyLen = blst.P1_BYTES",
    );
    project
        .import(&format!("vm --root M --module {NODE}=node"))
        .accepts("M", &"00".repeat(2 + 48));
}

#[test]
fn namesakes_get_their_packages_names() {
    let project = Project::with_types(
        r#"import ("example.com/chain/a/parts"; other "example.com/chain/b/parts")
        type Part struct { N uint8 `serialize:"true"` }
        type M struct {
            Part `serialize:"true" json:"own"`
            A parts.Part `serialize:"true"`
            B other.Part `serialize:"true"`
        }"#,
        &[],
    );
    project
        .go(
            "a/parts/part.go",
            r#"type Part struct { N uint16 `serialize:"true"` }"#,
        )
        .go(
            "b/parts/part.go",
            r#"type Part struct { N uint32 `serialize:"true"` }"#,
        )
        .import("vm --root M")
        .reads(
            "M",
            "0000 01 0002 00000003",
            json!({ "own": { "N": 1 }, "A": { "N": 2 }, "B": { "N": 3 } }),
        )
        .accepts("Part", "01")
        .accepts("PartsPart", "0002");
}

const CAPPED: &str = r#"type Bytes []byte
    type M struct {
        Short []uint8 `serialize:"true" len:"1"`
        Long Bytes `serialize:"true" len:"3"`
        Nested [][]byte `serialize:"true"`
    }"#;

#[test]
fn an_old_codec_caps_slices() {
    let setup = init("").replace("NewDefault()", "NewCustomMaxLength(2)");
    Project::of(&format!("{CAPPED}\nvar Codec codec.Manager\n{setup}"))
        .requires(&format!("{NODE} v1.10.2"))
        .import("vm --root M")
        .accepts(
            "M",
            "0000 00000001 07 00000003 070707 00000002 00000002 0707 00000000",
        )
        .refuses("M", "0000 00000002 0707 00000000 00000000")
        .refuses("M", "0000 00000000 00000004 07070707 00000000")
        .refuses(
            "M",
            "0000 00000000 00000000 00000003 00000000 00000000 00000000",
        )
        .refuses("M", "0000 00000000 00000000 00000001 00000003 070707");
}

#[test]
fn a_new_codec_ignores_the_cap() {
    Project::with_types(CAPPED, &[])
        .warns("vm --root M", &["vm.go:3", "ignores `len`"])
        .accepts("M", "0000 00000002 0707 00000000 00000000");
}

#[test]
fn what_may_surprise_is_a_warning() {
    Project::with_types(
        r#"type Level uint8
        func (Level) MarshalJSON() ([]byte, error) { return nil, nil }
        type M struct {
            At time.Time `serialize:"true"`
            Level Level `serialize:"true"`
        }"#,
        &[],
    )
    .warns(
        "vm --root M",
        &[
            "vm.go:4: `time.Time` has no serialized field",
            "vm.go:2: `vm.Level` has its own `MarshalJSON`",
        ],
    )
    .reads("M", "0000 07", json!({ "At": {}, "Level": 7 }));
}

#[test]
fn a_type_may_hold_a_list_of_itself() {
    imported(r#"type Forest []M; type M struct { Below Forest `serialize:"true"` }"#).reads(
        "M",
        "0000 00000001 00000000",
        json!({ "Below": [{ "Below": [] }] }),
    );
}
