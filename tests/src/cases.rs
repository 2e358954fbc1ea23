//! The vectors that are a message of a shipped type.

use std::{fs, path::Path};

use serde_json::Value;

use crate::{
    catalog::{self, RIVBIN, Type},
    vectors,
};

/// One line of a vector file.
pub struct Case {
    /// The file and the name, for messages.
    pub label: String,
    /// The type that the line names.
    pub ty: &'static Type,
    /// The line's keys.
    pub keys: Value,
}

impl Case {
    /// The bytes. Only a refused `json_input` has none.
    pub fn bytes(&self) -> Option<Vec<u8>> {
        self.keys.get("hex").map(vectors::bytes)
    }

    /// Whether the bytes, or the `json_input`, must be accepted.
    pub fn is_good(&self) -> bool {
        self.keys["decode"] == "ok"
    }

    /// Whether the line sets this flag.
    pub fn has_flag(&self, flag: &str) -> bool {
        self.keys[flag] == true
    }

    /// The text under `json_input`.
    pub fn json_input(&self) -> Option<String> {
        self.keys.get("json_input").map(|input| match input {
            Value::String(text) => text.clone(),
            tree => tree.to_string(),
        })
    }

    /// The type and the bytes of the same value in rivbin, where those lead back to it.
    pub fn rivbin(&self) -> Option<(&'static Type, Vec<u8>)> {
        let hex = self.keys.get("rivbin")?;
        let ty = catalog::find(&format!("{}{RIVBIN}", self.ty.name)).expect("a Rivine type");
        (!self.has_flag("rivbin_lossy")).then(|| (ty, vectors::bytes(hex)))
    }
}

/// The enabled networks.
pub const NETWORKS: &[&str] = &[
    #[cfg(feature = "avalanche")]
    "avalanche",
    #[cfg(feature = "quilibrium")]
    "quilibrium",
    #[cfg(feature = "rivine")]
    "rivine",
];

/// The cases of every file of a network, but for `signing.jsonl`, whose lines are not messages.
pub fn of(network: &str) -> Vec<Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("vectors/{network}"));
    let mut files: Vec<String> = fs::read_dir(folder)
        .expect("a folder of vectors")
        .map(|entry| entry.expect("a folder's entry").file_name())
        .filter_map(|name| Some(name.to_str()?.strip_suffix(".jsonl")?.to_owned()))
        .filter(|file| file != "signing")
        .collect();
    files.sort();

    let mut cases = Vec::new();
    for file in files {
        for keys in vectors::load(network, &file) {
            let label = format!("{network}/{file}.jsonl {}", keys["name"]);
            let ty = keys["type"].as_str().and_then(catalog::find);
            let ty = ty.unwrap_or_else(|| panic!("{label}: no type is named {}", keys["type"]));
            cases.push(Case { label, ty, keys });
        }
    }
    cases
}
