//! Strict reading of an object, key by key, and the choice of an enum's variant.

use alloc::borrow::Cow;
use core::ptr;

use super::{
    choice,
    form::{self, Key, VALUE_KEYS, Variant},
    members::{self, Member, quoted},
    reader::{Reader, refused},
    scan::is_same_key,
    ties::Place,
    value::Value,
};
use crate::Error;

/// The most keys out of order that the fast path keeps track of in one object.
const MAX_PASSED: usize = 64;

/// An object that is being read. Keys may be asked for in any order, but the text's is fastest.
#[derive(Debug)]
pub struct Object<'r, 'v> {
    reader: &'r mut Reader<'v>,
    /// `None` in text.
    entries: Option<&'v [(Cow<'v, str>, Value<'v>)]>,
    /// Where its own members start among the reader's.
    base: usize,
    /// The keys that may be asked for, if they are known. A variant's replace those of its enum.
    keys: Option<&'r [Key<'r>]>,
    own_keys: &'r [Key<'r>],
    hint: Option<&'v str>,
    outer_hint: Option<&'v str>,
    /// Where its next tie would be.
    place: Place,
    /// In text: a value was read, so a comma or the end comes next.
    is_after_value: bool,
    /// In text, and no member was passed over.
    is_in_order: bool,
    /// In text, while a member that was passed over is read: its end, and where to go on.
    detour: Option<(usize, usize)>,
}

