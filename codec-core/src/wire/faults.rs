//! The runtime's errors, built out of line so that the paths that succeed stay small.

use alloc::{format, string::String};
use core::fmt::{self, Display};

use crate::{Error, ErrorKind};

/// A number of bytes, in words.
pub(crate) struct Bytes(pub u128);

impl Bytes {
    pub fn of(count: usize) -> Self {
        Self(count as u128)
    }
}

impl Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} byte{}", self.0, if self.0 == 1 { "" } else { "s" })
    }
}

/// Joins choices as `a, b or c`, cutting a long list short.
pub fn one_of<T: Display>(choices: impl ExactSizeIterator<Item = T>) -> String {
    const SHOWN: usize = 32;
    let total = choices.len();
    let mut text = String::new();
    for (index, choice) in choices.take(SHOWN).enumerate() {
        let separator = match index {
            0 => "",
            _ if index + 1 == total => " or ",
            _ => ", ",
        };
        text += &format!("{separator}{choice}");
    }
    match total {
        0 => "nothing".into(),
        1..=SHOWN => text,
        _ => format!("{text} or one of {} more", total - SHOWN),
    }
}

/// A set of inclusive ranges, in words.
pub fn ranges(set: &[(i128, i128)]) -> String {
    one_of(set.iter().map(|&range| match range {
        (i128::MIN, high) => format!("at most {high}"),
        (low, i128::MAX) => format!("at least {low}"),
        (low, high) if low == high => format!("{low}"),
        (low, high) => format!("{low} to {high}"),
    }))
}

/// Stands for any fault on the fast path, whose errors nobody reads.
#[cold]
#[inline(never)]
pub fn refused() -> Error {
    Error::new(ErrorKind::InvalidValue, "")
}

#[cold]
#[inline(never)]
pub fn inconsistent_decoder() -> Error {
    Error::new(
        ErrorKind::InvalidValue,
        "a hand-written decoder refused bytes that it also accepts",
    )
}

#[cold]
#[inline(never)]
pub fn truncated(offset: usize, wanted: usize, left: usize) -> Error {
    Error::new(ErrorKind::Truncated, "unexpected end of input")
        .at(offset)
        .with_hint(format_args!("expected {}, found {left}", Bytes::of(wanted)))
        .with_needed(Some(wanted - left))
}

#[cold]
#[inline(never)]
pub fn length_past_end(offset: usize, len: usize, left: usize) -> Error {
    Error::new(
        ErrorKind::Truncated,
        format_args!("length {len} runs past the end of input"),
    )
    .at(offset)
    .with_hint(format_args!("expected {}, found {left}", Bytes::of(len)))
    .with_needed(Some(len - left))
}

#[cold]
#[inline(never)]
pub fn count_past_end(offset: usize, count: usize, item_size: usize, left: usize) -> Error {
    let wanted = Bytes(count as u128 * item_size as u128);
    Error::new(
        ErrorKind::Truncated,
        format_args!("count {count} runs past the end of input"),
    )
    .at(offset)
    .with_hint(format_args!("expected at least {wanted}, found {left}"))
    .with_needed((wanted.0 - left as u128).try_into().ok())
}

#[cold]
#[inline(never)]
pub fn trailing(offset: usize, left: usize, of: &'static str) -> Error {
    let plural = if left == 1 { "" } else { "s" };
    Error::new(
        ErrorKind::TrailingBytes,
        format_args!("{left} trailing byte{plural}"),
    )
    .at(offset)
    .with_hint(format_args!("expected the end of the {of}"))
}

#[cold]
#[inline(never)]
pub fn padded_length(value: u64, width: usize) -> Error {
    Error::new(
        ErrorKind::NonCanonical,
        format_args!("length {value} is padded to {width} bytes"),
    )
    .with_hint("expected its shortest form")
}

#[cold]
#[inline(never)]
pub fn bad_length(len: u64, min: usize, max: u64) -> Error {
    let (fault, bound, limit) = if len > max {
        ("large", "most", max)
    } else {
        ("small", "least", min as u64)
    };
    Error::new(
        ErrorKind::BadLength,
        format_args!("length {len} is too {fault}"),
    )
    .with_hint(format_args!("expected at {bound} {limit}"))
}

#[cold]
#[inline(never)]
pub fn unknown_type_id(offset: usize, found: u32, expected: &[(u32, &str)]) -> Error {
    let choices = one_of(expected.iter().map(|(id, name)| format!("{id} ({name})")));
    Error::new(
        ErrorKind::UnknownTypeId,
        format_args!("unknown type ID {found}"),
    )
    .at(offset)
    .with_hint(format_args!("expected {choices}"))
    .with_found(found.into())
}

#[cold]
#[inline(never)]
pub fn unknown_version(found: u64, expected: &[(i128, i128)]) -> Error {
    Error::new(
        ErrorKind::UnknownVersion,
        format_args!("unknown codec version {found}"),
    )
    .with_hint(format_args!("expected {}", ranges(expected)))
    .with_found(found)
}

