//! JSON text to a [`Value`], and the small steps that the fast path takes through text.
//!
//! `serde_json` cannot do this job. It keeps the digits of an integer past 64 bits only with a
//! feature that changes how it behaves for every other crate in the build, and Rivine's amounts can
//! be such integers. Nor can it go back to a key that it has passed.

use alloc::{borrow::Cow, string::String, vec::Vec};

use super::{
    scan::{is_same_key, leading_number, plain_len, quote_position},
    value::Value,
};
use crate::{Error, ErrorKind};

/// How deeply arrays and objects may nest: two for each level that bytes may, and a few more.
pub(super) const MAX_DEPTH: usize = 272;

/// Parses strict JSON: no comments, no trailing commas, no text after the value.
pub fn parse(text: &str) -> Result<Value<'_>, Error> {
    let mut parser = Parser::new(text);
    let value = parser.value()?;
    match parser.peek() {
        None => Ok(value),
        Some(_) => Err(parser.expected("the end of the text")),
    }
}

pub(super) fn too_deep() -> Error {
    Error::new(ErrorKind::DepthLimit, "JSON nesting exceeds the depth limit").with_hint(format_args!(
        "the limit is {MAX_DEPTH} levels and is fixed; deeper values travel as bytes, with `Limits::with_max_depth`"
    ))
}

#[derive(Debug)]
pub(super) struct Parser<'a> {
    text: &'a str,
    /// Always on a character's first byte.
    pub at: usize,
    pub depth_left: usize,
}

