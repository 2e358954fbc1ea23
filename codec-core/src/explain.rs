//! Every byte of a message beside its field, recorded by watching the real decoder.

use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::{fmt::Display, ops::Range};

use crate::{Error, error::Segment, wire::observer::Watch};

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
    fn label(self) -> &'static str {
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

pub(crate) use recorder::Recorder;

mod recorder {
    use super::{Row, Vec};

    /// The observer that gathers rows. Bytes that nobody noted become a row of plain bytes, so
    /// none can be missed.
    #[derive(Default)]
    pub struct Recorder {
        pub(super) rows: Vec<Row>,
        /// The index of each open heading; `None` for a field without a name.
        pub(super) open: Vec<Option<usize>>,
        pub(super) depth: usize,
        /// The end of the last row.
        pub(super) covered: usize,
    }
}

impl Watch for Recorder {
    const RECORDS: bool = true;

    fn recorder(&mut self) -> Option<&mut Recorder> {
        Some(self)
    }
}

impl Recorder {
    fn push(&mut self, end: usize, role: Role, label: String, value: String) {
        let offset = core::mem::replace(&mut self.covered, end);
        self.rows.push(Row {
            offset,
            len: end - offset,
            depth: self.depth,
            label,
            role,
            type_name: None,
            value,
        });
    }

    /// Makes the bytes between the last row and `end` a row.
    pub(crate) fn note(&mut self, end: usize, role: Role, value: &dyn Display) {
        if end > self.covered {
            self.push(end, role, role.label().into(), value.to_string());
        }
    }

    /// Gives the last row another role.
    pub(crate) fn recast(&mut self, role: Role) {
        if let Some(row) = self.rows.last_mut() {
            (row.role, row.label) = (role, role.label().into());
        }
    }

    /// Closes the rows up to `offset`, and returns how many there are.
    pub(crate) fn mark(&mut self, offset: usize) -> usize {
        self.note(offset, Role::Bytes, &"");
        self.rows.len()
    }

    pub(crate) fn enter(&mut self, offset: usize, segment: Segment) {
        let label = match segment {
            Segment::Field("") => return self.open.push(None),
            Segment::Field(name) => name.into(),
            Segment::Index(index) => format!("[{index}]"),
        };
        let heading = self.mark(offset);
        self.open.push(Some(heading));
        self.push(offset, Role::Group, label, String::new());
        self.depth += 1;
    }

    pub(crate) fn leave(&mut self, offset: usize) {
        self.mark(offset);
        let Some(heading) = self.open.pop().flatten() else {
            return;
        };
        self.depth -= 1;
        // A field that is one unnamed row needs no heading.
        if let [heading, only] = &mut self.rows[heading..]
            && matches!(only.role, Role::Value | Role::Bytes)
            && only.label == only.role.label()
        {
            only.label = core::mem::take(&mut heading.label);
            only.depth = heading.depth;
            self.rows.swap_remove(self.rows.len() - 2);
        }
    }

    /// Replaces the rows since `mark` with one that shows a value.
    pub(crate) fn summarize(
        &mut self,
        end: usize,
        mark: usize,
        type_name: &'static str,
        value: &dyn Display,
    ) {
        self.covered = self
            .rows
            .get(mark)
            .map_or(self.covered, |first| first.offset);
        self.rows.truncate(mark);
        self.note(end, Role::Value, value);
        if let Some(row) = self.rows.get_mut(mark) {
            row.type_name = Some(type_name);
        }
    }

    /// The length of the plain bytes that end at `end`, if the last row since `mark` is such.
    pub(crate) fn plain_bytes(&mut self, end: usize, mark: usize) -> Option<usize> {
        self.mark(end);
        self.rows[mark..]
            .last()
            .filter(|row| row.role == Role::Bytes)
            .map(|row| row.len)
    }

    /// Replaces the last row with the rows of the message that its bytes hold.
    pub(crate) fn open_layer(&mut self, type_name: &'static str, layer: Explanation) {
        let Some(heading) = self.rows.last_mut() else {
            return;
        };
        let (offset, depth) = (heading.offset, heading.depth + 1);
        heading.len = 0;
        heading.role = Role::Group;
        heading.label = Role::Group.label().into();
        heading.type_name = Some(type_name);
        let moved = |row: Row| Row {
            offset: row.offset + offset,
            depth: row.depth + depth,
            ..row
        };
        self.rows.extend(layer.rows.into_iter().map(moved));
    }

    /// `unread` is what the decoder had left of its innermost frame when it stopped.
    pub(crate) fn finish(mut self, error: Option<Error>, unread: Range<usize>) -> Explanation {
        let start = error
            .as_ref()
            .and_then(Error::offset)
            .unwrap_or(unread.start)
            .min(unread.end);
        self.mark(start);
        self.rows.retain(|row| row.offset + row.len <= start);
        let covered = self.rows.last().map_or(0, |row| row.offset + row.len);
        self.covered = covered;
        self.mark(start);
        let fault = start..if unread.start > start {
            unread.start
        } else {
            unread.end
        };
        Explanation {
            rows: self.rows,
            error,
            fault,
        }
    }
}
