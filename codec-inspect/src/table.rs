//! Lays an explanation out in columns: offset, bytes, field and value.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use codec_core::{Explanation, Role, Row};

use crate::terminal;

const BYTES_A_LINE: usize = 8;
const BYTES_WIDTH: usize = 2 * BYTES_A_LINE;
/// Longer labels push their own value to the right, and no other row's.
const MAX_FIELD_WIDTH: usize = 40;
/// Deeper rows are not indented further, or the table would grow with the square of the depth.
const MAX_INDENT: usize = 32;
/// Enough for every ID and address.
const MAX_VALUE_LENGTH: usize = 80;

/// How failures are marked on a terminal.
pub const ALARM: Style = AnsiColor::Red.on_default().bold();
const FAINT: Style = Style::new().dimmed();
const HEADING: Style = Style::new().bold();

struct Table<'a, W> {
    output: &'a mut W,
    offset_width: usize,
    field_width: usize,
    full: bool,
}

struct Line<'a> {
    offset: usize,
    bytes: &'a [u8],
    depth: usize,
    field: &'a str,
    value: &'a str,
    style: Style,
}

/// Writes the table, with long fields shortened unless `full`.
pub fn write(
    output: &mut impl Write,
    explanation: &Explanation,
    bytes: &[u8],
    full: bool,
) -> io::Result<()> {
    let Explanation { rows, fault, .. } = explanation;
    let widest = rows
        .iter()
        .map(|row| indent(row.depth) + row.label.chars().count())
        .max();
    let (offset_width, field_width) = (
        bytes.len().to_string().len().max(6),
        widest.unwrap_or(0).clamp(8, MAX_FIELD_WIDTH),
    );
    writeln!(
        output,
        "{HEADING}{:>offset_width$}  {:BYTES_WIDTH$}  {:field_width$}  value{HEADING:#}",
        "offset", "bytes", "field"
    )?;
    let mut table = Table {
        output,
        offset_width,
        field_width,
        full,
    };
    for row in rows {
        let bytes = &bytes[row.offset..row.offset + row.len];
        let value = describe(row, bytes, full);
        table.line(&Line {
            offset: row.offset,
            bytes,
            depth: row.depth,
            field: &row.label,
            value: &value,
            style: style(row.role),
        })?;
    }
    let Some(error) = &explanation.error else {
        return Ok(());
    };
    // An error that names no field is about the message itself.
    let inside = rows.last().filter(|_| !error.path().is_empty());
    let depth = inside.map_or(0, |row| row.depth + usize::from(row.role == Role::Group));
    table.line(&Line {
        offset: fault.start,
        bytes: &bytes[fault.clone()],
        depth,
        field: "<< error",
        value: error.message(),
        style: ALARM,
    })?;
    match &bytes[fault.end..] {
        [] => Ok(()),
        bytes => table.line(&Line {
            offset: fault.end,
            bytes,
            depth: 0,
            field: "not read",
            value: &size(bytes),
            style: FAINT,
        }),
    }
}

impl<W: Write> Table<'_, W> {
    fn line(&mut self, line: &Line<'_>) -> io::Result<()> {
        let Self {
            offset_width,
            field_width,
            ..
        } = *self;
        let mut pieces = line.bytes.chunks(BYTES_A_LINE).map(const_hex::encode);
        let hex = match line.bytes {
            [a, b, c, d, _, _, .., x, y, z] if !self.full => {
                format!(
                    "{}..{}",
                    const_hex::encode([*a, *b, *c, *d]),
                    const_hex::encode([*x, *y, *z])
                )
            }
            _ => pieces.next().unwrap_or_default(),
        };
        let offset = if line.bytes.is_empty() && line.style != ALARM {
            String::new()
        } else {
            line.offset.to_string()
        };
        let field = format!("{:1$}{2}", "", indent(line.depth), line.field);
        let (style, value) = (line.style, terminal::escape(line.value));
        let width = if value.is_empty() { 0 } else { field_width + 2 };
        let field = if value.is_empty() {
            field
        } else {
            field + "  "
        };
        let field_style = if line.style == ALARM || line.style == HEADING {
            style
        } else {
            Style::new()
        };
        writeln!(
            self.output,
            "{FAINT}{offset:>offset_width$}{FAINT:#}  {style}{hex:BYTES_WIDTH$}{style:#}  \
             {field_style}{field:width$}{field_style:#}{style}{value}{style:#}"
        )?;
        if self.full {
            for (hex, offset) in pieces.zip((line.offset..).step_by(BYTES_A_LINE).skip(1)) {
                writeln!(
                    self.output,
                    "{FAINT}{offset:>offset_width$}{FAINT:#}  {style}{hex}{style:#}"
                )?;
            }
        }
        Ok(())
    }
}

fn indent(depth: usize) -> usize {
    2 * depth.min(MAX_INDENT)
}

fn style(role: Role) -> Style {
    match role {
        Role::Group => HEADING,
        Role::Version | Role::TypeId => AnsiColor::Magenta.on_default(),
        Role::Count | Role::Length | Role::Flag => AnsiColor::Yellow.on_default(),
        Role::Value => AnsiColor::Cyan.on_default(),
        _ => Style::new(),
    }
}

/// What the table shows as the value of `row`, whose own bytes are `bytes`.
pub fn describe(row: &Row, bytes: &[u8], full: bool) -> String {
    let text = match row.role {
        Role::Group => return row.type_name.unwrap_or_default().into(),
        Role::Bytes if row.value.is_empty() => match str::from_utf8(bytes) {
            Ok(text) if text.len() > 3 && terminal::escape(text) == text => {
                format!("{}: {text:?}", size(bytes))
            }
            _ => size(bytes),
        },
        _ => row.value.clone(),
    };
    match text.char_indices().nth(MAX_VALUE_LENGTH).filter(|_| !full) {
        Some((end, _)) => format!("{}.. ({})", &text[..end], size(bytes)),
        None => text,
    }
}

fn size(bytes: &[u8]) -> String {
    format!(
        "{} byte{}",
        bytes.len(),
        if bytes.len() == 1 { "" } else { "s" }
    )
}
