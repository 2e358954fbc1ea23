//! Every shipped type of the enabled networks, behind one interface.
//!
//! Only this file is generic over the types, so their code is built once and not once a test.

use std::{any::Any, fmt::Debug, marker::PhantomData, sync::LazyLock};

use arbitrary::{Arbitrary, Unstructured};
use codec_core::{
    __private::{
        describe,
        interpreter::Traced,
        model::{description, layout::Header},
    },
    Decode, Encode, Error, Explanation, Limits, Message,
    format::Format,
    json::{self, Json},
    wire::{Reader, View},
};
use serde::{Serialize, de::DeserializeOwned};

/// A shipped type in one encoding.
pub struct Type {
    /// As `codec --type` takes it, with [`RIVBIN`] after it for Rivine's second encoding.
    pub name: &'static str,
    /// The type's description as a whole message.
    pub describe: fn() -> Description,
    /// Decodes to an owned value.
    pub from_bytes: fn(&[u8]) -> Result<Boxed, Error>,
    /// Views the bytes, then makes the view owned.
    pub from_view: fn(&[u8]) -> Result<Boxed, Error>,
    /// Decodes under observation.
    pub explain: fn(&[u8]) -> Explanation,
    /// Reads JSON with our own parser.
    pub from_json: fn(&str) -> Result<Boxed, Error>,
    /// Reads a tree of JSON, which the fast path of `from_json` must agree with.
    pub from_tree: fn(&json::Value<'_>) -> Result<Boxed, Error>,
    /// Reads JSON through serde's trait.
    pub from_serde: fn(&str) -> serde_json::Result<Boxed>,
    /// Makes a value from entropy. It need not be one that can be encoded.
    pub arbitrary: fn(&[u8]) -> arbitrary::Result<Boxed>,
    /// Spells a value's ID, if the type has one.
    pub id: Option<SpellId>,
}

/// The code in a compiled type's description.
pub type Hook = fn(&mut Reader<'static, Traced>, Header) -> Result<(), Error>;

/// A compiled type's description as a whole message.
pub type Description = description::Message<'static, Hook>;

/// A value of any [`Type`].
pub type Boxed = Box<dyn Value>;

type SpellId = fn(&dyn Value) -> Result<String, Error>;

/// What follows the name of a Rivine type in the rivbin encoding.
pub const RIVBIN: &str = " in rivbin";

/// The methods of a message, in the encoding of its [`Type`].
pub trait Value {
    /// The message itself, to print.
    fn debug(&self) -> &dyn Debug;
    /// The message itself, to downcast.
    fn any(&self) -> &dyn Any;
    /// Whether `other` is an equal message of the same type.
    fn equals(&self, other: &dyn Value) -> bool;
    /// [`Message::to_bytes`].
    fn to_bytes(&self) -> Result<Vec<u8>, Error>;
    /// [`Message::encoded_len`], which speaks of the type's own encoding only.
    fn encoded_len(&self) -> usize;
    /// [`Message::decode_in_place`].
    fn decode_in_place(&mut self, bytes: &[u8]) -> Result<(), Error>;
    /// [`Message::validate`].
    fn validate(&self) -> Result<(), Error>;
    /// Writes JSON with our own printer.
    fn to_json(&self) -> Result<String, Error>;
    /// Writes JSON through serde's trait.
    fn to_serde(&self) -> serde_json::Result<String>;
}

impl PartialEq for dyn Value {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other)
    }
}

impl Debug for dyn Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.debug().fmt(f)
    }
}

struct InFormat<T, F>(T, PhantomData<F>);

impl<T, F> Value for InFormat<T, F>
where
    T: Message + Encode<F> + for<'de> Decode<'de, F>,
    T: Json + Serialize + Debug + PartialEq + 'static,
    F: Format,
{
    fn debug(&self) -> &dyn Debug {
        &self.0
    }

    fn any(&self) -> &dyn Any {
        &self.0
    }

    fn equals(&self, other: &dyn Value) -> bool {
        other.any().downcast_ref() == Some(&self.0)
    }

    fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        self.0.to_bytes_as::<F>()
    }

    fn encoded_len(&self) -> usize {
        self.0.encoded_len()
    }

    fn decode_in_place(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.0.decode_in_place_limited_as::<F>(bytes, Limits::new())
    }

    fn validate(&self) -> Result<(), Error> {
        self.0.validate()
    }

    fn to_json(&self) -> Result<String, Error> {
        json::to_string(&self.0)
    }

    fn to_serde(&self) -> serde_json::Result<String> {
        serde_json::to_string(&self.0)
    }
}

