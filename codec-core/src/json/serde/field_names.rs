//! All the keys that a type's object may have, in one list, as serde wants them.

use crate::json::{
    form::{Form, Key, Variant},
    traits::Json,
};

const SHORT: usize = 24;
const LONG: usize = 1024;

/// `None` unless the type is always an object, and its keys are known.
pub(super) fn of<T: Json>() -> Option<&'static [&'static str]> {
    if const { T::JSON_FORM.own_keys.is_some() } {
        T::JSON_FORM.own_keys
    } else if const { Names::<SHORT>::of(T::JSON_FORM, T::JSON_VARIANTS).len <= SHORT } {
        const { &Names::<SHORT>::of(T::JSON_FORM, T::JSON_VARIANTS) }.as_slice()
    } else {
        const { &Names::<LONG>::of(T::JSON_FORM, T::JSON_VARIANTS) }.as_slice()
    }
}

/// A constant cannot size an array by a type parameter, so there is a short list and a long one.
struct Names<const ROOM: usize> {
    names: [&'static str; ROOM],
    /// It may be more than there is room for.
    len: usize,
    is_known: bool,
}

impl<const ROOM: usize> Names<ROOM> {
    const fn of(form: Form, mut variants: &[Variant<'static>]) -> Self {
        let mut list = Self {
            names: [""; ROOM],
            len: 0,
            is_known: form.is_object && !form.is_nullable,
        };
        list.add(form.keys, true);
        while let [variant, rest @ ..] = variants {
            list.add(variant.keys, false);
            variants = rest;
        }
        list
    }

    const fn add(&mut self, mut keys: &[Key<'static>], is_outermost: bool) {
        while let [key, rest @ ..] = keys {
            match *key {
                // The variants of an inner enum are out of reach.
                Key::Tag(_) if !is_outermost => self.is_known = false,
                Key::Required(name) | Key::Optional(name) | Key::Ignored(name) | Key::Tag(name) => {
                    if self.len < ROOM {
                        self.names[self.len] = name;
                    }
                    self.len += 1;
                }
                Key::Flattened(inner) => self.add(inner, false),
            }
            keys = rest;
        }
    }

    fn as_slice(&self) -> Option<&[&'static str]> {
        self.names.get(..self.len).filter(|_| self.is_known)
    }
}
