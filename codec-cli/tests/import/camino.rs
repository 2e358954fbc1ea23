//! Camino's codec: a second counter, and an optional version in front of a struct.

use serde_json::json;

use crate::project::{Project, init};

fn camino(body: &str) -> String {
    init(body).replace("NewDefault()", "NewCaminoDefault()")
}

#[test]
fn custom_types_count_from_8192() {
    let body = "c.RegisterCustomType(A{}); c.RegisterType(B{}); c.SkipCustomRegistrations(2)
        if custom, ok := codec.Registry(c).(codec.CaminoRegistry); ok { custom.RegisterCustomType(C{}) }";
    Project::with_ops(&camino(body))
        .import("vm")
        .numbers("Op", &[(0, "B"), (8192, "A"), (8195, "C")]);
}

const UPGRADED: &str = r#"var Codec codec.Manager
    type M struct {
        UpgradeVersionID uint64
        Old uint64 `serialize:"true"`
        New []byte `serialize:"true" upgradeVersion:"1"`
        Next uint8 `serialize:"true"`
        Last uint8 `serialize:"true" upgradeVersion:"2"`
    }
"#;

#[test]
fn the_version_prefix_is_optional() {
    Project::of(&format!("{UPGRADED}{}", camino("")))
        .import("vm")
        .reads(
            "M",
            "0000 0000000000000007",
            json!({ "upgrade": null, "Old": 7, "New": null, "Next": null, "Last": null }),
        )
        .reads(
            "M",
            "0000 ffffffffffff0000 0000000000000007",
            json!({ "upgrade": 0, "Old": 7, "New": null, "Next": null, "Last": null }),
        )
        .reads(
            "M",
            "0000 ffffffffffff0001 0000000000000007 00000001 ff 08",
            json!({ "upgrade": 1, "Old": 7, "New": "/w==", "Next": 8, "Last": null }),
        )
        .accepts("M", "0000 ffffffffffff0002 0000000000000007 00000000 08 09")
        .refuses("M", "0000 ffffffffffff0003 0000000000000007 00000000 08 09")
        .refuses("M", "0000 0000000000000007 00000000 08");
}

#[test]
fn another_codec_is_not_taken_for_caminos() {
    Project::of(&format!("{UPGRADED}{}", init("")))
        .cannot_import("vm", &["vm.go:5", "upgradeVersion", "--module"]);
}