impl<'a> Parser<'a> {
    #[inline]
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            depth_left: MAX_DEPTH,
        }
    }

    #[inline]
    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline]
    fn rest(&self) -> &'a [u8] {
        self.text.as_bytes().get(self.at..).unwrap_or_default()
    }

    /// The next byte that is not white space.
    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        match self.byte() {
            Some(..=b' ') => self.peek_past_space(),
            byte => byte,
        }
    }

    #[inline(never)]
    fn peek_past_space(&mut self) -> Option<u8> {
        let is_space = |byte: &&u8| matches!(byte, b' ' | b'\t' | b'\n' | b'\r');
        self.at += self.rest().iter().take_while(is_space).count();
        self.byte()
    }

    #[inline]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        if found {
            self.at += 1;
        }
        found
    }

    #[inline]
    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.rest().starts_with(word.as_bytes());
        if found {
            self.at += word.len();
        }
        found
    }

    #[cold]
    fn fault(&self, what: impl core::fmt::Display) -> Error {
        let before = &self.text[..self.at];
        let line = before.matches('\n').count() + 1;
        let column = before
            .rsplit('\n')
            .next()
            .map_or(0, |start| start.chars().count())
            + 1;
        Error::new(
            ErrorKind::Json,
            format_args!("invalid JSON: {what} at line {line}, column {column}"),
        )
    }

    #[cold]
    fn expected(&self, what: &str) -> Error {
        match self.text[self.at..].chars().next() {
            Some(found) => self.fault(format_args!("unexpected {found:?}")),
            None => self.fault("the text ends"),
        }
        .with_hint(format_args!("expected {what}"))
    }

    pub fn value(&mut self) -> Result<Value<'a>, Error> {
        self.value_within(self.depth_left)
    }

    fn value_within(&mut self, depth_left: usize) -> Result<Value<'a>, Error> {
        match self.peek() {
            Some(b'[' | b'{') if depth_left == 0 => Err(too_deep()),
            Some(b'[') => self.array(depth_left - 1),
            Some(b'{') => self.object(depth_left - 1),
            Some(b'"') => self.string().map(Value::String),
            Some(b'-' | b'0'..=b'9') => self.number(),
            _ => self.word(),
        }
    }

    fn word(&mut self) -> Result<Value<'a>, Error> {
        for (word, value) in [
            ("null", Value::Null),
            ("true", Value::Bool(true)),
            ("false", Value::Bool(false)),
        ] {
            if self.eat_word(word) {
                return Ok(value);
            }
        }
        Err(self.expected("a value"))
    }

    /// Steps over the opening bracket or a comma, and tells whether an item follows.
    fn has_item(&mut self, first: bool, close: u8, expected: &str) -> Result<bool, Error> {
        self.at += usize::from(first);
        if self.eat(close) {
            Ok(false)
        } else if first || self.eat(b',') {
            Ok(true)
        } else {
            Err(self.expected(expected))
        }
    }

    fn array(&mut self, depth_left: usize) -> Result<Value<'a>, Error> {
        let mut items = Vec::new();
        while self.has_item(items.is_empty(), b']', "`,` or `]`")? {
            items.push(self.value_within(depth_left)?);
        }
        Ok(Value::Array(items))
    }

    fn object(&mut self, depth_left: usize) -> Result<Value<'a>, Error> {
        let mut entries = Vec::new();
        while self.has_item(entries.is_empty(), b'}', "`,` or `}`")? {
            if self.peek() != Some(b'"') {
                return Err(self.expected("a key in double quotes"));
            }
            let key = self.string()?;
            if !self.eat(b':') {
                return Err(self.expected("`:`"));
            }
            entries.push((key, self.value_within(depth_left)?));
        }
        Ok(Value::Object(entries))
    }

    /// Where the string that opens here stops, and whether it has escapes.
    #[inline]
    fn string_end(&self) -> (usize, bool) {
        let bytes = self.text.as_bytes();
        let (mut end, mut escaped) = (self.at + 1, false);
        while let Some(rest) = bytes.get(end..) {
            end += plain_len(rest);
            if bytes.get(end) != Some(&b'\\') {
                return (end, escaped);
            }
            (end, escaped) = (end + 2, true);
        }
        (bytes.len(), escaped)
    }

    /// Reads the string that opens here.
    pub fn string(&mut self) -> Result<Cow<'a, str>, Error> {
        let (start, (end, escaped)) = (self.at, self.string_end());
        if self.text.as_bytes().get(end) != Some(&b'"') {
            self.at = end;
            return Err(self.expected("a closing quote"));
        }
        let string = if escaped {
            let unescaped = serde_json::from_str::<String>(&self.text[start..=end]);
            Cow::Owned(unescaped.map_err(|_| self.fault("a bad escape in the string"))?)
        } else {
            Cow::Borrowed(&self.text[start + 1..end])
        };
        self.at = end + 1;
        Ok(string)
    }

    fn skip_one_of(&mut self, bytes: &[u8]) -> bool {
        let found = self.byte().is_some_and(|byte| bytes.contains(&byte));
        self.at += usize::from(found);
        found
    }

    fn digits(&mut self) -> Result<(), Error> {
        let count = self.text.as_bytes()[self.at..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        self.at += count;
        if count == 0 {
            Err(self.expected("a digit"))
        } else {
            Ok(())
        }
    }

    fn number(&mut self) -> Result<Value<'a>, Error> {
        let start = self.at;
        self.skip_one_of(b"-");
        if !self.skip_one_of(b"0") {
            self.digits()?;
        }
        if self.skip_one_of(b".") {
            self.digits()?;
        }
        if self.skip_one_of(b"eE") {
            self.skip_one_of(b"+-");
            self.digits()?;
        }
        let digits = &self.text[start..self.at];
        Ok(match (digits.parse(), digits.parse()) {
            (Ok(unsigned), _) => Value::Unsigned(unsigned),
            (_, Ok(signed @ ..0)) => Value::Signed(signed),
            _ => Value::Number(digits.into()),
        })
    }
}

/// The steps of the fast path.
impl<'a> Parser<'a> {
    /// Moves to the end of the text, where no array or object can be closed.
    pub fn give_up(&mut self) {
        self.at = self.text.len();
    }

