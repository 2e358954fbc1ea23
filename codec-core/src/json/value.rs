//! A JSON tree that keeps the order of keys, repeated keys, and numbers of any size.

use alloc::{borrow::Cow, format, string::String, vec::Vec};
use core::{cmp::Ordering, fmt, str::FromStr};

use crate::{Error, ErrorKind};

/// A JSON value. `Display` gives compact JSON text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value<'a> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// An integer that fits a `u64`.
    Unsigned(u64),
    /// A negative integer that fits an `i64`.
    Signed(i64),
    /// Any other number, as it was written. It is serialized as a string, so that no digit is lost.
    Number(Cow<'a, str>),
    /// A string.
    String(Cow<'a, str>),
    /// An array.
    Array(Vec<Value<'a>>),
    /// An object's keys and values, in order.
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

impl<'a> Value<'a> {
    /// The string, or an error that says what the value is instead.
    pub fn expect_str(&self) -> Result<&str, Error> {
        match self {
            Self::String(text) => Ok(text),
            _ => Err(self.unexpected("a string")),
        }
    }

    /// The items, or an error that says what the value is instead.
    pub fn expect_array(&self) -> Result<&[Value<'a>], Error> {
        match self {
            Self::Array(items) => Ok(items),
            _ => Err(self.unexpected("an array")),
        }
    }

    /// The error for finding this value where another was `expected`.
    #[cold]
    pub fn unexpected(&self, expected: impl fmt::Display) -> Error {
        let found = match self {
            Self::Number(digits) => format!("number {}", shortened(digits)),
            Self::Unsigned(number) => format!("number {number}"),
            Self::Signed(number) => format!("number {number}"),
            Self::String(text) => format!("string {:?}", shortened(text)),
            Self::Array(_) => "array".into(),
            Self::Object(_) => "object".into(),
            Self::Null => "null".into(),
            Self::Bool(value) => format!("{value}"),
        };
        Error::new(ErrorKind::Json, format_args!("unexpected {found}"))
            .with_hint(format_args!("expected {expected}"))
    }

    #[cold]
    pub(super) fn no_integer(&self, min: &dyn fmt::Display, max: &dyn fmt::Display) -> Error {
        self.unexpected(format_args!("an integer from {min} to {max}"))
    }

    /// A copy that borrows nothing.
    pub fn into_owned(self) -> Value<'static> {
        let own = |text: Cow<'_, str>| Cow::Owned(text.into_owned());
        match self {
            Self::Null => Value::Null,
            Self::Bool(value) => Value::Bool(value),
            Self::Unsigned(value) => Value::Unsigned(value),
            Self::Signed(value) => Value::Signed(value),
            Self::Number(digits) => Value::Number(own(digits)),
            Self::String(text) => Value::String(own(text)),
            Self::Array(items) => Value::Array(items.into_iter().map(Self::into_owned).collect()),
            Self::Object(entries) => Value::Object(
                entries
                    .into_iter()
                    .map(|(key, value)| (own(key), value.into_owned()))
                    .collect(),
            ),
        }
    }
}

/// Reads only the spelling that is written: no `+`, and no leading zero to be taken for octal.
pub(super) fn parse_decimal<T: FromStr>(digits: &str) -> Option<T> {
    let is_plain = matches!(
        digits.as_bytes(),
        b"0" | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..]
    );
    digits.parse().ok().filter(|_| is_plain)
}

/// The start of a text from the input, for an error message.
pub(super) fn shortened(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

impl From<String> for Value<'_> {
    fn from(text: String) -> Self {
        Self::String(text.into())
    }
}

impl<'a> From<&'a str> for Value<'a> {
    fn from(text: &'a str) -> Self {
        Self::String(text.into())
    }
}

impl From<u64> for Value<'_> {
    fn from(number: u64) -> Self {
        Self::Unsigned(number)
    }
}

impl From<i64> for Value<'_> {
    fn from(number: i64) -> Self {
        u64::try_from(number).map_or(Self::Signed(number), Self::Unsigned)
    }
}

/// The order in which the keys of a hash map are written: numbers by size, strings by their bytes,
/// arrays and objects by their first values that differ.
pub fn compare(left: &Value<'_>, right: &Value<'_>) -> Ordering {
    use Value::{Array, Bool, Null, Number, Object, Signed, String, Unsigned};

    let kind = |value: &Value<'_>| match value {
        Null => 0,
        Bool(_) => 1,
        Signed(_) => 2,
        Unsigned(_) => 3,
        Number(_) => 4,
        String(_) => 5,
        Array(_) => 6,
        Object(_) => 7,
    };
    match (left, right) {
        (Bool(left), Bool(right)) => left.cmp(right),
        (Signed(left), Signed(right)) => left.cmp(right),
        (Unsigned(left), Unsigned(right)) => left.cmp(right),
        (Number(left), Number(right)) | (String(left), String(right)) => left.cmp(right),
        (Array(left), Array(right)) => compare_lists(left, right, compare),
        (Object(left), Object(right)) => compare_lists(left, right, |left, right| {
            (left.0.cmp(&right.0)).then_with(|| compare(&left.1, &right.1))
        }),
        _ => kind(left).cmp(&kind(right)),
    }
}

fn compare_lists<A, B>(left: &[A], right: &[B], compare: fn(&A, &B) -> Ordering) -> Ordering {
    let mut orders = left.iter().zip(right).map(|(a, b)| compare(a, b));
    let first = orders.find(|order| order.is_ne());
    first.unwrap_or(left.len().cmp(&right.len()))
}
