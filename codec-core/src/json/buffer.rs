//! The text that a writer appends to.

use alloc::vec::Vec;
use core::fmt;

/// How much room is added at a time.
const STEP: usize = 2048;

/// Bytes with zeroed room after them, so that a write takes one check and fills a slice in place.
#[derive(Debug, Default)]
pub(super) struct Buffer {
    bytes: Vec<u8>,
    pub len: usize,
}

impl Buffer {
    #[inline]
    pub fn after(bytes: Vec<u8>) -> Self {
        Self {
            len: bytes.len(),
            bytes,
        }
    }

    #[inline]
    pub fn into_vec(mut self) -> Vec<u8> {
        self.bytes.truncate(self.len);
        self.bytes
    }

    #[inline]
    pub fn since(&self, start: usize) -> &[u8] {
        &self.bytes[start..self.len]
    }

    /// Appends `count` bytes, which the caller must fill.
    #[inline(always)]
    pub fn room(&mut self, count: usize) -> &mut [u8] {
        let start = self.len;
        self.len += count;
        if self.len > self.bytes.len() {
            self.grow();
        }
        &mut self.bytes[start..start + count]
    }

    #[cold]
    fn grow(&mut self) {
        self.bytes.resize(self.len + STEP, 0);
    }

    #[inline]
    pub fn push(&mut self, byte: u8) {
        self.room(1)[0] = byte;
    }

    #[inline]
    pub fn extend(&mut self, bytes: &[u8]) {
        self.room(bytes.len()).copy_from_slice(bytes);
    }

    /// Appends a short text between `before` and `after`, if that takes no call of any function.
    ///
    /// Two moves that overlap copy it, into a window whose size spares all further checks.
    #[inline(always)]
    pub fn try_extend_between(&mut self, before: &[u8], text: &[u8], after: &[u8]) -> bool {
        #[inline(always)]
        fn copy_ends<const N: usize>(to: &mut [u8], from: &[u8]) {
            let last = from.len() - N;
            to[..N].copy_from_slice(&from[..N]);
            to[last..][..N].copy_from_slice(&from[last..]);
        }

        let room = self.bytes.get_mut(self.len..);
        let Some(window) = room.and_then(<[u8]>::first_chunk_mut::<40>) else {
            return false;
        };
        let (start, rest) = window.split_at_mut(before.len());
        match text.len() {
            8..=16 => copy_ends::<8>(rest, text),
            4..8 => copy_ends::<4>(rest, text),
            17..=32 => copy_ends::<16>(rest, text),
            _ => return false,
        }
        start.copy_from_slice(before);
        rest[text.len()..][..after.len()].copy_from_slice(after);
        self.len += before.len() + text.len() + after.len();
        true
    }

    #[inline]
    pub fn extend_quoted(&mut self, text: &[u8]) {
        if let [open, middle @ .., close] = self.room(text.len() + 2) {
            (*open, *close) = (b'"', b'"');
            middle.copy_from_slice(text);
        }
    }

    /// Appends a copy of earlier bytes.
    #[inline]
    pub fn repeat(&mut self, start: usize, end: usize) {
        let to = self.len;
        self.room(end - start);
        self.bytes.copy_within(start..end, to);
    }
}

impl fmt::Write for Buffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.extend(text.as_bytes());
        Ok(())
    }
}
