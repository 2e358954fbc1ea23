//! Reads a value from text or from a tree, by the same calls.
//!
//! Text is the fast path, and only accepts or refuses: its errors mean nothing, and it may refuse
//! input that is odd but good. The tree then gives the verdict.

use alloc::{borrow::Cow, boxed::Box, format, vec::Vec};
use core::ptr;

use super::{
    members::Member,
    parse::{Parser, parse},
    ties::{self, Combinations, Ties},
    value::Value,
};
use crate::{Error, ErrorKind};

/// The place of the next value to read.
#[derive(Debug)]
pub struct Reader<'v> {
    pub(super) parser: Parser<'v>,
    /// The next value, if the input is a tree.
    pub(super) node: Option<&'v Value<'v>>,
    root: &'v Value<'v>,
    /// Those of the open objects, innermost last. Of text, only those that were passed over.
    pub(super) members: Vec<Member<'v>>,
    /// The hint of the object that holds the next value.
    pub(super) hint: Option<&'v str>,
    pub(super) ties: Option<Box<Ties>>,
    /// The tree came from TOML, which has no `null` and no integer past 63 bits.
    pub(super) is_toml: bool,
}

/// The error of the fast path.
#[cold]
pub(super) fn refused() -> Error {
    Error::new(ErrorKind::Json, "")
}

