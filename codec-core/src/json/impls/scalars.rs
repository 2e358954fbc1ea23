//! Numbers, strings and the like.

use alloc::{
    string::{String, ToString},
    vec::Vec,
};
use core::{
    marker::PhantomData,
    net::{Ipv4Addr, Ipv6Addr},
    num::NonZero,
};

use crate::{
    Error, Text,
    json::{
        bytes::Hex,
        context::Context,
        form::Form,
        reader::Reader,
        traits::{Json, Spelling, tree_methods},
        value::{Value, parse_decimal},
        writer::Writer,
    },
};

macro_rules! integer {
    ($int:ident $(, $($extra:tt)*)?) => {
        impl Json for $int {
            fn to_json(&self, _: Context<'_>) -> Result<Value<'_>, Error> {
                Ok(match (u64::try_from(*self), i64::try_from(*self)) {
                    (Ok(unsigned), _) => Value::Unsigned(unsigned),
                    (_, Ok(signed)) => Value::Signed(signed),
                    _ => self.to_string().into(),
                })
            }

            fn from_json(value: &Value<'_>) -> Result<Self, Error> {
                match value {
                    Value::Unsigned(number) => Self::try_from(*number).ok(),
                    Value::Signed(number) => Self::try_from(*number).ok(),
                    // Past 64 bits serde has no exact number, so such a value is written as a string.
                    Value::Number(digits) | Value::String(digits) if Self::BITS > 64 => digits.parse().ok(),
                    Value::String(digits) => parse_decimal(digits),
                    _ => None,
                }
                .ok_or_else(|| value.no_integer(&Self::MIN, &Self::MAX))
            }

            #[inline]
            fn write_json(number: &Self, writer: &mut Writer<'_>) {
                match u64::try_from(*number).ok() {
                    Some(unsigned) => writer.unsigned(unsigned),
                    None => writer.outcome(number.to_json(writer.context)),
                }
            }

            fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
                reader.quick_integer().map_or_else(|| reader.with_value(Self::from_json), Ok)
            }

            $($($extra)*)?
        }

        impl Json for NonZero<$int> {
            fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
                self.get().to_json(context).map(Value::into_owned)
            }

            fn from_json(value: &Value<'_>) -> Result<Self, Error> {
                Self::new($int::from_json(value)?).ok_or_else(|| value.unexpected("an integer that is not zero"))
            }
        }
    };
}

integer!(u16);
integer!(u32);
integer!(u64);
integer!(u128);
integer!(i8);
integer!(i16);
integer!(i32);
integer!(i64);
integer!(i128);
integer! { u8,
    #[inline]
    fn write_json_items(bytes: &[u8], more: &[u8], writer: &mut Writer<'_>) {
        match more {
            [] => Hex::write(bytes, writer),
            _ => Hex::write(&[bytes, more].concat(), writer),
        }
    }

    #[inline]
    fn read_json_items(reader: &mut Reader<'_>) -> Result<Vec<u8>, Error> {
        Hex::read(reader)
    }
}

impl Json for bool {
    fn to_json(&self, _: Context<'_>) -> Result<Value<'_>, Error> {
        Ok(Value::Bool(*self))
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        match value {
            Value::Bool(value) => Ok(*value),
            _ => Err(value.unexpected("true or false")),
        }
    }
}

impl Json for String {
    fn to_json(&self, _: Context<'_>) -> Result<Value<'_>, Error> {
        Ok(self.as_str().into())
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        value.expect_str().map(Self::from)
    }
}

impl Json for Text {
    tree_methods!();

    fn write_json(text: &Self, writer: &mut Writer<'_>) {
        Hex::write_json(text, writer);
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        Hex::read_json(reader)
    }
}

crate::impl_serde!(Text);

macro_rules! ip_address {
    ($($type:ty: $expected:literal),*) => {$(
        impl Json for $type {
            fn to_json(&self, _: Context<'_>) -> Result<Value<'_>, Error> {
                Ok(self.to_string().into())
            }

            fn from_json(value: &Value<'_>) -> Result<Self, Error> {
                value.expect_str()?.parse().map_err(|_| value.unexpected($expected))
            }
        }
    )*};
}

ip_address!(Ipv4Addr: "an IPv4 address", Ipv6Addr: "an IPv6 address");

impl<T: ?Sized> Json for PhantomData<T> {
    const JSON_FORM: Form = Form::plain(true);

    fn to_json(&self, _: Context<'_>) -> Result<Value<'_>, Error> {
        Ok(Value::Null)
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        if *value == Value::Null {
            Ok(PhantomData)
        } else {
            Err(value.unexpected("null"))
        }
    }
}
