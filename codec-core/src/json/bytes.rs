//! The spellings of bytes, and of text that need not be UTF-8.

use alloc::{borrow::Cow, boxed::Box, vec::Vec};

use base64::{Engine, engine::general_purpose::STANDARD};

use super::{
    context::Context,
    object::Object,
    reader::{Reader, wrong_length},
    traits::{Json, Spelling, tree_methods},
    value::Value,
    writer::Writer,
};
use crate::{Error, Text};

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

impl Hex {
    #[inline]
    pub(super) fn write(bytes: &[u8], writer: &mut Writer<'_>) {
        writer.hex(&[], bytes);
    }

    pub(super) fn read(reader: &mut Reader<'_>) -> Result<Vec<u8>, Error> {
        let expected = "pairs of hex digits, without 0x";
        read_digits(reader, expected, decode_hex)
    }
}

impl PrefixedHex {
    fn write(bytes: &[u8], writer: &mut Writer<'_>) {
        writer.hex(&["0x"], bytes);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Vec<u8>, Error> {
        read_digits(reader, "0x and pairs of hex digits", |text| {
            decode_hex(text.strip_prefix(b"0x")?)
        })
    }
}

impl Base64 {
    fn write(bytes: &[u8], writer: &mut Writer<'_>) {
        writer.plain_string(STANDARD.encode(bytes).as_bytes());
    }

    fn read(reader: &mut Reader<'_>) -> Result<Vec<u8>, Error> {
        read_digits(reader, "standard base64, padded", |text| {
            STANDARD.decode(text).ok()
        })
    }
}

impl Numbers {
    fn write(bytes: &[u8], writer: &mut Writer<'_>) {
        writer.array(bytes, |&byte, writer| writer.unsigned(byte.into()));
    }

    fn read(reader: &mut Reader<'_>) -> Result<Vec<u8>, Error> {
        reader.items(u8::read_json)
    }
}

#[inline]
pub(crate) fn decode_hex(digits: &[u8]) -> Option<Vec<u8>> {
    match digits {
        [] => Some(Vec::new()),
        // The decoder would step over a `0x` of its own.
        [_, b'x' | b'X', ..] => None,
        _ => const_hex::decode(digits).ok(),
    }
}

/// Reads just `N` bytes from bare hex digits.
#[inline]
pub fn hex_array<const N: usize>(digits: &[u8]) -> Option<[u8; N]> {
    let mut bytes = [0; N];
    // With this length a `0x`, which the decoder would step over, leaves too few digits.
    let is_read = digits.len() == 2 * N && const_hex::decode_to_slice(digits, &mut bytes).is_ok();
    is_read.then_some(bytes)
}

type Decode = fn(&[u8]) -> Option<Vec<u8>>;

#[inline(always)]
fn read_digits(reader: &mut Reader<'_>, expected: &str, decode: Decode) -> Result<Vec<u8>, Error> {
    if let Some(bytes) = reader.quick_string(decode) {
        return Ok(bytes);
    }
    read_odd_digits(reader, expected, decode)
}

/// In a tree, with escapes, or wrong.
#[inline(never)]
fn read_odd_digits(
    reader: &mut Reader<'_>,
    expected: &str,
    decode: Decode,
) -> Result<Vec<u8>, Error> {
    let value = reader.value()?;
    let bytes = match &*value {
        Value::String(text) => decode(text.as_bytes()),
        _ => None,
    };
    bytes.ok_or_else(|| value.unexpected(expected))
}

/// The items as an array, if there are just so many.
pub(super) fn exactly<T, const N: usize>(items: Vec<T>) -> Result<[T; N], Error> {
    (items.try_into()).map_err(|items: Vec<T>| wrong_length(items.len(), N))
}

macro_rules! spell_bytes {
    ($($spelling:ty),*) => {$(
        spell_bytes!($spelling: [] Vec<u8>, [] Box<[u8]>, ['a] Cow<'a, [u8]>);
        #[cfg(feature = "bytes")]
        spell_bytes!($spelling: [] ::bytes::Bytes);

        impl<const N: usize> Spelling<[u8; N]> for $spelling {
            tree_methods!([u8; N]);

            fn write_json(bytes: &[u8; N], writer: &mut Writer<'_>) {
                Self::write(bytes, writer);
            }

            fn read_json(reader: &mut Reader<'_>) -> Result<[u8; N], Error> {
                exactly(Self::read(reader)?)
            }
        }
    )*};
    ($spelling:ty: $([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Spelling<$type> for $spelling {
            tree_methods!($type);

            #[inline]
            fn write_json(bytes: &$type, writer: &mut Writer<'_>) {
                Self::write(bytes, writer);
            }

            #[inline]
            fn read_json(reader: &mut Reader<'_>) -> Result<$type, Error> {
                reader.or_empty(Self::read).map(Into::into)
            }
        }
    )*};
}

spell_bytes!(PrefixedHex, Base64, Numbers);

macro_rules! spell_text {
    ($($spelling:ty),*) => {$(
        impl Spelling<Text> for $spelling {
            tree_methods!(Text);

            fn write_json(text: &Text, writer: &mut Writer<'_>) {
                match text.as_str() {
                    Some(text) => writer.string(text),
                    None => writer.object(|writer| {
                        writer.key("hex");
                        Self::write(text.as_ref(), writer);
                    }),
                }
            }

            fn read_json(reader: &mut Reader<'_>) -> Result<Text, Error> {
                if !reader.is_at_object() {
                    return Ok(reader.string()?.into_owned().into());
                }
                Object::read(reader, |object| {
                    object.required_with("hex", Self::read).map(Text::from)
                })
            }
        }
    )*};
}

spell_text!(Hex, PrefixedHex);
