//! The two passes of an encode: one measures, the other fills a buffer of that size.

use alloc::vec::Vec;
use core::mem;

use super::{Encode, Layout, faults, field, guard::Guards, layout::Plain, prefix::Prefix};
use crate::{Error, format::Format};

/// The output of an encode.
pub trait Writer: Sink {
    /// Writes the bytes as they are, with no length.
    fn write_bytes(&mut self, bytes: &[u8]);

    /// Writes a value as a field without attributes.
    #[inline(always)]
    fn write<T: Encode<F> + ?Sized, F: Format>(
        &mut self,
        value: &T,
        _format: F,
    ) -> Result<(), Error> {
        field::write::<F, T, _, _>(self, value, Plain)
    }
}

/// The runtime's side of a [`Writer`]. It is not exported, which seals that trait.
pub trait Sink: Sized {
    /// False while measuring, which skips the checks and does not look at fixed-size values.
    const WRITES: bool;

    /// Changes whenever a byte is written.
    fn position(&self) -> usize;

    /// While measuring, counts bytes that are not at hand.
    fn count(&mut self, _len: usize) {}

    /// Promises that `len` bytes follow, so that the compiler can drop their bounds checks.
    fn promise(&mut self, _len: usize) {}

    /// Says that a decoder would take any further bytes of this frame for the last field's.
    fn end_here(&mut self) {}

    /// The open `no_recursion` values, if they are checked in this pass.
    fn guards(&mut self) -> Option<&mut Guards> {
        None
    }

    /// Writes the length of what `content` writes, in front of it.
    fn frame<F: Format>(
        &mut self,
        layout: impl Layout,
        content: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error>;
}

/// The first pass.
#[derive(Default)]
pub struct Measure {
    len: usize,
    widths: Widths,
    frames: usize,
}

impl Measure {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Runs the second pass over a buffer of the measured size.
    #[inline(always)]
    pub fn fill(
        &self,
        buffer: &mut [u8],
        encode: impl FnOnce(&mut Cursor<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut cursor = Cursor {
            rest: buffer,
            end: None,
            widths: &self.widths,
            frames: 0,
            guards: Guards::default(),
        };
        encode(&mut cursor)?;
        cursor.check_end()?;
        if !cursor.rest.is_empty() {
            passes_differ();
        }
        Ok(())
    }
}

impl Writer for Measure {
    #[inline(always)]
    fn write_bytes(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
    }
}

impl Sink for Measure {
    const WRITES: bool = false;

    #[inline(always)]
    fn position(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn count(&mut self, len: usize) {
        // Shared or wide values can outgrow a 32-bit `usize`; no buffer is that large.
        self.len = if usize::BITS < 64 {
            self.len.saturating_add(len)
        } else {
            self.len.wrapping_add(len)
        };
    }

    #[inline(always)]
    fn frame<F: Format>(
        &mut self,
        layout: impl Layout,
        content: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let prefix = layout.prefix_or(F::SPEC.count);
        let (start, frame) = (self.len, self.frames);
        self.frames += usize::from(matches!(prefix, Prefix::Compact));
        content(self)?;
        let width = prefix.width(self.len.wrapping_sub(start) as u64);
        if matches!(prefix, Prefix::Compact) && width > 1 {
            self.widths.set(frame, width);
        }
        self.count(width);
        Ok(())
    }
}

/// The widths of the compact frame lengths, in the order that the frames open. With them the
/// second pass leaves the right room, and never measures or moves a frame's content.
#[derive(Default)]
struct Widths {
    /// Two bits for each of the first frames: the width less one.
    first: u128,
    later: Vec<u8>,
}

impl Widths {
    const INLINE: usize = 64;

    fn set(&mut self, frame: usize, width: usize) {
        match frame.checked_sub(Self::INLINE) {
            None => self.first |= (width as u128 - 1) << (2 * frame),
            Some(index) => {
                self.later.resize(self.later.len().max(index + 1), 1);
                self.later[index] = width as u8;
            }
        }
    }

    #[inline]
    fn get(&self, frame: usize) -> usize {
        match frame.checked_sub(Self::INLINE) {
            None => (self.first >> (2 * frame)) as usize % 4 + 1,
            Some(index) => self.later.get(index).map_or(1, |&width| width.into()),
        }
    }
}

/// The second pass.
pub struct Cursor<'a> {
    rest: &'a mut [u8],
    /// The position at which the frame has to end.
    end: Option<usize>,
    widths: &'a Widths,
    frames: usize,
    guards: Guards,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn claim(&mut self, len: usize) -> &'a mut [u8] {
        self.promise(len);
        let (claimed, rest) = mem::take(&mut self.rest).split_at_mut(len);
        self.rest = rest;
        claimed
    }

    #[inline(always)]
    fn check_end(&mut self) -> Result<(), Error> {
        match self.end.take() {
            Some(end) if end != self.position() => Err(faults::bytes_after_end()),
            _ => Ok(()),
        }
    }
}

impl Writer for Cursor<'_> {
    #[inline(always)]
    fn write_bytes(&mut self, bytes: &[u8]) {
        self.claim(bytes.len()).copy_from_slice(bytes);
    }
}

impl Sink for Cursor<'_> {
    const WRITES: bool = true;

    #[inline(always)]
    fn position(&self) -> usize {
        self.rest.len()
    }

    #[inline(always)]
    fn promise(&mut self, len: usize) {
        if self.rest.len() < len {
            passes_differ();
        }
    }

    #[inline(always)]
    fn end_here(&mut self) {
        self.end.get_or_insert(self.rest.len());
    }

    #[inline(always)]
    fn guards(&mut self) -> Option<&mut Guards> {
        Some(&mut self.guards)
    }

    #[inline(always)]
    fn frame<F: Format>(
        &mut self,
        layout: impl Layout,
        content: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let prefix = layout.prefix_or(F::SPEC.count);
        let width = if let Prefix::Compact = prefix {
            self.frames += 1;
            self.widths.get(self.frames - 1)
        } else {
            prefix.width(0)
        };
        let room = self.claim(width);
        let before = self.rest.len();
        content(self)?;
        self.check_end()?;
        let len = (before - self.rest.len()) as u64;
        layout.check_len(len, prefix)?;
        room.copy_from_slice(&prefix.spell::<F>(len)[..prefix.width(len)]);
        Ok(())
    }
}

#[cold]
#[inline(never)]
fn passes_differ() -> ! {
    panic!("a hand-written encoder wrote other bytes than it measured")
}
