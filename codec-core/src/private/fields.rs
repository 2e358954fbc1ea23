//! One call a field.

use core::fmt::Display;

pub use crate::Lazy;
use crate::{
    Error, Limits, Message,
    format::Format,
    wire::{
        Decode, Encode, Layout, Observer, Reader, Shape, View, Writer, faults, field,
        layout::Options,
        observer::Hasty,
        shape::{Size, has_frame},
    },
};

#[inline(always)]
pub fn in_field<T>(name: &'static str, result: Result<T, Error>) -> Result<T, Error> {
    result.map_err(|error| error.in_field(name))
}

#[inline(always)]
pub fn write_field<F: Format, T: Encode<F> + ?Sized>(
    writer: &mut impl Writer,
    name: &'static str,
    value: &T,
    layout: impl Layout,
) -> Result<(), Error> {
    in_field(name, field::write::<F, T, _, _>(writer, value, layout))
}

#[inline(always)]
pub fn read_field<'de, F: Format, T: Decode<'de, F>>(
    reader: &mut Reader<'de, impl Observer>,
    name: &'static str,
    layout: impl Layout,
) -> Result<T, Error> {
    reader.field(
        name,
        #[inline(always)]
        |reader| field::read::<F, T, _, _>(reader, layout),
    )
}

#[inline(always)]
pub fn read_over_field<'de, F: Format, T: Decode<'de, F>>(
    reader: &mut Reader<'de, impl Observer>,
    name: &'static str,
    value: &mut T,
    layout: impl Layout,
) -> Result<(), Error> {
    reader.field(
        name,
        #[inline(always)]
        |reader| field::read_over::<F, T, _, _>(reader, value, layout),
    )
}

#[inline(always)]
pub fn view_field<'de, F: Format, T: View<'de, F>>(
    reader: &mut Reader<'de, impl Observer>,
    name: &'static str,
    layout: impl Layout,
) -> Result<T::View, Error> {
    reader.field(
        name,
        #[inline(always)]
        |reader| field::view::<F, T, _>(reader, layout),
    )
}

/// Whether `Decode::from_raw` can build a `T`.
pub const fn is_raw<F: Format, T: Shape<F>>() -> bool {
    T::KIND.raw
}

/// The bytes of a field that [`is_raw`].
#[inline(always)]
pub fn take_raw<'de, F: Format, T: Decode<'de, F>, O: Observer>(
    reader: &mut Reader<'de, O>,
    name: &'static str,
) -> Result<&'de [u8], Error> {
    reader.field(
        name,
        #[inline(always)]
        |reader| {
            if const { O::RECORDS } {
                let before = reader.remaining();
                reader.read::<T, F>(F::default())?;
                Ok(reader.since(before))
            } else {
                reader.take(T::SIZE.min)
            }
        },
    )
}

/// The reader's side of [`begin_run`].
#[inline(always)]
pub fn require_run<F: Format, T: Shape<F>, const INDEX: usize>(
    reader: &Reader<'_, impl Observer>,
) -> Result<(), Error> {
    reader.require(const { run_len(T::FIELDS, INDEX) })
}

/// Checks the bounds once for the run of fixed-size fields that starts at field `INDEX`, if one does.
#[inline(always)]
pub fn begin_run<F: Format, T: Shape<F>, const INDEX: usize>(writer: &mut impl Writer) {
    writer.promise(const { run_len(T::FIELDS, INDEX) });
}

/// A run takes in the count or tag that the field after it begins with.
const fn run_len(fields: &[Size], mut index: usize) -> usize {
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

/// `limit` in format `Only`, and no limit in any other.
#[inline(always)]
pub const fn limit_in<F: Format, Only: Format>(limit: usize) -> usize {
    if const { F::NAME.eq_ignore_ascii_case(Only::NAME) } {
        limit
    } else {
        usize::MAX
    }
}

/// Whether the length attributes of a field have something to apply to in format `F`.
pub const fn has_length<F: Format, T: Shape<F> + ?Sized, L: Options>() -> bool {
    T::KIND.is_counted()
        || (!L::REST && (has_frame::<F, T, L>() || (T::KIND.optional && F::SPEC.frames_fields)))
}

pub const fn is_expressible<F: Format, T: Shape<F> + ?Sized>() -> bool {
    F::SPEC.has_option || !T::KIND.optional
}

#[diagnostic::on_unimplemented(message = "a `tail` field must be an `Option`, not `{Self}`")]
pub trait Tail {
    type Content;
}

impl<T> Tail for Option<T> {
    type Content = T;
}

#[inline]
pub fn write_tail<F: Format, T: Encode<F>, L: Layout, W: Writer>(
    writer: &mut W,
    value: &Option<T>,
    layout: L,
) -> Result<(), Error> {
    let Some(value) = value else {
        writer.end_here();
        return Ok(());
    };
    let before = writer.position();
    field::write::<F, T, L, W>(writer, value, layout)?;
    if W::WRITES && writer.position() == before {
        return Err(faults::reads_as_none());
    }
    Ok(())
}

#[inline(always)]
pub fn read_tail<'de, T, O: Observer>(
    reader: &mut Reader<'de, O>,
    read: impl FnOnce(&mut Reader<'de, O>) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    if reader.remaining().is_empty() {
        Ok(None)
    } else {
        read(reader).map(Some)
    }
}

