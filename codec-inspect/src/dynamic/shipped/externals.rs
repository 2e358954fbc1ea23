//! The shipped types whose bytes are written by hand.

use std::{any::type_name, cmp::Ordering, rc::Rc};

use codec_core::{
    __private::{
        interpreter::Traced,
        json::{self, Writer},
    },
    Encode, Error, ErrorKind,
    format::{Avalanche, Format, Quilibrium, Rivbin, Sia, Spec},
    json::Json,
    rivine::{Currency, PublicKey, SwapFulfillment},
    wire::{self, Reader},
};

use super::bridge::{self, Owned};
use crate::dynamic::value::{Opaque, Value, not_shipped};

/// `None` in a format that it was not compiled for.
type Decoded = Option<Result<Value, Error>>;

pub struct External {
    /// Its path from the module of its network.
    path: &'static str,
    /// Its format as a whole message.
    pub format: &'static Spec,
    pub decode: fn(&mut Reader<'_, Traced>, &Spec) -> Decoded,
    pub read_json: fn(&mut json::Reader<'_>) -> Result<Value, Error>,
    /// The value of the fewest zero bytes that are one.
    pub zero: fn() -> Option<Value>,
}

static EXTERNALS: [External; 3] = [
    External::of::<Currency>("currency::Currency"),
    External::of::<PublicKey>("public_key::PublicKey"),
    External::of::<SwapFulfillment>("swap::SwapFulfillment"),
];

/// By its path in the shipped schema, or in `codec_core`.
pub fn external(path: &str) -> Option<&'static External> {
    let path = path.trim_start_matches("::");
    let public = path.strip_prefix("codec_core::rivine::");
    EXTERNALS.iter().find(|external| {
        public.or(path.strip_prefix("self::")) == Some(external.path)
            || (public.is_some() && public == external.path.rsplit("::").next())
    })
}

/// Each method gives `None` in a format that the type has no form in.
trait Shipped: Owned<Sia> + Json {
    fn read(reader: &mut Reader<'_, Traced>, format: &Spec) -> Option<Result<Self, Error>>;
    fn to_vec(&self, format: &Spec) -> Option<Result<Vec<u8>, Error>>;
}

macro_rules! in_formats {
    ($($type:ty: $($format:ident)*;)*) => {$(
        impl Shipped for $type {
            fn read(reader: &mut Reader<'_, Traced>, format: &Spec) -> Option<Result<Self, Error>> {
                None$(.or_else(|| (*format == $format::SPEC).then(|| reader.read($format))))*
            }

            fn to_vec(&self, format: &Spec) -> Option<Result<Vec<u8>, Error>> {
                None$(.or_else(|| (*format == $format::SPEC).then(|| wire::to_vec(self, $format))))*
            }
        }
    )*};
}

in_formats! {
    Currency: Sia Rivbin Avalanche Quilibrium;
    PublicKey: Sia Rivbin Avalanche Quilibrium;
    SwapFulfillment: Sia Rivbin;
}

struct Held<T>(T);

fn held(value: impl Shipped) -> Value {
    Value::Opaque(Rc::new(Held(value)))
}

impl External {
    const fn of<T: Shipped>(path: &'static str) -> Self {
        /// More than the smallest value of any takes.
        const ZEROS: [u8; 128] = [0; _];

        Self {
            path,
            format: &Sia::SPEC,
            decode: |reader, format| Some(T::read(reader, format)?.map(held)),
            read_json: |reader| T::read_json(reader).map(held),
            zero: || {
                (0..ZEROS.len())
                    .find_map(|len| bridge::decode::<T, Sia>(&ZEROS[..len]))
                    .map(held)
            },
        }
    }
}

impl<T: Shipped> Opaque for Held<T> {
    fn encode(&self, format: &Spec) -> Result<Vec<u8>, Error> {
        let lacks = || {
            Err(not_shipped(
                ErrorKind::InvalidValue,
                &format!("{} in {}", type_name::<T>(), format.name),
            ))
        };
        self.0.to_vec(format).unwrap_or_else(lacks)
    }

    fn check_rules(&self) -> Result<(), Error> {
        Encode::<Sia>::check_rules(&self.0)
    }

    fn write_json(&self, writer: &mut Writer<'_>) {
        T::write_json(&self.0, writer);
    }

    /// By the bytes, the shorter first, which is the order of amounts. No other has an order.
    fn compare(&self, other: &dyn Opaque) -> Ordering {
        let key = |value: &dyn Opaque| {
            value
                .encode(&Sia::SPEC)
                .map(|bytes| (bytes.len(), bytes))
                .ok()
        };
        key(self).cmp(&key(other))
    }
}
