//! References, `Box`, `Rc`, `Arc` and `Cow`, which add no bytes.

#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::{
    borrow::{Cow, ToOwned},
    boxed::Box,
    rc::Rc,
    string::String,
    vec::Vec,
};

use super::prelude::*;
use crate::Lazy;

macro_rules! encode_target {
    ($type:ty $(, $bound:path)?) => {
        impl<F: Format, T: Shape<F> + ?Sized $(+ $bound)?> Shape<F> for $type {
            const KIND: Kind = T::KIND.behind_pointer();
            const SIZE: Size = T::SIZE.checked();
        }

        impl<F: Format, T: Encode<F> + ?Sized $(+ $bound)?> Encode<F> for $type {
            #[inline(always)]
            fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
                call::write_shared(writer, |writer| call::encode::<F, T, _, _>(self, writer, layout))
            }

            fn check_rules(&self) -> Result<(), Error> {
                T::check_rules(self)
            }
        }
    };
}

/// Reads a value that lives on the heap: one level deeper, and paid for.
#[inline(always)]
fn on_heap<'de, T, R, O: Observer>(
    reader: &mut Reader<'de, O>,
    read: impl FnOnce(&mut Reader<'de, O>) -> Result<R, Error>,
) -> Result<R, Error> {
    reader.descend()?;
    let value = read(reader)?;
    reader.ascend();
    // After the read, so that input which is merely short is not blamed on the limit.
    reader.charge::<T>(1)?;
    Ok(value)
}

#[inline(always)]
fn lazy<'de, F: Format, T: View<'de, F>, L: Layout>(
    reader: &mut Reader<'de, impl Observer>,
    layout: L,
) -> Result<Lazy<'de, T::View>, Error> {
    Lazy::checked_by(
        reader,
        |reader| {
            on_heap::<T, _, _>(reader, |reader| {
                call::view::<F, T, _, _>(reader, layout).map(drop)
            })
        },
        |reader| call::view::<F, T, _, _>(reader, L::default()),
    )
}

/// Implements `Decode` and `View` for a type that is read as `$owned` and then converted.
macro_rules! read_through {
    ($type:ty, $owned:ty $(, $item:ident)?) => {
        impl<'de, F: Format $(, $item: Decode<'de, F>)?> Decode<'de, F> for $type {
            fn decode(reader: &mut Reader<'de, impl Observer>, layout: impl Layout) -> Result<Self, Error> {
                <$owned as Decode<F>>::decode(reader, layout).map(Self::from)
            }
        }

        impl<'de, F: Format $(, $item: View<'de, F>)?> View<'de, F> for $type {
            type View = <$owned as View<'de, F>>::View;
            type Items = Items;

            fn read_view(reader: &mut Reader<'de, impl Observer>, layout: impl Layout) -> Result<Self::View, Error> {
                <$owned as View<F>>::read_view(reader, layout)
            }

            fn from_view(view: &Self::View) -> Self {
                <$owned as View<F>>::from_view(view).into()
            }
        }
    };
}

/// `$unshared` gives the target if nobody else holds it.
macro_rules! pointer {
    ($pointer:ident, $unshared:expr) => {
        encode_target!($pointer<T>);
        read_through!($pointer<str>, String);
        read_through!($pointer<[T]>, Vec<T>, T);

        impl<'de, F: Format, T: Decode<'de, F>> Decode<'de, F> for $pointer<T> {
            #[inline]
            fn decode(
                reader: &mut Reader<'de, impl Observer>,
                layout: impl Layout,
            ) -> Result<Self, Error> {
                on_heap::<T, _, _>(reader, |reader| T::decode_boxed(reader, layout)).map(Self::from)
            }

            #[inline]
            fn decode_over(
                &mut self,
                reader: &mut Reader<'de, impl Observer>,
                layout: impl Layout,
            ) -> Result<(), Error> {
                match $unshared(self) {
                    Some(old) => on_heap::<T, _, _>(reader, |reader| {
                        call::decode_over::<F, T, _, _>(old, reader, layout)
                    }),
                    None => Self::decode(reader, layout).map(|value| *self = value),
                }
            }
        }

        impl<'de, F: Format, T: View<'de, F>> View<'de, F> for $pointer<T> {
            type View = Lazy<'de, T::View>;
            type Items = Items;

            #[inline]
            fn read_view(
                reader: &mut Reader<'de, impl Observer>,
                layout: impl Layout,
            ) -> Result<Self::View, Error> {
                lazy::<F, T, _>(reader, layout)
            }

            fn from_view(view: &Self::View) -> Self {
                T::boxed_from_view(&view.get()).into()
            }
        }
    };
}

#[inline(always)]
fn always<T>(target: &mut T) -> Option<&mut T> {
    Some(target)
}

encode_target!(&T);
encode_target!(Cow<'_, T>, ToOwned);
pointer!(Box, always::<T>);
pointer!(Rc, Rc::get_mut);
#[cfg(target_has_atomic = "ptr")]
pointer!(Arc, Arc::get_mut);

/// Always owned, so that a `Cow<'static, _>` decodes too.
impl<'de, F: Format, T: Shape<F> + ToOwned<Owned: Decode<'de, F>> + ?Sized> Decode<'de, F>
    for Cow<'_, T>
{
    fn decode(reader: &mut Reader<'de, impl Observer>, layout: impl Layout) -> Result<Self, Error> {
        T::Owned::decode(reader, layout).map(Cow::Owned)
    }

    fn decode_over(
        &mut self,
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<(), Error> {
        match self {
            Cow::Owned(old) => old.decode_over(reader, layout),
            Cow::Borrowed(_) => Self::decode(reader, layout).map(|value| *self = value),
        }
    }
}

impl<'de, F: Format, T: Shape<F> + ToOwned<Owned: View<'de, F>> + ?Sized> View<'de, F>
    for Cow<'_, T>
{
    type View = <T::Owned as View<'de, F>>::View;
    type Items = Items;

    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Self::View, Error> {
        T::Owned::read_view(reader, layout)
    }

    fn from_view(view: &Self::View) -> Self {
        Cow::Owned(<T::Owned as View<F>>::from_view(view))
    }
}
