//! Tuples, which are their fields in order, and `PhantomData`, which is nothing.

use core::marker::PhantomData;

use super::prelude::*;

macro_rules! tuple {
    ($($index:tt $type:ident)+) => {
        impl<F: Format, $($type: Shape<F>),+> Shape<F> for ($($type,)+) {
            const SIZE: Size = Size::sum(&[$(Size::of_field::<F, $type, Plain>()),+]);
        }

        impl<F: Format, $($type: Encode<F>),+> Encode<F> for ($($type,)+) {
            #[inline]
            fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
                $(writer.write(&self.$index, F::default()).map_err(|error| error.in_field(stringify!($index)))?;)+
                Ok(())
            }

            fn check_rules(&self) -> Result<(), Error> {
                $(self.$index.check_rules().map_err(|error| error.in_field(stringify!($index)))?;)+
                Ok(())
            }
        }

        impl<'de, F: Format, $($type: Decode<'de, F>),+> Decode<'de, F> for ($($type,)+) {
            #[inline]
            fn decode(reader: &mut Reader<'de, impl Observer>, _: impl Layout) -> Result<Self, Error> {
                Ok(($(reader.field(stringify!($index), |reader| reader.read(F::default()))?,)+))
            }

            #[inline]
            fn decode_over(&mut self, reader: &mut Reader<'de, impl Observer>, _: impl Layout) -> Result<(), Error> {
                $(reader.field(stringify!($index), |reader| reader.read_over(&mut self.$index, F::default()))?;)+
                Ok(())
            }
        }

        impl<'de, F: Format, $($type: View<'de, F>),+> View<'de, F> for ($($type,)+) {
            type View = ($($type::View,)+);
            type Items = Items;

            #[inline]
            fn read_view(reader: &mut Reader<'de, impl Observer>, _: impl Layout) -> Result<Self::View, Error> {
                Ok(($(reader.field(stringify!($index), |reader| reader.view::<$type, F>(F::default()))?,)+))
            }

            fn from_view(view: &Self::View) -> Self {
                ($($type::from_view(&view.$index),)+)
            }
        }
    };
}

tuple!(0 T0);
tuple!(0 T0 1 T1);
tuple!(0 T0 1 T1 2 T2);
tuple!(0 T0 1 T1 2 T2 3 T3);
tuple!(0 T0 1 T1 2 T2 3 T3 4 T4);
tuple!(0 T0 1 T1 2 T2 3 T3 4 T4 5 T5);
tuple!(0 T0 1 T1 2 T2 3 T3 4 T4 5 T5 6 T6);
tuple!(0 T0 1 T1 2 T2 3 T3 4 T4 5 T5 6 T6 7 T7);
tuple!(0 T0 1 T1 2 T2 3 T3 4 T4 5 T5 6 T6 7 T7 8 T8);
tuple!(0 T0 1 T1 2 T2 3 T3 4 T4 5 T5 6 T6 7 T7 8 T8 9 T9);
tuple!(0 T0 1 T1 2 T2 3 T3 4 T4 5 T5 6 T6 7 T7 8 T8 9 T9 10 T10);
tuple!(0 T0 1 T1 2 T2 3 T3 4 T4 5 T5 6 T6 7 T7 8 T8 9 T9 10 T10 11 T11);

macro_rules! no_bytes {
    ([$($generics:tt)*] $type:ty = $value:expr) => {
        impl<F: Format, $($generics)*> Shape<F> for $type {
            const SIZE: Size = Size::opaque(0);
        }

        impl<F: Format, $($generics)*> Encode<F> for $type {
            #[inline(always)]
            fn encode(&self, _: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
                Ok(())
            }
        }

        impl<'de, F: Format, $($generics)*> Decode<'de, F> for $type {
            #[inline(always)]
            fn decode(_: &mut Reader<'de, impl Observer>, _: impl Layout) -> Result<Self, Error> {
                Ok($value)
            }
        }

        impl<'de, F: Format, $($generics)*> View<'de, F> for $type {
            type View = Self;
            type Items = Items;

            #[inline(always)]
            fn read_view(_: &mut Reader<'de, impl Observer>, _: impl Layout) -> Result<Self, Error> {
                Ok($value)
            }

            #[inline(always)]
            fn from_view(view: &Self) -> Self {
                *view
            }
        }
    };
}

no_bytes!([]() = ());
no_bytes!([T: ?Sized] PhantomData<T> = PhantomData);
