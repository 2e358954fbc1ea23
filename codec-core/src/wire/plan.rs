//! What the two passes of an encode share, and seldom touch.

use alloc::{boxed::Box, vec::Vec};
use core::cell::{Cell, OnceCell, RefCell};

use super::{faults, guard::Guards};
use crate::Error;

/// Kept apart from the writers, so that those stay small enough for registers.
#[derive(Default)]
pub struct Plan {
    /// The widths of the first compact frame lengths, in the order that the frames open: two bits
    /// each, for the width less one. With them the second pass leaves the right room, and never
    /// measures or moves a frame's content.
    widths: Cell<u128>,
    /// How many such frames have opened in this pass.
    opened: Cell<usize>,
    /// The position at which the open frame has to end.
    pub end: Cell<Option<usize>>,
    pub guards: Cell<Guards>,
    rare: OnceCell<Box<RefCell<Rare>>>,
}

/// What takes the heap.
#[derive(Default)]
struct Rare {
    later_widths: Vec<u8>,
    /// Each marker that was left out, after the number of bytes that follow its place.
    absent_markers: Vec<(usize, &'static [u8])>,
}

/// The usual encoder has one check for what is rare, and no code to free it.
impl Drop for Plan {
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(_: Box<RefCell<Rare>>) {}

        if let Some(rare) = self.rare.take() {
            free(rare);
        }
    }
}

impl Plan {
    const FIRST_FRAMES: usize = 64;

    #[cold]
    fn with_rare<R>(&self, access: impl FnOnce(&mut Rare) -> R) -> R {
        access(&mut self.rare.get_or_init(Box::default).borrow_mut())
    }

    #[inline]
    fn has_rare(&self) -> bool {
        self.rare.get().is_some()
    }

    /// The number of the compact frame that opens now.
    #[inline]
    pub fn open_compact_frame(&self) -> usize {
        self.opened.replace(self.opened.get() + 1)
    }

    /// Begins the second pass.
    #[inline]
    pub fn rewind(&self) {
        self.opened.set(0);
    }

    pub fn set_width(&self, frame: usize, width: usize) {
        match frame.checked_sub(Self::FIRST_FRAMES) {
            None => self
                .widths
                .update(|widths| widths | (width as u128 - 1) << (2 * frame)),
            Some(index) => self.with_rare(|rare| {
                rare.later_widths
                    .resize(rare.later_widths.len().max(index + 1), 1);
                rare.later_widths[index] = width as u8;
            }),
        }
    }

    #[inline]
    pub fn width(&self, frame: usize) -> usize {
        match frame.checked_sub(Self::FIRST_FRAMES) {
            None => (self.widths.get() >> (2 * frame)) as usize % 4 + 1,
            Some(_) if !self.has_rare() => 1,
            Some(index) => self.with_rare(|rare| {
                rare.later_widths
                    .get(index)
                    .map_or(1, |&width| width.into())
            }),
        }
    }

    /// Notes a marker that is left out with `left` bytes still to write.
    pub fn note_absent_marker(&self, left: usize, marker: &'static [u8]) {
        self.with_rare(|rare| rare.absent_markers.push((left, marker)));
    }

    /// Checks a frame's content, which began with `start` bytes left to write and ends with `end`.
    #[inline]
    pub fn close_frame(&self, start: usize, end: usize) -> Result<(), Error> {
        if self.end.get().is_none() && !self.has_rare() {
            Ok(())
        } else {
            self.close_unusual_frame(start, end)
        }
    }

    fn close_unusual_frame(&self, start: usize, end: usize) -> Result<(), Error> {
        // A decoder sees no marker across the end of a frame.
        let is_cut =
            |(left, marker): &mut (usize, &[u8])| *left <= start && *left - end < marker.len();
        if self.has_rare() {
            self.with_rare(|rare| while rare.absent_markers.pop_if(is_cut).is_some() {});
        }
        match self.end.take() {
            Some(position) if position != end => Err(faults::bytes_after_end()),
            _ => Ok(()),
        }
    }

    /// Checks the whole output, of which the second pass left `unwritten` bytes.
    #[inline]
    pub fn check_whole(&self, unwritten: usize, output: &[u8]) -> Result<(), Error> {
        if unwritten == 0 && self.end.get().is_none() && !self.has_rare() {
            Ok(())
        } else {
            self.check_unusual_whole(unwritten, output)
        }
    }

    fn check_unusual_whole(&self, unwritten: usize, output: &[u8]) -> Result<(), Error> {
        self.close_unusual_frame(output.len(), unwritten)?;
        if unwritten > 0 {
            passes_differ();
        }
        let follows =
            |&(left, marker): &(usize, &[u8])| output[output.len() - left..].starts_with(marker);
        if self.has_rare() && self.with_rare(|rare| rare.absent_markers.iter().any(follows)) {
            return Err(faults::reads_as_marker());
        }
        Ok(())
    }
}

#[cold]
#[inline(never)]
pub fn passes_differ() -> ! {
    panic!("a hand-written encoder wrote other bytes than it measured")
}
