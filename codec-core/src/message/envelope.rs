//! What stands round a whole message: its codec version, its size limit and its end.

use super::Message;
use crate::{
    Error, Limits, Role,
    format::Format,
    wire::{
        Encode, Observer, Reader, Unobserved, Writer, call, faults, layout::Plain, observer::Hasty,
        plan::Plan, writer::Measure,
    },
};

#[inline(always)]
pub fn write<F: Format, M: Message + Encode<F>>(
    message: &M,
    writer: &mut impl Writer,
) -> Result<(), Error> {
    if let Some(version) = M::VERSION {
        writer.write(&version, F::default())?;
    }
    call::encode::<F, M, _, _>(message, writer, Plain)
}

#[inline(always)]
pub fn measure<'a, F: Format, M: Message + Encode<F>>(
    message: &M,
    plan: &'a Plan,
) -> Result<Measure<'a>, Error> {
    let mut measure = Measure::new(plan);
    write::<F, M>(message, &mut measure)?;
    let max_size = M::MAX_SIZE.unwrap_or(usize::MAX).min(isize::MAX as usize);
    if measure.len() > max_size {
        return Err(faults::too_large(max_size, true));
    }
    Ok(measure)
}

/// The size limit in force, and whether it is the type's own.
#[inline(always)]
pub fn max_size<M: Message>(limits: Limits) -> (usize, bool) {
    match M::MAX_SIZE {
        Some(own) if own <= limits.max_size() => (own, true),
        _ => (limits.max_size(), false),
    }
}

#[inline(always)]
pub fn read_version<F: Format, M: Message, O: Observer>(
    reader: &mut Reader<'_, O>,
) -> Result<(), Error> {
    if let Some(expected) = M::VERSION {
        let found: u16 = reader.read(F::default())?;
        reader.record(|recorder, _| recorder.recast(Role::Version));
        if found != expected {
            return Err(O::fault(|| faults::unknown_version(found, expected)));
        }
    }
    Ok(())
}

#[inline(always)]
pub fn read_whole<'de, F: Format, M: Message, T, O: Observer>(
    reader: &mut Reader<'de, O>,
    limits: Limits,
    read: impl FnOnce(&mut Reader<'de, O>) -> Result<T, Error>,
) -> Result<T, Error> {
    let len = reader.remaining().len();
    let (max_size, own) = max_size::<M>(limits);
    if len > max_size {
        return Err(faults::too_large(max_size, own).at(max_size));
    }
    read_version::<F, M, O>(reader)?;
    let value = read(reader).map_err(|error| limits.name_in(error, len))?;
    reader.expect_end("message")?;
    Ok(value)
}

/// Reads in haste, and if that fails, with care. Both closures do the same.
#[inline(always)]
pub fn read_twice<'de, F: Format, M: Message, S, T>(
    bytes: &'de [u8],
    limits: Limits,
    state: &mut S,
    hastily: impl FnOnce(&mut S, &mut Reader<'de, Hasty>) -> Result<T, Error>,
    carefully: impl FnOnce(&mut S, &mut Reader<'de>) -> Result<T, Error>,
) -> Result<T, Error> {
    /// Dropped in place, the value would be built in memory and then copied to the caller.
    #[cold]
    #[inline(never)]
    fn discard<T>(_: T) {}

    let mut reader = Reader::new(bytes, limits, Hasty);
    if bytes.len() <= max_size::<M>(limits).0
        && reader.covers_flat_rate(bytes.len())
        && read_version::<F, M, _>(&mut reader).is_ok()
    {
        match hastily(state, &mut reader) {
            Ok(value) if reader.remaining().is_empty() && reader.covers_flat_rate(bytes.len()) => {
                return Ok(value);
            }
            Ok(value) => discard(value),
            Err(error) => discard(error),
        }
    }
    read_carefully::<F, M, T>(bytes, limits, |reader| carefully(state, reader))
}

#[cold]
#[inline(never)]
fn read_carefully<'de, F: Format, M: Message, T>(
    bytes: &'de [u8],
    limits: Limits,
    read: impl FnOnce(&mut Reader<'de>) -> Result<T, Error>,
) -> Result<T, Error> {
    read_whole::<F, M, T, _>(&mut Reader::new(bytes, limits, Unobserved), limits, read)
}

/// Reads to the end, or `limit` bytes. Left to itself, `read_to_end` would double its buffer past that.
#[cfg(feature = "std")]
pub fn read_at_most(
    mut reader: impl std::io::Read,
    limit: usize,
) -> std::io::Result<alloc::vec::Vec<u8>> {
    use std::io::Read;

    let mut bytes = alloc::vec::Vec::new();
    while bytes.len() < limit {
        let room = bytes.len().max(1024).min(limit - bytes.len());
        bytes.reserve_exact(room);
        if reader.by_ref().take(room as u64).read_to_end(&mut bytes)? < room {
            break;
        }
    }
    Ok(bytes)
}
