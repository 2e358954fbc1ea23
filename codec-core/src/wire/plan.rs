//! What the two passes of an encode share, and seldom touch.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::{faults, guard::Guards};
use crate::Error;

/// Kept apart from the writers, so that those stay small enough for registers.
#[derive(Default)]
pub struct Plan {
    pub widths: Widths,
    /// The position at which the open frame has to end.
    pub end: Cell<Option<usize>>,
    pub guards: Cell<Guards>,
    /// Each marker that was left out, after the number of bytes that follow its place.
    absent_markers: RefCell<Vec<(usize, &'static [u8])>>,
    has_markers: Cell<bool>,
}

impl Plan {
    /// Checks a frame's content, which began with `start` bytes left to write and ends with `end`.
    #[inline]
    pub fn close_frame(&self, start: usize, end: usize) -> Result<(), Error> {
        if self.has_markers.get() {
            self.forget_markers_cut_by(start, end);
        }
        match self.end.take() {
            Some(position) if position != end => Err(faults::bytes_after_end()),
            _ => Ok(()),
        }
    }

    /// A decoder sees no marker across the end of a frame.
    #[cold]
    fn forget_markers_cut_by(&self, start: usize, end: usize) {
        let mut markers = self.absent_markers.borrow_mut();
        while markers
            .pop_if(|(left, marker)| *left <= start && *left - end < marker.len())
            .is_some()
        {}
    }

    /// Checks the whole output, of which the second pass left `unwritten` bytes.
    #[inline]
    pub fn check_whole(&self, unwritten: usize, output: &[u8]) -> Result<(), Error> {
        if unwritten == 0 && self.end.get().is_none() && !self.has_markers.get() {
            return Ok(());
        }
        self.check_rare_cases(unwritten, output)
    }

    #[cold]
    fn check_rare_cases(&self, unwritten: usize, output: &[u8]) -> Result<(), Error> {
        self.close_frame(output.len(), unwritten)?;
        if unwritten > 0 {
            passes_differ();
        }
        let follows =
            |&(left, marker): &(usize, &[u8])| output[output.len() - left..].starts_with(marker);
        if self.absent_markers.borrow().iter().any(follows) {
            return Err(faults::reads_as_marker());
        }
        Ok(())
    }

    /// Notes a marker that is left out with `left` bytes still to write.
    pub fn note_absent_marker(&self, left: usize, marker: &'static [u8]) {
        self.has_markers.set(true);
        self.absent_markers.borrow_mut().push((left, marker));
    }
}

#[cold]
#[inline(never)]
pub fn passes_differ() -> ! {
    panic!("a hand-written encoder wrote other bytes than it measured")
}

/// The widths of the compact frame lengths, in the order that the frames open. With them the
/// second pass leaves the right room, and never measures or moves a frame's content.
#[derive(Default)]
pub struct Widths {
    /// Two bits for each of the first frames: the width less one.
    first: Cell<u128>,
    later: RefCell<Vec<u8>>,
    opened: Cell<usize>,
}

impl Widths {
    const INLINE: usize = 64;

    /// The number of the frame that opens now.
    #[inline(always)]
    pub fn open(&self) -> usize {
        self.opened.replace(self.opened.get() + 1)
    }

    #[inline(always)]
    pub fn rewind(&self) {
        self.opened.set(0);
    }

    pub fn set(&self, frame: usize, width: usize) {
        match frame.checked_sub(Self::INLINE) {
            None => self
                .first
                .update(|first| first | (width as u128 - 1) << (2 * frame)),
            Some(index) => {
                let mut later = self.later.borrow_mut();
                let len = later.len().max(index + 1);
                later.resize(len, 1);
                later[index] = width as u8;
            }
        }
    }

    #[inline]
    pub fn get(&self, frame: usize) -> usize {
        match frame.checked_sub(Self::INLINE) {
            None => (self.first.get() >> (2 * frame)) as usize % 4 + 1,
            Some(index) => self
                .later
                .borrow()
                .get(index)
                .map_or(1, |&width| width.into()),
        }
    }
}
