//! Finds the first key that a map has twice.

use alloc::vec::Vec;

/// Gathers keys to find a repeat by sorting. Each has its index, and its offset if it was read.
pub struct Repeats<'a, K: ?Sized> {
    few: [Option<(&'a K, usize, usize)>; 64],
    many: Vec<Option<(&'a K, usize, usize)>>,
    len: usize,
}

impl<'a, K: Ord + ?Sized> Repeats<'a, K> {
    pub fn new() -> Self {
        Self {
            few: [None; _],
            many: Vec::new(),
            len: 0,
        }
    }

    pub fn push(&mut self, key: &'a K, offset: usize) {
        let entry = Some((key, self.len, offset));
        match self.few.get_mut(self.len) {
            Some(slot) => *slot = entry,
            None if self.many.is_empty() => self.many.extend(self.few.into_iter().chain([entry])),
            None => self.many.push(entry),
        }
        self.len += 1;
    }

    /// The index and offset of the first key that repeats an earlier one.
    pub fn first(&mut self) -> Option<(usize, usize)> {
        let keys = self.few.get_mut(..self.len).unwrap_or(&mut self.many);
        keys.sort_unstable();
        let repeats = keys.windows(2).filter_map(|pair| {
            let (earlier, later) = (pair[0]?, pair[1]?);
            (earlier.0 == later.0).then_some((later.1, later.2))
        });
        repeats.min()
    }
}
