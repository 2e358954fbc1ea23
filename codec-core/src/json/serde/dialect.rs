//! What a serde format can hold.
//!
//! serde tells only whether a format is for humans. It does not tell CBOR, in which trees are stored
//! and must stay readable, from postcard, which cannot read a tree back. Nor can a format be asked
//! without using it up. So a format is known by the crate that its error type comes from.

use core::any::type_name;

/// Parts of the names of crates whose binary formats describe themselves.
const SELF_DESCRIBING: &[&str] = &[
    "bson",
    "cbor",
    "ciborium",
    "flexbuffers",
    "ion_rs",
    "json",
    "messagepack",
    "msgpack",
    "pickle",
    "plist",
    "rmp",
    "serde_value",
    "smile",
];

/// How a value is handed to a format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// As the tree of its JSON.
    Tree,
    /// As that tree, without `null` and with no integer past 63 bits.
    Toml,
    /// As one string of JSON text, which every format can read back.
    Text,
}

impl Dialect {
    pub(super) fn of<FormatError>(is_human_readable: bool) -> Self {
        Self::of_error(type_name::<FormatError>(), is_human_readable)
    }

    fn of_error(path: &str, is_human_readable: bool) -> Self {
        let krate = path.split(':').next().unwrap_or(path);
        let describes_itself =
            || krate == "pot" || SELF_DESCRIBING.iter().any(|name| krate.contains(name));
        if krate.contains("toml") {
            Self::Toml
        } else if is_human_readable || describes_itself() {
            Self::Tree
        } else {
            Self::Text
        }
    }
}
