//! The views of lists and boxes.

use alloc::vec::Vec;
use core::{fmt, iter::FusedIterator, marker::PhantomData};

use crate::{
    Error,
    format::Format,
    wire::{
        Layout, Observer, Reader, View, field,
        layout::{Inline, Options, Plain},
        list::{Open, run_loop},
        observer::Hasty,
    },
};

/// Reads bytes again that a view has checked.
#[inline(always)]
fn reread<T>(result: Result<T, Error>) -> T {
    result.expect("a hand-written view refused bytes that it had accepted")
}

/// The view of a list, array, set or map of `T`. Its items are checked, and read on demand.
pub struct List<'a, T, F> {
    /// From the first item to the end of the frame: just what the check saw.
    bytes: &'a [u8],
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

    /// The list whose items `check` steps over and counts.
    #[inline(always)]
    pub(crate) fn checked_by<L: Options, O: Observer>(
        reader: &mut Reader<'a, O>,
        check: impl FnOnce(&mut Reader<'a, O>) -> Result<usize, Error>,
    ) -> Result<Self, Error> {
        let before = reader.remaining();
        let len = check(reader)?;
        Ok(Self::new::<L>(before, len))
    }

    #[inline(always)]
    fn new<L: Options>(bytes: &'a [u8], len: usize) -> Self {
        Self {
            bytes,
            packed: 2 * len + usize::from(L::INLINE),
            items: PhantomData,
        }
    }
}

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
        let mut reader = Reader::checked(list.bytes);
        let item = reread(if list.packed % 2 == 1 {
            field::view::<F, T, _>(&mut reader, Inline)
        } else {
            field::view::<F, T, _>(&mut reader, Plain)
        });
        list.bytes = reader.remaining();
        Some(item)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len(), Some(self.0.len()))
    }
}

impl<'a, T: View<'a, F>, F: Format> ExactSizeIterator for Iter<'a, T, F> {}

impl<'a, T: View<'a, F>, F: Format> FusedIterator for Iter<'a, T, F> {}

/// The view of a boxed or `with` field: checked bytes, which [`get`](Self::get) reads as a `V`.
pub struct Lazy<'a, V> {
    bytes: &'a [u8],
    read: fn(&mut Reader<'a, Hasty>) -> Result<V, Error>,
}

impl<'a, V> Lazy<'a, V> {
    /// A handle on the bytes that `check` steps over.
    #[inline(always)]
    pub(crate) fn checked_by<O: Observer>(
        reader: &mut Reader<'a, O>,
        check: impl FnOnce(&mut Reader<'a, O>) -> Result<(), Error>,
        read: fn(&mut Reader<'a, Hasty>) -> Result<V, Error>,
    ) -> Result<Self, Error> {
        let before = reader.remaining();
        check(reader)?;
        Ok(Self {
            bytes: before,
            read,
        })
    }

    /// Reads the value.
    #[inline]
    pub fn get(&self) -> V {
        reread((self.read)(&mut Reader::checked(self.bytes)))
    }
}

impl<V> Clone for Lazy<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Lazy<'_, V> {}

impl<V> fmt::Debug for Lazy<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lazy").finish_non_exhaustive()
    }
}

/// How lists and arrays of `T` are viewed: bytes as slices, all else as a [`List`].
pub trait ItemKind<'a, T, F: Format> {
    type List: Copy + fmt::Debug;
    type Array<const N: usize>: Copy + fmt::Debug;

    fn list<L: Layout>(
        reader: &mut Reader<'a, impl Observer>,
        layout: L,
    ) -> Result<Self::List, Error>;
    fn array<const N: usize, L: Layout>(
        reader: &mut Reader<'a, impl Observer>,
        layout: L,
    ) -> Result<Self::Array<N>, Error>;
    fn list_to_owned(list: &Self::List) -> Vec<T>;
    fn array_to_owned<const N: usize>(array: &Self::Array<N>) -> [T; N];
    fn array_to_vec<const N: usize>(array: &Self::Array<N>) -> Vec<T>;
}

/// The value of [`View::Items`] for every type but `u8`.
#[derive(Debug)]
pub enum Items {}

impl<'a, T: View<'a, F>, F: Format> ItemKind<'a, T, F> for Items {
    type List = List<'a, T, F>;
    type Array<const N: usize> = List<'a, T, F>;

    #[inline(always)]
    fn list<L: Layout>(
        reader: &mut Reader<'a, impl Observer>,
        layout: L,
    ) -> Result<Self::List, Error> {
        let list = Open::<F, T, L>::view(reader, layout)?;
        if let Some(bytes) = list.take_opaque(reader)? {
            return Ok(List::new::<L>(bytes, list.room));
        }
        List::checked_by::<L, _>(
            reader,
            #[inline(always)]
            |reader| {
                run_loop::<F, T, L, _, _>(
                    reader,
                    #[inline(always)]
                    |reader| {
                        list.each(
                            reader,
                            #[inline(always)]
                            |reader, _| field::skip::<F, T, _>(reader, layout.inner()),
                        )
                    },
                )
            },
        )
    }

    #[inline]
    fn array<const N: usize, L: Layout>(
        reader: &mut Reader<'a, impl Observer>,
        layout: L,
    ) -> Result<Self::Array<N>, Error> {
        List::checked_by::<L, _>(reader, |reader| {
            for index in 0..N {
                field::skip::<F, T, _>(reader, layout.inner())
                    .map_err(|error| error.at_index(index))?;
            }
            Ok(N)
        })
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
