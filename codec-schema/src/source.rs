//! Schema text, however an editor saved it, and places in it.

use std::ops::Range;

/// A range of bytes in one [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub file: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(file: usize, range: Range<usize>) -> Self {
        Self {
            file,
            start: range.start,
            end: range.end,
        }
    }
}

/// One file's text, with `\n` line ends.
pub struct Source {
    /// The path that messages show.
    pub name: String,
    pub text: String,
}

/// Decodes UTF-8 or UTF-16. On bad bytes, also returns the offset in the text of the first.
pub fn decode(bytes: &[u8]) -> (String, Option<usize>) {
    // TOML holds no NUL, so one in the first character can only be half of a UTF-16 unit.
    let (text, clean) = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ => (
            String::from_utf8_lossy(bytes).into_owned(),
            str::from_utf8(bytes).is_ok(),
        ),
    };
    let text = text
        .trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    let bad = text.find(char::REPLACEMENT_CHARACTER).filter(|_| !clean);
    (text, bad)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, bool) {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    let mut text = String::from_utf16_lossy(&units);
    text.extend(odd.iter().map(|_| char::REPLACEMENT_CHARACTER));
    (text, odd.is_empty() && String::from_utf16(&units).is_ok())
}
