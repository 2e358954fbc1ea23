//! What the derive's JSON impls call, and what reads and writes the same JSON from a description.

use alloc::vec::Vec;
use core::{fmt::Display, str::FromStr};

pub use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::rules::Length;
pub use crate::json::{
    Context, Json, Spelling, Value,
    bytes::hex_array,
    form::{DEFAULT_TAG, Form, Key, VALUE_KEY, VALUE_KEYS, Variant, has_key},
    object::Object,
    option::{unwrap_some, wrap_some},
    reader::{Reader, read_text, wrong_length},
    serde::{deserialize, serialize},
    traits::{Own, put, read_object, required, write_object},
    value::compare,
    writer::{Writer, write_text, write_tree},
};
use crate::{
    Error, ErrorKind,
    json::{
        form::names,
        traits::{from_tree, to_tree},
    },
};

pub fn to_json<T: Json>(value: &T, context: Context<'_>) -> Result<Value<'static>, Error> {
    to_tree(value, context, T::write_json)
}

pub fn from_json<T: Json>(value: &Value<'_>) -> Result<T, Error> {
    from_tree(value, T::read_json)
}

/// The keys that a type may have at its top, in any variant. None if it is not known as an object.
pub fn top_keys(form: Form, variants: &[Variant<'static>]) -> Vec<&'static str> {
    let of_variants = variants.iter().flat_map(|variant| names(variant.keys));
    match form.own_keys {
        Some(keys) => keys.to_vec(),
        None if form.is_object => names(form.keys).into_iter().chain(of_variants).collect(),
        None => Vec::new(),
    }
}

pub fn put_in<S: Spelling<T>, T>(writer: &mut Writer<'_>, key: &'static str, value: &T) {
    writer.member(key, |writer| S::write_json(value, writer));
}

pub fn put_null(writer: &mut Writer<'_>, key: &'static str) {
    writer.member(key, Writer::null);
}

pub fn put_tag(writer: &mut Writer<'_>, tag: &'static str, name: &str) {
    writer.key(tag);
    writer.name(name);
}

pub fn put_computed<T: Json>(writer: &mut Writer<'_>, key: &'static str, value: Result<T, Error>) {
    match value {
        Ok(value) => put(writer, key, &value),
        Err(error) => writer.fail(error),
    }
}

pub fn is_empty(value: &impl Length) -> bool {
    value.length() == 0
}

pub fn required_in<S: Spelling<T>, T>(
    object: &mut Object<'_, '_>,
    key: &'static str,
) -> Result<T, Error> {
    match S::read_json(object.required_member(key, S::JSON_FORM.is_nullable)?) {
        Err(error) => Err(error.in_field(key)),
        value => value,
    }
}

/// Reads a key that may be absent or `null`.
pub fn optional_in<S: Spelling<T>, T: Default>(
    object: &mut Object<'_, '_>,
    key: &'static str,
) -> Result<T, Error> {
    match object.optional_member(key) {
        Some(reader) => S::read_json(reader).map_err(|error| error.in_field(key)),
        None => Ok(T::default()),
    }
}

/// A payload shares its variant's object, unless it has a key like the tag, as another enum has.
#[inline]
fn clashes<T: Json>(tag: &str) -> bool {
    if tag == DEFAULT_TAG {
        const { has_key(T::JSON_FORM.keys, DEFAULT_TAG) }
    } else {
        has_key(T::JSON_FORM.keys, tag)
    }
}

/// Writes a variant's one unnamed field.
#[inline]
pub fn put_payload<T: Json>(writer: &mut Writer<'_>, tag: &str, payload: &T) {
    if clashes::<T>(tag) {
        put(writer, VALUE_KEY, payload);
    } else {
        T::write_json_fields(payload, writer);
    }
}

/// Reads a variant's one unnamed field.
#[inline]
pub fn payload<T: Json>(object: &mut Object<'_, '_>, tag: &str) -> Result<T, Error> {
    if clashes::<T>(tag) && object.holds_payload_apart(tag) {
        required(object, VALUE_KEY)
    } else {
        T::read_json_fields(object)
    }
}

pub fn put_variant<T: Json>(writer: &mut Writer<'_>, tag: &'static str, name: &str, payload: &T) {
    put_tag(writer, tag, name);
    put_payload(writer, tag, payload);
}

pub fn variant<T: Json, Enum>(
    object: &mut Object<'_, '_>,
    tag: &str,
    make: fn(T) -> Enum,
) -> Result<Enum, Error> {
    match payload(object, tag) {
        Ok(payload) => Ok(make(payload)),
        Err(error) => Err(error),
    }
}

pub fn refuse_skipped(writer: &mut Writer<'_>, variant: &str) {
    writer.fail(crate::wire::faults::skipped_variant(variant));
}

pub fn in_key<T>(key: &'static str, value: Result<T, Error>) -> Result<T, Error> {
    value.map_err(|error| error.in_field(key))
}

/// The value, or else `None` and the writer has failed under `key`.
pub fn or_fail<T>(
    writer: &mut Writer<'_>,
    key: &'static str,
    value: Result<T, Error>,
) -> Option<T> {
    in_key(key, value).map_err(|error| writer.fail(error)).ok()
}

/// Gives a variant a stack frame of its own, so that a large enum can nest deeply.
#[inline]
pub fn in_own_frame<'r, 'v, T>(
    object: &mut Object<'r, 'v>,
    read: impl FnOnce(&mut Object<'r, 'v>) -> Result<T, Error>,
) -> Result<T, Error> {
    read(object)
}

pub fn no_such_variant<T>() -> T {
    unreachable!("`Object::variant` returns an index into its table")
}

/// Reads an object whose ID, under `key`, settles the ties in it.
pub fn read_identified<T: Json, Id: Json>(
    reader: &mut Reader<'_>,
    key: &str,
    id_of: fn(&T) -> Result<Id, Error>,
) -> Result<T, Error> {
    reader.identified(key, read_object, |value| {
        to_json(&id_of(value)?, Context::default())
    })
}

pub fn from_text<T: FromStr<Err: Display>>(reader: &mut Reader<'_>) -> Result<T, Error> {
    let text = reader.string()?;
    text.parse()
        .map_err(|error| Error::new(ErrorKind::Json, error))
}

/// How a `json(text)` type is written and read. Functions of these names on the type itself come
/// first, and can be quicker than `fmt`.
pub trait AsText: Display + FromStr<Err: Display> {
    fn write_json_text(value: &Self, writer: &mut Writer<'_>) {
        writer.display(value);
    }

    fn read_json_text(reader: &mut Reader<'_>) -> Result<Self, Error> {
        from_text(reader)
    }
}

impl<T: Display + FromStr<Err: Display>> AsText for T {}
