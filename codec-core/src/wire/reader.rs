//! The cursor over the input, with what is left of the limits.

use core::fmt::Display;

use super::{
    Decode, Layout, Observer, Unobserved, View, faults, field, guard::Guards, layout::Plain,
    observer::Hasty,
};
use crate::{Error, Limits, Role, error::Segment, explain::Recorder, format::Format};

/// The input of a decode. After an error its position is unspecified.
pub struct Reader<'de, O = Unobserved> {
    /// The unread bytes of the innermost frame.
    rest: &'de [u8],
    /// The address of the input, so that no position needs to be kept up beside `rest`.
    origin: usize,
    pub(crate) depth_left: usize,
    heap_left: usize,
    pub(crate) guards: Guards,
    pub(crate) observer: O,
}

impl<'de> Reader<'de, Hasty> {
    /// A reader for bytes that a view has checked.
    #[inline(always)]
    pub(crate) fn checked(bytes: &'de [u8]) -> Self {
        Self::new(bytes, Limits::NONE, Hasty)
    }

    /// Whether the budget still covers what a hasty run does not pay for item by item.
    #[inline(always)]
    pub(crate) fn covers_flat_rate(&self, input_len: usize) -> bool {
        input_len <= Hasty::MAX_INPUT && input_len * Hasty::FLAT_RATE <= self.heap_left
    }
}

impl<'de, O: Observer> Reader<'de, O> {
    #[inline(always)]
    pub(crate) fn new(input: &'de [u8], limits: Limits, observer: O) -> Self {
        Self {
            rest: input,
            origin: input.as_ptr().addr(),
            depth_left: limits.max_depth(),
            heap_left: limits.max_heap(input.len()),
            guards: Guards::default(),
            observer,
        }
    }

