//! JSON text to a [`Value`].
//!
//! `serde_json` keeps the digits of an integer past 64 bits only with a feature that changes how
//! it behaves for every other crate in the build, and Rivine's amounts can be such integers.

use alloc::{borrow::Cow, string::String, vec::Vec};

use super::{MAX_DEPTH, Value};
use crate::{Error, ErrorKind};

/// Parses strict JSON: no comments, no trailing commas, no text after the value.
pub fn parse(text: &str) -> Result<Value<'_>, Error> {
    let mut parser = Parser { text, at: 0 };
    let value = parser.value(MAX_DEPTH)?;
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

struct Parser<'a> {
    text: &'a str,
    /// Always on a character's first byte.
    at: usize,
}

impl<'a> Parser<'a> {
    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// The next byte that is not white space.
    fn peek(&mut self) -> Option<u8> {
        while matches!(self.byte(), Some(b' ' | b'\t' | b'\n' | b'\r')) {
            self.at += 1;
        }
        self.byte()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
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

    fn value(&mut self, depth_left: usize) -> Result<Value<'a>, Error> {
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
            if self.text[self.at..].starts_with(word) {
                self.at += word.len();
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
            items.push(self.value(depth_left)?);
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
            entries.push((key, self.value(depth_left)?));
        }
        Ok(Value::Object(entries))
    }

    fn string(&mut self) -> Result<Cow<'a, str>, Error> {
        let (start, bytes) = (self.at, self.text.as_bytes());
        let is_special = |&byte: &u8| byte == b'"' || byte == b'\\' || byte < b' ';
        let (mut end, mut escaped) = (start + 1, false);
        loop {
            // Whole blocks first: a test without an early exit is vectorized, and hex is long.
            while let Some(block) = bytes.get(end..end + 16)
                && !block.iter().fold(false, |any, byte| any | is_special(byte))
            {
                end += 16;
            }
            let plain = bytes
                .get(end..)
                .and_then(|rest| rest.iter().position(is_special));
            end = plain.map_or(bytes.len(), |plain| end + plain);
            match bytes.get(end) {
                Some(b'"') => break,
                Some(b'\\') => (end, escaped) = (end + 2, true),
                _ => {
                    self.at = end;
                    return Err(self.expected("a closing quote"));
                }
            }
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
