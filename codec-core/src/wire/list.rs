//! Lists: the count, its checks, and the loop over the items.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::{
    Decode, Encode, Layout, Observer, Reader, Shape, Writer, call, faults, field,
    layout::Options,
    observer::{Hasty, blank},
    shape::Size,
};
use crate::{Error, Role, error::Segment, format::Format};

/// Writes a count and the items.
#[inline(always)]
pub fn write_list<F: Format, T: Encode<F>, L: Layout, W: Writer>(
    items: &[T],
    writer: &mut W,
    layout: L,
) -> Result<(), Error> {
    layout.write_len::<F, W>(writer, F::SPEC.count, items.len())?;
    if const { Size::of_item::<F, T, L::Inner>().min == 0 } {
        write_each::<F, T, L::Inner, W>(items, writer)?;
    } else if const { Open::<F, T, L>::IS_OPAQUE } {
        T::encode_items(items, writer, layout.inner())?;
    } else {
        call::write_shared(
            writer,
            #[inline(always)]
            |writer| T::encode_items(items, writer, layout.inner()),
        )?;
    }
    if L::REST {
        writer.end_here();
    }
    Ok(())
}

/// Writes the items of a list, refusing one that takes no bytes.
#[inline]
pub fn write_each<'a, F: Format, T: Encode<F> + 'a, L: Layout, W: Writer>(
    items: impl IntoIterator<Item = &'a T>,
    writer: &mut W,
) -> Result<(), Error> {
    for (index, item) in items.into_iter().enumerate() {
        let before = writer.position();
        field::write::<F, T, L, W>(writer, item, L::default())
            .map_err(|error| error.at_index(index))?;
        if W::WRITES && writer.position() == before {
            return Err(faults::zero_width());
        }
    }
    Ok(())
}

#[inline(always)]
pub fn write_items<F: Format, T: Encode<F>, L: Layout, W: Writer>(
    items: &[T],
    writer: &mut W,
    layout: L,
) -> Result<(), Error> {
    if const { !W::WRITES && Size::of_field::<F, T, L>().fixed } {
        let each = const { Size::of_field::<F, T, L>().min };
        writer.count(if usize::BITS < 64 {
            each.saturating_mul(items.len())
        } else {
            each.wrapping_mul(items.len())
        });
        return Ok(());
    }
    // The usual list of addresses or signatures, which needs no loop.
    if const { Size::of_field::<F, T, L>().opaque }
        && let [item] = items
    {
        return field::write::<F, T, L, W>(writer, item, layout).map_err(|error| error.at_index(0));
    }
    for (index, item) in items.iter().enumerate() {
        field::write::<F, T, L, W>(writer, item, layout).map_err(|error| error.at_index(index))?;
        // No buffer is that large. The exit also keeps the loop from being unrolled, which slows short lists.
        if !W::WRITES && writer.position() > isize::MAX as usize {
            break;
        }
    }
    Ok(())
}

/// A list of `T` whose count has been read, checked and paid for.
pub struct Open<F, T, L> {
    /// Unknown, and 0, for a `rest` list.
    count: usize,
    /// How many items the input can hold: `count`, unless it is cut short.
    pub room: usize,
    layout: L,
    items: PhantomData<(F, T)>,
}

impl<F: Format, T: Shape<F>, L: Layout> Open<F, T, L> {
    const ITEM: Size = Size::of_item::<F, T, L::Inner>();
    const IS_OPAQUE: bool = Self::ITEM.opaque && Self::ITEM.min > 0 && !L::REST;

    /// Opens a list for a value that holds its items.
    #[inline(always)]
    pub fn read<O: Observer>(reader: &mut Reader<'_, O>, layout: L) -> Result<Self, Error> {
        Self::begin(reader, layout, Self::ITEM.opaque)
    }

    /// Opens a list for a view, which reserves nothing.
    #[inline(always)]
    pub fn view<O: Observer>(reader: &mut Reader<'_, O>, layout: L) -> Result<Self, Error> {
        Self::begin(reader, layout, true)
    }

    #[inline(always)]
    fn begin<O: Observer>(
        reader: &mut Reader<'_, O>,
        layout: L,
        may_pay_later: bool,
    ) -> Result<Self, Error> {
        let start = reader.offset();
        let count = if L::REST {
            0
        } else {
            layout.read_len::<F, O>(reader, F::SPEC.count, Role::Count)?
        };
        let left = reader.remaining().len();
        let mut room = count;
        if const { Self::ITEM.fixed && Self::ITEM.min == 0 } && count > 0 {
            return Err(O::fault(|| faults::zero_width().at(start)));
        }
        let least = Self::ITEM.min.max(1);
        if count.checked_mul(least).is_none_or(|needed| needed > left) {
            if O::HASTY || Self::ITEM.fixed || count > left {
                return Err(O::fault(|| {
                    faults::count_past_end(start, count, least, left)
                }));
            }
            // The input is cut inside an item. Reading on fails there, which tells more.
            room = left / least;
        }
        let is_flat = const { size_of::<T>() <= Self::ITEM.min.saturating_mul(Hasty::FLAT_RATE) };
        if !(O::HASTY && is_flat && may_pay_later) {
            reader.charge::<T>(room)?;
        }
        Ok(Self {
            count,
            room,
            layout,
            items: PhantomData,
        })
    }

