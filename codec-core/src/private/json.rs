//! What the derive's JSON impls call.

use alloc::string::ToString;
pub use alloc::vec::Vec;
use core::{fmt::Display, str::FromStr};

pub use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::rules::Length;
pub use crate::json::{
    Context, Fields, Json, Spelling, Value,
    fields::Key,
    serde_bridge::{deserialize, serialize},
};
use crate::{Error, ErrorKind, json::fields::quoted};

pub type Entries<'a> = crate::json::Entries<'a>;

pub fn put<'a>(
    entries: &mut Entries<'a>,
    key: &'static str,
    value: Result<Value<'a>, Error>,
) -> Result<(), Error> {
    entries.push((key.into(), value.map_err(|error| error.in_field(key))?));
    Ok(())
}

pub fn put_computed<T: Json>(
    entries: &mut Entries<'_>,
    key: &'static str,
    value: Result<T, Error>,
    context: Context<'_>,
) -> Result<(), Error> {
    put(entries, key, value?.to_json(context).map(Value::into_owned))
}

pub fn is_empty(value: &impl Length) -> bool {
    value.length() == 0
}

pub fn to_object<'a, T: Json>(value: &'a T, mut context: Context<'_>) -> Result<Value<'a>, Error> {
    let mut entries = Vec::with_capacity(8);
    value.write_fields(&mut entries, &mut context)?;
    Ok(Value::Object(entries))
}

pub fn from_object<T: Json>(value: &Value<'_>) -> Result<T, Error> {
    let mut fields = Fields::of(value)?;
    fields.known = Some(T::list_keys);
    let read = T::read_fields(&mut fields)?;
    fields.finish()?;
    Ok(read)
}

pub fn to_text(value: &impl Display) -> Result<Value<'static>, Error> {
    Ok(value.to_string().into())
}

pub fn from_text<T: FromStr<Err: Display>>(value: &Value<'_>) -> Result<T, Error> {
    value
        .expect_str()?
        .parse()
        .map_err(|error| Error::new(ErrorKind::Json, error))
}

/// A variant's name in JSON, and the keys of its payload.
pub struct Variant {
    pub name: &'static str,
    pub keys: fn(&mut Vec<Key>),
}

/// The index of the variant that the object names under `tag`, or else of the only one whose
/// keys it has.
pub fn pick_variant(
    fields: &mut Fields<'_, '_>,
    tag: &'static str,
    variants: &[Variant],
) -> Result<usize, Error> {
    let names = || quoted(variants.iter().map(|variant| variant.name));
    let index = match fields.take(tag) {
        Some(value) => {
            let name = value.expect_str().ok();
            let index = variants
                .iter()
                .position(|variant| Some(variant.name) == name);
            index.ok_or_else(|| value.unexpected(names()).in_field(tag))?
        }
        None => {
            let fitting: Vec<usize> = (0..variants.len())
                .filter(|&index| fits(fields, &variants[index]))
                .collect();
            let missing = || Error::new(ErrorKind::Json, format_args!("missing key {tag:?}"));
            match fitting[..] {
                [only] => only,
                [] => {
                    return Err(missing().with_hint(format_args!(
                        "the keys fit none of the choices: {}",
                        names()
                    )));
                }
                _ => {
                    let choices = quoted(fitting.iter().map(|&index| variants[index].name));
                    return Err(missing().with_hint(format_args!("the keys fit {choices}")));
                }
            }
        }
    };
    fields.known = Some(variants[index].keys);
    Ok(index)
}

fn fits(fields: &Fields<'_, '_>, variant: &Variant) -> bool {
    let mut keys = Vec::new();
    (variant.keys)(&mut keys);
    fields
        .untaken()
        .all(|found| keys.iter().any(|key| key.name == found))
        && keys
            .iter()
            .all(|key| !key.required || fields.untaken().any(|found| found == key.name))
}

pub fn no_such_variant<T>() -> T {
    unreachable!("`pick_variant` returns an index into its table")
}

pub fn put_tag(entries: &mut Entries<'_>, tag: &'static str, name: &'static str) {
    entries.push((tag.into(), name.into()));
}
