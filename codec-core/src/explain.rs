//! Every byte of a message beside its field.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::{fmt, ops::Range};

use crate::Error;

/// What [`Message::explain`](crate::Message::explain) found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// In wire order. They cover each byte before `fault` exactly once.
    pub rows: Vec<Row>,
    /// Why the bytes were refused, if they were.
    pub error: Option<Error>,
    /// The bytes that `error` is about. Without an error, the empty range at the input's end.
    pub fault: Range<usize>,
}

/// A run of bytes with one meaning, or the heading of the rows below it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// Where its bytes begin in the input.
    pub offset: usize,
    /// How many bytes it has; a heading has none.
    pub len: usize,
    /// How many headings it stands under.
    pub depth: usize,
    /// A field's name, an item's `[index]`, or the role in words.
    pub label: String,
    /// What the bytes are.
    pub role: Role,
    /// The name of a type marked `display`, or of the message that a byte string holds.
    pub type_name: Option<&'static str>,
    /// The value in words. It is empty for headings and plain bytes. Strings come quoted and escaped.
    pub value: String,
    pub(crate) datum: Datum,
}

/// What a row's value was before it was put in words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Datum {
    None,
    Number(i128),
    Bytes(Box<[u8]>),
    TypeId {
        id: u32,
        declared_by: &'static str,
        variant: Option<&'static str>,
    },
}

impl Row {
    /// The value of an integer, version, type ID, count or length; 0 or 1 for a `bool` or a flag.
    pub fn number(&self) -> Option<i128> {
        match self.datum {
            Datum::Number(number) => Some(number),
            Datum::TypeId { id, .. } => Some(id.into()),
            _ => None,
        }
    }

    /// The bytes of a type marked `display`.
    pub fn bytes(&self) -> Option<&[u8]> {
        match &self.datum {
            Datum::Bytes(bytes) => Some(bytes),
            _ => None,
        }
    }

    /// For a type ID: the name of the struct or enum that was being read.
    pub fn declared_by(&self) -> Option<&'static str> {
        match self.datum {
            Datum::TypeId { declared_by, .. } => Some(declared_by),
            _ => None,
        }
    }

    /// For an enum's type ID: the name of the variant that it tells.
    pub fn variant(&self) -> Option<&'static str> {
        match self.datum {
            Datum::TypeId { variant, .. } => variant,
            _ => None,
        }
    }
}

/// One line a row: its offset, its length, and its label and value, indented. Then any error.
impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in &self.rows {
            match row.role {
                Role::Group => write!(f, "{:13}", "")?,
                _ => write!(f, "{:>6} {:>6}", row.offset, row.len)?,
            }
            write!(f, "  {:indent$}{}", "", row.label, indent = 2 * row.depth)?;
            match (row.value.as_str(), row.type_name) {
                ("", None) => writeln!(f)?,
                ("", Some(value)) | (value, _) => writeln!(f, ": {value}")?,
            }
        }
        match &self.error {
            Some(error) => writeln!(f, "error: {error}"),
            None => Ok(()),
        }
    }
}

/// What the bytes of a [`Row`] are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// None: it is the heading of a field or item that has several rows, or no bytes.
    Group,
    /// The codec version.
    Version,
    /// A type ID.
    TypeId,
    /// The number of items in a list.
    Count,
    /// The number of bytes in a string or frame.
    Length,
    /// Whether an `Option` has a value.
    Flag,
    /// A number, a string, or a type marked `display`.
    Value,
    /// Bytes with no further meaning to the decoder.
    Bytes,
}

impl Role {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Group => "message",
            Self::Version => "version",
            Self::TypeId => "type ID",
            Self::Count => "count",
            Self::Length => "length",
            Self::Flag => "flag",
            Self::Value => "value",
            Self::Bytes => "bytes",
        }
    }
}
