//! The cursor of the interpreter and of hand-written decoders, whose faults are errors.

use core::fmt::Display;

use super::{
    budget::Budget,
    faults,
    input::Input,
    observer::{FastPath, Observer, Unobserved},
    recorder::Recorder,
};
use crate::{Error, Role, error::Segment};

/// The input of a decode. After an error its position is unspecified.
pub struct Reader<'de, O = Unobserved> {
    pub(crate) input: Input<'de>,
    pub(crate) budget: Budget,
    /// What was read depends on where the innermost frame ends.
    pub(crate) reached_end: bool,
    pub(crate) observer: O,
}

/// Runs a hand-written decoder on the fast path.
#[inline(always)]
pub fn by_hand<'de, T>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    decode: impl FnOnce(&mut Reader<'de, FastPath>) -> Result<T, Error>,
) -> Option<T> {
    let mut reader = Reader::new(*input, *budget, FastPath);
    let value = decode(&mut reader).ok();
    (*input, budget.heap_left) = (reader.input, reader.budget.heap_left);
    value
}

impl<'de, O: Observer> Reader<'de, O> {
    #[inline(always)]
    pub(crate) fn new(input: Input<'de>, budget: Budget, observer: O) -> Self {
        Self {
            input,
            budget,
            reached_end: false,
            observer,
        }
    }

    /// The next `len` bytes.
    #[inline]
    pub fn take(&mut self, len: usize) -> Result<&'de [u8], Error> {
        self.input.take(len).ok_or_else(|| self.truncated(len))
    }

    /// The next `N` bytes.
    #[inline]
    pub fn take_array<const N: usize>(&mut self) -> Result<&'de [u8; N], Error> {
        self.input.take_array().ok_or_else(|| self.truncated(N))
    }

    #[inline(always)]
    fn truncated(&self, wanted: usize) -> Error {
        if O::IS_FAST_PATH {
            faults::refused()
        } else {
            faults::truncated(self.offset(), wanted, self.remaining().len())
        }
    }

    /// The unread bytes of the innermost frame, or of the input.
    #[inline(always)]
    pub fn remaining(&self) -> &'de [u8] {
        self.input.0
    }

    /// How far the reader is from the start of the input.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.input
            .0
            .as_ptr()
            .addr()
            .wrapping_sub(self.budget.origin)
    }

    /// A reader at the same place, for trying a reading. It leaves this one as it is.
    #[inline]
    pub fn lookahead(&self) -> Reader<'de> {
        Reader::new(self.input, self.budget, Unobserved)
    }

    /// Runs `read`, naming what it reads in errors and explanations.
    #[inline(always)]
    pub fn field<T>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if O::IS_FAST_PATH {
            return read(self);
        }
        self.enter(Segment::Field(name));
        let value = read(self).map_err(|error| error.in_field(name))?;
        self.leave();
        Ok(value)
    }

    /// Tells an explanation the value of the bytes taken since the last row.
    #[inline(always)]
    pub fn note(&mut self, value: &impl Display) {
        self.record(|recorder, offset| recorder.note(offset, Role::Value, value).is_some());
    }

    #[inline]
    pub(crate) fn enter(&mut self, segment: Segment) {
        self.record(|recorder, offset| recorder.enter(offset, segment));
    }

    #[inline]
    pub(crate) fn leave(&mut self) {
        self.record(Recorder::leave);
    }

    /// Runs `event` with the offset, if the decode is explained.
    #[inline(always)]
    pub(crate) fn record<T>(&mut self, event: impl FnOnce(&mut Recorder, usize) -> T) -> Option<T> {
        let offset = self.offset();
        Some(event(self.observer.recorder()?.as_mut()?, offset))
    }

    /// Takes the room of `count` values out of the heap budget. Call it before allocating, and
    /// in a view too, so that the view refuses what the owned decode refuses.
    #[inline]
    pub fn charge<T>(&mut self, count: usize) -> Result<(), Error> {
        self.charge_sized(count, size_of::<T>())
    }

    #[inline]
    pub(crate) fn charge_sized(&mut self, count: usize, size: usize) -> Result<(), Error> {
        self.budget
            .charge(count, size)
            .ok_or_else(|| faults::out_of_heap(self.offset()))
    }
}
