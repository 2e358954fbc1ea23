//! Where the last few IDs stand in a text. A transaction names its asset many times, and to copy an
//! ID's spelling costs far less than its checksum.

const SLOTS: usize = 8;

/// An ID, and the start and end of its spelling.
pub(super) type Entry = ([u8; 32], usize, usize);

#[derive(Debug, Default)]
pub(super) struct Memo([Entry; SLOTS]);

impl Memo {
    /// The one place for IDs with this byte. Its span is empty until it is filled.
    #[inline]
    pub fn slot(&mut self, byte: u8) -> &mut Entry {
        &mut self.0[usize::from(byte) % SLOTS]
    }
}
