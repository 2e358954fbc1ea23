//! What is known of a type's bytes at compile time.

use core::marker::PhantomData;

use codec_model::{
    extent::Extent,
    layout::{Header, Kind, Placement, Size},
};

use super::layout::Options;
use crate::format::{Format, Spec};

/// What is known of a type's bytes at compile time. A hand-written impl is empty.
// The constants are apart so that those of a recursive type do not depend on themselves.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no wire form",
    note = "if it is yours, add `#[derive(Codec)]` to it; else give the field `#[codec(as = Wire)]`, `with` or `skip`",
    note = "if it depends on a type parameter, say what that needs: `#[codec(bound = \"N::Height: Codec\")]`"
)]
pub trait Shape<F: Format> {
    #[doc(hidden)]
    const KIND: Kind = Kind::OTHER;

    /// With its type ID, without a field's frame.
    #[doc(hidden)]
    const SIZE: Size = Size::of_declared(Self::KIND, Size::sum(Self::FIELDS), &F::SPEC);

    /// The sizes of a struct's fields.
    #[doc(hidden)]
    const FIELDS: &'static [Size] = &[Size::UNKNOWN];

    /// An enum's type IDs.
    #[doc(hidden)]
    const VARIANTS: &'static [u32] = &[];

    /// Its `Ord` is the order of its encodings.
    #[doc(hidden)]
    const SORTS_AS_ENCODED: bool = false;

    #[doc(hidden)]
    const MAX_EXTENT: Extent = Extent::UNBOUNDED;
}

/// The size of a `T` as a field with layout `L`.
pub const fn field_size<F: Format, T: Shape<F> + ?Sized, L: Options>() -> Size {
    T::SIZE.as_field(T::KIND, L::PLACEMENT, &F::SPEC)
}

/// The size of a `T` as an item of a list or array with layout `L`.
pub const fn item_size<F: Format, T: Shape<F>, L: Options>() -> Size {
    T::SIZE.as_item(T::KIND, L::PLACEMENT.header, &F::SPEC)
}

/// Whether the field is put behind a length, or a compile error if the layout does not suit the type.
pub const fn is_framed<F: Format, T: Shape<F> + ?Sized, L: Options>() -> bool {
    assert!(
        !L::NEEDS_LENGTH || L::PLACEMENT.admits_length(T::KIND, &F::SPEC),
        "`len`, `min_len`, `max_len` and `rest` need a list, a string or a `framed` field"
    );
    assert!(
        !matches!(L::PLACEMENT.header, Header::AfterId) || T::KIND.type_id().is_some(),
        "a variant without `type_id` must wrap a struct that has one"
    );
    L::PLACEMENT.has_frame(T::KIND, &F::SPEC)
}

/// Format `F`, one type further in. A constant may not depend on itself, so the extent of a field
/// is taken in this format, and a type that nests past `MAX_NESTING` counts as recursive.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nested<F>(PhantomData<F>);

const MAX_NESTING: usize = 24;

impl<F: Format> Format for Nested<F> {
    const SPEC: Spec = F::SPEC;
    const NESTING: usize = F::NESTING + 1;
}

/// The extent of a `T`. Only a call that is reached evaluates `T`'s constant.
pub const fn extent_of<F: Format, T: Shape<F> + ?Sized>() -> Extent {
    const fn look<F: Format, T: Shape<F> + ?Sized>() -> Extent {
        T::MAX_EXTENT
    }
    if F::NESTING > MAX_NESTING {
        Extent::UNBOUNDED
    } else {
        look::<F, T>()
    }
}

/// The most that a `T` takes as a field.
pub const fn field_extent<F: Format, T: Shape<F> + ?Sized, L: Options>(
    min_len: usize,
    max_len: usize,
) -> Option<usize> {
    extent_of::<F, T>().as_field(
        T::KIND,
        Placement {
            min_len,
            max_len,
            ..L::PLACEMENT
        },
        &F::SPEC,
    )
}

/// The extent of a struct or enum whose fields take at most `fields`.
pub const fn declared_extent<F: Format, T: Shape<F> + ?Sized>(
    fields: Option<usize>,
    max_frame: Option<usize>,
) -> Extent {
    Extent::of_declared(T::KIND, fields, max_frame, &F::SPEC)
}
