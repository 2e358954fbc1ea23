//! Which registered types an interface takes.

use serde_json::json;

use crate::project::{NODE, Project};

#[track_caller]
fn takes(types: &str, registered: &[&str], expected: &[(u32, &str)]) {
    Project::with_types(types, registered)
        .import("vm --root I")
        .numbers("I", expected);
}

#[test]
fn a_value_lacks_its_pointers_methods() {
    takes(
        "type I interface{ Run() }
        type (A struct{}; B struct{}; C struct{}; D struct{ *A }; E struct{ A }; F struct{ A })
        func (*A) Run() {}
        func (*B) Run() {}
        func (C) Run() {}",
        &["A{}", "&B{}", "C{}", "D{}", "E{}", "new(F)"],
        &[(1, "B"), (2, "C"), (3, "D"), (5, "F")],
    );
}

#[test]
fn the_shallowest_name_wins_and_two_cancel() {
    takes(
        "type I interface{ Run() }
        type (Good struct{}; Twin struct{}; Bad struct{}; Deep struct{ Good }; Also struct{ Good })
        func (Good) Run() {}
        func (Twin) Run() {}
        func (Bad) Run(int) {}
        type (
            A struct{ Deep }
            B struct{ Good; Twin }
            C struct{ Deep; Bad }
            D struct{ Deep; Twin }
            E struct{ Good; Run func() }
            F struct{ Deep; Also }
            G struct{ *G; I }
        )",
        &["&A{}", "&B{}", "&C{}", "&D{}", "&E{}", "&F{}", "&G{}"],
        &[(0, "A"), (3, "D"), (6, "G")],
    );
}

#[test]
fn signatures_must_be_identical() {
    takes(
        "import \"example.org/absent\"
        type I interface{ Run(data []byte, more ...any) (*absent.Thing, error) }
        type (Bytes = []uint8; Blob []byte; A struct{}; B struct{}; C struct{}; D struct{}; E struct{})
        func (A) Run(Bytes, ...interface{}) (thing *absent.Thing, err error)
        func (B) Run(Blob, ...any) (*absent.Thing, error)
        func (C) Run([]byte, []any) (*absent.Thing, error)
        func (D) Run([]byte, ...any) (absent.Thing, error)
        func (E) Run([]byte, ...any) error",
        &["A{}", "B{}", "C{}", "D{}", "E{}"],
        &[(0, "A")],
    );
}

#[test]
fn a_new_type_keeps_only_promoted_methods() {
    takes(
        "type I interface{ Run() }
        type (Own struct{}; Outer struct{ Own }; A Own; B Outer; C = Own)
        func (Own) Run() {}",
        &["A{}", "B{}", "C{}"],
        &[(1, "B"), (2, "Own")],
    );
}

#[test]
fn a_generic_types_methods_take_its_arguments() {
    takes(
        "type I interface{ Get() bool }
        type Cell[T any] struct{}
        func (*Cell[V]) Get() V
        type A struct{ Cell[bool] }",
        &["&Cell[uint8]{}", "&Cell[bool]{}", "&A{}"],
        &[(1, "CellBool"), (2, "A")],
    );
}

#[test]
fn a_lower_case_method_belongs_to_its_package() {
    Project::with_types(
        "import \"example.com/chain/marks\"
        type I interface{ marks.IsState; fmt.Stringer }
        type (A struct{ marks.IsState }; B struct{}; C struct{ marks.IsNotState }; D struct{ marks.IsState })
        func (B) isState() {}
        func (A) String() string
        func (B) String() string
        func (C) String() string",
        &["&A{}", "&B{}", "&C{}", "&D{}"],
    )
    .go("marks/marks.go", "type IsState interface{ isState() }; type IsNotState interface{ isState() error }")
    .import("vm --root I")
    .numbers("I", &[(0, "A")]);
}

#[test]
fn an_interface_without_source_errs_wide() {
    Project::with_types(
        "import \"example.org/absent\"
        type I interface{ absent.Iface; Run() }
        type (A struct{}; B struct{})
        func (A) Run() {}",
        &["A{}", "B{}"],
    )
    .warns(
        "vm --root I",
        &["vm.go:2", "absent.Iface", "--module example.org/absent=DIR"],
    )
    .numbers("I", &[(0, "A")]);
}

#[test]
fn only_an_interface_writes_a_type_id() {
    Project::with_types(
        r#"type Memo []byte
        type Base struct { N uint8 `serialize:"true" json:"type"` }
        type M struct {
            Base `serialize:"true" json:"base"`
            Keyed map[uint8]Base `serialize:"true"`
            Any []any `serialize:"true"`
        }"#,
        &["&Base{}", "Memo{}", "uint16(0)"],
    )
    .import("vm --root M --root Base")
    .reads("Base", "0000 07", json!({ "type": 7 }))
    .reads(
        "M",
        "0000 01 00000001 02 03 00000003 00000000 04 00000001 00000001 ff 00000002 0005",
        json!({
            "base": { "type": 1 },
            "Keyed": [{ "key": 2, "value": { "type": 3 } }],
            "Any": [{ "@type": "Base", "type": 4 }, { "@type": "Memo", "value": "/w==" }, { "@type": "Uint16", "value": 5 }],
        }),
    );
}

const LOCKS: &str = r#"type Out interface{ Amount() uint8 }
    type Plain struct{}
    func (*Plain) Amount() uint8
    type Lock struct { Out `serialize:"true"` }
    type Bond struct { Out `serialize:"true"` }
    type M struct { First, Second Out `serialize:"true"` }"#;
const LOCK_TYPES: [&str; 3] = ["&Plain{}", "&Lock{}", "&Bond{}"];

#[test]
fn a_type_may_not_recur_through_interfaces() {
    Project::with_types(LOCKS, &LOCK_TYPES)
        .import("vm --root M --root Lock")
        .accepts("M", "0000 00000001 00000002 00000000 00000001 00000000")
        .refuses("M", "0000 00000001 00000001 00000000 00000000")
        .refuses("M", "0000 00000002 00000001 00000002 00000000 00000000")
        // As a root it stands in no interface, so it may hold itself once.
        .reads(
            "Lock",
            "0000 00000001 00000000",
            json!({ "Out": { "type": "Lock", "Out": { "type": "Plain" } } }),
        )
        .refuses("Lock", "0000 00000001 00000001 00000000");
}

#[test]
fn an_old_codec_lets_it_recur() {
    let nested = "0000 00000001 00000001 00000000 00000000";
    Project::with_types(LOCKS, &LOCK_TYPES)
        .requires(&format!("{NODE} v1.10.14"))
        .import("vm --root M")
        .accepts("M", nested);
    Project::with_types(LOCKS, &LOCK_TYPES)
        .go(
            "node/codec/reflectcodec/codec.go",
            "import \"reflect\"; func unmarshal(value reflect.Value) {}",
        )
        .import(&format!("vm --root M --module {NODE}=node"))
        .accepts("M", nested);
}
