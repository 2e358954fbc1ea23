//! Writes a value as compact text or as a tree, by the same calls.

use alloc::{
    boxed::Box,
    string::{String, ToString},
    vec::Vec,
};
use core::{fmt, mem};

use super::{
    buffer::Buffer, context::Context, memo::Memo, scan::plain_len, tree_builder::TreeBuilder,
    value::Value,
};
use crate::Error;

/// Where JSON goes. It keeps the first error, so that callers need no check after each call.
#[derive(Debug)]
pub struct Writer<'c> {
    /// What the value being written sees. An object's changes end with that object.
    pub context: Context<'c>,
    text: Buffer,
    tree: Option<Box<TreeBuilder>>,
    error: Option<Error>,
    /// It builds a tree, or has met a key that needs escapes, so keys take no shortcut.
    is_careful: bool,
    /// An object was just begun, so that its next key takes no comma.
    is_at_first_key: bool,
    memo: Memo,
}

/// Appends what `write` writes to `text`, or nothing if it fails.
#[inline]
pub fn write_text(
    text: &mut Vec<u8>,
    context: Context<'_>,
    write: impl FnOnce(&mut Writer<'_>),
) -> Result<(), Error> {
    let start = text.len();
    let mut writer = Writer::new(context, mem::take(text), None);
    write(&mut writer);
    *text = writer.text.into_vec();
    let outcome = writer.error.map_or(Ok(()), Err);
    outcome.inspect_err(|_| text.truncate(start))
}

/// What `write` writes, as text.
pub(super) fn write_string(write: &dyn Fn(&mut Writer<'_>)) -> Result<String, Error> {
    /// Most transactions fit, so that the text is not moved while it grows.
    const ROOM: usize = 4096;

    let mut text = Vec::with_capacity(ROOM);
    write_text(&mut text, Context::default(), write)?;
    if text.len() < ROOM / 8 {
        text.shrink_to_fit();
    }
    Ok(String::from_utf8(text).expect("a writer writes UTF-8"))
}

/// What `write` writes, as a tree.
pub fn write_tree(
    context: Context<'_>,
    write: &dyn Fn(&mut Writer<'_>),
) -> Result<Value<'static>, Error> {
    let mut writer = Writer::new(context, Vec::new(), Some(Box::default()));
    write(&mut writer);
    let root = writer.tree.and_then(|tree| tree.root);
    writer.error.map_or(Ok(root.unwrap_or(Value::Null)), Err)
}

impl<'c> Writer<'c> {
    #[inline]
    fn new(context: Context<'c>, text: Vec<u8>, tree: Option<Box<TreeBuilder>>) -> Self {
        Self {
            context,
            text: Buffer::after(text),
            is_careful: tree.is_some(),
            tree,
            error: None,
            is_at_first_key: false,
            memo: Memo::default(),
        }
    }

    /// Makes the whole write fail, unless it has already.
    #[cold]
    pub fn fail(&mut self, error: Error) {
        self.error.get_or_insert(error);
    }

    /// Whether it has failed.
    #[inline]
    pub fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    /// Starts an object, and gives what [`end_object`](Self::end_object) takes.
    #[inline]
    pub fn begin_object(&mut self) -> Context<'c> {
        self.begin(b'{');
        self.is_at_first_key = true;
        self.context
    }

    /// Ends an object.
    #[inline]
    pub fn end_object(&mut self, outer: Context<'c>) {
        self.end(b'}');
        self.is_at_first_key = false;
        self.context = outer;
    }

    /// Writes an object whose members `write` writes.
    #[inline]
    pub fn object(&mut self, write: impl FnOnce(&mut Self)) {
        let outer = self.begin_object();
        write(self);
        self.end_object(outer);
    }

    /// Says that a key or a name needs escapes, which [`key`](Self::key) does not look for.
    pub fn escape_keys(&mut self) {
        self.is_careful = true;
    }

    /// Writes a key. Its value must follow.
    pub fn key(&mut self, key: &'static str) {
        let is_written = !self.is_careful
            && match self.is_at_first_key {
                true => self.text.try_extend_between(b"\"", key.as_bytes(), b"\":"),
                false => self.text.try_extend_between(b",\"", key.as_bytes(), b"\":"),
            };
        if is_written {
            self.is_at_first_key = false;
        } else {
            self.key_with_care(key);
        }
    }

    #[inline(never)]
    fn key_with_care(&mut self, key: &'static str) {
        match &mut self.tree {
            Some(tree) => tree.add_key(key.into()),
            None => self.any_key(key),
        }
    }

    /// Writes a variant's name, which needs escapes only as a key may.
    pub fn name(&mut self, name: &str) {
        if self.is_careful || !self.text.try_extend_between(b"\"", name.as_bytes(), b"\"") {
            self.string(name);
        }
    }

    /// As [`key`](Self::key), for one that is known only at run time.
    pub fn any_key(&mut self, key: &str) {
        if let Some(tree) = &mut self.tree {
            return tree.add_key(String::from(key).into());
        }
        if !mem::take(&mut self.is_at_first_key) {
            self.text.push(b',');
        }
        self.string(key);
        self.text.push(b':');
    }

    /// Writes a key and its value. An error in the value gets the key in its path.
    #[inline]
    pub fn member(&mut self, key: &'static str, write: impl FnOnce(&mut Self)) {
        if !self.has_failed() {
            self.key(key);
            write(self);
            if self.has_failed() {
                self.locate_error(&|error| error.in_field(key));
            }
        }
    }

    /// Adds to the path of the error, if there is one.
    #[cold]
    pub fn locate_error(&mut self, locate: &dyn Fn(Error) -> Error) {
        self.error = self.error.take().map(locate);
    }

    /// Starts an array.
    #[inline]
    pub fn begin_array(&mut self) {
        self.begin(b'[');
    }

    /// Writes the item at `index` of an array.
    #[inline]
    pub fn item(&mut self, index: usize, write: impl FnOnce(&mut Self)) {
        if !self.has_failed() {
            if index > 0 && self.tree.is_none() {
                self.text.push(b',');
            }
            write(self);
            if self.has_failed() {
                self.locate_error(&|error| error.at_index(index));
            }
        }
    }

    /// Ends an array.
    #[inline]
    pub fn end_array(&mut self) {
        self.end(b']');
    }

    /// Writes an array.
    #[inline]
    pub fn array<T>(&mut self, items: impl IntoIterator<Item = T>, write: impl Fn(T, &mut Self)) {
        self.begin_array();
        for (index, item) in items.into_iter().enumerate() {
            self.item(index, |writer| write(item, writer));
        }
        self.end_array();
    }

    /// Writes `null`.
    pub fn null(&mut self) {
        self.value(&Value::Null);
    }

    /// Writes an integer.
    #[inline]
    pub fn unsigned(&mut self, number: u64) {
        if number < 10 && self.tree.is_none() {
            self.text.push(b'0' + number as u8);
        } else {
            self.any_unsigned(number);
        }
    }

    fn any_unsigned(&mut self, number: u64) {
        match &mut self.tree {
            Some(tree) => tree.add(Value::Unsigned(number)),
            None => self.raw(itoa::Buffer::new().format(number)),
        }
    }

    /// Writes a string.
    #[inline(never)]
    pub fn string(&mut self, string: &str) {
        if self.tree.is_some() || plain_len(string.as_bytes()) == string.len() {
            self.plain_string(string.as_bytes());
        } else {
            self.raw(&serde_json::to_string(string).expect("any string has JSON"));
        }
    }

    /// Writes a string of UTF-8 that needs no escapes.
    pub fn plain_string(&mut self, string: &[u8]) {
        if let Some(tree) = &mut self.tree {
            return tree.add(String::from_utf8_lossy(string).into_owned().into());
        }
        self.text.extend_quoted(string);
    }

    /// Writes an ID with `write`, or copies what that wrote for the same ID before.
    #[inline]
    pub fn memoized(&mut self, id: &[u8; 32], write: impl FnOnce(&mut Self)) {
        let &mut (ref known, start, end) = self.memo.slot(id[0]);
        if start < end && known == id {
            return self.text.repeat(start, end);
        }
        let start = self.text.len;
        write(self);
        *self.memo.slot(id[0]) = (*id, start, self.text.len);
    }

    /// Writes what the value displays as, as a string.
    pub fn display(&mut self, value: &dyn fmt::Display) {
        if self.tree.is_none() {
            let start = self.text.len;
            self.text.push(b'"');
            let outcome = fmt::write(&mut self.text, format_args!("{value}"));
            let written = self.text.since(start + 1);
            if outcome.is_ok() && plain_len(written) == written.len() {
                return self.text.push(b'"');
            }
            self.text.len = start;
        }
        let string = value.to_string();
        match &mut self.tree {
            Some(tree) => tree.add(string.into()),
            None => self.string(&string),
        }
    }

    /// Writes a string of the parts of `prefix`, which need no escapes, and the bytes in hex.
    #[inline]
    pub fn hex(&mut self, prefix: &[&str], bytes: &[u8]) {
        if self.tree.is_some() {
            return self.hex_in_tree(prefix, bytes);
        }
        self.text.push(b'"');
        prefix.iter().for_each(|part| self.raw(part));
        self.close_hex(bytes);
    }

    fn hex_in_tree(&mut self, prefix: &[&str], bytes: &[u8]) {
        let digits = const_hex::encode(bytes);
        let string = if prefix.is_empty() {
            digits
        } else {
            prefix.concat() + &digits
        };
        self.outcome(Ok(string.into()));
    }

    fn close_hex(&mut self, bytes: &[u8]) {
        let (digits, quote) = self
            .text
            .room(2 * bytes.len() + 1)
            .split_at_mut(2 * bytes.len());
        quote[0] = b'"';
        const_hex::encode_to_slice(bytes, digits).expect("two digits a byte");
    }

    /// Writes a tree.
    pub fn value(&mut self, value: &Value<'_>) {
        if let Some(tree) = &mut self.tree {
            return tree.add(value.clone().into_owned());
        }
        match value {
            Value::Null => self.raw("null"),
            Value::Bool(true) => self.raw("true"),
            Value::Bool(false) => self.raw("false"),
            Value::Unsigned(number) => self.unsigned(*number),
            Value::Signed(number) => self.raw(itoa::Buffer::new().format(*number)),
            Value::Number(text) | Value::String(text) => self.string(text),
            Value::Array(items) => self.array(items, |item, writer| writer.value(item)),
            Value::Object(entries) => self.object(|writer| {
                for (key, value) in entries {
                    writer.any_key(key);
                    writer.value(value);
                }
            }),
        }
    }

    /// Writes a tree, or fails with the error.
    pub fn outcome(&mut self, outcome: Result<Value<'_>, Error>) {
        match (outcome, &mut self.tree) {
            (Ok(value), Some(tree)) => tree.add(value.into_owned()),
            (Ok(value), None) => self.value(&value),
            (Err(error), _) => self.fail(error),
        }
    }

    #[inline]
    fn raw(&mut self, text: &str) {
        self.text.extend(text.as_bytes());
    }

    #[inline]
    fn begin(&mut self, bracket: u8) {
        match &mut self.tree {
            Some(tree) => tree.begin(bracket),
            None => self.text.push(bracket),
        }
    }

    #[inline]
    fn end(&mut self, bracket: u8) {
        match &mut self.tree {
            Some(tree) => tree.end(),
            None => self.text.push(bracket),
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = write_string(&|writer| writer.value(self));
        f.write_str(&text.map_err(|_| fmt::Error)?)
    }
}
