//! Which members of an object have been read, and the errors for those missing or left over.

use alloc::{borrow::Cow, format, string::String, vec::Vec};

use super::{
    form::{self, Key},
    value::{Value, shortened},
};
use crate::{Error, ErrorKind, wire::faults::one_of};

/// A key of an object that is being read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Member<'v> {
    pub key: &'v str,
    pub taken: bool,
    /// Where its value starts and ends in the text. A tree needs neither.
    pub span: (usize, usize),
}

pub(super) fn of_entries<'v>(
    entries: &'v [(Cow<'_, str>, Value<'_>)],
) -> impl Iterator<Item = Member<'v>> {
    entries.iter().map(|(key, _)| Member {
        key,
        taken: false,
        span: (0, 0),
    })
}

pub(super) fn untaken<'v>(members: &[Member<'v>]) -> impl Iterator<Item = &'v str> {
    let untaken = members.iter().filter(|member| !member.taken);
    untaken.map(|member| member.key)
}

/// Refuses any key that was not taken: an unknown one, or a second copy of a known one.
pub(super) fn refuse_untaken(
    members: &[Member<'_>],
    known: Option<&[Key<'_>]>,
) -> Result<(), Error> {
    let first = untaken(members).next();
    first.map_or(Ok(()), |key| Err(stray(members, known, key)))
}

#[cold]
fn stray(members: &[Member<'_>], known: Option<&[Key<'_>]>, key: &str) -> Error {
    let name = shortened(key);
    let is_first_copy = |member: &Member<'_>| member.taken && member.key == key;
    if members.iter().any(is_first_copy) {
        return Error::new(ErrorKind::Json, format_args!("repeated key {name:?}"));
    }
    let error = Error::new(ErrorKind::Json, format_args!("unknown key {name:?}"));
    match known {
        Some(keys) => error.with_hint(format_args!("expected {}", quoted(form::names(keys)))),
        None => error,
    }
}

/// With the `known` keys, a misspelled key is named as the cause.
#[cold]
pub(super) fn missing(members: &[Member<'_>], known: Option<&[Key<'_>]>, key: &str) -> Error {
    let error = missing_key(key);
    let Some(keys) = known else {
        let quote = |key| format!("{:?}", shortened(key));
        let others: Vec<_> = untaken(members).take(8).map(quote).collect();
        return if others.is_empty() {
            error
        } else {
            error.with_hint(format_args!("found {}", others.join(", ")))
        };
    };
    let unknown = untaken(members).find(|key| !form::has_key(keys, key));
    unknown.map_or(error, |key| stray(members, known, key))
}

#[cold]
pub(super) fn missing_key(key: &str) -> Error {
    Error::new(ErrorKind::Json, format_args!("missing key {key:?}"))
}

pub(super) fn quoted<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<String> = names.into_iter().map(|name| format!("{name:?}")).collect();
    one_of(names.iter())
}
