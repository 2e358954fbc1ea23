//! Integers and `bool`.

use core::num::NonZero;

use super::prelude::*;

/// The view of a small value is the value.
macro_rules! view_by_value {
    ($type:ty) => {
        view_by_value!($type, Items);
    };
    ($type:ty, $items:ty) => {
        impl<'de, F: Format> View<'de, F> for $type {
            type View = Self;
            type Items = $items;

            #[inline(always)]
            fn read_view(
                reader: &mut Reader<'de, impl Observer>,
                layout: impl Layout,
            ) -> Result<Self, Error> {
                <Self as Decode<F>>::decode(reader, layout)
            }

            #[inline(always)]
            fn from_view(view: &Self) -> Self {
                *view
            }
        }
    };
}

/// `$wide` is the type's 8-byte form, for the format that has no narrower one.
macro_rules! integer {
    ($int:ident as $wide:ident, $head:ident, $items:ty, { $($encode:tt)* }, { $($decode:tt)* }) => {
        impl<F: Format> Shape<F> for $int {
            const KIND: Kind = Kind::of(Head::$head).sorting_as_encoded(F::SPEC.big_endian && $int::MIN == 0);
            const SIZE: Size = if F::SPEC.wide_integers && $int::BITS < $wide::BITS {
                Size::opaque(8).checked()
            } else {
                Size::opaque(size_of::<$int>())
            };
        }

        impl<F: Format> Encode<F> for $int {
            #[inline(always)]
            fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
                if F::SPEC.wide_integers {
                    writer.write_bytes(&$wide::from(*self).to_le_bytes());
                } else if F::SPEC.big_endian {
                    writer.write_bytes(&self.to_be_bytes());
                } else {
                    writer.write_bytes(&self.to_le_bytes());
                }
                Ok(())
            }

            $($encode)*
        }

        impl<'de, F: Format> Decode<'de, F> for $int {
            #[inline(always)]
            fn decode(reader: &mut Reader<'de, impl Observer>, _: impl Layout) -> Result<Self, Error> {
                let value = if F::SPEC.wide_integers {
                    let start = reader.offset();
                    let wide = $wide::from_le_bytes(*reader.take_array()?);
                    let value = wide as $int;
                    if $wide::from(value) != wide {
                        let expected = concat!("a value that fits ", stringify!($int));
                        return Err(faults::invalid(start, "integer", wide as i128, expected));
                    }
                    value
                } else if F::SPEC.big_endian {
                    $int::from_be_bytes(*reader.take_array()?)
                } else {
                    $int::from_le_bytes(*reader.take_array()?)
                };
                reader.note(&value);
                Ok(value)
            }

            $($decode)*
        }

        view_by_value!($int, $items);
        nonzero!($int);
    };
    ($($int:ident as $wide:ident),*) => {
        $(integer!($int as $wide, Nothing, Items, {}, {});)*
    };
}

macro_rules! nonzero {
    ($int:ident) => {
        impl<F: Format> Shape<F> for NonZero<$int> {
            const SIZE: Size = <$int as Shape<F>>::SIZE.checked();
        }

        impl<F: Format> Encode<F> for NonZero<$int> {
            #[inline]
            fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
                Encode::<F>::encode(&self.get(), writer, layout)
            }
        }

        impl<'de, F: Format> Decode<'de, F> for NonZero<$int> {
            #[inline]
            fn decode(
                reader: &mut Reader<'de, impl Observer>,
                layout: impl Layout,
            ) -> Result<Self, Error> {
                let start = reader.offset();
                Self::new(Decode::<F>::decode(reader, layout)?)
                    .ok_or_else(|| faults::invalid(start, "integer", 0, "one that is not zero"))
            }
        }

        view_by_value!(NonZero<$int>);
    };
}

integer!(u16 as u64, u32 as u64, u64 as u64, u128 as u128);
integer!(i8 as i64, i16 as i64, i32 as i64, i64 as i64, i128 as i128);
integer!(
    u8 as u64,
    Byte,
    super::bytes::Bytes,
    {
        super::bytes::encode_in_bulk!();
    },
    {
        super::bytes::decode_in_bulk!();
    }
);

/// Reads a byte that is 0 or 1.
#[inline(always)]
pub(super) fn read_flag(
    reader: &mut Reader<'_, impl Observer>,
    what: &'static str,
) -> Result<bool, Error> {
    let start = reader.offset();
    match *reader.take_array()? {
        [0] => Ok(false),
        [1] => Ok(true),
        [other] => Err(faults::invalid(start, what, other.into(), "0 or 1")),
    }
}

impl<F: Format> Shape<F> for bool {
    const SIZE: Size = Size::opaque(1).checked();
}

impl<F: Format> Encode<F> for bool {
    #[inline(always)]
    fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
        writer.write_bytes(&[u8::from(*self)]);
        Ok(())
    }
}

impl<'de, F: Format> Decode<'de, F> for bool {
    #[inline(always)]
    fn decode(reader: &mut Reader<'de, impl Observer>, _: impl Layout) -> Result<Self, Error> {
        let value = read_flag(reader, "bool")?;
        reader.note(&value);
        Ok(value)
    }
}

view_by_value!(bool);
