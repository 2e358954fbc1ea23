//! serde's traits, by way of a [`Value`].

mod dialect;
mod field_names;
mod tree;

use alloc::string::String;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use self::{dialect::Dialect, tree::Tree};
use super::{
    context::Context,
    reader::{Reader, read_text},
    traits::{Json, to_text},
    value::Value,
};

/// The body of `Serialize::serialize`.
pub fn serialize<T: Json, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    if Dialect::of::<S::Error>(serializer.is_human_readable()) == Dialect::Text {
        return serializer.serialize_str(&to_text(value).map_err(ser::Error::custom)?);
    }
    let tree = value.to_json(Context::default());
    tree.map_err(ser::Error::custom)?.serialize(serializer)
}

/// The body of `Deserialize::deserialize`.
pub fn deserialize<'de, T: Json, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let dialect = Dialect::of::<D::Error>(deserializer.is_human_readable());
    if dialect == Dialect::Text {
        let text = String::deserialize(deserializer)?;
        return read_text(&text, T::read_json).map_err(de::Error::custom);
    }
    let visitor = Tree::new(dialect);
    let tree: Value<'_> = match field_names::of::<T>() {
        // So told, serde's `flatten` hands over these keys only, and leaves the rest to others.
        Some(names) => deserializer.deserialize_struct("object", names, visitor.of_object()),
        // A key that TOML left out passes for `None` only so.
        None if T::JSON_FORM.is_nullable && dialect == Dialect::Toml => {
            deserializer.deserialize_option(visitor)
        }
        None => deserializer.deserialize_any(visitor),
    }?;
    let mut reader = Reader::of_tree(&tree);
    reader.is_toml = dialect == Dialect::Toml;
    T::read_json(&mut reader).map_err(de::Error::custom)
}
