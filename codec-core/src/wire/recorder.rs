//! Gathers the rows of an explanation.

use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::{fmt::Display, ops::Range};

use crate::{Error, Explanation, Role, Row, error::Segment, explain::Datum};

/// Bytes that nobody noted become a row of plain bytes, so none can be missed.
#[derive(Default)]
pub struct Recorder {
    rows: Vec<Row>,
    /// The index of each open heading; `None` for a field without a name.
    open: Vec<Option<usize>>,
    depth: usize,
    /// The end of the last row.
    covered: usize,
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
            datum: Datum::None,
        });
    }

    /// Makes the bytes between the last row and `end` a row.
    pub(crate) fn note(&mut self, end: usize, role: Role, value: &dyn Display) -> Option<&mut Row> {
        if end <= self.covered {
            return None;
        }
        self.push(end, role, role.label().into(), value.to_string());
        self.rows.last_mut()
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

    /// Takes back the rows since `mark`, which begin at `offset`.
    pub(crate) fn rewind(&mut self, mark: usize, offset: usize) -> Vec<Row> {
        self.covered = offset;
        self.rows.split_off(mark)
    }

    /// Says that the row at `mark` shows a type marked `display`. If there is none, puts `rows` back.
    pub(crate) fn summarize(
        &mut self,
        mark: usize,
        type_name: &'static str,
        bytes: &[u8],
        rows: Vec<Row>,
    ) {
        match self.rows.get_mut(mark) {
            Some(row) => (row.type_name, row.datum) = (Some(type_name), Datum::Bytes(bytes.into())),
            None => {
                self.covered = rows.last().map_or(self.covered, |row| row.offset + row.len);
                self.rows.extend(rows);
            }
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
