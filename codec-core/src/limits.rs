//! Bounds on what one decode may cost.

use crate::{Error, ErrorKind};

/// Bounds on what one decode may cost, whatever the input.
///
/// ```
/// use codec_core::Limits;
///
/// let limits = Limits::default().with_max_size(1 << 20).with_max_depth(16);
/// assert_eq!(limits.max_size(), 1 << 20);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    max_size: usize,
    max_depth: usize,
    max_heap: Option<usize>,
}

impl Limits {
    /// 64 MiB of input, 128 levels, and 1 MiB of heap plus 64 times the input's size.
    pub const fn new() -> Self {
        Self {
            max_size: 64 << 20,
            max_depth: 128,
            max_heap: None,
        }
    }

    /// Sets the largest message, in bytes. A type's own `max_size` holds as well.
    #[must_use]
    pub const fn with_max_size(mut self, bytes: usize) -> Self {
        self.max_size = bytes;
        self
    }

    /// Sets how deeply boxes and lists may nest. Each level takes stack.
    #[must_use]
    pub const fn with_max_depth(mut self, levels: usize) -> Self {
        self.max_depth = levels;
        self
    }

    /// Sets the heap budget of the whole decode, in bytes, whatever the input's size.
    #[must_use]
    pub const fn with_max_heap(mut self, bytes: usize) -> Self {
        self.max_heap = Some(bytes);
        self
    }

    /// The largest message, in bytes.
    pub const fn max_size(&self) -> usize {
        self.max_size
    }

    /// How deeply boxes and lists may nest.
    pub const fn max_depth(&self) -> usize {
        self.max_depth
    }

    /// The heap budget for an input of this size.
    #[inline]
    pub const fn max_heap(&self, input_len: usize) -> usize {
        match self.max_heap {
            Some(bytes) => bytes,
            None => input_len.saturating_mul(64).saturating_add(1 << 20),
        }
    }

    /// The size limit for a type with that `max_size`, and whether it is the type's own.
    #[inline]
    pub(crate) fn size_for(self, max_size: Option<usize>) -> (usize, bool) {
        match max_size {
            Some(own) if own <= self.max_size => (own, true),
            _ => (self.max_size, false),
        }
    }

    /// Adds the limit's value to an error that hit it: the reader knows only what was left.
    #[cold]
    pub(crate) fn name_in(self, error: Error, input_len: usize) -> Error {
        match error.kind() {
            ErrorKind::DepthLimit => error.with_hint(format_args!(
                "the limit is {} levels, and `Limits::with_max_depth` raises it",
                self.max_depth
            )),
            ErrorKind::HeapLimit => error.with_hint(format_args!(
                "the limit is {} bytes, and `Limits::with_max_heap` raises it",
                self.max_heap(input_len)
            )),
            _ => error,
        }
    }
}

impl Default for Limits {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}
