//! Reading a view: the trait, and what goes round a view as a field.

use alloc::{boxed::Box, vec::Vec};
use core::fmt::Debug;

use codec_model::{description::Link, layout::Header};

use super::{
    budget::Budget,
    inlining::read_value,
    input::Input,
    layout::{Inline, Layout, Plain},
    observer::Observer,
    reader::{Reader, by_hand},
    shape::{Shape, is_framed},
};
use crate::{
    Error,
    format::Format,
    interpreter::compiled::{Description, Hook, Place, is_opaque, opaque},
};

/// A value that can be checked and borrowed from the input `'de` without allocating.
///
/// A hand-written impl gives both types and both methods.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no view",
    note = "every field of a viewed type needs a view: if it is yours, add `#[codec(view)]` to it",
    note = "if it depends on a type parameter, say what that needs: `#[codec(bound = \"N::Height: Codec\")]`"
)]
pub trait View<'de, F: Format>: Shape<F> + Sized {
    /// The borrowed form.
    type View: Copy + Debug;

    /// Always [`Items`](super::Items). It is what lets a `Vec<u8>` be viewed as a slice.
    type Items: ItemKind<'de, Self, F>;

    /// Checks all that [`Decode::decode`](super::Decode::decode) checks, with the same errors.
    #[inline]
    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Self::View, Error> {
        const {
            assert!(
                !is_opaque(Self::VIEW_DESCRIPTION),
                "a hand-written `View` needs `read_view`"
            )
        };
        reader.run(
            Place::bare::<F>(view_link::<F, Self>(), layout),
            |input, budget| view_bare::<F, Self, _>(input, budget, layout),
        )
    }

    /// The value that [`Decode::decode`](super::Decode::decode) gives for the same bytes.
    fn from_view(view: &Self::View) -> Self;

    #[doc(hidden)]
    const VIEW_DESCRIPTION: Description<'de> = &opaque::<Self>(|reader, header| match header {
        Header::Inline => Self::read_view(reader, Inline).map(drop),
        _ => Self::read_view(reader, Plain).map(drop),
    });

    #[doc(hidden)]
    #[inline(always)]
    fn view_fast(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self::View> {
        by_hand(input, budget, |reader| Self::read_view(reader, layout))
    }

    /// Arrays override it, so that a large one is not built on the stack.
    #[doc(hidden)]
    fn boxed_from_view(view: &Self::View) -> Box<Self> {
        Box::new(Self::from_view(view))
    }
}

/// The view of a `T` in format `F`.
pub type ViewOf<'de, T, F> = <T as View<'de, F>>::View;

/// How lists and arrays of `T` are viewed: bytes as slices, all else as a `List`.
pub trait ItemKind<'a, T, F: Format> {
    type List: Copy + Debug + PartialEq;
    type Array<const N: usize>: Copy + Debug + PartialEq;

    fn list<L: Layout>(input: &mut Input<'a>, budget: &mut Budget, layout: L)
    -> Option<Self::List>;
    fn array<const N: usize, L: Layout>(
        input: &mut Input<'a>,
        budget: &mut Budget,
        layout: L,
    ) -> Option<Self::Array<N>>;
    fn list_to_owned(list: &Self::List) -> Vec<T>;
    fn array_to_owned<const N: usize>(array: &Self::Array<N>) -> [T; N];
    fn array_to_vec<const N: usize>(array: &Self::Array<N>) -> Vec<T>;
}

/// The way to the description of a `T`, for a caller that knows only of its view.
pub const fn view_link<'de, F: Format, T: View<'de, F>>() -> Link<'de, Hook<'de>> {
    Link::Compiled(|| T::VIEW_DESCRIPTION)
}

impl<'de, O: Observer> Reader<'de, O> {
    /// Views a value as a field without attributes.
    #[inline(always)]
    pub fn view<T: View<'de, F>, F: Format>(&mut self, _format: F) -> Result<T::View, Error> {
        self.run(
            Place::field::<F>(view_link::<F, T>()),
            #[inline(always)]
            |input, budget| view::<F, T, _>(input, budget, Plain),
        )
    }
}

/// Views a value without a field's frame.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn view_bare<'de, F: Format, T: View<'de, F>, L: Layout>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    layout: L,
) -> Option<T::View> {
    read_value!(T, |input, budget| T::view_fast(input, budget, layout))
}

/// Views a value as a field or item.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn view<'de, F: Format, T: View<'de, F>, L: Layout>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    layout: L,
) -> Option<T::View> {
    if const { is_framed::<F, T, L>() } {
        input.framed::<F, _>(
            layout,
            #[inline(always)]
            |input| view_bare::<F, T, _>(input, budget, layout.inner()),
        )
    } else {
        view_bare::<F, T, L>(input, budget, layout)
    }
}

/// Checks a field or item, and steps over it.
#[inline(always)]
pub fn skip<'de, F: Format, T: View<'de, F>, L: Layout>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    layout: L,
) -> Option<()> {
    view::<F, T, L>(input, budget, layout).map(drop)
}

/// Reads bytes again that a view has checked.
#[inline(always)]
pub fn reread<'de, T>(
    input: &mut Input<'de>,
    read: impl FnOnce(&mut Input<'de>, &mut Budget) -> Option<T>,
) -> T {
    let mut budget = Budget::unlimited(input.0);
    read(input, &mut budget).expect("a hand-written view refused bytes that it had accepted")
}
