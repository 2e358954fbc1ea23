//! Slices, `Vec` and arrays.

use alloc::{boxed::Box, vec::Vec};

use super::prelude::*;
use crate::{view::ItemKind, wire::list};

/// Checks the rules of each item.
pub(crate) fn check_each<'a, F: Format, T: Encode<F> + 'a>(
    items: impl IntoIterator<Item = &'a T>,
) -> Result<(), Error> {
    if T::KIND.is_byte() {
        return Ok(());
    }
    let mut items = items.into_iter().enumerate();
    items.try_for_each(|(index, item)| item.check_rules().map_err(|error| error.at_index(index)))
}

macro_rules! list {
    ($type:ty) => {
        impl<F: Format, T> Shape<F> for $type {
            const KIND: Kind = Kind::COUNTED;
            const SIZE: Size = Size::at_least(F::SPEC.count.width(0));
        }

        impl<F: Format, T: Encode<F>> Encode<F> for $type {
            #[inline(always)]
            fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
                list::write_list::<F, T, _, _>(self, writer, layout)
            }

            fn check_rules(&self) -> Result<(), Error> {
                check_each::<F, T>(self)
            }
        }
    };
}

list!([T]);
list!(Vec<T>);

impl<'de, F: Format, T: Decode<'de, F>> Decode<'de, F> for Vec<T> {
    #[inline(always)]
    fn decode(reader: &mut Reader<'de, impl Observer>, layout: impl Layout) -> Result<Self, Error> {
        T::decode_vec(reader, layout)
    }

    #[inline(always)]
    fn decode_over(
        &mut self,
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<(), Error> {
        T::decode_vec_over(self, reader, layout)
    }
}

impl<'de, F: Format, T: View<'de, F>> View<'de, F> for Vec<T> {
    type View = <T::Items as ItemKind<'de, T, F>>::List;
    type Items = Items;

    #[inline(always)]
    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Self::View, Error> {
        T::Items::list(reader, layout)
    }

    #[inline]
    fn from_view(view: &Self::View) -> Self {
        T::Items::list_to_owned(view)
    }
}

impl<F: Format, T: Shape<F>, const N: usize> Shape<F> for [T; N] {
    const KIND: Kind = Kind::byte_array(T::KIND.is_byte());
    const SIZE: Size = Size::of_item::<F, T, Plain>().times(N);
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
    #[inline(always)]
    fn decode(reader: &mut Reader<'de, impl Observer>, layout: impl Layout) -> Result<Self, Error> {
        T::decode_array(reader, layout.inner())
    }

    #[inline(always)]
    fn decode_over(
        &mut self,
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<(), Error> {
        T::decode_array_over(self, reader, layout.inner())
    }

    #[inline(always)]
    fn from_raw(bytes: &[u8]) -> Self {
        T::array_from_raw(bytes)
    }

    fn decode_boxed(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Box<Self>, Error> {
        Ok(boxed_array(T::decode_array_on_heap(
            N,
            reader,
            layout.inner(),
        )?))
    }
}

impl<'de, F: Format, T: View<'de, F>, const N: usize> View<'de, F> for [T; N] {
    type View = <T::Items as ItemKind<'de, T, F>>::Array<N>;
    type Items = Items;

    #[inline(always)]
    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Self::View, Error> {
        T::Items::array(reader, layout)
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
