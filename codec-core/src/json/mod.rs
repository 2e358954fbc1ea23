//! JSON in each network's own spelling.
//!
//! Types marked `#[codec(json)]`, and so all ready-made messages, implement [`Json`] and serde's
//! traits. Reading is strict: an unknown or repeated key, or a number out of range, is refused
//! with its path. Integers never pass through a float.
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

pub(crate) mod fields;
mod impls;
mod parse;
#[doc(hidden)]
pub(crate) mod serde_bridge;
mod spellings;
mod value;

use alloc::{
    string::{String, ToString},
    vec::Vec,
};
use core::any::Any;

use self::fields::Key;
pub use self::{
    fields::Fields,
    parse::parse,
    spellings::{Base64, Decimal, Each, Numbers, PrefixedHex, Spelling},
    value::Value,
};
use crate::{Error, ErrorKind};

/// How deeply arrays and objects may nest: two for each level that bytes may, and a few more.
const MAX_DEPTH: usize = 272;

/// The keys and values of an object that is being written.
pub(crate) type Entries<'a> = Vec<(alloc::borrow::Cow<'a, str>, Value<'a>)>;

/// A type with a JSON form. `#[codec(json)]` implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no JSON form",
    note = "add `#[codec(json)]` to `{Self}`, or `#[codec(json(with = …))]` to the field"
)]
pub trait Json: Sized {
    /// The value as JSON.
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error>;

    /// Reads the value, refusing all that it does not understand.
    fn from_json(value: &Value<'_>) -> Result<Self, Error>;

    // The next three put a value into an object that it shares, as a flattened field or a
    // variant's payload. A value that is no derived struct stands under one key.

    #[doc(hidden)]
    fn write_fields<'a>(
        &'a self,
        entries: &mut Entries<'a>,
        context: &mut Context<'_>,
    ) -> Result<(), Error> {
        entries.push(("value".into(), self.to_json(*context)?));
        Ok(())
    }

    #[doc(hidden)]
    fn read_fields(fields: &mut Fields<'_, '_>) -> Result<Self, Error> {
        fields.required("value")
    }

    #[doc(hidden)]
    fn list_keys(keys: &mut Vec<Key>) {
        keys.push(Key {
            name: "value",
            required: true,
        });
    }

    // `u8` overrides the next two, to spell bytes as hex.

    #[doc(hidden)]
    fn items_to_json<'a>(items: &'a [Self], context: Context<'_>) -> Result<Value<'a>, Error> {
        impls::array_of(items, |item| item.to_json(context))
    }

    #[doc(hidden)]
    fn items_from_json(value: &Value<'_>) -> Result<Vec<Self>, Error> {
        impls::items_of(value, Self::from_json)
    }
}

/// What a value needs to know of its surroundings to write itself, such as an address's prefix.
#[derive(Clone, Copy, Debug, Default)]
pub struct Context<'a> {
    /// Free for a family of types to pack state in. A `json(context = …)` hook sets it, and the
    /// values inside see it.
    pub scope: u64,
    settings: Option<&'a dyn Any>,
}

impl<'a> Context<'a> {
    /// A context that carries the caller's settings, of a type that the family documents.
    pub fn with_settings(settings: &'a dyn Any) -> Self {
        Self {
            scope: 0,
            settings: Some(settings),
        }
    }

    /// The caller's settings, if they are a `T`.
    pub fn settings<T: Any>(&self) -> Option<&'a T> {
        self.settings?.downcast_ref()
    }
}

/// The value as a tree, which prints as compact JSON and implements `serde::Serialize`.
pub fn to_value<'a, T: Json>(value: &'a T, context: Context<'_>) -> Result<Value<'a>, Error> {
    value.to_json(context)
}

/// The value as compact JSON text.
pub fn to_string<T: Json>(value: &T) -> Result<String, Error> {
    let tree = value.to_json(Context::default())?;
    serde_json::to_string(&tree).map_err(|error| Error::new(ErrorKind::Json, error.to_string()))
}

/// Reads a value from JSON text.
pub fn from_str<T: Json>(text: &str) -> Result<T, Error> {
    T::from_json(&parse(text)?)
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
