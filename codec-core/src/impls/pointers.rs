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

use codec_model::description::Ownership;

use super::prelude::*;
use crate::{Lazy, wire::inlining::write_shared};

macro_rules! encode_target {
    ($type:ty $(, $bound:path)?) => {
        impl<F: Format, T: Shape<F> + ?Sized $(+ $bound)?> Shape<F> for $type {
            const KIND: Kind = T::KIND.wrapped();
            const SIZE: Size = T::SIZE.checked();
            const MAX_EXTENT: Extent = T::MAX_EXTENT;
        }

        impl<F: Format, T: Encode<F> + ?Sized $(+ $bound)?> Encode<F> for $type {
            #[inline]
            fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
                write_shared(writer, |writer| write_bare::<F, T, _, _>(writer, self, layout))
            }

            fn check_rules(&self) -> Result<(), Error> {
                T::check_rules(self)
            }
        }
    };
}

/// Reads a value that lives on the heap: one level deeper, and paid for.
#[inline(always)]
fn on_heap<T, R>(budget: &mut Budget, read: impl FnOnce(&mut Budget) -> Option<R>) -> Option<R> {
    accept!(budget.descend());
    accept!(budget.charge(1, size_of::<T>()));
    let value = accept!(read(budget));
    budget.ascend();
    Some(value)
}

#[inline(always)]
fn lazy<'de, F: Format, T: View<'de, F>, L: Layout>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    layout: L,
) -> Option<Lazy<'de, T::View>> {
    Lazy::checked_by(
        input,
        |input| {
            on_heap::<T, _>(budget, |budget| {
                view_bare::<F, T, _>(input, budget, layout).map(drop)
            })
        },
        |input, budget| view_bare::<F, T, _>(input, budget, L::default()),
    )
}

const fn owned<'de>(target: Link<'de, Hook<'de>>) -> Form<'de, Hook<'de>> {
    Form::Pointer(Ownership::Owned, target)
}

/// `$unshared` gives the target if nobody else holds it.
macro_rules! pointer {
    ($pointer:ident, $unshared:expr) => {
        encode_target!($pointer<T>);
        read_through!($pointer<str>, String, stringify!($pointer), owned, String);
        read_through!($pointer<[T]> where T, Vec<T>, stringify!($pointer), owned, Vec<T>);

        impl<'de, F: Format, T: Decode<'de, F>> Decode<'de, F> for $pointer<T> {
            const DECODE_DESCRIPTION: Description<'de> =
                &described::<Self>(stringify!($pointer), Form::Pointer(Ownership::Boxed, link::<F, T>()));

            #[inline]
            fn decode_fast(input: &mut Input<'de>, budget: &mut Budget, layout: impl Layout) -> Option<Self> {
                on_heap::<T, _>(budget, |budget| T::decode_boxed(input, budget, layout)).map(Self::from)
            }

            #[inline]
            fn decode_fast_over(&mut self, input: &mut Input<'de>, budget: &mut Budget, layout: impl Layout) -> Option<()> {
                match $unshared(self) {
                    Some(old) => on_heap::<T, _>(budget, |budget| read_bare_over::<F, T, _>(input, budget, old, layout)),
                    None => Self::decode_fast(input, budget, layout).map(|value| *self = value),
                }
            }
        }

        impl<'de, F: Format, T: View<'de, F>> View<'de, F> for $pointer<T> {
            type View = Lazy<'de, T::View>;
            type Items = Items;

            const VIEW_DESCRIPTION: Description<'de> =
                &described::<Self>(stringify!($pointer), Form::Pointer(Ownership::Boxed, view_link::<F, T>()));

            #[inline]
            fn view_fast(input: &mut Input<'de>, budget: &mut Budget, layout: impl Layout) -> Option<Self::View> {
                lazy::<F, T, _>(input, budget, layout)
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
    const DECODE_DESCRIPTION: Description<'de> =
        &described::<Self>("Cow", owned(link::<F, T::Owned>()));

    fn decode_fast(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self> {
        T::Owned::decode_fast(input, budget, layout).map(Cow::Owned)
    }

    fn decode_fast_over(
        &mut self,
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<()> {
        match self {
            Cow::Owned(old) => old.decode_fast_over(input, budget, layout),
            Cow::Borrowed(_) => Self::decode_fast(input, budget, layout).map(|value| *self = value),
        }
    }
}

impl<'de, F: Format, T: Shape<F> + ToOwned<Owned: View<'de, F>> + ?Sized> View<'de, F>
    for Cow<'_, T>
{
    type View = <T::Owned as View<'de, F>>::View;
    type Items = Items;

    const VIEW_DESCRIPTION: Description<'de> =
        &described::<Self>("Cow", owned(view_link::<F, T::Owned>()));

    fn view_fast(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self::View> {
        T::Owned::view_fast(input, budget, layout)
    }

    fn from_view(view: &Self::View) -> Self {
        Cow::Owned(<T::Owned as View<F>>::from_view(view))
    }
}
