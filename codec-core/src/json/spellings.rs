//! Other JSON forms for a field than its type's own.

use alloc::{string::ToString, vec, vec::Vec};
use core::{marker::PhantomData, num::NonZero};

use base64::{Engine, engine::general_purpose::STANDARD};

use super::{
    Context, Fields, Json, Value,
    impls::{array_of, exactly, items_of},
};
use crate::{Error, Text};

/// A JSON form for a `T`, chosen by `#[codec(json(with = …))]`.
pub trait Spelling<T> {
    /// The value as JSON.
    fn to_json<'v>(value: &'v T, context: Context<'_>) -> Result<Value<'v>, Error>;

    /// Reads the value.
    fn from_json(value: &Value<'_>) -> Result<T, Error>;
}

/// Bytes as bare hex digits, which is their default.
pub(super) enum Hex {}

/// Bytes as `0x` and hex digits. On a [`Text`] it spells the bytes of one that is not UTF-8.
#[derive(Debug)]
pub enum PrefixedHex {}

/// Bytes as standard base64, padded.
#[derive(Debug)]
pub enum Base64 {}

/// Bytes as an array of numbers.
#[derive(Debug)]
pub enum Numbers {}

/// An integer as a string of decimal digits. A bare integer is read too.
#[derive(Debug)]
pub enum Decimal {}

/// The items of a `Vec`, or the value of an `Option`, in spelling `S`.
#[derive(Debug)]
pub struct Each<S>(PhantomData<S>);

macro_rules! bytes {
    ($spelling:ty, |$bytes:ident| $write:expr, |$value:ident| $read:expr) => {
        impl Spelling<Vec<u8>> for $spelling {
            fn to_json<'v>($bytes: &'v Vec<u8>, _: Context<'_>) -> Result<Value<'v>, Error> {
                Ok($write)
            }

            fn from_json($value: &Value<'_>) -> Result<Vec<u8>, Error> {
                $read
            }
        }

        impl<const N: usize> Spelling<[u8; N]> for $spelling {
            fn to_json<'v>($bytes: &'v [u8; N], _: Context<'_>) -> Result<Value<'v>, Error> {
                Ok($write)
            }

            fn from_json(value: &Value<'_>) -> Result<[u8; N], Error> {
                exactly(<Self as Spelling<Vec<u8>>>::from_json(value)?)
            }
        }
    };
}

fn read_hex(value: &Value<'_>, prefix: &str, expected: &str) -> Result<Vec<u8>, Error> {
    let digits = value
        .expect_str()
        .ok()
        .and_then(|text| text.strip_prefix(prefix));
    // The decoder would step over a `0x` of its own.
    let bare = digits.filter(|digits| !matches!(digits.as_bytes(), [_, b'x' | b'X', ..]));
    bare.and_then(|digits| const_hex::decode(digits).ok())
        .ok_or_else(|| value.unexpected(expected))
}

bytes!(Hex, |bytes| const_hex::encode(bytes).into(), |value| {
    read_hex(value, "", "pairs of hex digits, without 0x")
});
bytes!(
    PrefixedHex,
    |bytes| const_hex::encode_prefixed(bytes).into(),
    |value| read_hex(value, "0x", "0x and pairs of hex digits")
);
bytes!(Base64, |bytes| STANDARD.encode(bytes).into(), |value| {
    let decoded = value
        .expect_str()
        .ok()
        .and_then(|text| STANDARD.decode(text).ok());
    decoded.ok_or_else(|| value.unexpected("standard base64, padded"))
});
bytes!(
    Numbers,
    |bytes| Value::Array(bytes.iter().map(|&byte| u64::from(byte).into()).collect()),
    |value| items_of(value, u8::from_json)
);

macro_rules! text {
    ($spelling:ty, $write:path) => {
        impl Spelling<Text> for $spelling {
            fn to_json<'v>(text: &'v Text, _: Context<'_>) -> Result<Value<'v>, Error> {
                Ok(match text.as_str() {
                    Some(text) => text.into(),
                    None => Value::Object(vec![("hex".into(), $write(text).into())]),
                })
            }

            fn from_json(value: &Value<'_>) -> Result<Text, Error> {
                if let Value::Object(_) = value {
                    let mut fields = Fields::of(value)?;
                    let bytes =
                        fields.required_with("hex", <Self as Spelling<Vec<u8>>>::from_json)?;
                    fields.finish()?;
                    return Ok(bytes.into());
                }
                value.expect_str().map(Text::from)
            }
        }
    };
}

text!(Hex, const_hex::encode);
text!(PrefixedHex, const_hex::encode_prefixed);

macro_rules! decimal {
    ($($type:ty),*) => {$(
        impl Spelling<$type> for Decimal {
            fn to_json<'v>(number: &'v $type, _: Context<'_>) -> Result<Value<'v>, Error> {
                Ok(number.to_string().into())
            }

            fn from_json(value: &Value<'_>) -> Result<$type, Error> {
                let Value::String(digits) = value else { return <$type>::from_json(value) };
                // Only the spelling that is written: no `+`, and no leading zero to be taken for octal.
                let plain = matches!(digits.as_bytes(), b"0" | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..]);
                digits.parse().ok().filter(|_| plain).ok_or_else(|| {
                    value.unexpected(format_args!("a decimal integer from {} to {}", <$type>::MIN, <$type>::MAX))
                })
            }
        }
    )*};
}

decimal!(u32, u64, u128, i32, i64, i128, NonZero<u64>);

impl<T, S: Spelling<T>> Spelling<Vec<T>> for Each<S> {
    fn to_json<'v>(items: &'v Vec<T>, context: Context<'_>) -> Result<Value<'v>, Error> {
        array_of(items, |item| S::to_json(item, context))
    }

    fn from_json(value: &Value<'_>) -> Result<Vec<T>, Error> {
        items_of(value, S::from_json)
    }
}

impl<T, S: Spelling<T>> Spelling<Option<T>> for Each<S> {
    fn to_json<'v>(option: &'v Option<T>, context: Context<'_>) -> Result<Value<'v>, Error> {
        option
            .as_ref()
            .map_or(Ok(Value::Null), |value| S::to_json(value, context))
    }

    fn from_json(value: &Value<'_>) -> Result<Option<T>, Error> {
        if let Value::Null = value {
            Ok(None)
        } else {
            S::from_json(value).map(Some)
        }
    }
}
