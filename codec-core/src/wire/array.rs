//! Reading the items of a fixed array, which has no count.

use alloc::vec::Vec;

use super::{Decode, Layout, Observer, Reader, field, shape::Size};
use crate::{Error, error::Segment, format::Format};

#[inline(always)]
fn item<'de, O: Observer, T>(
    reader: &mut Reader<'de, O>,
    index: usize,
    read: impl FnOnce(&mut Reader<'de, O>) -> Result<T, Error>,
) -> Result<T, Error> {
    reader.enter(Segment::Index(index));
    let value = read(reader).map_err(|error| error.at_index(index))?;
    reader.leave();
    Ok(value)
}

#[inline]
pub fn read<'de, F: Format, T: Decode<'de, F>, L: Layout, O: Observer, const N: usize>(
    reader: &mut Reader<'de, O>,
    layout: L,
) -> Result<[T; N], Error> {
    let mut slots = [const { None }; N];
    for (index, slot) in slots.iter_mut().enumerate() {
        *slot = Some(item(reader, index, |reader| {
            field::read::<F, T, L, O>(reader, layout)
        })?);
    }
    Ok(slots.map(|slot| slot.expect("the loop filled every slot")))
}

#[inline]
pub fn read_over<'de, F: Format, T: Decode<'de, F>, L: Layout, O: Observer>(
    items: &mut [T],
    reader: &mut Reader<'de, O>,
    layout: L,
) -> Result<(), Error> {
    for (index, old) in items.iter_mut().enumerate() {
        item(reader, index, |reader| {
            field::read_over::<F, T, L, O>(reader, old, layout)
        })?;
    }
    Ok(())
}

pub fn read_on_heap<'de, F: Format, T: Decode<'de, F>, L: Layout, O: Observer>(
    len: usize,
    reader: &mut Reader<'de, O>,
    layout: L,
) -> Result<Vec<T>, Error> {
    let room = reader
        .remaining()
        .len()
        .checked_div(Size::of_field::<F, T, L>().min)
        .unwrap_or(len);
    let mut items = Vec::with_capacity(len.min(room));
    for index in 0..len {
        items.push(item(reader, index, |reader| {
            field::read::<F, T, L, O>(reader, layout)
        })?);
    }
    Ok(items)
}
