//! The keys and variants of a type's JSON, as plain data.

use alloc::vec::Vec;

/// The key that names an enum's variant, unless `json(tag)` gives another.
pub const DEFAULT_TAG: &str = "type";

/// The key of a value that shares an object and has no keys of its own.
pub const VALUE_KEY: &str = "value";

/// The keys of such a value.
pub const VALUE_KEYS: &[Key<'static>] = &[Key::Required(VALUE_KEY)];

/// A key of an object.
#[derive(Clone, Copy, Debug)]
pub enum Key<'k> {
    /// It must be there.
    Required(&'k str),
    /// It may be absent or `null`.
    Optional(&'k str),
    /// It may be there, and is no part of the value.
    Ignored(&'k str),
    /// It names a variant, whose keys follow.
    Tag(&'k str),
    /// The keys of a flattened field.
    Flattened(&'k [Key<'k>]),
}

/// One choice of an enum.
#[derive(Clone, Copy, Debug)]
pub struct Variant<'k> {
    /// What the tag holds for it.
    pub name: &'k str,
    /// The hint that prefers it to variants with the same keys.
    pub hint: Option<&'k str>,
    /// The keys of its fields.
    pub keys: &'k [Key<'k>],
}

/// What other types need to know of a type's JSON.
#[derive(Clone, Copy, Debug)]
pub struct Form {
    /// The keys that it takes in an object that it shares.
    pub keys: &'static [Key<'static>],
    /// On its own it is an object of just those keys.
    pub is_object: bool,
    /// Some value of it is written as `null`.
    pub is_nullable: bool,
    /// Every key that it may have, if it is an object whose impl is written by hand.
    pub own_keys: Option<&'static [&'static str]>,
}

impl Form {
    /// Of a type that is not written as the object of its fields.
    pub const fn plain(is_nullable: bool) -> Self {
        Self {
            keys: VALUE_KEYS,
            is_object: false,
            is_nullable,
            own_keys: None,
        }
    }

    /// Of a derived struct or enum.
    pub const fn object(keys: &'static [Key<'static>], is_nullable: bool) -> Self {
        Self {
            keys,
            is_object: true,
            is_nullable,
            own_keys: None,
        }
    }

    /// Of an object whose impl is written by hand.
    pub const fn by_hand(keys: &'static [&'static str]) -> Self {
        Self {
            own_keys: Some(keys),
            ..Self::plain(false)
        }
    }
}

/// Whether `name` is one of the keys.
pub const fn has_key(mut keys: &[Key<'_>], name: &str) -> bool {
    while let [key, rest @ ..] = keys {
        let found = match key {
            Key::Required(own) | Key::Optional(own) | Key::Ignored(own) | Key::Tag(own) => {
                is_same(own.as_bytes(), name.as_bytes())
            }
            Key::Flattened(inner) => has_key(inner, name),
        };
        if found {
            return true;
        }
        keys = rest;
    }
    false
}

/// `==`, which a `const fn` cannot call.
const fn is_same(mut left: &[u8], mut right: &[u8]) -> bool {
    if left.len() != right.len() {
        return false;
    }
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        if *a != *b {
            return false;
        }
        (left, right) = (left_rest, right_rest);
    }
    true
}

/// Whether `name` is an ignored key.
pub(super) fn ignores(keys: &[Key<'_>], name: &str) -> bool {
    keys.iter().any(|key| match key {
        Key::Ignored(own) => *own == name,
        Key::Flattened(inner) => ignores(inner, name),
        _ => false,
    })
}

/// Whether `is_given` holds for every required key.
pub(super) fn has_required(keys: &[Key<'_>], is_given: &impl Fn(&str) -> bool) -> bool {
    keys.iter().all(|key| match key {
        Key::Required(name) => is_given(name),
        Key::Flattened(inner) => has_required(inner, is_given),
        _ => true,
    })
}

/// The names of the keys, in order.
pub(crate) fn names<'k>(keys: &[Key<'k>]) -> Vec<&'k str> {
    let of_key = |key: &Key<'k>| match *key {
        Key::Required(name) | Key::Optional(name) | Key::Ignored(name) | Key::Tag(name) => {
            alloc::vec![name]
        }
        Key::Flattened(inner) => names(inner),
    };
    keys.iter().flat_map(of_key).collect()
}
