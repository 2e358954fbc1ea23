//! The variants of an enum: their type IDs, and those that are one payload.

use codec_model::layout::Head;

use super::constants::IdPrefix;
use crate::{
    Error,
    format::Format,
    wire::{
        Decode, Encode, Layout, Shape, View, Writer,
        budget::Budget,
        decode::{read, read_bare, read_over},
        encode::write,
        faults,
        inlining::{read_variant, write_variant},
        input::{Input, accept, ensure},
        view::view,
    },
};

/// The type ID of the variant at `index`, among those that have one.
#[inline(always)]
pub const fn variant_id<F: Format, T: Shape<F>>(index: usize) -> u32 {
    T::VARIANTS[index]
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_variant_id<F: Format, T: Shape<F>>(writer: &mut impl Writer, id: u32) {
    writer.put_prefix::<F>(IdPrefix::<F, T>::CHECKED, id.into());
    if const { matches!(T::KIND.head, Head::Variant { repeated: true, .. }) } {
        writer.put_prefix::<F>(IdPrefix::<F, T>::CHECKED, id.into());
    }
}

/// Writes the type ID that a variant marked `other` holds.
pub fn write_other_id<F: Format, T: Shape<F>>(
    writer: &mut impl Writer,
    id: u64,
) -> Result<(), Error> {
    let max = IdPrefix::<F, T>::CHECKED.max();
    if id > max {
        return Err(faults::other_has_wide_id(id, max));
    }
    if T::VARIANTS.contains(&(id as u32)) {
        return Err(faults::other_has_known_id(id));
    }
    write_variant_id::<F, T>(writer, id as u32);
    Ok(())
}

#[inline(always)]
pub fn read_variant_id<F: Format, T: Shape<F>>(input: &mut Input<'_>) -> Option<u32> {
    let id = accept!(input.prefix::<F>(IdPrefix::<F, T>::CHECKED));
    if const { matches!(T::KIND.head, Head::Variant { repeated: true, .. }) } {
        accept!(ensure(
            accept!(input.prefix::<F>(IdPrefix::<F, T>::CHECKED)) == id
        ));
    }
    // No type ID is wider than four bytes.
    Some(id as u32)
}

/// Decodes from `start` over a value of another variant, which has nothing to reuse.
#[inline(always)]
pub fn replace<'de, F: Format, T: Decode<'de, F>>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    start: Input<'de>,
    old: &mut T,
    layout: impl Layout,
) -> Option<()> {
    /// So that the path that does reuse stays small.
    #[inline(never)]
    fn out_of_line<'de, F: Format, T: Decode<'de, F>>(
        mut input: Input<'de>,
        budget: &mut Budget,
        old: &mut T,
        layout: impl Layout,
    ) -> Option<Input<'de>> {
        *old = accept!(read_bare::<F, T, _>(&mut input, budget, layout));
        Some(input)
    }
    *input = accept!(out_of_line::<F, T>(start, budget, old, layout));
    Some(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_payload<F: Format, E: Shape<F>, T: Encode<F>, L: Layout>(
    writer: &mut impl Writer,
    index: usize,
    payload: &T,
) -> Result<(), Error> {
    let id = E::VARIANTS[index];
    write_variant::<F, E, T, _>(
        writer,
        #[inline(always)]
        move |writer| {
            write_variant_id::<F, E>(writer, id);
            write::<F, T, L, _>(writer, payload, L::default())
        },
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_payload<'de, F: Format, E: Shape<F>, T: Decode<'de, F>, L: Layout>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    variant: impl FnOnce(T) -> E,
) -> Option<E> {
    read_variant::<F, E, T, _>(
        input,
        budget,
        #[inline(always)]
        move |input, budget| {
            Some(variant(accept!(read::<F, T, L>(
                input,
                budget,
                L::default()
            ))))
        },
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_payload_over<'de, F: Format, E: Shape<F>, T: Decode<'de, F>, L: Layout>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    old: &mut T,
) -> Option<()> {
    read_variant::<F, E, T, _>(
        input,
        budget,
        #[inline(always)]
        move |input, budget| read_over::<F, T, L>(input, budget, old, L::default()),
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn view_payload<'de, F: Format, E: View<'de, F>, T: View<'de, F>, L: Layout>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    variant: impl FnOnce(T::View) -> E::View,
) -> Option<E::View> {
    read_variant::<F, E, T, _>(
        input,
        budget,
        #[inline(always)]
        move |input, budget| {
            Some(variant(accept!(view::<F, T, L>(
                input,
                budget,
                L::default()
            ))))
        },
    )
}
