//! What every file here uses.

pub use codec_model::{
    description::{Form, Link, Type},
    extent::Extent,
    layout::{Kind, Size},
};

pub(crate) use crate::wire::input::accept;
pub use crate::{
    Error,
    format::Format,
    interpreter::compiled::{Description, Hook},
    views::list::Items,
    wire::{
        budget::Budget,
        decode::{Decode, link, read, read_bare, read_bare_over, read_over},
        encode::{Encode, Writer, write_bare},
        faults,
        input::{Input, ensure},
        layout::{Layout, Options, Plain},
        shape::Shape,
        view::{ItemKind, View, skip, view, view_bare, view_link},
    },
};

/// The description of a `T`, which has no attributes.
pub const fn described<'de, T>(
    name: &'static str,
    form: Form<'de, Hook<'de>>,
) -> Type<'de, Hook<'de>> {
    Type::new(name, form, size_of::<T>())
}

/// Implements `View` for a small type that is its own view.
macro_rules! view_by_value {
    ([$($generics:tt)*] $type:ty, $items:ty) => {
        impl<'de, F: Format, $($generics)*> View<'de, F> for $type {
            type View = Self;
            type Items = $items;

            const VIEW_DESCRIPTION: Description<'de> = <Self as Decode<'de, F>>::DECODE_DESCRIPTION;

            #[inline(always)]
            fn view_fast(input: &mut Input<'de>, budget: &mut Budget, layout: impl Layout) -> Option<Self> {
                <Self as Decode<F>>::decode_fast(input, budget, layout)
            }

            #[inline(always)]
            fn from_view(view: &Self) -> Self {
                *view
            }
        }
    };
}

/// Implements `Decode` and `View` for a type that is read as `$owned` and then converted. `$form`
/// gets the link to `$owned`, or to its item if it has one.
macro_rules! read_through {
    ($type:ty $(where $item:ident)?, $owned:ty, $name:expr, $form:expr, $linked:ty) => {
        impl<'de, F: Format $(, $item: Decode<'de, F>)?> Decode<'de, F> for $type {
            const DECODE_DESCRIPTION: Description<'de> = &described::<Self>($name, $form(link::<F, $linked>()));

            #[inline]
            fn decode_fast(input: &mut Input<'de>, budget: &mut Budget, layout: impl Layout) -> Option<Self> {
                <$owned as Decode<F>>::decode_fast(input, budget, layout).map(Self::from)
            }
        }

        impl<'de, F: Format $(, $item: View<'de, F>)?> View<'de, F> for $type {
            type View = <$owned as View<'de, F>>::View;
            type Items = Items;

            const VIEW_DESCRIPTION: Description<'de> = &described::<Self>($name, $form(view_link::<F, $linked>()));

            #[inline]
            fn view_fast(input: &mut Input<'de>, budget: &mut Budget, layout: impl Layout) -> Option<Self::View> {
                <$owned as View<F>>::view_fast(input, budget, layout)
            }

            fn from_view(view: &Self::View) -> Self {
                <$owned as View<F>>::from_view(view).into()
            }
        }
    };
}

pub(crate) use {read_through, view_by_value};