#[inline]
pub fn read_tail_over<'de, F: Format, T: Decode<'de, F>>(
    reader: &mut Reader<'de, impl Observer>,
    value: &mut Option<T>,
    layout: impl Layout,
) -> Result<(), Error> {
    match value {
        Some(old) if !reader.remaining().is_empty() => {
            field::read_over::<F, T, _, _>(reader, old, layout)?
        }
        _ => *value = read_tail(reader, |reader| field::read::<F, T, _, _>(reader, layout))?,
    }
    Ok(())
}

#[inline(always)]
pub fn write_framed<F: Format, W: Writer>(
    writer: &mut W,
    layout: impl Layout,
    content: impl FnOnce(&mut W) -> Result<(), Error>,
) -> Result<(), Error> {
    writer.frame::<F>(layout, content)
}

#[inline(always)]
pub fn read_framed<'de, F: Format, T, O: Observer>(
    reader: &mut Reader<'de, O>,
    layout: impl Layout,
    content: impl FnOnce(&mut Reader<'de, O>) -> Result<T, Error>,
) -> Result<T, Error> {
    let after = reader.open_frame::<F>(layout)?;
    let value = content(reader)?;
    reader.close_frame(after)?;
    Ok(value)
}

/// The view of a `with` field, which only its decoder can check.
#[inline]
pub fn view_with<'de, T, O: Observer>(
    reader: &mut Reader<'de, O>,
    check: impl FnOnce(&mut Reader<'de, O>) -> Result<T, Error>,
    read: fn(&mut Reader<'de, Hasty>) -> Result<T, Error>,
) -> Result<Lazy<'de, T>, Error> {
    Lazy::checked_by(reader, |reader| check(reader).map(drop), read)
}

#[inline(always)]
pub fn write_constant(holds: bool, expected: &'static str) -> Result<(), Error> {
    if holds {
        Ok(())
    } else {
        Err(faults::wrong_constant(expected))
    }
}

#[inline(always)]
pub fn read_constant(holds: bool, expected: &'static str, start: usize) -> Result<(), Error> {
    write_constant(holds, expected).map_err(|error| error.at(start))
}

/// The bytes read since `remaining` returned `before`.
#[inline(always)]
pub fn since<'de>(reader: &Reader<'de, impl Observer>, before: &'de [u8]) -> &'de [u8] {
    reader.since(before)
}

/// Shows all that `read` reads as one row of an explanation.
#[inline(always)]
pub fn displayed<'de, T: Display, O: Observer>(
    reader: &mut Reader<'de, O>,
    type_name: &'static str,
    read: impl FnOnce(&mut Reader<'de, O>) -> Result<T, Error>,
) -> Result<T, Error> {
    let mark = reader.record(|recorder, offset| recorder.mark(offset));
    let value = read(reader)?;
    reader.record(|recorder, offset| {
        recorder.summarize(offset, mark.unwrap_or(0), type_name, &value)
    });
    Ok(value)
}

/// Where a byte string that may hold a message begins.
#[derive(Clone, Copy)]
pub struct Layer<'de> {
    before: &'de [u8],
    mark: usize,
}

impl<'de> Layer<'de> {
    #[inline(always)]
    pub fn begin(reader: &mut Reader<'de, impl Observer>) -> Self {
        let mark = reader
            .record(|recorder, offset| recorder.mark(offset))
            .unwrap_or(0);
        Self {
            before: reader.remaining(),
            mark,
        }
    }

    /// In an explanation, opens the byte string just read if it is an `M`. Tells whether it did.
    #[inline(always)]
    pub fn open<M: Message + Decode<'de, M::Format>, O: Observer>(
        self,
        reader: &mut Reader<'de, O>,
        type_name: &'static str,
    ) -> bool {
        if const { O::RECORDS } {
            self.explain::<M, O>(reader, type_name).is_some()
        } else {
            false
        }
    }

    fn explain<M: Message + Decode<'de, M::Format>, O: Observer>(
        self,
        reader: &mut Reader<'de, O>,
        type_name: &'static str,
    ) -> Option<()> {
        let len = reader.record(|recorder, offset| recorder.plain_bytes(offset, self.mark))??;
        let read = reader.since(self.before);
        let bytes = &read[read.len() - len..];
        // A type may hold itself, so a layer counts as a level.
        let limits = Limits::new().with_max_depth(reader.depth_left.checked_sub(1)?);
        M::from_bytes_limited(bytes, limits).ok()?;
        let layer = M::explain_limited_as::<M::Format>(bytes, limits);
        reader.record(|recorder, _| recorder.open_layer(type_name, layer))
    }
}

#[inline(always)]
pub fn equal<T: PartialEq>(value: &T, constant: &T) -> bool {
    value == constant
}