/// Reads all of `text` with `read`: straight, and if that fails, through a tree.
pub fn read_text<T>(
    text: &str,
    mut read: impl FnMut(&mut Reader<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut reader = Reader::new(text, None);
    match read(&mut reader) {
        Ok(value) if reader.parser.peek().is_none() => Ok(value),
        _ => read(&mut Reader::of_tree(&parse(text)?)),
    }
}

impl<'v> Reader<'v> {
    fn new(text: &'v str, node: Option<&'v Value<'v>>) -> Self {
        Self {
            parser: Parser::new(text),
            node,
            root: node.unwrap_or(&Value::Null),
            members: Vec::new(),
            hint: None,
            ties: None,
            is_toml: false,
        }
    }

    /// Starts at the root of a tree.
    pub fn of_tree(root: &'v Value<'v>) -> Self {
        Self::new("", Some(root))
    }

    /// Takes the first choice at each tie, so that reading tells whether anything else is wrong.
    pub fn guessing_ties(mut self) -> Self {
        self.ties().enclosing_ids += 1;
        self
    }

    /// Reads the next value whole.
    pub fn value(&mut self) -> Result<Cow<'v, Value<'v>>, Error> {
        match self.node {
            Some(node) => Ok(Cow::Borrowed(node)),
            None => self.parser.value().map(Cow::Owned),
        }
    }

    /// Hands the next value whole to `read`.
    pub fn with_value<T>(&mut self, read: fn(&Value<'_>) -> Result<T, Error>) -> Result<T, Error> {
        read(&*self.value()?)
    }

    /// Reads the next value if it is `null`.
    #[inline]
    pub fn null(&mut self) -> bool {
        match self.node {
            Some(node) => matches!(node, Value::Null),
            None => self.parser.peek() == Some(b'n') && self.parser.eat_word("null"),
        }
    }

    /// Reads the next value if it is `{}`.
    pub fn empty_object(&mut self) -> bool {
        if let Some(node) = self.node {
            return matches!(node, Value::Object(entries) if entries.is_empty());
        }
        let start = self.parser.at;
        let is_empty = self.parser.depth_left > 0 && self.parser.eat(b'{') && self.parser.eat(b'}');
        if !is_empty {
            self.parser.at = start;
        }
        is_empty
    }

    /// Whether the next value is an object.
    pub fn is_at_object(&mut self) -> bool {
        matches!(self.node, Some(Value::Object(_))) || self.parser.peek() == Some(b'{')
    }

    /// Reads a string.
    #[inline]
    pub fn string(&mut self) -> Result<Cow<'v, str>, Error> {
        match self.node {
            Some(node) => node.expect_str().map(Cow::Borrowed),
            None if self.parser.peek() == Some(b'"') => self.parser.string(),
            None => Err(refused()),
        }
    }

    /// A shortcut for a plain integer in text. On `None` nothing was read.
    #[inline]
    pub fn quick_integer<T: TryFrom<u64>>(&mut self) -> Option<T> {
        let (number, end) = self.parser.peek_unsigned()?;
        let number = T::try_from(number).ok()?;
        self.parser.at = end;
        Some(number)
    }

    /// As [`quick_integer`](Self::quick_integer), for one in a string.
    #[inline]
    pub fn quick_quoted_integer<T: TryFrom<u64>>(&mut self) -> Option<T> {
        let (number, end) = self.parser.peek_quoted_unsigned()?;
        let number = T::try_from(number).ok()?;
        self.parser.at = end;
        Some(number)
    }

    /// A shortcut for a string in text: `decode` gets the raw bytes up to the next quote, and must
    /// refuse backslashes and control characters. On `None` nothing was read.
    #[inline]
    pub fn quick_string<T>(&mut self, decode: impl FnOnce(&[u8]) -> Option<T>) -> Option<T> {
        let raw = self.parser.peek_raw_string()?;
        let value = decode(raw)?;
        self.parser.at += raw.len() + 2;
        Some(value)
    }

    /// Reads a list, a map or bytes with `read`, or else `null`, which Go writes for an empty one.
    #[inline]
    pub fn or_empty<T: Default>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if self.null() {
            Ok(T::default())
        } else {
            read(self)
        }
    }

    /// Calls `read` on each item of an array.
    pub fn each_item(
        &mut self,
        read: &mut dyn FnMut(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if let Some(node) = self.node {
            for (index, item) in node.expect_array()?.iter().enumerate() {
                self.node = Some(item);
                read(self).map_err(|error| error.at_index(index))?;
            }
            return Ok(());
        }
        if !self.parser.open(b'[') {
            return Err(refused());
        }
        if self.parser.peek() != Some(b']') {
            read(self)?;
            while self.parser.eat(b',') {
                read(self)?;
            }
        }
        if self.parser.close(b']') {
            Ok(())
        } else {
            Err(refused())
        }
    }

    /// Reads an array.
    pub fn items<T>(&mut self, read: fn(&mut Self) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        // An item can be far larger than its JSON, so room is taken as items prove good.
        let mut items = Vec::new();
        self.each_item(&mut |reader| read(reader).map(|item| items.push(item)))?;
        Ok(items)
    }

    /// Reads an array of just `len` items, and calls `read` with the index of each.
    pub fn tuple(
        &mut self,
        len: usize,
        read: &mut dyn FnMut(usize, &mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if let Some(Value::Array(items)) = self.node
            && items.len() != len
        {
            return Err(wrong_length(items.len(), len));
        }
        let mut count = 0;
        self.each_item(&mut |reader| {
            count += 1;
            if count > len {
                return Err(refused());
            }
            read(count - 1, reader)
        })?;
        if count == len { Ok(()) } else { Err(refused()) }
    }

    /// Reads an object with `read`, and settles the ties in it by the ID under `key`.
    pub fn identified<T>(
        &mut self,
        key: &str,
        mut read: impl FnMut(&mut Self) -> Result<T, Error>,
        id_of: impl Fn(&T) -> Result<Value<'static>, Error>,
    ) -> Result<T, Error> {
        let Some((node, id)) = self.stated_id(key) else {
            return read(self);
        };
        let mut last = None;
        self.search(node, key, &mut |reader, must_check| {
            let value = last.insert(read(reader)?);
            Ok(must_check(reader) && id_of(value).is_ok_and(|own| own == *id))
        })?;
        last.ok_or_else(refused)
    }

    fn stated_id(&self, key: &str) -> Option<(&'v Value<'v>, &'v Value<'v>)> {
        let node @ Value::Object(entries) = self.node? else {
            return None;
        };
        Some((node, &entries.iter().find(|entry| entry.0 == key)?.1))
    }

    fn ties(&mut self) -> &mut Ties {
        self.ties.get_or_insert_default()
    }

    /// Calls `attempt` until it finds the ID. The last call is the one that counts.
    fn search(
        &mut self,
        node: &'v Value<'v>,
        key: &str,
        attempt: &mut Attempt<'_, 'v>,
    ) -> Result<(), Error> {
        let address = ptr::from_ref(node).addr();
        let (start, depth, hint) = (self.ties().open.len(), self.members.len(), self.hint);
        let mut again = |reader: &mut Self, is_trial: bool| {
            reader.ties().open.truncate(start);
            reader.members.truncate(depth);
            (reader.node, reader.hint) = (Some(node), hint);
            reader.ties().enclosing_ids += usize::from(is_trial);
            let outcome = attempt(reader, &|reader| {
                is_trial && reader.ties().open.len() > start
            });
            reader.ties().enclosing_ids -= usize::from(is_trial);
            outcome
        };
        if self.ties().searched.contains(&address) {
            return again(self, false).map(drop);
        }

        let mut outcome = again(self, true);
        if self.ties().open.len() == start {
            return outcome.map(drop);
        }
        self.ties().searched.insert(address);
        let (root, cost) = (self.root, ties::weight(node));
        let mut combinations = Combinations::default();
        // The first fault, for as long as no combination reads.
        let mut fault = outcome.clone().err();
        let why = loop {
            let ties = self.ties();
            match outcome {
                Ok(true) => {
                    ties.settle(start);
                    return Ok(());
                }
                Ok(false) => fault = None,
                Err(_) => {}
            }
            combinations.include(&ties.open[start..]);
            if !combinations.guess_next(ties) {
                break "no choice gives the";
            }
            if !ties.spend(root, cost) {
                break "too many places are open to settle them by the";
            }
            outcome = again(self, true);
        };
        combinations.abandon(self.ties());
        if let Some(fault) = fault {
            return Err(fault);
        }
        // The ID of a value round this one may yet tell. If there is none, this names the tie.
        self.ties().failure = Some(format!(", and {why} {key:?}"));
        let outcome = again(self, false);
        self.ties().failure = None;
        outcome.map(drop)
    }
}

/// Reads the value. Then, if the function that it is given says so, tells whether its ID is right.
type Attempt<'a, 'v> =
    dyn FnMut(&mut Reader<'v>, &dyn Fn(&mut Reader<'v>) -> bool) -> Result<bool, Error> + 'a;

/// The error for an array or bytes of a fixed length.
#[cold]
pub fn wrong_length(found: usize, expected: usize) -> Error {
    Error::new(ErrorKind::Json, format_args!("wrong length {found}"))
        .with_hint(format_args!("expected {expected}"))
}
