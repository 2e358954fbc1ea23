//! What comes before the fields of a struct or variant: type ID, frame and recursion guard.

use codec_model::layout::Head;

use super::constants::{IdPrefix, payload_id, struct_id};
use crate::{
    Error,
    format::Format,
    wire::{
        Decode, Layout, Shape, Writer,
        budget::Budget,
        decode::read_bare,
        faults,
        input::{Input, accept, ensure},
        layout::Frame,
    },
};

#[inline(always)]
pub fn write_type_id<F: Format, T: Shape<F>, L: Layout>(writer: &mut impl Writer, _: L) {
    if const { L::PLACEMENT.has_type_id() } {
        writer.promise(T::SIZE.min);
        writer.put_prefix::<F>(F::SPEC.type_id, const { struct_id::<F, T, L>() } as u64);
    }
}

#[inline(always)]
pub fn read_type_id<F: Format, T: Shape<F>, L: Layout>(input: &mut Input<'_>, _: L) -> Option<()> {
    if const { !L::PLACEMENT.has_type_id() } {
        return Some(());
    }
    // One check serves the ID and the fixed-size fields after it.
    accept!(input.require(T::SIZE.min));
    ensure(accept!(input.prefix::<F>(F::SPEC.type_id)) == const { struct_id::<F, T, L>() } as u64)
}

/// The fields of a `framed` type, which `inline` leaves bare.
#[inline(always)]
pub fn write_body<F: Format, L: Layout, W: Writer>(
    writer: &mut W,
    _: L,
    max_frame: usize,
    fields: impl FnOnce(&mut W) -> Result<(), Error>,
) -> Result<(), Error> {
    if const { L::PLACEMENT.has_own_frame() } {
        writer.frame::<F>(Frame::new(0, max_frame), fields)
    } else {
        fields(writer)
    }
}

#[inline(always)]
pub fn read_body<'de, F: Format, L: Layout, T>(
    input: &mut Input<'de>,
    _: L,
    max_frame: usize,
    fields: impl FnOnce(&mut Input<'de>) -> Option<T>,
) -> Option<T> {
    if const { L::PLACEMENT.has_own_frame() } {
        input.framed::<F, T>(Frame::new(0, max_frame), fields)
    } else {
        fields(input)
    }
}

#[inline]
pub fn write_guarded<F: Format, T: Shape<F>, W: Writer>(
    writer: &mut W,
    name: &'static str,
    fields: impl FnOnce(&mut W) -> Result<(), Error>,
) -> Result<(), Error> {
    let Some(guards) = writer.guards() else {
        return fields(writer);
    };
    let outer = guards.replace(guards.get().with(const { payload_id::<F, T>() }, name)?);
    fields(writer)?;
    if let Some(guards) = writer.guards() {
        guards.set(outer);
    }
    Ok(())
}

#[inline]
pub fn read_guarded<F: Format, T: Shape<F>, R>(
    budget: &mut Budget,
    fields: impl FnOnce(&mut Budget) -> Option<R>,
) -> Option<R> {
    let outer = budget.guards;
    budget.guards = outer.with(const { payload_id::<F, T>() }, "").ok()?;
    let value = fields(budget)?;
    budget.guards = outer;
    Some(value)
}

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