    /// Takes the items' bytes at once, if any bytes are valid for them and nobody records them.
    #[inline(always)]
    pub fn take_opaque<'de, O: Observer>(
        &self,
        reader: &mut Reader<'de, O>,
    ) -> Result<Option<&'de [u8]>, Error> {
        if const { Self::IS_OPAQUE && !O::RECORDS } {
            return reader.take(self.count * Self::ITEM.min).map(Some);
        }
        Ok(None)
    }

    /// Calls `read_item` with each index, and returns the count.
    #[inline(always)]
    pub fn each<'de, O: Observer>(
        self,
        reader: &mut Reader<'de, O>,
        mut read_item: impl FnMut(&mut Reader<'de, O>, usize) -> Result<(), Error>,
    ) -> Result<usize, Error> {
        let start = reader.offset();
        if !Self::ITEM.opaque {
            reader.descend()?;
        }
        let mut index = 0;
        while if L::REST {
            !reader.remaining().is_empty()
        } else {
            index < self.count
        } {
            if L::REST {
                reader.charge::<T>(1)?;
            }
            let before = reader.offset();
            reader.enter(Segment::Index(index));
            O::trace(read_item(reader, index), |error| error.at_index(index))?;
            reader.leave();
            if Self::ITEM.min == 0 && reader.offset() == before {
                return Err(O::fault(|| faults::zero_width().at(before)));
            }
            index += 1;
        }
        if !Self::ITEM.opaque {
            reader.ascend();
        }
        if L::REST {
            self.layout
                .check_read_len::<O>(index as u64, F::SPEC.count, start)?;
        }
        Ok(index)
    }
}

/// Runs the loop over a list's items: in place if they are opaque, else in a function of its own.
#[inline(always)]
pub fn run_loop<F: Format, T: Shape<F>, L: Layout, A, R>(
    state: &mut A,
    run: impl FnOnce(&mut A) -> Result<R, Error>,
) -> Result<R, Error> {
    if const { Open::<F, T, L>::IS_OPAQUE } {
        run(state)
    } else {
        call::shared(state, run)
    }
}

#[inline(always)]
pub fn read_vec<'de, F: Format, T: Decode<'de, F>, L: Layout, O: Observer>(
    reader: &mut Reader<'de, O>,
    layout: L,
) -> Result<Vec<T>, Error> {
    run_loop::<F, T, L, _, _>(
        reader,
        #[inline(always)]
        |reader| {
            let list = Open::<F, T, L>::read(reader, layout)?;
            if const { T::KIND.raw }
                && let Some(bytes) = list.take_opaque(reader)?
            {
                return Ok(match list.room {
                    // The usual list of addresses or signatures: a constant size, and no loop.
                    1 => alloc::vec![T::from_raw(bytes)],
                    _ => bytes.chunks_exact(T::SIZE.min).map(T::from_raw).collect(),
                });
            }
            if const { O::HASTY && Open::<F, T, L>::IS_OPAQUE } && list.room == 1 {
                return Ok(alloc::vec![field::read::<F, T, _, O>(
                    reader,
                    layout.inner()
                )?]);
            }
            let mut items = Vec::with_capacity(list.room);
            list.each(
                reader,
                #[inline(always)]
                |reader, _| {
                    let item = field::read::<F, T, _, O>(reader, layout.inner())?;
                    // In haste the room is exact. Saying so spares the code that grows a vector.
                    if O::HASTY && !L::REST && items.len() == items.capacity() {
                        return Err(blank());
                    }
                    items.push(item);
                    Ok(())
                },
            )?;
            Ok(items)
        },
    )
}

#[inline(always)]
pub fn read_vec_over<'de, F: Format, T: Decode<'de, F>, L: Layout, O: Observer>(
    items: &mut Vec<T>,
    reader: &mut Reader<'de, O>,
    layout: L,
) -> Result<(), Error> {
    run_loop::<F, T, L, _, _>(
        reader,
        #[inline(always)]
        |reader| {
            let list = Open::<F, T, L>::read(reader, layout)?;
            let room = list.room;
            let count = list.each(
                reader,
                #[inline(always)]
                |reader, index| match items.get_mut(index) {
                    Some(item) => field::read_over::<F, T, _, O>(reader, item, layout.inner()),
                    None => append::<F, T, L::Inner, O>(items, room, reader),
                },
            )?;
            items.truncate(count);
            Ok(())
        },
    )
}

/// Out of line, so that the loop over the reused items stays small.
#[inline(never)]
fn append<'de, F: Format, T: Decode<'de, F>, L: Options, O: Observer>(
    items: &mut Vec<T>,
    room: usize,
    reader: &mut Reader<'de, O>,
) -> Result<(), Error> {
    items.reserve_exact(room.saturating_sub(items.len()));
    items.push(field::read::<F, T, L, O>(reader, L::default())?);
    Ok(())
}
