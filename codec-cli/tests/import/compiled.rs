//! The Rust of an imported schema compiles, and reads the same bytes.

use codec_core::Message;

use crate::project::Project;

#[allow(dead_code)]
mod awkward {
    include!("awkward/awkward.rs");
}

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/import/awkward");

#[test]
fn awkward_names_and_shapes_compile() {
    let project = Project::new();
    project
        .write("go.mod", include_str!("awkward/go.mod"))
        .write("awkward.go", include_str!("awkward/awkward.go"));
    project
        .import(". --root Message")
        .codec("generate out --out out", "")
        .ok();
    if project.read("out/awkward.rs") != include_str!("awkward/awkward.rs").replace("\r\n", "\n") {
        std::fs::copy(
            project.path("out/awkward.rs"),
            format!("{FOLDER}/awkward.rs"),
        )
        .unwrap();
        panic!("awkward.rs was stale, and is written again: commit it");
    }

    let hex = "0000 07 00000002 00000001 08 09 00000000 00000000 00000001 aa 00000001 ff";
    project.accepts("Message", hex);
    let bytes = const_hex::decode(hex.replace(' ', "")).unwrap();
    let message = awkward::Message::from_bytes(&bytes).unwrap();
    assert_eq!((message.r#type.0, message.id.0, message.id_2.0), (7, 8, 9));
    assert_eq!(message.seen, [-1].into());
    assert_eq!(message.to_bytes().unwrap(), bytes);
}
