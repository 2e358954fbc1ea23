//! Text as editors, shells and web pages leave it: its encodings, its quotes, positions in it.

use std::borrow::Cow;

use super::error::Error;

/// The byte order of UTF-16 text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Utf16 {
    /// As Windows writes it.
    Little,
    /// High byte first.
    Big,
}

impl Utf16 {
    /// Tells UTF-16 by its byte-order mark, or by starting with plain ASCII in 16-bit units.
    pub fn detect(start: &[u8]) -> Option<Self> {
        let (units, _) = start.as_chunks();
        [Self::Little, Self::Big].into_iter().find(|order| {
            let is_plain = |pair: &[u8; 2]| matches!(order.unit(*pair), 9 | 10 | 13 | 0x20..0x7f);
            units
                .first()
                .is_some_and(|pair| order.unit(*pair) == 0xfeff)
                || (units.len() >= 2 && units.iter().take(8).all(is_plain))
        })
    }

    /// The code unit that two bytes make.
    pub fn unit(self, pair: [u8; 2]) -> u16 {
        match self {
            Self::Little => u16::from_le_bytes(pair),
            Self::Big => u16::from_be_bytes(pair),
        }
    }

    /// The text of `bytes`, with U+FFFD for what is not UTF-16.
    pub fn decode(self, bytes: &[u8]) -> String {
        let (units, odd) = bytes.as_chunks();
        char::decode_utf16(units.iter().map(|pair| self.unit(*pair)))
            .map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER))
            .chain(odd.iter().map(|_| char::REPLACEMENT_CHARACTER))
            .collect()
    }
}

/// The text of `input`, without a byte-order mark and with U+FFFD for what is not Unicode.
pub fn decode(input: &[u8]) -> Cow<'_, str> {
    match Utf16::detect(input) {
        Some(order) => Cow::Owned(
            order
                .decode(input)
                .trim_start_matches('\u{feff}')
                .to_owned(),
        ),
        None => String::from_utf8_lossy(input.strip_prefix(b"\xef\xbb\xbf").unwrap_or(input)),
    }
}

/// Whether [`decode`] loses nothing.
pub fn is_unicode(input: &[u8]) -> bool {
    match Utf16::detect(input) {
        Some(order) => {
            let (units, odd) = input.as_chunks();
            odd.is_empty()
                && char::decode_utf16(units.iter().map(|pair| order.unit(*pair))).all(|c| c.is_ok())
        }
        None => str::from_utf8(input).is_ok(),
    }
}

/// Whether `bytes` hold one of the low control codes, which all messages have and no text has.
pub fn is_binary(bytes: &[u8]) -> bool {
    bytes.iter().any(|byte| *byte < b'\t')
}

/// White space, and the invisible characters that come along from web pages and DOS editors.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{ad}' | '\u{1a}')
}

/// Whether `line` opens or closes a Markdown code block, and holds no data.
pub fn is_fence(line: &str) -> bool {
    let line = line.trim_matches(is_blank);
    if !line.starts_with("```") && !line.starts_with("~~~") {
        return false;
    }
    let language = line.trim_start_matches(['`', '~']).trim_start();
    language.is_empty()
        || language.len() <= 16
            && language.starts_with(char::is_alphabetic)
            && !language.contains('`')
            && !language.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// A part of the input that can still say where in the whole a fault lies.
#[derive(Clone, Copy)]
pub(super) struct Excerpt<'a> {
    whole: &'a str,
    start: usize,
    pub text: &'a str,
}

impl<'a> Excerpt<'a> {
    pub fn new(whole: &'a str) -> Self {
        Self {
            whole,
            start: 0,
            text: whole,
        }
    }

    /// Without a Markdown fence round it. The closing line is often left behind.
    pub fn unfenced(self) -> Self {
        let text = self.text.trim_start_matches(is_blank);
        let opening = text
            .starts_with(['`', '~'])
            .then(|| text.split_once(['\n', '\r']));
        let Some((_, rest)) = opening.flatten().filter(|(line, _)| is_fence(line)) else {
            return self;
        };
        let body = rest.trim_end_matches(is_blank);
        let closed = body.trim_end_matches(['`', '~']);
        Self {
            start: self.start + self.text.len() - rest.len(),
            text: if is_fence(&body[closed.len()..]) {
                closed
            } else {
                body
            },
            ..self
        }
    }

    /// Without blanks at the ends, nor quotes round it, nor the comma that follows those in JSON.
    pub fn unquoted(self) -> Self {
        const QUOTES: [char; 7] = ['"', '\'', '`', '“', '”', '‘', '’'];
        let is_wrapping = |character| is_blank(character) || QUOTES.contains(&character);
        let rest = self.text.trim_start_matches(is_wrapping);
        let mut text = rest.trim_end_matches(is_blank);
        if let Some(quoted) = text
            .strip_suffix([',', ';'])
            .filter(|text| text.ends_with(QUOTES))
        {
            text = quoted;
        }
        Self {
            start: self.start + self.text.len() - rest.len(),
            text: text.trim_end_matches(is_wrapping),
            ..self
        }
    }

    /// Names the place of byte `offset` of this excerpt, counting characters from 1.
    pub fn position(self, offset: usize) -> String {
        let before = &self.whole[..self.whole.floor_char_boundary(self.start + offset)];
        let column = before
            .chars()
            .rev()
            .take_while(|character| *character != '\n')
            .count()
            + 1;
        if self.whole.trim_end().contains('\n') {
            format!("line {}, column {column}", before.matches('\n').count() + 1)
        } else {
            format!("position {column}")
        }
    }

    pub fn bad_character(self, offset: usize, character: char, expected: &str) -> Error {
        let position = self.position(offset);
        Error(format!(
            "bad character {character:?} at {position}: expected {expected}"
        ))
    }
}

/// `text` without blanks or quotes round it.
pub fn unquote(text: &str) -> &str {
    Excerpt::new(text).unquoted().text
}

/// `text` without a Markdown fence round it.
pub fn unfence(text: &str) -> &str {
    Excerpt::new(text).unfenced().text
}
