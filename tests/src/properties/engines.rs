//! A compiled type and its schema, loaded at run time, give the same answers.

use std::{path::Path, sync::LazyLock};

use codec_core::{Error, Limits, json::Context};
use codec_inspect::{Catalog, MessageType, RivineFormat};

use crate::catalog::{Boxed, RIVBIN, Type};

/// All that can be asked of a value.
#[derive(Debug, PartialEq)]
pub struct Answers {
    /// Its JSON.
    pub json: Result<String, Error>,
    /// Its bytes.
    pub bytes: Result<Vec<u8>, Error>,
    /// The broken rule, or those that could not be run.
    pub rules: Result<Vec<String>, Error>,
}

impl Answers {
    /// Those of a value that `ty` made.
    pub fn of(ty: &dyn MessageType, value: &codec_inspect::Value) -> Self {
        let mut text = Vec::new();
        let written = ty.write_json(value, Context::default(), &mut text);
        let json = written.map(|()| String::from_utf8(text).expect("UTF-8"));
        let tree = ty.to_json(value, Context::default());
        assert_eq!(
            tree.map(|tree| tree.to_string()),
            json,
            "the tree differs from the text"
        );
        Self {
            json,
            bytes: ty.encode(value),
            rules: ty.validate(value),
        }
    }

    fn of_compiled(value: Boxed) -> Self {
        Self {
            json: value.to_json(),
            bytes: value.to_bytes(),
            rules: value.validate().map(|()| Vec::new()),
        }
    }
}

/// The types of `--schema schemas/`.
pub fn schemas() -> &'static Catalog {
    static CATALOG: LazyLock<Catalog> = LazyLock::new(|| {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../schemas");
        Catalog::from_paths(&[folder]).expect("good schemas")
    });
    &CATALOG
}

/// The type of `schemas/` that a shipped one was generated from.
pub fn loaded(ty: &Type) -> &'static dyn MessageType {
    let name = ty.name.trim_end_matches(RIVBIN);
    let format = ty.is_rivbin().then_some(RivineFormat::Rivbin);
    schemas().find(name, format).expect("a type of that name")
}

/// Decodes and explains `bytes` in both engines. Returns whether they are a value.
pub fn check_bytes(ty: &Type, bytes: &[u8]) -> bool {
    let loaded = loaded(ty);
    let answers = loaded
        .decode(bytes, Limits::new())
        .map(|value| Answers::of(loaded, &value));
    assert_eq!(answers, (ty.from_bytes)(bytes).map(Answers::of_compiled));
    assert_eq!(loaded.explain(bytes, Limits::new()), (ty.explain)(bytes));
    answers.is_ok()
}

/// Reads `text` in both engines. Returns whether it is a value that has bytes.
pub fn check_json(ty: &Type, text: &str) -> bool {
    let loaded = loaded(ty);
    let ours = loaded
        .parse_json(text)
        .map(|value| Answers::of(loaded, &value));
    let theirs = (ty.from_json)(text).map(Answers::of_compiled);
    match (&ours, &theirs) {
        (Ok(Answers { bytes: Ok(_), .. }), _) | (_, Ok(Answers { bytes: Ok(_), .. }) | Err(_)) => {
            assert_eq!(ours, theirs)
        }
        // A value reaches shipped code as bytes, so one that has none is refused earlier.
        (
            _,
            Ok(Answers {
                bytes: Err(error), ..
            }),
        ) => {
            let refusal = ours
                .as_ref()
                .map_or_else(Some, |answers| answers.bytes.as_ref().err());
            assert_eq!(refusal.map(Error::kind), Some(error.kind()));
        }
    }
    theirs.is_ok_and(|answers| answers.bytes.is_ok())
}
