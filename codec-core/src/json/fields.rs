//! Strict reading of an object, for impls that are written by hand.

use alloc::{borrow::Cow, vec::Vec};

use super::{
    members::{self, Member},
    traits::Json,
    value::Value,
};
use crate::Error;

/// The keys of an object that is being read. [`finish`](Self::finish) refuses those not taken.
#[derive(Debug)]
pub struct Fields<'v, 'a> {
    entries: &'v [(Cow<'a, str>, Value<'a>)],
    members: Vec<Member<'v>>,
}

impl<'v, 'a> Fields<'v, 'a> {
    /// Starts reading a value, which must be an object.
    pub fn of(value: &'v Value<'a>) -> Result<Self, Error> {
        match value {
            Value::Object(entries) => Ok(Self {
                entries,
                members: members::of_entries(entries).collect(),
            }),
            _ => Err(value.unexpected("an object")),
        }
    }

    /// The value of a key, if the object has it.
    pub fn take(&mut self, key: &str) -> Option<&'v Value<'a>> {
        let index = self.entries.iter().position(|entry| entry.0 == key)?;
        self.members[index].taken = true;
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
            None => Err(members::missing(&self.members, None, key)),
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
        members::refuse_untaken(&self.members, None)
    }
}
