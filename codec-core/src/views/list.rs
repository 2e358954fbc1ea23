//! The view of a list, array, set or map.

use alloc::vec::Vec;
use core::{fmt, iter::FusedIterator, marker::PhantomData};

use crate::{
    format::Format,
    wire::{
        budget::Budget,
        inlining::read_shared,
        input::{Input, accept},
        layout::{Inline, Layout, Options, Plain},
        list::Counted,
        view::{ItemKind, View, reread, skip, view},
    },
};

/// The view of a list, array, set or map of `T`. Its items are checked, and read on demand.
///
/// Two are equal if they have the same bytes, so one from an `inline` field equals only another such.
pub struct List<'a, T, F> {
    /// From the first item to the end of the frame: just what the check saw.
    input: Input<'a>,
    /// Twice the length, plus one if the items are `inline`. A `bool` beside it would make views a
    /// third larger, and enums of them slow to move.
    packed: usize,
    items: PhantomData<fn() -> (T, F)>,
}

impl<'a, T: View<'a, F>, F: Format> List<'a, T, F> {
    /// The number of items.
    #[inline]
    pub fn len(&self) -> usize {
        self.packed / 2
    }

    /// Whether it has no item.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The views of the items, in order.
    #[inline]
    pub fn iter(&self) -> Iter<'a, T, F> {
        Iter(*self)
    }

    /// The owned items.
    pub fn to_owned(&self) -> Vec<T> {
        let mut items = Vec::with_capacity(self.len());
        items.extend(self.iter().map(|item| T::from_view(&item)));
        items
    }

    /// The list of `len` checked items at the start of `input`.
    #[inline(always)]
    pub(crate) fn new<L: Options>(input: Input<'a>, len: usize) -> Self {
        Self {
            input,
            packed: 2 * len + usize::from(!L::PLACEMENT.has_type_id()),
            items: PhantomData,
        }
    }

    fn bytes(&self) -> &'a [u8] {
        let mut items = self.iter();
        items.by_ref().for_each(drop);
        items.0.input.since(self.input)
    }
}

impl<'a, T: View<'a, F>, F: Format> PartialEq for List<'a, T, F> {
    fn eq(&self, other: &Self) -> bool {
        self.packed == other.packed && self.bytes() == other.bytes()
    }
}

impl<'a, T: View<'a, F>, F: Format> Eq for List<'a, T, F> {}

impl<T, F> Clone for List<'_, T, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, F> Copy for List<'_, T, F> {}

impl<'a, T: View<'a, F>, F: Format> fmt::Debug for List<'a, T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<'a, T: View<'a, F>, F: Format> IntoIterator for List<'a, T, F> {
    type Item = T::View;
    type IntoIter = Iter<'a, T, F>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T: View<'a, F>, F: Format> IntoIterator for &List<'a, T, F> {
    type Item = T::View;
    type IntoIter = Iter<'a, T, F>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator over a [`List`].
pub struct Iter<'a, T, F>(List<'a, T, F>);

impl<T, F> Clone for Iter<'_, T, F> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<'a, T: View<'a, F>, F: Format> fmt::Debug for Iter<'a, T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Iter").field(&self.0).finish()
    }
}

impl<'a, T: View<'a, F>, F: Format> Iterator for Iter<'a, T, F> {
    type Item = T::View;

    #[inline]
    fn next(&mut self) -> Option<T::View> {
        let list = &mut self.0;
        list.packed = list.packed.checked_sub(2)?;
        let is_inline = list.packed % 2 == 1;
        let item = reread(&mut list.input, |input, budget| {
            if is_inline {
                view::<F, T, _>(input, budget, Inline)
            } else {
                view::<F, T, _>(input, budget, Plain)
            }
        });
        Some(item)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len(), Some(self.0.len()))
    }
}

impl<'a, T: View<'a, F>, F: Format> ExactSizeIterator for Iter<'a, T, F> {}

impl<'a, T: View<'a, F>, F: Format> FusedIterator for Iter<'a, T, F> {}

/// The value of [`View::Items`] for every type but `u8`.
#[derive(Debug)]
pub enum Items {}

impl<'a, T: View<'a, F>, F: Format> ItemKind<'a, T, F> for Items {
    type List = List<'a, T, F>;
    type Array<const N: usize> = List<'a, T, F>;

    #[inline(always)]
    fn list<L: Layout>(
        input: &mut Input<'a>,
        budget: &mut Budget,
        layout: L,
    ) -> Option<Self::List> {
        let list = accept!(Counted::<F, T, L>::for_view(input, budget, layout));
        if const { Counted::<F, T, L>::IS_UNCHECKED } {
            return Some(List::new::<L>(
                Input(accept!(list.take_all(input))),
                list.count,
            ));
        }
        let start = *input;
        let len = accept!(read_shared(
            input,
            budget,
            #[inline(always)]
            move |input, budget| {
                list.each(
                    input,
                    budget,
                    #[inline(always)]
                    |input, budget, _| skip::<F, T, _>(input, budget, layout.inner()),
                )
            }
        ));
        Some(List::new::<L>(start, len))
    }

    #[inline]
    fn array<const N: usize, L: Layout>(
        input: &mut Input<'a>,
        budget: &mut Budget,
        layout: L,
    ) -> Option<Self::Array<N>> {
        let start = *input;
        for _ in 0..N {
            accept!(skip::<F, T, _>(input, budget, layout.inner()));
        }
        Some(List::new::<L>(start, N))
    }

    fn list_to_owned(list: &Self::List) -> Vec<T> {
        list.to_owned()
    }

    fn array_to_vec<const N: usize>(array: &Self::Array<N>) -> Vec<T> {
        array.to_owned()
    }

    fn array_to_owned<const N: usize>(array: &Self::Array<N>) -> [T; N] {
        let mut items = array.iter();
        core::array::from_fn(|_| {
            T::from_view(
                &items
                    .next()
                    .expect("the view of an array has all its items"),
            )
        })
    }
}
