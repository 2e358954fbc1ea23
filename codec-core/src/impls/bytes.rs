//! Lists and arrays of `u8`, which are copied or borrowed whole.

use alloc::{string::String, vec::Vec};

use codec_model::description::Ownership;

use super::prelude::*;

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
            input: &mut Input<'de>,
            _: &mut Budget,
            layout: impl Layout,
        ) -> Option<alloc::vec::Vec<u8>> {
            Some(super::bytes::copied(accept!(
                input.counted::<F, _>(layout, F::SPEC.count)
            )))
        }

        #[inline(always)]
        fn decode_vec_over(
            old: &mut alloc::vec::Vec<u8>,
            input: &mut Input<'de>,
            _: &mut Budget,
            layout: impl Layout,
        ) -> Option<()> {
            super::bytes::overwrite(old, accept!(input.counted::<F, _>(layout, F::SPEC.count)));
            Some(())
        }

        #[inline(always)]
        fn decode_array<const N: usize>(
            input: &mut Input<'de>,
            _: &mut Budget,
            _: impl Layout,
        ) -> Option<[u8; N]> {
            Some(*accept!(input.take_array()))
        }

        #[inline(always)]
        fn decode_array_over(
            old: &mut [u8],
            input: &mut Input<'de>,
            _: &mut Budget,
            _: impl Layout,
        ) -> Option<()> {
            old.copy_from_slice(accept!(input.take(old.len())));
            Some(())
        }

        fn decode_array_on_heap<L: Layout>(
            len: usize,
            input: &mut Input<'de>,
            _: &mut Budget,
            _: L,
        ) -> Option<alloc::vec::Vec<u8>> {
            input.take(len).map(<[u8]>::to_vec)
        }
    };
}

pub(super) use {decode_in_bulk, encode_in_bulk};

#[inline(always)]
pub fn copied(bytes: &[u8]) -> Vec<u8> {
    /// The allocation and the copy are calls anyway, so one more costs little and saves much code.
    #[inline(never)]
    fn to_box(bytes: &[u8]) -> alloc::boxed::Box<[u8]> {
        bytes.into()
    }
    if bytes.is_empty() {
        Vec::new()
    } else {
        to_box(bytes).into_vec()
    }
}

#[inline]
pub fn overwrite(old: &mut Vec<u8>, bytes: &[u8]) {
    old.clear();
    if !bytes.is_empty() {
        old.extend_from_slice(bytes);
    }
}

/// The value of `View::Items` for `u8`.
pub enum Bytes {}

impl<'a, F: Format> ItemKind<'a, u8, F> for Bytes {
    type List = &'a [u8];
    type Array<const N: usize> = &'a [u8; N];

    #[inline(always)]
    fn list<L: Layout>(input: &mut Input<'a>, _: &mut Budget, layout: L) -> Option<&'a [u8]> {
        input.counted::<F, L>(layout, F::SPEC.count)
    }

    #[inline(always)]
    fn array<const N: usize, L: Layout>(
        input: &mut Input<'a>,
        _: &mut Budget,
        _: L,
    ) -> Option<&'a [u8; N]> {
        input.take_array()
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

/// Implements `Decode` and `View` for a reference into the input, which is the view of `$owned`.
macro_rules! borrowed {
    ([$($generics:tt)*] $type:ty, $owned:ty) => {
        impl<'de: 'a, 'a, F: Format, $($generics)*> Decode<'de, F> for &'a $type {
            const DECODE_DESCRIPTION: Description<'de> =
                &described::<Self>("&", Form::Pointer(Ownership::Borrowed, link::<F, $owned>()));

            #[inline(always)]
            fn decode_fast(input: &mut Input<'de>, budget: &mut Budget, layout: impl Layout) -> Option<Self> {
                <$owned as View<F>>::view_fast(input, budget, layout)
            }
        }

        impl<'de: 'a, 'a, F: Format, $($generics)*> View<'de, F> for &'a $type {
            type View = &'de $type;
            type Items = Items;

            const VIEW_DESCRIPTION: Description<'de> = <Self as Decode<'de, F>>::DECODE_DESCRIPTION;

            #[inline(always)]
            fn view_fast(input: &mut Input<'de>, budget: &mut Budget, layout: impl Layout) -> Option<Self::View> {
                <$owned as View<F>>::view_fast(input, budget, layout)
            }

            #[inline(always)]
            fn from_view(view: &Self::View) -> Self {
                view
            }
        }
    };
}

borrowed!([][u8], Vec<u8>);
borrowed!([const N: usize] [u8; N], [u8; N]);
borrowed!([] str, String);

#[cfg(feature = "bytes")]
mod shared_buffer {
    use super::*;

    impl<F: Format> Shape<F> for ::bytes::Bytes {
        const KIND: Kind = Kind::COUNTED;
        const SIZE: Size = <[u8] as Shape<F>>::SIZE;
        const MAX_EXTENT: Extent = <[u8] as Shape<F>>::MAX_EXTENT;
    }

    impl<F: Format> Encode<F> for ::bytes::Bytes {
        #[inline]
        fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
            <[u8] as Encode<F>>::encode(self, writer, layout)
        }
    }

    read_through!(::bytes::Bytes, Vec<u8>, "Bytes", Form::List, u8);
}
