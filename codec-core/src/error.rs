//! The one error type.

use alloc::{
    boxed::Box,
    string::{String, ToString},
    vec::Vec,
};
use core::fmt;

/// What went wrong, in which field, and at which byte.
///
/// It is one pointer wide, and its path is gathered only while a failure travels outwards.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Detail>);

#[derive(Clone, PartialEq, Eq)]
struct Detail {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    offset: Option<usize>,
    needed: Option<usize>,
    found: Option<u64>,
    /// Innermost first.
    path: Vec<Segment>,
    rule: Option<&'static str>,
    #[cfg(feature = "std")]
    io_kind: Option<std::io::ErrorKind>,
}

/// One step from a value to a value inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Segment {
    Field(&'static str),
    Index(usize),
}

/// The kind of an [`Error`], for programs to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input, or a frame in it, ends too soon.
    Truncated,
    /// Bytes are left after the value, in the input or in a frame.
    TrailingBytes,
    /// A type ID that the place does not take.
    UnknownTypeId,
    /// A codec version other than the type's.
    UnknownVersion,
    /// Bytes that are no value of the type: a `bool` of 2, an integer out of range, a wrong constant.
    InvalidValue,
    /// A value spelled in a way that the encoder would not write, such as a padded length.
    NonCanonical,
    /// A `String` or `str` that is not UTF-8.
    InvalidUtf8,
    /// A length or count outside the field's bounds, or too large for its prefix.
    BadLength,
    /// Keys of a map or set that are out of order.
    Unsorted,
    /// A key that a map or set has twice.
    DuplicateKey,
    /// A value whose bytes would decode as another value.
    Ambiguous,
    /// A list of items that take no bytes.
    ZeroWidth,
    /// A `no_recursion` type inside itself.
    Recursion,
    /// The message is larger than its type or the [`Limits`](crate::Limits) allow.
    SizeLimit,
    /// Values nest deeper than the [`Limits`](crate::Limits) allow.
    DepthLimit,
    /// The value would take more memory than the [`Limits`](crate::Limits) allow.
    HeapLimit,
    /// A validity rule is broken; [`Error::rule`] names it.
    Rule,
    /// JSON that is malformed or does not describe a value of the type.
    Json,
    /// A malformed text form: an ID, an address, an amount, a key.
    Text,
    /// A key or signature that cannot be used, or does not verify.
    Signature,
    /// A reader or writer failed.
    Io,
}

impl Error {
    /// An error with no place yet. The message says what is wrong, in lower case, with no full stop.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self::from_string(kind, message.to_string())
    }

    #[cold]
    fn from_string(kind: ErrorKind, message: String) -> Self {
        Self(Box::new(Detail {
            kind,
            message,
            hint: None,
            offset: None,
            needed: None,
            found: None,
            path: Vec::new(),
            rule: None,
            #[cfg(feature = "std")]
            io_kind: None,
        }))
    }

    /// The error of a broken validity rule. The message gives the offending values.
    #[cold]
    pub fn broken_rule(rule: &'static str, message: impl fmt::Display) -> Self {
        let mut error = Self::new(ErrorKind::Rule, message);
        error.0.rule = Some(rule);
        error
    }

    /// Sets the byte offset.
    #[cold]
    #[must_use]
    pub fn at(mut self, offset: usize) -> Self {
        self.0.offset = Some(offset);
        self
    }

    /// Puts a field's name in front of the path.
    #[cold]
    #[must_use]
    pub fn in_field(mut self, name: &'static str) -> Self {
        if !name.is_empty() {
            self.0.path.push(Segment::Field(name));
        }
        self
    }

    /// Puts an item's index in front of the path.
    #[cold]
    #[must_use]
    pub fn at_index(mut self, index: usize) -> Self {
        self.0.path.push(Segment::Index(index));
        self
    }

    /// Sets what is printed after the place: what was expected, or what to do.
    #[cold]
    #[must_use]
    pub fn with_hint(mut self, hint: impl fmt::Display) -> Self {
        self.0.hint = Some(hint.to_string());
        self
    }

    #[cold]
    pub(crate) fn with_needed(mut self, needed: Option<usize>) -> Self {
        self.0.needed = needed;
        self
    }

    #[cold]
    pub(crate) fn with_found(mut self, number: u64) -> Self {
        self.0.found = Some(number);
        self
    }

    /// The first step of the path, if it is to an item.
    pub(crate) fn first_index(&self) -> Option<usize> {
        match self.0.path.last()? {
            Segment::Index(index) => Some(*index),
            Segment::Field(_) => None,
        }
    }

    /// What is wrong, without the place, the rule's name or the hint.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What was expected, or what to do.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// If more input could cure the fault: at least this many more bytes. A frame that is too short
    /// for its content has none, nor has a message that would pass the size limit.
    pub fn needed(&self) -> Option<usize> {
        self.0.needed
    }

    /// The type ID or version that is unknown.
    #[doc(hidden)]
    pub fn found(&self) -> Option<u64> {
        self.0.found
    }

    /// The kind of fault.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where the faulty bytes begin, counted from the start of the input. Only decoding has one.
    pub fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    /// The way to the faulty field, such as `outputs[1].addresses`. Empty for the value itself.
    pub fn path(&self) -> String {
        Path(&self.0.path).to_string()
    }

    /// The name of the broken rule or failed check, if that is the fault.
    pub fn rule(&self) -> Option<&str> {
        self.0.rule
    }
}

struct Path<'a>(&'a [Segment]);

impl fmt::Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, segment) in self.0.iter().rev().enumerate() {
            match segment {
                Segment::Field(name) if position == 0 => f.write_str(name)?,
                Segment::Field(name) => write!(f, ".{name}")?,
                Segment::Index(index) => write!(f, "[{index}]")?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// How much of each end of a very deep path is printed.
        const ENDS: usize = 8;

        let detail = &*self.0;
        if let Some(rule) = detail.rule {
            write!(f, "{rule}: ")?;
        }
        f.write_str(&detail.message)?;
        if let Some(offset) = detail.offset {
            write!(f, " at byte {offset}")?;
        }
        let path = &detail.path[..];
        if path.len() > 3 * ENDS {
            let (outer, inner) = (&path[path.len() - ENDS..], &path[..ENDS]);
            write!(f, " in {} … {}", Path(outer), Path(inner))?;
        } else if !path.is_empty() {
            write!(f, " in {}", Path(path))?;
        }
        match &detail.hint {
            Some(hint) => write!(f, "; {hint}"),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.0.kind)
    }
}

impl core::error::Error for Error {}

#[cfg(feature = "std")]
impl From<std::io::Error> for Error {
    fn from(cause: std::io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, &cause);
        error.0.io_kind = Some(cause.kind());
        error
    }
}

/// A reader's or writer's failure keeps its kind; any other is `InvalidData`.
#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        let kind = error.0.io_kind.unwrap_or(std::io::ErrorKind::InvalidData);
        Self::new(kind, error)
    }
}