#[cold]
#[inline(never)]
pub fn invalid(offset: usize, what: &'static str, found: i128, expected: impl Display) -> Error {
    Error::new(
        ErrorKind::InvalidValue,
        format_args!("invalid {what} {found}"),
    )
    .at(offset)
    .with_hint(format_args!("expected {expected}"))
}

#[cold]
#[inline(never)]
pub fn wrong_constant(expected: &'static str) -> Error {
    Error::new(ErrorKind::InvalidValue, "wrong value for a constant")
        .with_hint(format_args!("expected {expected}"))
}

#[cold]
#[inline(never)]
pub fn invalid_utf8(offset: usize) -> Error {
    Error::new(ErrorKind::InvalidUtf8, "invalid UTF-8")
        .at(offset)
        .with_hint("expected text; a `Text` field takes any bytes")
}

#[cold]
#[inline(never)]
pub fn zero_width() -> Error {
    Error::new(ErrorKind::ZeroWidth, "a list of items that take no bytes").with_hint(
        "expected it to be empty, since no input would limit its count; store a number instead",
    )
}

#[cold]
#[inline(never)]
pub fn unsorted_key() -> Error {
    Error::new(ErrorKind::Unsorted, "key out of order")
        .with_hint("expected keys in ascending order of their bytes")
}

#[cold]
#[inline(never)]
pub fn duplicate_key() -> Error {
    Error::new(ErrorKind::DuplicateKey, "repeated key").with_hint("expected each key once")
}

#[cold]
#[inline(never)]
pub fn reads_as_none() -> Error {
    Error::new(
        ErrorKind::Ambiguous,
        "a `Some` that takes no bytes would decode as `None`",
    )
}

#[cold]
#[inline(never)]
pub fn bytes_after_end() -> Error {
    Error::new(
        ErrorKind::Ambiguous,
        "bytes after a `rest` field or an absent `tail` would decode as part of it",
    )
    .with_hint("expected nothing more; a nested value with such a field needs `framed`")
}

#[cold]
#[inline(never)]
pub fn too_deep(offset: usize) -> Error {
    Error::new(ErrorKind::DepthLimit, "nesting exceeds the depth limit").at(offset)
}

#[cold]
#[inline(never)]
pub fn out_of_heap(offset: usize) -> Error {
    Error::new(
        ErrorKind::HeapLimit,
        "the decoded value exceeds the heap limit",
    )
    .at(offset)
}

/// `own` tells the type's `max_size` from the caller's limit.
#[cold]
#[inline(never)]
pub fn too_large(limit: usize, own: bool) -> Error {
    let message = format_args!("the message exceeds the size limit of {}", Bytes::of(limit));
    Error::new(ErrorKind::SizeLimit, message).with_hint(if own {
        "that is its type's `max_size`"
    } else {
        "`Limits::with_max_size` raises it"
    })
}

#[cold]
#[inline(never)]
pub fn wrong_type_id(offset: usize, found: u32, expected: u32, name: &str) -> Error {
    unknown_type_id(offset, found, &[(expected, name)])
}

#[cold]
#[inline(never)]
pub fn skipped_variant(name: &str) -> Error {
    Error::new(
        ErrorKind::InvalidValue,
        format_args!("the variant {name} has no wire form"),
    )
    .with_hint("it is marked `skip`")
}

#[cold]
#[inline(never)]
pub fn other_has_known_id(id: u64) -> Error {
    Error::new(
        ErrorKind::Ambiguous,
        format_args!("type ID {id} would decode as another variant"),
    )
    .with_hint("expected an unknown one in a variant marked `other`")
}

#[cold]
#[inline(never)]
pub fn other_has_wide_id(id: u64, max: u64) -> Error {
    Error::new(
        ErrorKind::InvalidValue,
        format_args!("type ID {id} is too large"),
    )
    .with_hint(format_args!("expected at most {max}"))
}

/// A `since` field is there in a version that lacks it, or the reverse.
#[cold]
#[inline(never)]
pub fn wrong_presence(version: u64, since: u64) -> Error {
    let (fault, expected) = if version < since {
        ("lacks", "None")
    } else {
        ("needs", "Some")
    };
    Error::new(
        ErrorKind::InvalidValue,
        format_args!("version {version} {fault} this field"),
    )
    .with_hint(format_args!(
        "expected `{expected}`; it is there since version {since}"
    ))
}

#[cold]
#[inline(never)]
pub fn reads_as_marker() -> Error {
    Error::new(
        ErrorKind::Ambiguous,
        "the bytes after an absent version would decode as its marker",
    )
}

#[cold]
#[inline(never)]
pub fn slice_too_short(len: usize, room: usize) -> Error {
    Error::new(
        ErrorKind::SizeLimit,
        format_args!("the message has {}", Bytes::of(len)),
    )
    .with_hint(format_args!("the slice has room for {room}"))
}
