//! Tuples, which are their fields in order, and `PhantomData`, which is nothing.

use core::marker::PhantomData;

use codec_model::extent;

use super::prelude::*;
use crate::wire::shape::{field_extent, field_size};

macro_rules! tuple {
    ($($index:tt $type:ident)+) => {
        impl<F: Format, $($type: Shape<F>),+> Shape<F> for ($($type,)+) {
            const SIZE: Size = Size::sum(&[$(field_size::<F, $type, Plain>()),+]);
            const MAX_EXTENT: Extent = Extent::of(extent::sum(&[$(field_extent::<F, $type, Plain>(0, usize::MAX)),+]));
        }

        impl<F: Format, $($type: Encode<F>),+> Encode<F> for ($($type,)+) {
            #[inline]
            fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
                $(if let Err(error) = writer.write(&self.$index, F::default()) {
                    return Err(error.in_field(stringify!($index)));
                })+
                Ok(())
            }

            fn check_rules(&self) -> Result<(), Error> {
                $(if let Err(error) = self.$index.check_rules() {
                    return Err(error.in_field(stringify!($index)));
                })+
                Ok(())
            }
        }

        impl<'de, F: Format, $($type: Decode<'de, F>),+> Decode<'de, F> for ($($type,)+) {
            const DECODE_DESCRIPTION: Description<'de> = &described::<Self>("", Form::Tuple(&[$(link::<F, $type>()),+]));

            #[inline]
            fn decode_fast(input: &mut Input<'de>, budget: &mut Budget, _: impl Layout) -> Option<Self> {
                Some(($(accept!(read::<F, $type, _>(input, budget, Plain)),)+))
            }

            #[inline]
            fn decode_fast_over(&mut self, input: &mut Input<'de>, budget: &mut Budget, _: impl Layout) -> Option<()> {
                $(accept!(read_over::<F, $type, _>(input, budget, &mut self.$index, Plain));)+
                Some(())
            }
        }

        impl<'de, F: Format, $($type: View<'de, F>),+> View<'de, F> for ($($type,)+) {
            type View = ($($type::View,)+);
            type Items = Items;

            const VIEW_DESCRIPTION: Description<'de> = &described::<Self>("", Form::Tuple(&[$(view_link::<F, $type>()),+]));

            #[inline]
            fn view_fast(input: &mut Input<'de>, budget: &mut Budget, _: impl Layout) -> Option<Self::View> {
                Some(($(accept!(view::<F, $type, _>(input, budget, Plain)),)+))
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
    ([$($generics:tt)*] $type:ty = $value:expr, $name:literal) => {
        impl<F: Format, $($generics)*> Shape<F> for $type {
            const SIZE: Size = Size::any(0);
            const MAX_EXTENT: Extent = Extent::of(Some(0));
        }

        impl<F: Format, $($generics)*> Encode<F> for $type {
            #[inline(always)]
            fn encode(&self, _: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
                Ok(())
            }
        }

        impl<'de, F: Format, $($generics)*> Decode<'de, F> for $type {
            const DECODE_DESCRIPTION: Description<'de> = &described::<Self>($name, Form::Tuple(&[]));

            #[inline(always)]
            fn decode_fast(_: &mut Input<'de>, _: &mut Budget, _: impl Layout) -> Option<Self> {
                Some($value)
            }
        }

        view_by_value!([$($generics)*] $type, Items);
    };
}

no_bytes!([]() = (), "");
no_bytes!([T: ?Sized] PhantomData<T> = PhantomData, "PhantomData");
