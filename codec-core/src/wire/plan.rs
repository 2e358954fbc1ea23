//! What the two passes of an encode share, and seldom touch.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::guard::Guards;

/// Kept apart from the writers, so that those stay small enough for registers.
#[derive(Default)]
pub struct Plan {
    pub widths: Widths,
    /// The position at which the open frame has to end.
    pub end: Cell<Option<usize>>,
    pub guards: Cell<Guards>,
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