    #[inline]
    pub fn open(&mut self, bracket: u8) -> bool {
        let is_open = self.depth_left > 0 && self.eat(bracket);
        self.depth_left -= usize::from(is_open);
        is_open
    }

    #[inline]
    pub fn close(&mut self, bracket: u8) -> bool {
        self.depth_left += 1;
        self.eat(bracket)
    }

    /// Steps over `"key":`, spelled just so, and the comma before it if it `has_comma`.
    #[inline(always)]
    pub fn eat_compact_key(&mut self, has_comma: bool, key: &str) -> bool {
        let name = match (self.rest(), has_comma) {
            ([b',', b'"', name @ ..], true) | ([b'"', name @ ..], false) => name,
            _ => return false,
        };
        match name.split_at_checked(key.len()) {
            Some((name, [b'"', b':', value @ ..])) if is_same_key(name, key.as_bytes()) => {
                self.at = self.text.len() - value.len();
                true
            }
            _ => false,
        }
    }

    /// Reads a key without escapes, and its colon.
    pub fn plain_key(&mut self) -> Option<&'a str> {
        if self.peek() != Some(b'"') {
            return None;
        }
        let (start, (end, escaped)) = (self.at + 1, self.string_end());
        self.at = end;
        let is_plain = !escaped && self.eat_word("\"") && self.eat(b':');
        is_plain.then(|| &self.text[start..end])
    }

    /// The digits here as a number, and their end. What follows them is not looked at.
    #[inline]
    pub fn peek_unsigned(&mut self) -> Option<(u64, usize)> {
        self.peek()?;
        let (number, len) = leading_number(self.rest())?;
        Some((number, self.at + len))
    }

    /// The number that the string here holds, and that string's end.
    pub fn peek_quoted_unsigned(&mut self) -> Option<(u64, usize)> {
        self.peek()?;
        let digits = self.rest().strip_prefix(b"\"")?;
        let (number, len) = leading_number(digits)?;
        (digits.get(len) == Some(&b'"')).then_some((number, self.at + len + 2))
    }

    /// The bytes between the quote here and the next one.
    #[inline]
    pub fn peek_raw_string(&mut self) -> Option<&'a [u8]> {
        self.peek()?;
        let rest = self.rest().strip_prefix(b"\"")?;
        rest.get(..memchr::memchr(b'"', rest)?)
    }

    /// The `len` bytes after the quote here, if another quote follows them.
    #[inline]
    pub fn peek_raw_string_of(&mut self, len: usize) -> Option<&'a [u8]> {
        self.peek()?;
        match self.rest().strip_prefix(b"\"")?.split_at_checked(len)? {
            (raw, [b'"', ..]) => Some(raw),
            _ => None,
        }
    }

    /// As [`peek_raw_string`](Self::peek_raw_string), and quicker for a name or an ID.
    #[inline]
    pub fn peek_short_string(&mut self) -> Option<&'a [u8]> {
        self.peek()?;
        let rest = self.rest().strip_prefix(b"\"")?;
        let (raw, after) = rest.split_at(quote_position(rest));
        (!after.is_empty()).then_some(raw)
    }

    /// The bytes of an earlier part of the text.
    #[inline]
    pub fn span(&self, start: usize, end: usize) -> &'a [u8] {
        &self.text.as_bytes()[start..end]
    }

    /// Steps over a value by its brackets and quotes alone, and gives its start and end.
    pub fn skip_unchecked(&mut self) -> (usize, usize) {
        self.peek();
        let (start, mut depth) = (self.at, 0usize);
        while let Some(byte) = self.byte() {
            match byte {
                b'"' => self.at = self.string_end().0,
                b'[' | b'{' => depth += 1,
                b',' | b']' | b'}' | ..=b' ' if depth == 0 => return (start, self.at),
                b']' | b'}' => depth -= 1,
                _ => {}
            }
            self.at += 1;
        }
        self.give_up();
        (start, self.at)
    }
}
