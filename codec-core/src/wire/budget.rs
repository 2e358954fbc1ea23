//! What a decode has left of its limits.

use super::guard::Guards;
use crate::Limits;

#[derive(Clone, Copy)]
pub struct Budget {
    pub(crate) depth_left: usize,
    pub(crate) heap_left: usize,
    pub(crate) guards: Guards,
    /// The address of the input, from which offsets are counted.
    pub(crate) origin: usize,
}

impl Budget {
    /// The fast path does not count copied bytes, nor a list whose items take at most this many
    /// times their wire size, unless it reserves room on a mere claim. It sets that much aside for
    /// each byte of the input.
    pub(crate) const PREPAID_HEAP_PER_BYTE: usize = 8;

    /// Up to this size of input, the bytes that remain refuse any count past 2^31.
    const MAX_FAST_INPUT: usize = 0x0fff_ffff;

    /// For the interpreter, which counts everything.
    #[inline]
    pub(crate) fn exact(input: &[u8], limits: Limits) -> Self {
        Self {
            depth_left: limits.max_depth(),
            heap_left: limits.max_heap(input.len()),
            guards: Guards::NONE,
            origin: input.as_ptr().addr(),
        }
    }

    /// For the fast path. There is none if only the interpreter can tell that the limits hold.
    #[inline]
    pub(crate) fn prepaid(input: &[u8], limits: Limits) -> Option<Self> {
        if input.len() > Self::MAX_FAST_INPUT {
            return None;
        }
        let exact = Self::exact(input, limits);
        let heap_left = exact
            .heap_left
            .checked_sub(input.len() * Self::PREPAID_HEAP_PER_BYTE)?;
        Some(Self { heap_left, ..exact })
    }

    /// For bytes that were checked before.
    #[inline]
    pub(crate) fn unlimited(input: &[u8]) -> Self {
        Self {
            depth_left: usize::MAX,
            heap_left: usize::MAX,
            guards: Guards::NONE,
            origin: input.as_ptr().addr(),
        }
    }

    /// The same, for a part of this budget's input.
    #[inline]
    pub(crate) fn lifted(self) -> Self {
        Self {
            origin: self.origin,
            ..Self::unlimited(&[])
        }
    }

    /// Counts a level of nesting, until `ascend`.
    #[inline]
    pub(crate) fn descend(&mut self) -> Option<()> {
        self.depth_left = self.depth_left.checked_sub(1)?;
        Some(())
    }

    #[inline]
    pub(crate) fn ascend(&mut self) {
        self.depth_left += 1;
    }

    /// Takes the room of `count` values of `size` bytes out of the heap budget.
    #[inline]
    pub(crate) fn charge(&mut self, count: usize, size: usize) -> Option<()> {
        let bytes = count.checked_mul(size)?;
        if bytes > isize::MAX as usize {
            return None;
        }
        self.heap_left = self.heap_left.checked_sub(bytes)?;
        Some(())
    }
}
