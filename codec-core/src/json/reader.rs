//! Reads a value from text or from a tree, by the same calls.
//!
//! Text is the fast path, and only accepts or refuses: its errors mean nothing, and it may refuse
//! input that is odd but good. The tree then gives the verdict.

use alloc::{borrow::Cow, boxed::Box, format, vec::Vec};
use core::ptr;

use super::{
    members::Member,
    memo::Memo,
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
    memo: Memo,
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
    #[inline]
    fn new(text: &'v str, node: Option<&'v Value<'v>>) -> Self {
        Self {
            parser: Parser::new(text),
            node,
            root: node.unwrap_or(&Value::Null),
            members: Vec::new(),
            hint: None,
            ties: None,
            is_toml: false,
            memo: Memo::default(),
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

    /// As [`quick_string`](Self::quick_string), for just `len` bytes. `decode` must refuse quotes too.
    #[inline]
    pub fn quick_string_of<T>(
        &mut self,
        len: usize,
        decode: impl FnOnce(&[u8]) -> Option<T>,
    ) -> Option<T> {
        let value = decode(self.parser.peek_raw_string_of(len)?)?;
        self.parser.at += len + 2;
        Some(value)
    }

    /// As [`quick_string`](Self::quick_string), for an ID. One that was read before is not decoded
    /// again, so `decode` must always be the same.
    #[inline]
    pub fn memoized(&mut self, decode: impl FnOnce(&[u8]) -> Option<[u8; 32]>) -> Option<[u8; 32]> {
        let text = self.parser.peek_short_string()?;
        let start = self.parser.at + 1;
        let slot = self.memo.slot(*text.last()?);
        if self.parser.span(slot.1, slot.2) != text {
            *slot = (decode(text)?, start, start + text.len());
        }
        self.parser.at += text.len() + 2;
        Some(slot.0)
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
        let (array, mut index) = (self.node, 0);
        while self.has_item(array, index)? {
            read(self).map_err(|error| error.at_index(index))?;
            index += 1;
        }
        Ok(())
    }

    /// Moves to the item at `index` of the array that is being read, or else past its end.
    #[inline]
    fn has_item(&mut self, array: Option<&'v Value<'v>>, index: usize) -> Result<bool, Error> {
        if index > 0 && self.parser.eat_word(",") {
            return Ok(true);
        }
        self.has_any_item(array, index)
    }

    fn has_any_item(&mut self, array: Option<&'v Value<'v>>, index: usize) -> Result<bool, Error> {
        if let Some(array) = array {
            let item = array.expect_array()?.get(index);
            self.node = item.or(Some(array));
            return Ok(item.is_some());
        }
        let parser = &mut self.parser;
        let has_item = match index {
            0 if !parser.open(b'[') => return Err(refused()),
            0 => parser.peek() != Some(b']'),
            _ => parser.eat(b','),
        };
        if has_item || parser.close(b']') {
            Ok(has_item)
        } else {
            Err(refused())
        }
    }

    /// Reads an array.
    #[inline]
    pub fn items<T>(&mut self, read: fn(&mut Self) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        // An item can be far larger than its JSON, so room is taken as items prove good.
        let (array, mut items) = (self.node, Vec::new());
        while self.has_item(array, items.len())? {
            match read(self) {
                Ok(item) => {
                    if items.is_empty() {
                        items = Vec::with_capacity(if size_of::<T>() <= 256 { 4 } else { 1 });
                    }
                    items.push(item);
                }
                Err(error) => return Err(error.at_index(items.len())),
            }
        }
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
