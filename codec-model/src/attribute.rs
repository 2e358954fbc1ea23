//! Attributes with their values, as a description holds them.

use alloc::vec::Vec;

use crate::{
    format::{Prefix, Spec},
    grammar::Key,
};

/// One attribute.
#[derive(Clone, Copy, Debug)]
pub struct Attribute(pub Key, pub Value);

/// The attributes of a type, variant or field, in written order.
#[derive(Clone, Copy, Debug, Default)]
pub struct Attributes(pub &'static [Attribute]);

/// Inclusive ranges. An open end is `i128::MIN` or `i128::MAX`.
pub type Set = &'static [(i128, i128)];

/// An attribute's value, with its constants worked out.
#[derive(Clone, Copy, Debug)]
pub enum Value {
    /// It has none.
    Flag,
    /// A string, or one of a few.
    Text(&'static str),
    /// A format.
    Format(&'static Spec),
    /// The width of a prefix.
    Width(Prefix),
    /// An integer.
    Number(i128),
    /// Integers.
    Set(Set),
    /// Bytes.
    Bytes(&'static [u8]),
    /// A constant as it was written, and its value.
    Constant(&'static str, Constant),
    /// A function, module or JSON spelling, which a description only names.
    Path(&'static str),
    /// For `as`: the field's own type, since the field is described by its wire form.
    Type(TypeName),
    /// JSON keys, each with the path of its function.
    Functions(&'static [(&'static str, &'static str)]),
    /// Further attributes.
    Table(Attributes),
    /// What a schema only names, such as a Rust constant or format. A description that has one
    /// cannot be run.
    Unresolved(&'static str),
}

/// The value of a `constant`.
#[derive(Clone, Copy, Debug)]
pub enum Constant {
    /// An integer, or a `bool` as 0 or 1.
    Integer(i128),
    /// The content of a string, byte string or byte array.
    Bytes(&'static [u8]),
    /// A compiled constant: the function gives its bytes as a field without attributes.
    Encoded(fn() -> Option<Vec<u8>>),
    /// Only Rust code can tell.
    Unknown,
}

/// The Rust name of a type that a description does not see into.
#[derive(Clone, Copy, Debug)]
pub enum TypeName {
    /// As a schema spells it.
    Written(&'static str),
    /// `core::any::type_name`, which no constant can call.
    Compiled(fn() -> &'static str),
}

impl TypeName {
    /// The name, with its path.
    pub fn get(self) -> &'static str {
        match self {
            Self::Written(name) => name,
            Self::Compiled(name) => name(),
        }
    }
}

/// Whether `number` is in one of the ranges.
#[inline]
pub fn contains(set: &[(i128, i128)], number: i128) -> bool {
    set.iter()
        .any(|&(low, high)| low <= number && number <= high)
}

impl Attributes {
    /// No attribute.
    pub const NONE: Self = Self(&[]);

    /// Each value of that key.
    pub fn all(self, key: Key) -> impl Iterator<Item = &'static Value> {
        self.0.iter().filter(move |it| it.0 == key).map(|it| &it.1)
    }

    /// The first value of that key.
    #[inline]
    pub fn get(self, key: Key) -> Option<&'static Value> {
        for attribute in self.0 {
            if attribute.0 == key {
                return Some(&attribute.1);
            }
        }
        None
    }

    /// Whether that key is given.
    #[inline]
    pub fn has(self, key: Key) -> bool {
        self.get(key).is_some()
    }

    /// Its integer.
    #[inline]
    pub fn number(self, key: Key) -> Option<i128> {
        match self.get(key)? {
            Value::Number(number) => Some(*number),
            _ => None,
        }
    }

    /// Its integer as a length. One that is past a narrow target's `usize` is no limit there.
    #[inline]
    pub fn length(self, key: Key) -> Option<usize> {
        self.number(key)
            .map(|number| number.try_into().unwrap_or(usize::MAX))
    }

    /// Its string or path.
    pub fn text(self, key: Key) -> Option<&'static str> {
        match self.get(key)? {
            Value::Text(text) | Value::Path(text) => Some(text),
            _ => None,
        }
    }

    /// Its format.
    #[inline]
    pub fn format(self, key: Key) -> Option<&'static Spec> {
        match self.get(key)? {
            Value::Format(format) => Some(format),
            _ => None,
        }
    }

    /// Its width.
    #[inline]
    pub fn width(self, key: Key) -> Option<Prefix> {
        match self.get(key)? {
            Value::Width(prefix) => Some(*prefix),
            _ => None,
        }
    }

    /// Its set.
    pub fn set(self, key: Key) -> Option<Set> {
        match self.get(key)? {
            Value::Set(set) => Some(set),
            _ => None,
        }
    }

    /// Its bytes.
    pub fn bytes(self, key: Key) -> Option<&'static [u8]> {
        match self.get(key)? {
            Value::Bytes(bytes) => Some(bytes),
            _ => None,
        }
    }

    /// The attributes inside that one; none if it is absent or bare.
    pub fn table(self, key: Key) -> Self {
        self.get(key).map_or(Self::NONE, Value::table)
    }
}

impl Value {
    /// The attributes inside it, if it has any. A rule is a [`Value::Flag`], or a table with its
    /// `name`, `by` and `in`.
    pub fn table(&self) -> Attributes {
        match self {
            Self::Table(inner) => *inner,
            _ => Attributes::NONE,
        }
    }
}
