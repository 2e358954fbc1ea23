//! The two passes of an encode: one measures, the other fills a buffer of that size.

use core::{cell::Cell, mem};

use super::{
    faults,
    guard::Guards,
    layout::Layout,
    plan::{Plan, passes_differ},
};
use crate::{
    Error,
    format::{Format, Prefix},
};

/// The runtime's side of a `Writer`. It is not exported, which seals that trait.
pub trait Sink: Sized {
    /// False while measuring, which skips the checks and does not look at fixed-size values.
    const WRITES: bool;

    /// Writes the bytes as they are.
    fn put(&mut self, bytes: &[u8]);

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

    /// Says that a decoder would misread the next bytes of this frame if they were these.
    fn must_not_follow(&mut self, _marker: &'static [u8]) {}

    /// Writes a count, length or type ID that the caller knows to fit.
    #[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
    fn put_prefix<F: Format>(&mut self, prefix: Prefix, value: u64) {
        let bytes = prefix.spell(value, F::SPEC.big_endian);
        // One arm a width keeps each copy a single store.
        match prefix.width(value) {
            1 => self.put(&bytes[..1]),
            2 => self.put(&bytes[..2]),
            3 => self.put(&bytes[..3]),
            4 => self.put(&bytes[..4]),
            _ => self.put(&bytes),
        }
    }

    /// Writes a count or length, or for `rest` only checks it.
    #[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
    fn put_len<F: Format, L: Layout>(
        &mut self,
        layout: L,
        default: Prefix,
        len: usize,
    ) -> Result<(), Error> {
        if Self::WRITES {
            check_len(layout, len as u64, default)?;
        }
        if const { !L::PLACEMENT.rest } {
            self.put_prefix::<F>(L::PLACEMENT.prefix_or(default), len as u64);
        }
        Ok(())
    }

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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(plan: &'a Plan) -> Self {
        Self { len: 0, plan }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Runs the second pass over a buffer of the measured size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fill(
        &self,
        buffer: &mut [u8],
        encode: impl FnOnce(&mut Fill<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.plan.rewind();
        let mut cursor = Fill {
            rest: &mut *buffer,
            plan: self.plan,
        };
        encode(&mut cursor)?;
        self.plan.check_whole(cursor.rest.len(), buffer)
    }
}

impl Sink for Measure<'_> {
    const WRITES: bool = false;

    #[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
    fn put(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn detached<R>(&mut self, write: impl FnOnce(&mut Self) -> R) -> R {
        let mut local = *self;
        let result = write(&mut local);
        self.len = local.len;
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn position(&self) -> usize {
        self.len
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count(&mut self, len: usize) {
        // Shared or wide values can outgrow a 32-bit `usize`; no buffer is that large.
        self.len = if usize::BITS < 64 {
            self.len.saturating_add(len)
        } else {
            self.len.wrapping_add(len)
        };
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn frame<F: Format>(
        &mut self,
        layout: impl Layout,
        content: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let prefix = layout.placement().prefix_or(F::SPEC.count);
        let start = self.len;
        let frame = matches!(prefix, Prefix::Compact).then(|| self.plan.open_compact_frame());
        content(self)?;
        let width = prefix.width(self.len.wrapping_sub(start) as u64);
        if let Some(frame) = frame
            && width > 1
        {
            self.plan.set_width(frame, width);
        }
        self.count(width);
        Ok(())
    }
}

/// The second pass.
pub struct Fill<'a> {
    rest: &'a mut [u8],
    plan: &'a Plan,
}

impl<'a> Fill<'a> {
    #[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
    fn claim(&mut self, len: usize) -> &'a mut [u8] {
        self.promise(len);
        let (claimed, rest) = mem::take(&mut self.rest).split_at_mut(len);
        self.rest = rest;
        claimed
    }
}

impl Sink for Fill<'_> {
    const WRITES: bool = true;

    #[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
    fn put(&mut self, bytes: &[u8]) {
        self.claim(bytes.len()).copy_from_slice(bytes);
    }

    fn must_not_follow(&mut self, marker: &'static [u8]) {
        self.plan.note_absent_marker(self.rest.len(), marker);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn detached<R>(&mut self, write: impl FnOnce(&mut Self) -> R) -> R {
        let mut local = Self {
            rest: mem::take(&mut self.rest),
            plan: self.plan,
        };
        let result = write(&mut local);
        self.rest = local.rest;
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn position(&self) -> usize {
        self.rest.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn promise(&mut self, len: usize) {
        if self.rest.len() < len {
            passes_differ();
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_here(&mut self) {
        self.plan.end.update(|end| end.or(Some(self.rest.len())));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn guards(&self) -> Option<&Cell<Guards>> {
        Some(&self.plan.guards)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn frame<F: Format>(
        &mut self,
        layout: impl Layout,
        content: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let prefix = layout.placement().prefix_or(F::SPEC.count);
        let width = if let Prefix::Compact = prefix {
            self.plan.width(self.plan.open_compact_frame())
        } else {
            prefix.width(0)
        };
        let room = self.claim(width);
        let before = self.rest.len();
        content(self)?;
        self.plan.close_frame(before, self.rest.len())?;
        let len = (before - self.rest.len()) as u64;
        check_len(layout, len, prefix)?;
        room.copy_from_slice(&prefix.spell(len, F::SPEC.big_endian)[..prefix.width(len)]);
        Ok(())
    }
}

#[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
fn check_len(layout: impl Layout, len: u64, default: Prefix) -> Result<(), Error> {
    let placement = layout.placement();
    let longest = placement.longest(default);
    if len < placement.min_len as u64 || len > longest {
        return Err(faults::bad_length(len, placement.min_len, longest));
    }
    Ok(())
}
