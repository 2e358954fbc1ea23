//! serde's traits for a [`Value`].

use alloc::{
    borrow::Cow,
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::fmt;

use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor},
};

use super::dialect::Dialect;
use crate::json::{
    option::SOME_KEY,
    parse::{MAX_DEPTH, parse, too_deep},
    value::Value,
};

/// Where TOML cannot leave a `null` out, as in an array, it has a table of this key and `true`.
const NULL_KEY: &str = "$null";

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match Dialect::of::<S::Error>(serializer.is_human_readable()) {
            Dialect::Text => serializer.serialize_str(&self.to_string()),
            dialect => Node::new(self, dialect == Dialect::Toml).serialize(serializer),
        }
    }
}

struct Node<'v> {
    value: &'v Value<'v>,
    is_toml: bool,
    may_be_left_out: bool,
}

impl<'v> Node<'v> {
    fn new(value: &'v Value<'v>, is_toml: bool) -> Self {
        Self {
            value,
            is_toml,
            may_be_left_out: true,
        }
    }
}

impl Serialize for Node<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let inner = |value, may_be_left_out| Node {
            value,
            may_be_left_out,
            ..*self
        };
        match self.value {
            Value::Null if !self.is_toml => serializer.serialize_unit(),
            Value::Null if self.may_be_left_out => serializer.serialize_none(),
            Value::Null => serializer.collect_map([(NULL_KEY, true)]),
            Value::Bool(value) => serializer.serialize_bool(*value),
            Value::Unsigned(number) if self.is_toml && i64::try_from(*number).is_err() => {
                serializer.collect_str(number)
            }
            Value::Unsigned(number) => serializer.serialize_u64(*number),
            Value::Signed(number) => serializer.serialize_i64(*number),
            Value::Number(text) | Value::String(text) => serializer.serialize_str(text),
            Value::Array(items) => {
                serializer.collect_seq(items.iter().map(|item| inner(item, false)))
            }
            Value::Object(entries) => serializer.collect_map(
                (entries.iter()).map(|(key, value)| (key, inner(value, key != SOME_KEY))),
            ),
        }
    }
}

impl<'de> Deserialize<'de> for Value<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Dialect::of::<D::Error>(deserializer.is_human_readable()) {
            Dialect::Text => {
                let text = String::deserialize(deserializer)?;
                parse(&text)
                    .map(Value::into_owned)
                    .map_err(de::Error::custom)
            }
            dialect => Tree::new(dialect).deserialize(deserializer),
        }
    }
}

/// The visitor that builds a [`Value`].
#[derive(Clone, Copy)]
pub(super) struct Tree {
    depth_left: usize,
    is_toml: bool,
    /// What the format names in its own error for a value that it will not hand over.
    expected: &'static str,
}

impl Tree {
    pub(super) fn new(dialect: Dialect) -> Self {
        Self {
            depth_left: MAX_DEPTH,
            is_toml: dialect == Dialect::Toml,
            expected: "a JSON value",
        }
    }

    pub(super) fn of_object(self) -> Self {
        Self {
            expected: "an object",
            ..self
        }
    }

    fn inner<E: de::Error>(self) -> Result<Self, E> {
        let depth_left = self
            .depth_left
            .checked_sub(1)
            .ok_or_else(|| E::custom(too_deep()))?;
        Ok(Self { depth_left, ..self })
    }
}

impl<'de> DeserializeSeed<'de> for Tree {
    type Value = Value<'de>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value<'de>, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! visit {
    ($($method:ident($($name:ident: $type:ty)?) => $value:expr;)*) => {$(
        fn $method<E>(self $(, $name: $type)?) -> Result<Value<'de>, E> {
            Ok($value)
        }
    )*};
}

impl<'de> Visitor<'de> for Tree {
    type Value = Value<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.expected)
    }

    visit! {
        visit_unit() => Value::Null;
        visit_none() => Value::Null;
        visit_bool(value: bool) => Value::Bool(value);
        visit_u64(number: u64) => number.into();
        visit_i64(number: i64) => number.into();
        visit_u128(number: u128) => u64::try_from(number).map_or_else(|_| Value::Number(number.to_string().into()), Value::from);
        visit_i128(number: i128) => i64::try_from(number).map_or_else(|_| Value::Number(number.to_string().into()), Value::from);
        // With an exponent, so that a rounded value can never pass for an integer.
        visit_f64(number: f64) => Value::Number(format!("{number:e}").into());
        visit_borrowed_str(text: &'de str) => text.into();
        visit_str(text: &str) => String::from(text).into();
        visit_string(text: String) => text.into();
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value<'de>, D::Error> {
        self.inner()?.deserialize(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Value<'de>, A::Error> {
        let (inner, mut items) = (self.inner()?, Vec::new());
        while let Some(item) = seq.next_element_seed(inner)? {
            items.push(item);
        }
        Ok(Value::Array(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Value<'de>, A::Error> {
        let inner = self.inner()?;
        let mut entries: Vec<(Cow<'de, str>, _)> = Vec::new();
        while let Some(key) = map.next_key_seed(inner)? {
            let Value::String(key) = key else {
                return Err(de::Error::custom(key.unexpected("a key")));
            };
            entries.push((key, map.next_value_seed(inner)?));
        }
        Ok(match &entries[..] {
            [(key, Value::Bool(true))] if self.is_toml && key == NULL_KEY => Value::Null,
            _ => Value::Object(entries),
        })
    }
}
