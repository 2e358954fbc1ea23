//! Other JSON forms for a number, or for what a list or an `Option` holds.

use alloc::vec::Vec;
use core::{marker::PhantomData, num::NonZero};

use super::{
    bytes::exactly,
    context::Context,
    form::Form,
    option,
    reader::Reader,
    traits::{Json, Spelling, tree_methods},
    value::{Value, parse_decimal},
    writer::Writer,
};
use crate::Error;

/// An integer as a string of decimal digits. A bare integer is read too.
#[derive(Debug)]
pub enum Decimal {}

/// An integer as a bare number, as by default. But one in a string is refused.
#[derive(Debug)]
pub enum Unquoted {}

/// The items of a `Vec` or an array, or the value of an `Option`, in spelling `S`.
#[derive(Debug)]
pub struct Each<S>(PhantomData<S>);

macro_rules! decimal {
    ($($type:ty as $int:ty),*) => {$(
        impl Spelling<$type> for Decimal {
            tree_methods!($type);

            fn write_json(number: &$type, writer: &mut Writer<'_>) {
                writer.plain_string(itoa::Buffer::new().format(<$int>::from(*number)).as_bytes());
            }

            fn read_json(reader: &mut Reader<'_>) -> Result<$type, Error> {
                if let Some(number) = reader.quick_quoted_integer::<$int>().and_then(|number| <$type>::try_from(number).ok()) {
                    return Ok(number);
                }
                let value = reader.value()?;
                let Value::String(digits) = &*value else { return <$type>::from_json(&value) };
                parse_decimal(digits).ok_or_else(|| {
                    value.unexpected(format_args!("a decimal integer from {} to {}", <$type>::MIN, <$type>::MAX))
                })
            }
        }
    )*};
}

decimal!(u32 as u32, u64 as u64, u128 as u128, NonZero<u64> as u64);
decimal!(i32 as i32, i64 as i64, i128 as i128);

macro_rules! unquoted {
    ($($int:ty),*) => {$(
        impl Spelling<$int> for Unquoted {
            tree_methods!($int);

            #[inline]
            fn write_json(number: &$int, writer: &mut Writer<'_>) {
                <$int>::write_json(number, writer);
            }

            #[inline]
            fn read_json(reader: &mut Reader<'_>) -> Result<$int, Error> {
                if let Some(number) = reader.quick_integer() {
                    return Ok(number);
                }
                match &*reader.value()? {
                    value @ Value::String(_) if !reader.is_toml => Err(value.no_integer(&<$int>::MIN, &<$int>::MAX)),
                    value => <$int>::from_json(value),
                }
            }
        }
    )*};
}

unquoted!(u8, u16, u32, u64, i8, i16, i32, i64);

impl<T, S: Spelling<T>> Spelling<Vec<T>> for Each<S> {
    tree_methods!(Vec<T>);

    fn write_json(items: &Vec<T>, writer: &mut Writer<'_>) {
        writer.array(items, S::write_json);
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Vec<T>, Error> {
        reader.or_empty(|reader| reader.items(S::read_json))
    }
}

impl<T, S: Spelling<T>, const N: usize> Spelling<[T; N]> for Each<S> {
    tree_methods!([T; N]);

    fn write_json(items: &[T; N], writer: &mut Writer<'_>) {
        writer.array(items, S::write_json);
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<[T; N], Error> {
        exactly(reader.items(S::read_json)?)
    }
}

impl<T, S: Spelling<T>> Spelling<Option<T>> for Each<S> {
    const JSON_FORM: Form = Form::plain(true);

    tree_methods!(Option<T>);

    fn write_json(value: &Option<T>, writer: &mut Writer<'_>) {
        option::write::<T, S>(value, writer);
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Option<T>, Error> {
        option::read::<T, S>(reader)
    }
}
