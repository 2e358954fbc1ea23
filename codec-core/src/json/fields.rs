//! Strict reading of an object.

use alloc::{borrow::Cow, format, vec, vec::Vec};

use super::{Json, Value, value::shortened};
use crate::{Error, ErrorKind, wire::faults::one_of};

/// A key that a derived type reads.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Key {
    pub name: &'static str,
    pub required: bool,
}

/// The keys of an object that is being read. [`finish`](Self::finish) refuses those not taken.
#[derive(Debug)]
pub struct Fields<'v, 'a> {
    pub(crate) entries: &'v [(Cow<'a, str>, Value<'a>)],
    taken: Vec<bool>,
    /// Lists all keys that will be asked for, so that a misspelled key is named as the cause.
    pub(crate) known: Option<fn(&mut Vec<Key>)>,
}

impl<'v, 'a> Fields<'v, 'a> {
    /// Starts reading a value, which must be an object.
    pub fn of(value: &'v Value<'a>) -> Result<Self, Error> {
        match value {
            Value::Object(entries) => Ok(Self {
                entries,
                taken: vec![false; entries.len()],
                known: None,
            }),
            _ => Err(value.unexpected("an object")),
        }
    }

    /// The value of a key, if the object has it.
    pub fn take(&mut self, key: &str) -> Option<&'v Value<'a>> {
        let index = self.entries.iter().position(|entry| entry.0 == key)?;
        self.taken[index] = true;
        Some(&self.entries[index].1)
    }

    /// Reads a key that must be there.
    pub fn required<T: Json>(&mut self, key: &'static str) -> Result<T, Error> {
        self.required_with(key, T::from_json)
    }

    /// Reads a key that may be absent or `null`.
    pub fn optional<T: Json>(&mut self, key: &'static str) -> Result<Option<T>, Error> {
        self.optional_with(key, T::from_json)
    }

    /// Reads a key that must be there, with a function of the caller's.
    pub fn required_with<T>(
        &mut self,
        key: &'static str,
        read: impl FnOnce(&Value<'a>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        match self.take(key) {
            Some(value) => read(value).map_err(|error| error.in_field(key)),
            None => Err(self.missing(key)),
        }
    }

    /// Reads a key that may be absent or `null`, with a function of the caller's.
    pub fn optional_with<T>(
        &mut self,
        key: &'static str,
        read: impl FnOnce(&Value<'a>) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        match self.take(key) {
            None | Some(Value::Null) => Ok(None),
            Some(value) => read(value).map(Some).map_err(|error| error.in_field(key)),
        }
    }

    /// Refuses any key that was not taken: an unknown one, or a second copy of a known one.
    pub fn finish(&self) -> Result<(), Error> {
        self.untaken()
            .next()
            .map_or(Ok(()), |key| Err(self.stray(key)))
    }

    pub(crate) fn untaken(&self) -> impl Iterator<Item = &'v str> {
        let entries = self.entries.iter().zip(&self.taken);
        entries
            .filter(|(_, taken)| !**taken)
            .map(|(entry, _)| &*entry.0)
    }

    fn known_keys(&self) -> Option<Vec<Key>> {
        let mut keys = Vec::new();
        self.known?(&mut keys);
        Some(keys)
    }

    #[cold]
    fn stray(&self, key: &str) -> Error {
        let mut entries = self.entries.iter().zip(&self.taken);
        let name = shortened(key);
        if entries.any(|(entry, &taken)| taken && entry.0 == key) {
            return Error::new(ErrorKind::Json, format_args!("repeated key {name:?}"));
        }
        let error = Error::new(ErrorKind::Json, format_args!("unknown key {name:?}"));
        match self.known_keys() {
            Some(keys) => error.with_hint(format_args!(
                "expected {}",
                quoted(keys.iter().map(|key| key.name))
            )),
            None => error,
        }
    }

    #[cold]
    fn missing(&self, key: &str) -> Error {
        let error = Error::new(ErrorKind::Json, format_args!("missing key {key:?}"));
        let Some(known) = self.known_keys() else {
            let others: Vec<_> = self
                .untaken()
                .take(8)
                .map(|key| format!("{:?}", shortened(key)))
                .collect();
            return if others.is_empty() {
                error
            } else {
                error.with_hint(format_args!("found {}", others.join(", ")))
            };
        };
        let mut unknown = self
            .untaken()
            .filter(|key| known.iter().all(|known| known.name != *key));
        unknown.next().map_or(error, |key| self.stray(key))
    }
}

pub(crate) fn quoted<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> alloc::string::String {
    one_of(names.map(|name| format!("{name:?}")))
}
