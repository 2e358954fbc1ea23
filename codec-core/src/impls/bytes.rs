//! Lists and arrays of `u8`, which are copied or borrowed whole.

use alloc::vec::Vec;

use super::prelude::*;
use crate::view::ItemKind;

/// A byte string, borrowed.
#[inline(always)]
pub(super) fn borrow<'de, F: Format>(
    reader: &mut Reader<'de, impl Observer>,
    layout: impl Layout,
) -> Result<&'de [u8], Error> {
    reader.take_counted::<F, _>(layout, F::SPEC.count)
}

/// A byte string that the owned value copies.
#[inline(always)]
pub(super) fn charged<'de, F: Format>(
    reader: &mut Reader<'de, impl Observer>,
    layout: impl Layout,
) -> Result<&'de [u8], Error> {
    let bytes = borrow::<F>(reader, layout)?;
    reader.charge_copy(bytes.len())?;
    Ok(bytes)
}

/// The override of `Encode` for `u8`. Many byte strings are empty, and need no call to `memcpy`.
macro_rules! encode_in_bulk {
    () => {
        #[inline(always)]
        fn encode_items(
            bytes: &[u8],
            writer: &mut impl Writer,
            _: impl Layout,
        ) -> Result<(), Error> {
            if !bytes.is_empty() {
                writer.write_bytes(bytes);
            }
            Ok(())
        }
    };
}

/// The overrides of `Decode` for `u8`.
macro_rules! decode_in_bulk {
    () => {
        #[inline(always)]
        fn decode_vec(
            reader: &mut Reader<'de, impl Observer>,
            layout: impl Layout,
        ) -> Result<alloc::vec::Vec<u8>, Error> {
            let bytes = super::bytes::charged::<F>(reader, layout)?;
            Ok(if bytes.is_empty() {
                alloc::vec::Vec::new()
            } else {
                bytes.to_vec()
            })
        }

        #[inline(always)]
        fn decode_vec_over(
            old: &mut alloc::vec::Vec<u8>,
            reader: &mut Reader<'de, impl Observer>,
            layout: impl Layout,
        ) -> Result<(), Error> {
            let bytes = super::bytes::charged::<F>(reader, layout)?;
            old.clear();
            if !bytes.is_empty() {
                old.extend_from_slice(bytes);
            }
            Ok(())
        }

        #[inline(always)]
        fn decode_array<const N: usize>(
            reader: &mut Reader<'de, impl Observer>,
            _: impl Layout,
        ) -> Result<[u8; N], Error> {
            Ok(*reader.take_array()?)
        }

        #[inline(always)]
        fn decode_array_over(
            old: &mut [u8],
            reader: &mut Reader<'de, impl Observer>,
            _: impl Layout,
        ) -> Result<(), Error> {
            old.copy_from_slice(reader.take(old.len())?);
            Ok(())
        }

        #[inline(always)]
        fn array_from_raw<const N: usize>(bytes: &[u8]) -> [u8; N] {
            *bytes
                .first_chunk()
                .expect("a raw value is given all its bytes")
        }

        fn decode_array_on_heap(
            len: usize,
            reader: &mut Reader<'de, impl Observer>,
            _: impl Layout,
        ) -> Result<alloc::vec::Vec<u8>, Error> {
            Ok(reader.take(len)?.to_vec())
        }
    };
}

pub(super) use {decode_in_bulk, encode_in_bulk};

/// The value of `View::Items` for `u8`.
pub enum Bytes {}

impl<'a, F: Format> ItemKind<'a, u8, F> for Bytes {
    type List = &'a [u8];
    type Array<const N: usize> = &'a [u8; N];

    #[inline(always)]
    fn list<L: Layout>(
        reader: &mut Reader<'a, impl Observer>,
        layout: L,
    ) -> Result<&'a [u8], Error> {
        charged::<F>(reader, layout)
    }

    #[inline(always)]
    fn array<const N: usize, L: Layout>(
        reader: &mut Reader<'a, impl Observer>,
        _: L,
    ) -> Result<&'a [u8; N], Error> {
        reader.take_array()
    }

    #[inline]
    fn list_to_owned(list: &&'a [u8]) -> Vec<u8> {
        list.to_vec()
    }

    #[inline]
    fn array_to_owned<const N: usize>(array: &&'a [u8; N]) -> [u8; N] {
        **array
    }

    fn array_to_vec<const N: usize>(array: &&'a [u8; N]) -> Vec<u8> {
        array.to_vec()
    }
}

/// Implements `Decode` and `View` for a type that borrows from the input.
macro_rules! borrowed {
    ([$($generics:tt)*] $type:ty, |$reader:ident, $layout:pat_param| $read:expr) => {
        impl<'de: 'a, 'a, F: Format, $($generics)*> Decode<'de, F> for &'a $type {
            #[inline(always)]
            fn decode($reader: &mut Reader<'de, impl Observer>, $layout: impl Layout) -> Result<Self, Error> {
                $read
            }
        }

        impl<'de: 'a, 'a, F: Format, $($generics)*> View<'de, F> for &'a $type {
            type View = &'de $type;
            type Items = Items;

            #[inline(always)]
            fn read_view($reader: &mut Reader<'de, impl Observer>, $layout: impl Layout) -> Result<Self::View, Error> {
                $read
            }

            #[inline(always)]
            fn from_view(view: &Self::View) -> Self {
                view
            }
        }
    };
}

borrowed!([][u8], |reader, layout| borrow::<F>(reader, layout));
borrowed!([const N: usize] [u8; N], |reader, _| reader.take_array());
borrowed!([] str, |reader, layout| super::strings::borrow::<F>(reader, layout));
