//! Slices, `Vec`, `VecDeque` and arrays.

use alloc::{boxed::Box, collections::VecDeque, vec::Vec};

use super::prelude::*;
use crate::wire::{
    encode::{write_each, write_list},
    shape::item_size,
};

/// Checks the rules of each item.
pub fn check_each<'a, F: Format, T: Encode<F> + 'a>(
    items: impl IntoIterator<Item = &'a T>,
) -> Result<(), Error> {
    if const { T::KIND.is_byte() } {
        return Ok(());
    }
    let mut items = items.into_iter().enumerate();
    items.try_for_each(|(index, item)| item.check_rules().map_err(|error| error.at_index(index)))
}

macro_rules! list {
    ($type:ty, |$list:ident, $writer:ident, $layout:ident| $write:expr) => {
        impl<F: Format, T: Shape<F>> Shape<F> for $type {
            const KIND: Kind = Kind::COUNTED;
            const SIZE: Size = Size::at_least(F::SPEC.count.width(0));
            const MAX_EXTENT: Extent = T::MAX_EXTENT.in_list(T::KIND, &F::SPEC);
        }

        impl<F: Format, T: Encode<F>> Encode<F> for $type {
            #[inline(always)]
            fn encode(&self, $writer: &mut impl Writer, $layout: impl Layout) -> Result<(), Error> {
                let $list = self;
                $write
            }

            fn check_rules(&self) -> Result<(), Error> {
                check_each::<F, T>(self)
            }
        }
    };
}

list!([T], |list, writer, layout| write_list::<F, T, _, _>(
    list, writer, layout
));
list!(Vec<T>, |list, writer, layout| write_list::<F, T, _, _>(
    list, writer, layout
));
list!(VecDeque<T>, |list, writer, layout| write_deque::<F, T, _>(
    list, writer, layout
));
read_through!(VecDeque<T> where T, Vec<T>, "VecDeque", Form::List, T);

fn write_deque<F: Format, T: Encode<F>, L: Layout>(
    items: &VecDeque<T>,
    writer: &mut impl Writer,
    layout: L,
) -> Result<(), Error> {
    writer.put_len::<F, L>(layout, F::SPEC.count, items.len())?;
    if const { T::KIND.is_byte() } {
        let (front, back) = items.as_slices();
        T::encode_items(front, writer, Plain)?;
        T::encode_items(back, writer, Plain)?;
    } else {
        write_each::<F, T, L::Inner, _>(items, writer)?;
    }
    if L::PLACEMENT.rest {
        writer.end_here();
    }
    Ok(())
}

impl<'de, F: Format, T: Decode<'de, F>> Decode<'de, F> for Vec<T> {
    const DECODE_DESCRIPTION: Description<'de> =
        &described::<Self>("Vec", Form::List(link::<F, T>()));

    #[inline(always)]
    fn decode_fast(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self> {
        T::decode_vec(input, budget, layout)
    }

    #[inline(always)]
    fn decode_fast_over(
        &mut self,
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<()> {
        T::decode_vec_over(self, input, budget, layout)
    }
}

impl<'de, F: Format, T: View<'de, F>> View<'de, F> for Vec<T> {
    type View = <T::Items as ItemKind<'de, T, F>>::List;
    type Items = Items;

    const VIEW_DESCRIPTION: Description<'de> =
        &described::<Self>("Vec", Form::List(view_link::<F, T>()));

    #[inline(always)]
    fn view_fast(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self::View> {
        T::Items::list(input, budget, layout)
    }

    #[inline]
    fn from_view(view: &Self::View) -> Self {
        T::Items::list_to_owned(view)
    }
}

impl<F: Format, T: Shape<F>, const N: usize> Shape<F> for [T; N] {
    const SIZE: Size = item_size::<F, T, Plain>().times(N);
    const SORTS_AS_ENCODED: bool = T::KIND.is_byte();
    const MAX_EXTENT: Extent = T::MAX_EXTENT.in_array(T::KIND, N, &F::SPEC);
}

impl<F: Format, T: Encode<F>, const N: usize> Encode<F> for [T; N] {
    #[inline(always)]
    fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
        T::encode_items(self, writer, layout.inner())
    }

    fn check_rules(&self) -> Result<(), Error> {
        check_each::<F, T>(self)
    }
}

impl<'de, F: Format, T: Decode<'de, F>, const N: usize> Decode<'de, F> for [T; N] {
    const DECODE_DESCRIPTION: Description<'de> =
        &described::<Self>("", Form::Array(N, link::<F, T>()));

    #[inline(always)]
    fn decode_fast(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self> {
        T::decode_array(input, budget, layout.inner())
    }

    #[inline(always)]
    fn decode_fast_over(
        &mut self,
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<()> {
        T::decode_array_over(self, input, budget, layout.inner())
    }

    fn decode_boxed(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Box<Self>> {
        T::decode_array_on_heap(N, input, budget, layout.inner()).map(boxed_array)
    }
}

impl<'de, F: Format, T: View<'de, F>, const N: usize> View<'de, F> for [T; N] {
    type View = <T::Items as ItemKind<'de, T, F>>::Array<N>;
    type Items = Items;

    const VIEW_DESCRIPTION: Description<'de> =
        &described::<Self>("", Form::Array(N, view_link::<F, T>()));

    #[inline(always)]
    fn view_fast(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self::View> {
        T::Items::array(input, budget, layout)
    }

    #[inline]
    fn from_view(view: &Self::View) -> Self {
        T::Items::array_to_owned(view)
    }

    fn boxed_from_view(view: &Self::View) -> Box<Self> {
        boxed_array(T::Items::array_to_vec(view))
    }
}

fn boxed_array<T, const N: usize>(items: Vec<T>) -> Box<[T; N]> {
    items
        .try_into()
        .ok()
        .expect("an array is read with all its items")
}
