//! JSON in each network's own spelling.
//!
//! Types marked `#[codec(json)]`, and so all ready-made messages, implement [`Json`] and serde's
//! traits. Reading is strict: an unknown or repeated key, or a number out of range, is refused
//! with its path. Integers never pass through a float. As Go's JSON needs, `null` is read as an
//! empty list, and an integer may stand in a string.
//!
//! ```
//! use codec_core::{Codec, json};
//!
//! #[derive(Codec, Debug, PartialEq)]
//! #[codec(json)]
//! struct Coin {
//!     #[codec(json(name = "assetID"))]
//!     asset: [u8; 2],
//!     #[codec(json(with = json::Decimal))]
//!     amount: u64,
//! }
//!
//! let coin = Coin { asset: [0xab, 0xcd], amount: 5 };
//! let text = json::to_string(&coin)?;
//! assert_eq!(text, r#"{"assetID":"abcd","amount":"5"}"#);
//! assert_eq!(json::from_str::<Coin>(&text)?, coin);
//! # Ok::<(), codec_core::Error>(())
//! ```

mod buffer;
pub(crate) mod bytes;
mod choice;
mod context;
mod fields;
pub(crate) mod form;
mod impls;
mod members;
mod memo;
pub(crate) mod object;
pub(crate) mod option;
mod parse;
pub(crate) mod reader;
mod scan;
pub(crate) mod serde;
mod spellings;
mod ties;
pub(crate) mod traits;
mod tree_builder;
pub(crate) mod value;
pub(crate) mod writer;

use alloc::{string::String, vec::Vec};

pub use self::{
    bytes::{Base64, Numbers, PrefixedHex},
    context::Context,
    fields::Fields,
    parse::parse,
    spellings::{Decimal, Each, Unquoted},
    traits::{Json, Spelling},
    value::Value,
};
use crate::Error;

/// The value as a tree, which prints as compact JSON and implements `serde::Serialize`.
pub fn to_value<'a, T: Json>(value: &'a T, context: Context<'_>) -> Result<Value<'a>, Error> {
    value.to_json(context)
}

/// The value as compact JSON text.
pub fn to_string<T: Json>(value: &T) -> Result<String, Error> {
    traits::to_text(value)
}

/// Appends the value to `text` as compact JSON, in UTF-8. On an error `text` stays as it was.
pub fn write<T: Json>(value: &T, context: Context<'_>, text: &mut Vec<u8>) -> Result<(), Error> {
    writer::write_text(text, context, |writer| T::write_json(value, writer))
}

/// Reads a value from JSON text.
pub fn from_str<T: Json>(text: &str) -> Result<T, Error> {
    reader::read_text(text, T::read_json)
}

/// Implements serde's traits for a type whose [`Json`](crate::json::Json) impl is written by hand.
#[macro_export]
macro_rules! impl_serde {
    ($($type:ty),+ $(,)?) => {$(
        impl $crate::__private::json::Serialize for $type {
            fn serialize<S: $crate::__private::json::Serializer>(
                &self,
                serializer: S,
            ) -> $crate::__private::Result<S::Ok, S::Error> {
                $crate::__private::json::serialize(self, serializer)
            }
        }

        impl<'de> $crate::__private::json::Deserialize<'de> for $type {
            fn deserialize<D: $crate::__private::json::Deserializer<'de>>(
                deserializer: D,
            ) -> $crate::__private::Result<Self, D::Error> {
                $crate::__private::json::deserialize(deserializer)
            }
        }
    )+};
}
