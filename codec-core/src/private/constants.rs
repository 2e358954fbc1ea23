//! What the derive works out, and checks, while the user's crate is compiled.

use codec_model::layout::{Head, Kind, Size};

use crate::{
    format::{Format, Prefix},
    wire::{Shape, layout::Options},
};

/// Narrows the value of a constant expression of any integer type.
pub const fn in_range(value: i128, max: i128) -> i128 {
    assert!(
        0 <= value && value <= max,
        "this number is out of range for its attribute"
    );
    value
}

/// A limit that is past a narrow target's `usize` is no limit there.
pub const fn length(value: i128) -> usize {
    if in_range(value, i128::MAX) > usize::MAX as i128 {
        usize::MAX
    } else {
        value as usize
    }
}

/// `limit` in format `Only`, and no limit in any other.
pub const fn limit_in<F: Format, Only: Format>(limit: usize) -> usize {
    if F::SPEC.is(&Only::SPEC) {
        limit
    } else {
        usize::MAX
    }
}

pub const fn struct_kind(id: u32, framed: bool) -> Kind {
    Kind::of(Head::TypeId { id, framed })
}

pub const fn enum_kind(width: Option<Prefix>, repeated: bool) -> Kind {
    Kind::of(Head::Variant { width, repeated })
}

/// The type ID of a variant's payload. That it has none is reported elsewhere.
pub const fn payload_id<F: Format, T: Shape<F>>() -> u32 {
    match T::KIND.type_id() {
        Some(id) => id,
        None => u32::MAX,
    }
}

pub const fn same_id(type_id: u32, discriminant: i128) -> u32 {
    assert!(
        type_id as i128 == discriminant,
        "this variant's `type_id` differs from its discriminant; in an enum with discriminants they are the type IDs"
    );
    type_id
}

pub const fn id_fits<F: Format, T: Shape<F>>(id: u32) -> bool {
    T::KIND.fits_id(id, &F::SPEC)
}

/// Whether no earlier variant has the type ID of this one.
const fn is_new_id(ids: &[u32], index: usize) -> bool {
    let mut earlier = 0;
    while earlier < index {
        if ids[earlier] == ids[index] {
            return false;
        }
        earlier += 1;
    }
    true
}

/// Fails the build at its caller.
#[track_caller]
pub const fn require(holds: bool, message: &str) {
    assert!(holds, "{}", message);
}

/// Checks the type ID of the variant at `index`, and that its payload has one if it must.
#[track_caller]
pub const fn require_variant<F: Format, T: Shape<F>>(index: usize, has_id: bool) {
    assert!(
        has_id,
        "this variant's payload is no struct with a type ID; add `#[codec(type_id = N)]` to the variant or to the struct"
    );
    assert!(
        id_fits::<F, T>(T::VARIANTS[index]),
        "this type ID is too wide for the format"
    );
    assert!(
        is_new_id(T::VARIANTS, index),
        "this variant has the type ID of an earlier one; give each its own"
    );
}

/// The type ID of a struct, where it is written.
///
/// The derive makes this check and the next at the offending tokens, but not for a generic type or
/// for a format other than the type's own.
pub(super) const fn struct_id<F: Format, T: Shape<F>, L: Options>() -> u32 {
    let id = payload_id::<F, T>();
    assert!(
        !L::PLACEMENT.has_type_id() || id_fits::<F, T>(id),
        "a type ID is too wide for this format"
    );
    id
}

/// The prefix of an enum's type IDs, once those are checked.
pub(super) struct IdPrefix<F, T>(core::marker::PhantomData<(F, T)>);

impl<F: Format, T: Shape<F>> IdPrefix<F, T> {
    pub const CHECKED: Prefix = {
        let mut index = 0;
        while index < T::VARIANTS.len() {
            assert!(
                is_new_id(T::VARIANTS, index),
                "two variants have the same type ID"
            );
            assert!(
                id_fits::<F, T>(T::VARIANTS[index]),
                "a type ID is too wide for this format"
            );
            index += 1;
        }
        T::KIND.id_prefix(&F::SPEC)
    };
}

/// Whether the length attributes of a field have something to apply to in format `F`.
pub const fn has_length<F: Format, T: Shape<F> + ?Sized, L: Options>() -> bool {
    L::PLACEMENT.has_length(T::KIND, &F::SPEC)
}

pub const fn is_expressible<F: Format, T: Shape<F> + ?Sized>() -> bool {
    T::KIND.is_expressible(&F::SPEC)
}

/// The size of the run of fixed-size fields that starts at `index`, if one does. It takes in the
/// count or type ID that the field after it begins with.
pub(super) const fn run_len(fields: &[Size], mut index: usize) -> usize {
    if index > 0 && fields[index - 1].fixed {
        return 0;
    }
    let mut len: usize = 0;
    while index < fields.len() {
        len = len.saturating_add(fields[index].min);
        if !fields[index].fixed {
            break;
        }
        index += 1;
    }
    len
}
