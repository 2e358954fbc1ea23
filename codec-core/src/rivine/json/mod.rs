//! The JSON forms that do not follow the fields: a numbered `type` beside `data`, keys in another
//! order than on the wire, and values that may be spelled in two ways.

mod condition;
mod fulfillment;
mod transaction;

use alloc::{borrow::Cow, string::ToString, vec::Vec};

use super::{
    Condition, Currency, Fulfillment, InputLock, MultiSignature, PublicKey, Swap, SwapFulfillment,
    Transaction,
};
use crate::{
    Error, ErrorKind,
    json::{Context, Fields, Json, Spelling, Value},
};

crate::impl_serde!(
    Condition,
    Currency,
    Fulfillment,
    InputLock,
    MultiSignature,
    PublicKey,
    Swap,
    SwapFulfillment,
    Transaction,
);

fn object<'a, const N: usize>(entries: [(&'static str, Value<'a>); N]) -> Value<'a> {
    let entries = entries.map(|(key, value)| (Cow::Borrowed(key), value));
    Value::Object(entries.into())
}

/// Reads an object with `read`, and refuses any key that it leaves.
fn read_object<T>(
    value: &Value<'_>,
    read: impl FnOnce(&mut Fields<'_, '_>) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut fields = Fields::of(value)?;
    let read = read(&mut fields)?;
    fields.finish()?;
    Ok(read)
}

fn typed(number: u64, data: Value<'_>) -> Value<'_> {
    object([("type", number.into()), ("data", data)])
}

/// Reads `{"type":n,"data":…}`. It gives `nil` only for the four plain spellings of that, since
/// the nil condition lets anyone spend, and leaves every other type to `read_data`.
fn read_typed<T>(
    value: &Value<'_>,
    nil: T,
    read_data: impl FnOnce(u8, &mut Fields<'_, '_>) -> Result<T, Error>,
) -> Result<T, Error> {
    if *value == Value::Null || *value == object([]) {
        return Ok(nil);
    }
    read_object(value, |fields| match fields.required("type")? {
        0 => {
            let data = fields.take("data").filter(|data| **data != object([]));
            data.map_or(Ok(nil), |data| {
                Err(data
                    .unexpected("{}, since type 0 has no data")
                    .in_field("data"))
            })
        }
        number => read_data(number, fields),
    })
}

fn unknown_number(key: &'static str, number: u8, known: &str) -> Error {
    Error::new(ErrorKind::Json, format_args!("unknown {key} {number}"))
        .with_hint(format_args!("expected {known}"))
        .in_field(key)
}

fn parsed<T: core::str::FromStr<Err = Error>>(text: &str) -> Result<T, Error> {
    text.parse()
        .map_err(|error| Error::new(ErrorKind::Json, error))
}

impl Json for Currency {
    fn to_json(&self, _: Context<'_>) -> Result<Value<'_>, Error> {
        Ok(self.to_string().into())
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        match value {
            Value::Unsigned(amount) => Ok((*amount).into()),
            Value::String(digits) | Value::Number(digits) => parsed(digits),
            _ => Err(value.unexpected("an amount in decimal digits")),
        }
    }
}

impl Json for PublicKey {
    fn to_json(&self, _: Context<'_>) -> Result<Value<'_>, Error> {
        Ok(self.to_string().into())
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        parsed(value.expect_str()?)
    }
}

/// Hex digits. An empty signature may be `null`, but its key may not be left out.
pub(super) enum Signature {}

impl Spelling<Vec<u8>> for Signature {
    fn to_json<'v>(signature: &'v Vec<u8>, context: Context<'_>) -> Result<Value<'v>, Error> {
        signature.to_json(context)
    }

    fn from_json(value: &Value<'_>) -> Result<Vec<u8>, Error> {
        Option::from_json(value).map(Option::unwrap_or_default)
    }
}
