//! What comes before the fields of a struct or variant: type ID, frame and recursion guard.

use super::constants::{payload_id, struct_id};
use crate::{
    Error,
    format::Format,
    wire::{
        Layout, Shape, Writer,
        budget::Budget,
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
