//! An `Option`: `null`, or its value. Where that value's own JSON is `null` too, as in
//! `Some(None)`, it is wrapped: `{"some":null}`.

use alloc::vec;

use super::{
    reader::{Reader, refused},
    traits::Spelling,
    value::Value,
    writer::Writer,
};
use crate::Error;

pub(super) const SOME_KEY: &str = "some";

/// What `{"some":…}` holds, if that ends in `null`.
fn unwrapped<'v, 'a>(value: &'v Value<'a>) -> Option<&'v Value<'a>> {
    match value {
        Value::Object(entries) => match &entries[..] {
            [(key, inner)] if key == SOME_KEY && is_empty(inner) => Some(inner),
            _ => None,
        },
        _ => None,
    }
}

fn is_empty(value: &Value<'_>) -> bool {
    *value == Value::Null || unwrapped(value).is_some()
}

/// The JSON of `Some`, from that of a value whose type may be written as `null`.
pub fn wrap_some(value: Value<'_>) -> Value<'_> {
    if is_empty(&value) {
        Value::Object(vec![(SOME_KEY.into(), value)])
    } else {
        value
    }
}

/// Steps into the wrapper, if [`wrap_some`] made one.
pub fn unwrap_some(reader: &mut Reader<'_>) -> Result<(), Error> {
    match reader.node {
        Some(node) => reader.node = unwrapped(node).or(Some(node)),
        None => {
            let start = reader.parser.at;
            let first_key = reader.parser.eat(b'{').then(|| reader.parser.plain_key());
            reader.parser.at = start;
            if let Some(None | Some(SOME_KEY)) = first_key {
                return Err(refused());
            }
        }
    }
    Ok(())
}

pub(super) fn write<T, S: Spelling<T>>(option: &Option<T>, writer: &mut Writer<'_>) {
    let Some(value) = option else {
        return writer.null();
    };
    if const { S::JSON_FORM.is_nullable } {
        writer.outcome(S::to_json(value, writer.context).map(wrap_some));
    } else {
        S::write_json(value, writer);
    }
}

pub(super) fn read<T, S: Spelling<T>>(reader: &mut Reader<'_>) -> Result<Option<T>, Error> {
    if reader.null() {
        return Ok(None);
    }
    if const { S::JSON_FORM.is_nullable } {
        unwrap_some(reader)?;
    }
    S::read_json(reader).map(Some)
}