    /// Reads a value as a field without attributes.
    #[inline(always)]
    pub fn read<T: Decode<'de, F>, F: Format>(&mut self, _format: F) -> Result<T, Error> {
        field::read::<F, T, _, _>(self, Plain)
    }

    /// Reads over an old value, reusing its buffers.
    #[inline(always)]
    pub fn read_over<T: Decode<'de, F>, F: Format>(
        &mut self,
        value: &mut T,
        _format: F,
    ) -> Result<(), Error> {
        field::read_over::<F, T, _, _>(self, value, Plain)
    }

    /// Views a value as a field without attributes.
    #[inline(always)]
    pub fn view<T: View<'de, F>, F: Format>(&mut self, _format: F) -> Result<T::View, Error> {
        field::view::<F, T, _>(self, Plain)
    }

    /// In haste, checks once that `len` bytes follow, so that the compiler drops their checks.
    #[inline(always)]
    pub(crate) fn require(&self, len: usize) -> Result<(), Error> {
        if O::HASTY && self.rest.len() < len {
            return Err(O::fault(|| {
                faults::truncated(self.offset(), len, self.rest.len())
            }));
        }
        Ok(())
    }

    /// The next `len` bytes.
    #[inline(always)]
    pub fn take(&mut self, len: usize) -> Result<&'de [u8], Error> {
        let Some((taken, rest)) = self.rest.split_at_checked(len) else {
            return Err(O::fault(|| {
                faults::truncated(self.offset(), len, self.rest.len())
            }));
        };
        self.rest = rest;
        Ok(taken)
    }

    /// The next `N` bytes.
    #[inline(always)]
    pub fn take_array<const N: usize>(&mut self) -> Result<&'de [u8; N], Error> {
        let Some((taken, rest)) = self.rest.split_first_chunk() else {
            return Err(O::fault(|| {
                faults::truncated(self.offset(), N, self.rest.len())
            }));
        };
        self.rest = rest;
        Ok(taken)
    }

    /// The unread bytes of the innermost frame, or of the input.
    #[inline(always)]
    pub fn remaining(&self) -> &'de [u8] {
        self.rest
    }

    /// How far the reader is from the start of the input.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.rest.as_ptr().addr().wrapping_sub(self.origin)
    }

    /// A reader at the same place, for trying a reading. It leaves this one as it is.
    #[inline]
    pub fn lookahead(&self) -> Reader<'de> {
        Reader {
            rest: self.rest,
            origin: self.origin,
            depth_left: self.depth_left,
            heap_left: self.heap_left,
            guards: self.guards,
            observer: Unobserved,
        }
    }

    /// Runs `read`, naming what it reads in errors and explanations.
    #[inline(always)]
    pub fn field<T>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        // Taking a large value out of its `Result` and putting it back would copy it.
        if const { O::HASTY && size_of::<T>() > 64 } {
            return read(self);
        }
        self.enter(Segment::Field(name));
        let value = O::trace(read(self), |error| error.in_field(name))?;
        self.leave();
        Ok(value)
    }

    /// Tells an explanation the value of the bytes taken since the last row.
    #[inline(always)]
    pub fn note(&mut self, value: &impl Display) {
        self.note_as(Role::Value, value);
    }

    #[inline(always)]
    pub(crate) fn note_as(&mut self, role: Role, value: &impl Display) {
        self.record(|recorder, offset| recorder.note(offset, role, value));
    }

    #[inline(always)]
    pub(crate) fn enter(&mut self, segment: Segment) {
        self.record(|recorder, offset| recorder.enter(offset, segment));
    }

    #[inline(always)]
    pub(crate) fn leave(&mut self) {
        self.record(Recorder::leave);
    }

    #[inline(always)]
    pub(crate) fn record<T>(&mut self, event: impl FnOnce(&mut Recorder, usize) -> T) -> Option<T> {
        let offset = self.offset();
        self.observer
            .recorder()
            .map(|recorder| event(recorder, offset))
    }

    /// The bytes read since `remaining` returned `before`.
    #[inline(always)]
    pub(crate) fn since(&self, before: &'de [u8]) -> &'de [u8] {
        before
            .get(..before.len().wrapping_sub(self.rest.len()))
            .unwrap_or_default()
    }

    /// A length and that many bytes, or with `rest` all that remain.
    #[inline(always)]
    pub(crate) fn take_counted<F: Format, L: Layout>(
        &mut self,
        layout: L,
        default: super::prefix::Prefix,
    ) -> Result<&'de [u8], Error> {
        let start = self.offset();
        let len = if L::REST {
            layout.check_read_len::<O>(self.rest.len() as u64, default, start)?;
            self.rest.len()
        } else {
            layout.read_len::<F, O>(self, default, Role::Length)?
        };
        let Some((taken, rest)) = self.rest.split_at_checked(len) else {
            return Err(O::fault(|| {
                faults::length_past_end(start, len, self.rest.len())
            }));
        };
        self.rest = rest;
        Ok(taken)
    }

    /// Reads a length, and narrows the input to that many bytes. Returns what follows them.
    #[inline(always)]
    pub(crate) fn open_frame<F: Format>(
        &mut self,
        layout: impl Layout,
    ) -> Result<&'de [u8], Error> {
        let content = self.take_counted::<F, _>(layout, F::SPEC.count)?;
        Ok(core::mem::replace(&mut self.rest, content))
    }

    /// Checks that the frame is used up, and goes on `after` it.
    #[inline(always)]
    pub(crate) fn close_frame(&mut self, after: &'de [u8]) -> Result<(), Error> {
        self.expect_end("frame")?;
        self.rest = after;
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn expect_end(&self, of: &'static str) -> Result<(), Error> {
        match self.rest.len() {
            0 => Ok(()),
            left => Err(O::fault(|| faults::trailing(self.offset(), left, of))),
        }
    }

    /// Counts a level of nesting, until `ascend`.
    #[inline(always)]
    pub(crate) fn descend(&mut self) -> Result<(), Error> {
        let Some(left) = self.depth_left.checked_sub(1) else {
            return Err(O::fault(|| faults::too_deep(self.offset())));
        };
        self.depth_left = left;
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn ascend(&mut self) {
        self.depth_left += 1;
    }

    /// Pays for bytes of the input that the value copies.
    #[inline(always)]
    pub(crate) fn charge_copy(&mut self, len: usize) -> Result<(), Error> {
        if O::HASTY {
            Ok(())
        } else {
            self.charge::<u8>(len)
        }
    }

    /// Takes the room of `count` values out of the heap budget. Call it before allocating, and
    /// in a view too, so that the view refuses what the owned decode refuses.
    #[inline(always)]
    pub fn charge<T>(&mut self, count: usize) -> Result<(), Error> {
        let bytes = count
            .checked_mul(size_of::<T>())
            .filter(|&bytes| bytes <= isize::MAX as usize);
        let Some(left) = bytes.and_then(|bytes| self.heap_left.checked_sub(bytes)) else {
            return Err(O::fault(|| faults::out_of_heap(self.offset())));
        };
        self.heap_left = left;
        Ok(())
    }
}
