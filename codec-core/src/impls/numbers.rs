//! Integers and `bool`.

use core::num::NonZero;

use codec_model::{description::Integer, layout::Head};

use super::prelude::*;

/// `$wide` is the type's 8-byte form, for a format that has no narrower one.
macro_rules! integer {
    ($int:ident as $wide:ident, $nonzero:literal, $head:ident, $items:ty, { $($encode:tt)* }, { $($decode:tt)* }) => {
        impl<F: Format> Shape<F> for $int {
            const KIND: Kind = Kind::of(Head::$head);
            const SIZE: Size = Size::of_integer(size_of::<$int>(), &F::SPEC);
            const SORTS_AS_ENCODED: bool = F::SPEC.big_endian && $int::MIN == 0;
            const MAX_EXTENT: Extent = Extent::of(Some(<Self as Shape<F>>::SIZE.min));
        }

        impl<F: Format> Encode<F> for $int {
            #[inline(always)]
            fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
                if const { F::SPEC.wide_integers } {
                    let wide = $wide::from(*self);
                    writer.write_bytes(&if F::SPEC.big_endian { wide.to_be_bytes() } else { wide.to_le_bytes() });
                } else if const { F::SPEC.big_endian } {
                    writer.write_bytes(&self.to_be_bytes());
                } else {
                    writer.write_bytes(&self.to_le_bytes());
                }
                Ok(())
            }

            $($encode)*
        }

        impl<'de, F: Format> Decode<'de, F> for $int {
            const DECODE_DESCRIPTION: Description<'de> = &described::<Self>(stringify!($int), integer!(@form $int, false));

            #[inline(always)]
            fn decode_fast(input: &mut Input<'de>, _: &mut Budget, _: impl Layout) -> Option<Self> {
                if const { F::SPEC.wide_integers } {
                    let bytes = *accept!(input.take_array());
                    let wide = if F::SPEC.big_endian { $wide::from_be_bytes(bytes) } else { $wide::from_le_bytes(bytes) };
                    ensure($wide::from(wide as $int) == wide).map(|()| wide as $int)
                } else if const { F::SPEC.big_endian } {
                    Some($int::from_be_bytes(*accept!(input.take_array())))
                } else {
                    Some($int::from_le_bytes(*accept!(input.take_array())))
                }
            }

            $($decode)*
        }

        view_by_value!([] $int, $items);

        impl<F: Format> Shape<F> for NonZero<$int> {
            const SIZE: Size = <$int as Shape<F>>::SIZE.checked();
            const MAX_EXTENT: Extent = <$int as Shape<F>>::MAX_EXTENT;
        }

        impl<F: Format> Encode<F> for NonZero<$int> {
            #[inline]
            fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
                Encode::<F>::encode(&self.get(), writer, layout)
            }
        }

        impl<'de, F: Format> Decode<'de, F> for NonZero<$int> {
            const DECODE_DESCRIPTION: Description<'de> = &described::<Self>($nonzero, integer!(@form $int, true));

            #[inline]
            fn decode_fast(input: &mut Input<'de>, budget: &mut Budget, layout: impl Layout) -> Option<Self> {
                Self::new(accept!(Decode::<F>::decode_fast(input, budget, layout)))
            }
        }

        view_by_value!([] NonZero<$int>, Items);
    };
    (@form $int:ident, $nonzero:literal) => {
        Form::Integer(Integer { bytes: size_of::<$int>(), signed: $int::MIN != 0, nonzero: $nonzero })
    };
    ($($int:ident as $wide:ident $nonzero:literal),*) => {
        $(integer!($int as $wide, $nonzero, Nothing, Items, {}, {});)*
    };
}

integer!(u16 as u64 "NonZeroU16", u32 as u64 "NonZeroU32", u64 as u64 "NonZeroU64", u128 as u128 "NonZeroU128");
integer!(i8 as i64 "NonZeroI8", i16 as i64 "NonZeroI16", i32 as i64 "NonZeroI32");
integer!(i64 as i64 "NonZeroI64", i128 as i128 "NonZeroI128");
integer!(
    u8 as u64,
    "NonZeroU8",
    Byte,
    super::bytes::Bytes,
    {
        super::bytes::encode_in_bulk!();
    },
    {
        super::bytes::decode_in_bulk!();
    }
);

impl<F: Format> Shape<F> for bool {
    const SIZE: Size = Size::any(1).checked();
    const MAX_EXTENT: Extent = Extent::of(Some(1));
}

impl<F: Format> Encode<F> for bool {
    #[inline(always)]
    fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
        writer.write_bytes(&[u8::from(*self)]);
        Ok(())
    }
}

impl<'de, F: Format> Decode<'de, F> for bool {
    const DECODE_DESCRIPTION: Description<'de> = &described::<Self>("bool", Form::Bool);

    #[inline(always)]
    fn decode_fast(input: &mut Input<'de>, _: &mut Budget, _: impl Layout) -> Option<Self> {
        input.flag()
    }
}

view_by_value!([] bool, Items);