impl<'r, 'v> Object<'r, 'v> {
    /// Starts on the next value, which must be an object. `keys` serve to word errors.
    #[inline]
    pub fn open(reader: &'r mut Reader<'v>, keys: Option<&'r [Key<'r>]>) -> Result<Self, Error> {
        let base = reader.members.len();
        let entries = match reader.node {
            None if reader.parser.open(b'{') => None,
            _ => Some(open_tree(reader)?),
        };
        Ok(Self {
            entries,
            base,
            keys,
            own_keys: keys.unwrap_or_default(),
            hint: None,
            outer_hint: reader.hint,
            place: (reader.node.map_or(0, |node| ptr::from_ref(node).addr()), 0),
            is_after_value: false,
            is_in_order: entries.is_none(),
            detour: None,
            reader,
        })
    }

    /// Reads the next value, which must be an object, and refuses the keys that `read` leaves.
    #[inline]
    pub fn read<T>(
        reader: &'r mut Reader<'v>,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut object = Self::open(reader, None)?;
        let value = read(&mut object)?;
        object.finish().map(|()| value)
    }

    /// Reads a key that must be there.
    #[inline]
    pub fn required_with<T>(
        &mut self,
        key: &'static str,
        read: impl FnOnce(&mut Reader<'v>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        read(self.required_member(key, false)?).map_err(|error| error.in_field(key))
    }

    /// The reader at the value of `key`, which must then be read. `None` if the key is absent.
    #[inline]
    pub fn member(&mut self, key: &str) -> Option<&mut Reader<'v>> {
        self.find(key).then_some(&mut *self.reader)
    }

    /// As [`member`](Self::member), but `None` for `null` too.
    pub fn optional_member(&mut self, key: &str) -> Option<&mut Reader<'v>> {
        let is_found = if self.is_in_order && self.is_after_value {
            // Keys have come in order, so it is next or absent. If it comes later, `finish` refuses.
            self.eat_key(key)
        } else {
            self.find(key)
        };
        (is_found && !self.reader.null()).then_some(&mut *self.reader)
    }

    /// As [`member`](Self::member), for a key that must be there.
    #[inline]
    pub fn required_member(
        &mut self,
        key: &str,
        is_nullable: bool,
    ) -> Result<&mut Reader<'v>, Error> {
        if !self.find(key) {
            self.absent(key, is_nullable)?;
        }
        Ok(self.reader)
    }

    /// Admits a [`Key::Ignored`].
    #[inline]
    pub fn ignore(&mut self, key: &str) {
        // In text, looking for it would pass over all else. `finish` admits it there.
        if self.entries.is_some() {
            self.take(key);
        }
    }

    /// Admits a [`Key::Ignored`] whose string breaks ties in the values of this object.
    #[inline]
    pub fn take_hint(&mut self, key: &str) {
        if self.entries.is_some()
            && let Some(Value::String(hint)) = self.take(key)
        {
            self.hint = Some(hint);
        }
    }

    /// Says that a key or a name needs escapes, which the fast path does not match.
    pub fn escape_keys(&mut self) {
        self.reader.parser.give_up();
    }

    /// The index of the variant: by the name under `tag`, else by the keys, the hint, then an ID.
    pub fn variant(
        &mut self,
        tag: &'static str,
        variants: &'r [Variant<'r>],
    ) -> Result<usize, Error> {
        let named = |name: &[u8]| {
            (variants.iter()).position(|variant| is_same_key(variant.name.as_bytes(), name))
        };
        let index = if self.entries.is_none() {
            let parser = &mut self.member(tag).ok_or_else(refused)?.parser;
            let name = parser.peek_short_string().ok_or_else(refused)?;
            parser.at += name.len() + 2;
            named(name).ok_or_else(refused)?
        } else if let Some(name) = self.take_unread(tag) {
            let names = || quoted(variants.iter().map(|variant| variant.name));
            let index = name
                .expect_str()
                .ok()
                .and_then(|name| named(name.as_bytes()));
            index.ok_or_else(|| name.unexpected(names()).in_field(tag))?
        } else {
            self.infer_variant(tag, variants)?
        };
        self.keys = Some(variants[index].keys);
        Ok(index)
    }

    /// For a payload that has the tag among its own keys: whether it stands under `"value"`.
    /// If not, its keys stand beside the tag, which is then there twice.
    pub fn holds_payload_apart(&mut self, tag: &str) -> bool {
        let is_apart =
            self.entries.is_none() || members::untaken(self.members()).all(|key| key != tag);
        if is_apart {
            self.keys = Some(VALUE_KEYS);
        }
        is_apart
    }

    /// Refuses any key that was not asked for: an unknown one, or a second copy of a known one.
    #[inline]
    pub fn finish(&mut self) -> Result<(), Error> {
        let parser = &mut self.reader.parser;
        if self.is_in_order && parser.eat_word("}") {
            parser.depth_left += 1;
            return Ok(());
        }
        self.finish_any()
    }

    #[inline(never)]
    fn finish_any(&mut self) -> Result<(), Error> {
        if self.entries.is_some() {
            members::refuse_untaken(self.members(), self.keys)?;
            self.reader.hint = self.outer_hint;
        } else if !self.finish_text() {
            return Err(refused());
        }
        self.reader.members.truncate(self.base);
        Ok(())
    }

    #[inline]
    fn members(&self) -> &[Member<'v>] {
        &self.reader.members[self.base..]
    }

    #[inline(never)]
    fn find(&mut self, key: &str) -> bool {
        if self.is_in_order && self.reader.parser.eat_compact_key(self.is_after_value, key) {
            self.is_after_value = true;
            return true;
        }
        self.find_anywhere(key)
    }

    #[inline(never)]
    fn find_anywhere(&mut self, key: &str) -> bool {
        if self.entries.is_none() {
            return self.find_in_text(key);
        }
        let value = self.take(key);
        if value.is_some() {
            (self.reader.node, self.reader.hint) = (value, self.hint);
        }
        value.is_some()
    }

    #[cold]
    fn absent(&mut self, key: &str, is_nullable: bool) -> Result<(), Error> {
        if is_nullable && self.reader.is_toml {
            self.reader.node = Some(&Value::Null);
            return Ok(());
        }
        Err(match self.entries {
            Some(_) => members::missing(self.members(), self.keys, key),
            None => refused(),
        })
    }

    /// Marks the first member of this key that is not yet taken, and gives its index.
    fn mark(&mut self, key: &str) -> Option<usize> {
        let members = &mut self.reader.members[self.base..];
        let index = (members.iter()).position(|member| !member.taken && member.key == key)?;
        members[index].taken = true;
        Some(index)
    }

    // In a tree.

    fn take_unread(&mut self, key: &str) -> Option<&'v Value<'v>> {
        Some(&self.entries?[self.mark(key)?].1)
    }

    /// Two flattened fields may share a key.
    fn take(&mut self, key: &str) -> Option<&'v Value<'v>> {
        let entries = self.entries?;
        let shared = || Some(&entries.iter().find(|entry| entry.0 == key)?.1);
        self.take_unread(key).or_else(shared)
    }

    fn infer_variant(&mut self, tag: &str, variants: &[Variant<'_>]) -> Result<usize, Error> {
        let fitting = choice::fitting(self.members(), variants, self.hint.or(self.outer_hint));
        self.place.1 += 1;
        let choice = match (fitting.len(), &mut self.reader.ties) {
            (1, _) => Some(0),
            (choices @ 2.., Some(ties)) => ties.choose(self.place, choices),
            _ => None,
        };
        choice.map(|choice| fitting[choice]).ok_or_else(|| {
            let why = (self.reader.ties.as_ref()).and_then(|ties| ties.failure.as_deref());
            choice::undecided(tag, variants, &fitting, why.unwrap_or(""))
        })
    }

    // In text. A fault moves the parser to the end, where `finish` finds no closing brace.

    fn find_in_text(&mut self, key: &str) -> bool {
        self.end_detour();
        if let Some(index) = self.mark(key) {
            self.start_detour(index);
            return true;
        }
        while let Some(next) = self.next_key() {
            if next == key {
                return true;
            }
            self.pass_over(next);
        }
        false
    }

    fn eat_key(&mut self, key: &str) -> bool {
        let start = self.reader.parser.at;
        let is_next = self.reader.parser.eat_compact_key(true, key) || self.next_key() == Some(key);
        if !is_next {
            self.reader.parser.at = start;
        }
        is_next
    }

    fn next_key(&mut self) -> Option<&'v str> {
        let parser = &mut self.reader.parser;
        if parser.peek() == Some(b'}') {
            return None;
        }
        let is_separated = !self.is_after_value || parser.eat(b',');
        self.is_after_value = true;
        let key = is_separated.then(|| parser.plain_key()).flatten();
        if key.is_none() {
            parser.give_up();
        }
        key
    }

    /// The value is checked when it is read, which `finish` sees to.
    fn pass_over(&mut self, key: &'v str) {
        let Reader {
            parser, members, ..
        } = &mut *self.reader;
        let span = parser.skip_unchecked();
        self.is_in_order = false;
        members.push(Member {
            key,
            taken: false,
            span,
        });
        if members.len() - self.base > MAX_PASSED {
            parser.give_up();
        }
    }

    fn start_detour(&mut self, index: usize) {
        let (start, end) = self.members()[index].span;
        self.detour = Some((end, self.reader.parser.at));
        self.reader.parser.at = start;
    }

    #[inline]
    fn end_detour(&mut self) {
        let parser = &mut self.reader.parser;
        match self.detour.take() {
            Some((end, resume)) if parser.at == end => parser.at = resume,
            Some(_) => parser.give_up(),
            None => {}
        }
    }

    #[inline]
    fn finish_text(&mut self) -> bool {
        let is_all_read = self.is_in_order && self.reader.parser.peek() == Some(b'}');
        (is_all_read || self.read_ignored()) && self.reader.parser.close(b'}')
    }

    fn ignores(&self, key: &str) -> bool {
        form::ignores(self.own_keys, key) || form::ignores(self.keys.unwrap_or_default(), key)
    }

    /// The usual case, as of an ID at the end, which needs no list of members.
    fn read_last_ignored(&mut self) -> bool {
        let (start, is_after_value) = (self.reader.parser.at, self.is_after_value);
        let is_last = self.next_key().is_some_and(|key| self.ignores(key))
            && self.reader.parser.value().is_ok()
            && self.reader.parser.peek() == Some(b'}');
        if !is_last {
            (self.reader.parser.at, self.is_after_value) = (start, is_after_value);
        }
        is_last
    }

    /// Whether all that is left are ignored keys, each once, with well-formed values.
    #[inline(never)]
    fn read_ignored(&mut self) -> bool {
        self.end_detour();
        if self.is_in_order && self.read_last_ignored() {
            return true;
        }
        while let Some(key) = self.next_key() {
            self.pass_over(key);
        }
        for index in 0..self.members().len() {
            let Member { key, taken, .. } = self.members()[index];
            if taken {
                continue;
            }
            let copies = self.members().iter().filter(|member| member.key == key);
            if !self.ignores(key) || copies.count() > 1 {
                return false;
            }
            self.start_detour(index);
            if self.reader.parser.value().is_err() {
                return false;
            }
            self.end_detour();
        }
        true
    }
}

fn open_tree<'v>(reader: &mut Reader<'v>) -> Result<&'v [(Cow<'v, str>, Value<'v>)], Error> {
    match reader.node {
        Some(Value::Object(entries)) => {
            reader.members.extend(members::of_entries(entries));
            Ok(entries)
        }
        Some(other) => Err(other.unexpected("an object")),
        None => Err(refused()),
    }
}