impl Type {
    /// Describes `T` in format `F`.
    pub fn of<T, F>(name: &'static str, id: Option<SpellId>) -> Self
    where
        T: Message + Encode<F> + for<'de> Decode<'de, F> + for<'de> View<'de, F>,
        T: Json + Serialize + DeserializeOwned + for<'a> Arbitrary<'a>,
        T: Debug + PartialEq + 'static,
        F: Format + 'static,
    {
        fn boxed<T, F: 'static>(value: T) -> Boxed
        where
            InFormat<T, F>: Value + 'static,
        {
            Box::new(InFormat(value, PhantomData))
        }

        Self {
            name,
            describe: || describe::<F, T>(),
            from_bytes: |bytes| Ok(boxed::<T, F>(T::from_bytes_as::<F>(bytes)?)),
            from_view: |bytes| {
                let view = T::view_limited_as::<F>(bytes, Limits::new())?;
                Ok(boxed::<T, F>(<T as View<F>>::from_view(&view)))
            },
            explain: |bytes| T::explain_limited_as::<F>(bytes, Limits::new()),
            from_json: |text| Ok(boxed::<T, F>(json::from_str(text)?)),
            from_tree: |tree| Ok(boxed::<T, F>(T::from_json(tree)?)),
            from_serde: |text| Ok(boxed::<T, F>(serde_json::from_str(text)?)),
            arbitrary: |entropy| Ok(boxed::<T, F>(Unstructured::new(entropy).arbitrary()?)),
            id,
        }
    }

    /// `avalanche`, `quilibrium` or `rivine`.
    pub fn network(&self) -> &'static str {
        self.name.split('.').next().unwrap_or(self.name)
    }

    /// Whether this is a Rivine type in its second encoding.
    pub fn is_rivbin(&self) -> bool {
        self.name.ends_with(RIVBIN)
    }
}

/// Every type of the enabled networks.
pub fn types() -> &'static [Type] {
    static TYPES: LazyLock<Vec<Type>> = LazyLock::new(|| {
        let networks: [Vec<Type>; _] = [
            #[cfg(feature = "avalanche")]
            codec_core::avalanche_types!(in_own_format),
            #[cfg(feature = "quilibrium")]
            codec_core::quilibrium_types!(in_own_format),
            #[cfg(feature = "rivine")]
            codec_core::rivine_types!(in_own_format),
            #[cfg(feature = "rivine")]
            codec_core::rivine_types!(in_rivbin),
        ];
        networks.into_iter().flatten().collect()
    });
    &TYPES
}

/// The type of this name.
pub fn find(name: &str) -> Option<&'static Type> {
    types().iter().find(|ty| ty.name == name)
}

#[cfg(any(feature = "avalanche", feature = "quilibrium", feature = "rivine"))]
macro_rules! in_own_format {
    (@id $ty:ty, []) => { None };
    (@id $ty:ty, [id $($rest:ident)*]) => {
        Some(|value| {
            let message: &$ty = value.any().downcast_ref().expect("a value of this type");
            Ok(message.id()?.to_string())
        })
    };
    (@id $ty:ty, [$other:ident $($rest:ident)*]) => { in_own_format!(@id $ty, [$($rest)*]) };
    ($($name:literal => $ty:ty, [$($tag:ident),*];)*) => {
        vec![$(
            Type::of::<$ty, <$ty as Message>::Format>($name, in_own_format!(@id $ty, [$($tag)*]))
        ),*]
    };
}
#[cfg(any(feature = "avalanche", feature = "quilibrium", feature = "rivine"))]
use in_own_format;

#[cfg(feature = "rivine")]
macro_rules! in_rivbin {
    ($($name:literal => $ty:ty, $tags:tt;)*) => {
        vec![$(
            Type::of::<$ty, codec_core::format::Rivbin>(format!("{}{RIVBIN}", $name).leak(), None)
        ),*]
    };
}
#[cfg(feature = "rivine")]
use in_rivbin;
