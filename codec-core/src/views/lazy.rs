//! The view of a boxed or `with` field.

use core::fmt;

use crate::wire::{
    budget::Budget,
    input::{Input, accept},
    view::reread,
};

/// The view of a boxed or `with` field: checked bytes, which [`get`](Self::get) reads as a `V`.
///
/// Two are equal if they have the same bytes.
pub struct Lazy<'a, V> {
    /// From the value to the end of the frame: just what the check saw.
    input: Input<'a>,
    read: fn(&mut Input<'a>, &mut Budget) -> Option<V>,
}

impl<'a, V> Lazy<'a, V> {
    /// A handle on the bytes that `check` steps over.
    #[inline(always)]
    pub(crate) fn checked_by(
        input: &mut Input<'a>,
        check: impl FnOnce(&mut Input<'a>) -> Option<()>,
        read: fn(&mut Input<'a>, &mut Budget) -> Option<V>,
    ) -> Option<Self> {
        let start = *input;
        accept!(check(input));
        Some(Self { input: start, read })
    }

    /// Reads the value.
    #[inline]
    pub fn get(&self) -> V {
        reread(&mut { self.input }, self.read)
    }

    fn bytes(&self) -> &'a [u8] {
        let mut end = self.input;
        reread(&mut end, self.read);
        end.since(self.input)
    }
}

impl<V> Clone for Lazy<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Lazy<'_, V> {}

impl<V> PartialEq for Lazy<'_, V> {
    fn eq(&self, other: &Self) -> bool {
        self.bytes() == other.bytes()
    }
}

impl<V> Eq for Lazy<'_, V> {}

impl<V> fmt::Debug for Lazy<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lazy").finish_non_exhaustive()
    }
}
