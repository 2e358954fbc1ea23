//! The two passes of an encode: one measures, the other fills a buffer of that size.

use core::{cell::Cell, mem};

use super::{
    Encode, Layout, faults, field, guard::Guards, layout::Plain, plan::Plan, prefix::Prefix,
};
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

    /// Runs `write` on a local copy. A writer whose address reaches another function has to be
    /// reloaded after each store to the output; one whose copy does stays in registers.
    fn detached<R>(&mut self, write: impl FnOnce(&mut Self) -> R) -> R;

    /// While measuring, counts bytes that are not at hand.
    fn count(&mut self, _len: usize) {}

    /// Promises that `len` bytes follow, so that the compiler can drop their bounds checks.
    fn promise(&mut self, _len: usize) {}

    /// Says that a decoder would take any further bytes of this frame for the last field's.
    fn end_here(&mut self) {}

    /// The open `no_recursion` values, if they are checked in this pass.
    fn guards(&self) -> Option<&Cell<Guards>> {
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
#[derive(Clone, Copy)]
pub struct Measure<'a> {
    len: usize,
    plan: &'a Plan,
}

impl<'a> Measure<'a> {
    #[inline(always)]
    pub fn new(plan: &'a Plan) -> Self {
        Self { len: 0, plan }
    }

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
        self.plan.widths.rewind();
        let mut cursor = Cursor {
            rest: buffer,
            plan: self.plan,
        };
        encode(&mut cursor)?;
        cursor.check_end()?;
        if !cursor.rest.is_empty() {
            passes_differ();
        }
        Ok(())
    }
}

impl Writer for Measure<'_> {
    #[inline(always)]
    fn write_bytes(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
    }
}

impl Sink for Measure<'_> {
    const WRITES: bool = false;

    #[inline(always)]
    fn detached<R>(&mut self, write: impl FnOnce(&mut Self) -> R) -> R {
        let mut local = *self;
        let result = write(&mut local);
        self.len = local.len;
        result
    }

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
        let start = self.len;
        let frame = matches!(prefix, Prefix::Compact).then(|| self.plan.widths.open());
        content(self)?;
        let width = prefix.width(self.len.wrapping_sub(start) as u64);
        if let Some(frame) = frame
            && width > 1
        {
            self.plan.widths.set(frame, width);
        }
        self.count(width);
        Ok(())
    }
}

/// The second pass.
pub struct Cursor<'a> {
    rest: &'a mut [u8],
    plan: &'a Plan,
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
        match self.plan.end.take() {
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
    fn detached<R>(&mut self, write: impl FnOnce(&mut Self) -> R) -> R {
        let mut local = Self {
            rest: mem::take(&mut self.rest),
            plan: self.plan,
        };
        let result = write(&mut local);
        self.rest = local.rest;
        result
    }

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
        self.plan.end.update(|end| end.or(Some(self.rest.len())));
    }

    #[inline(always)]
    fn guards(&self) -> Option<&Cell<Guards>> {
        Some(&self.plan.guards)
    }

    #[inline(always)]
    fn frame<F: Format>(
        &mut self,
        layout: impl Layout,
        content: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let prefix = layout.prefix_or(F::SPEC.count);
        let width = if let Prefix::Compact = prefix {
            self.plan.widths.get(self.plan.widths.open())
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
