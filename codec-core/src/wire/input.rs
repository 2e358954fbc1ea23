//! The fast path's cursor. It accepts or refuses, and the interpreter tells why.

use core::hint::cold_path;

use super::layout::Layout;
use crate::format::{Format, Prefix};

/// The unread bytes of the innermost frame. After a refusal its position is unspecified.
#[derive(Clone, Copy)]
pub struct Input<'de>(pub(crate) &'de [u8]);

/// `?` for an `Option`, which marks the refusal as unlikely and is quicker to compile.
macro_rules! accept {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => {
                core::hint::cold_path();
                return None;
            }
        }
    };
}

pub(crate) use accept;

/// Refuses unless the condition holds.
#[inline(always)]
pub fn ensure(condition: bool) -> Option<()> {
    if condition {
        Some(())
    } else {
        cold_path();
        None
    }
}

impl<'de> Input<'de> {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Checks once that `len` bytes follow, so that the compiler drops their checks.
    #[inline]
    pub(crate) fn require(&self, len: usize) -> Option<()> {
        ensure(len <= self.0.len())
    }

    #[inline]
    pub(crate) fn take(&mut self, len: usize) -> Option<&'de [u8]> {
        let taken;
        (taken, self.0) = accept!(self.0.split_at_checked(len));
        Some(taken)
    }

    #[inline]
    pub(crate) fn take_array<const N: usize>(&mut self) -> Option<&'de [u8; N]> {
        let taken;
        (taken, self.0) = accept!(self.0.split_first_chunk());
        Some(taken)
    }

    /// Steps over `marker`, if the input goes on with it.
    #[inline]
    pub fn skip_marker(&mut self, marker: &[u8]) -> bool {
        self.0
            .strip_prefix(marker)
            .inspect(|rest| self.0 = rest)
            .is_some()
    }

    /// The bytes read since it was `before`.
    #[inline]
    pub fn since(&self, before: Self) -> &'de [u8] {
        before
            .0
            .get(..before.0.len().wrapping_sub(self.0.len()))
            .unwrap_or_default()
    }

    /// A byte that is 0 or 1.
    #[inline]
    pub(crate) fn flag(&mut self) -> Option<bool> {
        let [byte] = *accept!(self.take_array());
        accept!(ensure(byte <= 1));
        Some(byte == 1)
    }

    #[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
    pub(crate) fn prefix<F: Format>(&mut self, prefix: Prefix) -> Option<u64> {
        macro_rules! read {
            ($int:ty) => {{
                let bytes = *accept!(self.take_array());
                u64::from(if F::SPEC.big_endian {
                    <$int>::from_be_bytes(bytes)
                } else {
                    <$int>::from_le_bytes(bytes)
                })
            }};
        }
        Some(match prefix {
            Prefix::U8 => read!(u8),
            Prefix::U16 => read!(u16),
            Prefix::U31 | Prefix::U32 => read!(u32),
            Prefix::U64 => read!(u64),
            _ => accept!(self.compact()),
        })
    }

    #[inline]
    fn compact(&mut self) -> Option<u64> {
        let first = *accept!(self.0.first());
        if first & 1 == 0 {
            self.0 = &self.0[1..];
            return Some(u64::from(first >> 1));
        }
        let bytes = accept!(self.take(Prefix::Compact.width_from(first)));
        let value = Prefix::Compact.value(bytes, false);
        accept!(ensure(Prefix::Compact.width(value) == bytes.len()));
        Some(value)
    }

    /// Reads a count or length. The caller compares it with the bytes that remain, which also
    /// refuses what the prefix may not say.
    #[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
    pub(crate) fn len<F: Format, L: Layout>(
        &mut self,
        layout: L,
        default: Prefix,
    ) -> Option<usize> {
        within_bounds(
            layout,
            accept!(self.prefix::<F>(L::PLACEMENT.prefix_or(default))),
        )
    }

    /// A length and that many bytes, or with `rest` all that remain.
    #[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
    pub(crate) fn counted<F: Format, L: Layout>(
        &mut self,
        layout: L,
        default: Prefix,
    ) -> Option<&'de [u8]> {
        let len = if const { L::PLACEMENT.rest } {
            within_bounds(layout, self.0.len() as u64)
        } else {
            self.len::<F, L>(layout, default)
        };
        self.take(accept!(len))
    }

    /// Reads a length, and gives that many bytes to `read`, which must use them up.
    #[inline(always)]
    pub fn framed<F: Format, T>(
        &mut self,
        layout: impl Layout,
        read: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let mut content = Self(accept!(self.counted::<F, _>(layout, F::SPEC.count)));
        let value = accept!(read(&mut content));
        accept!(ensure(content.is_empty()));
        Some(value)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn within_bounds(layout: impl Layout, len: u64) -> Option<usize> {
    let placement = layout.placement();
    accept!(ensure(
        placement.min_len as u64 <= len && len <= placement.max_len as u64
    ));
    Some(len as usize)
}
