//! Messages from a `std::io::Read`.

use alloc::vec::Vec;
use std::io::{self, Read};

use crate::{Error, wire::faults};

/// A stream of messages back to back, with the bytes that are read and not yet decoded.
pub struct Stream<R> {
    /// None once it has ended.
    reader: Option<R>,
    buffer: Vec<u8>,
    /// Those bytes' place in the buffer.
    unread: core::ops::Range<usize>,
    /// The size of the messages so far.
    offset: usize,
    max_size: usize,
}

impl<R: Read> Stream<R> {
    const FIRST_BUFFER: usize = 8 << 10;

    pub fn new(reader: R, max_size: usize) -> Self {
        Self {
            reader: Some(reader),
            buffer: Vec::new(),
            unread: 0..0,
            offset: 0,
            max_size,
        }
    }

    /// The next message. `decode` gives it with the number of bytes after it, and `is_open` tells
    /// whether it depends on where the bytes end.
    pub fn next<T>(
        &mut self,
        decode: impl Fn(&[u8]) -> Result<(T, usize), Error>,
        is_open: impl Fn(&[u8]) -> bool,
    ) -> Option<Result<T, Error>> {
        let message = self.read_message(decode, is_open);
        if message.is_err() {
            (self.reader, self.unread) = (None, 0..0);
        }
        message.transpose()
    }

    fn read_message<T>(
        &mut self,
        decode: impl Fn(&[u8]) -> Result<(T, usize), Error>,
        is_open: impl Fn(&[u8]) -> bool,
    ) -> Result<Option<T>, Error> {
        self.fill_to(1)?;
        while !self.unread.is_empty() {
            let (bytes, may_grow) = (&self.buffer[self.unread.clone()], self.reader.is_some());
            let needed = match decode(bytes) {
                Ok((_, 0)) if may_grow && is_open(bytes) => bytes
                    .len()
                    .min((self.max_size - bytes.len()).saturating_add(1)),
                Ok((_, left)) if left == bytes.len() => {
                    return Err(faults::zero_width().at(self.offset));
                }
                Ok((value, left)) => {
                    self.offset = self.offset.saturating_add(bytes.len() - left);
                    self.unread.start = self.unread.end - left;
                    return Ok(Some(value));
                }
                Err(error) => match (error.needed(), error.offset()) {
                    (Some(needed), _) if may_grow => needed,
                    (_, Some(offset)) => return Err(error.at(self.offset.saturating_add(offset))),
                    (_, None) => return Err(error),
                },
            };
            self.fill_to(self.unread.len() + needed)?;
        }
        Ok(None)
    }

    /// Reads until `len` bytes are at hand, or the stream ends. The buffer grows only as bytes arrive.
    fn fill_to(&mut self, len: usize) -> io::Result<()> {
        while self.unread.len() < len
            && let Some(reader) = &mut self.reader
        {
            if self.unread.start > 0 {
                self.buffer.copy_within(self.unread.clone(), 0);
                self.unread = 0..self.unread.len();
            }
            if self.unread.end == self.buffer.len() {
                let size = (2 * self.buffer.len())
                    .max(Self::FIRST_BUFFER)
                    .min(self.max_size.saturating_add(1));
                self.buffer.reserve_exact(size - self.buffer.len());
                self.buffer.resize(size, 0);
            }
            match reader.read(&mut self.buffer[self.unread.end..]) {
                Ok(0) => self.reader = None,
                Ok(count) => self.unread.end += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}

/// Reads to the end, or `limit` bytes. Left to itself, `read_to_end` would double its buffer past that.
pub fn read_at_most(mut reader: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    while bytes.len() < limit {
        let room = bytes.len().max(1024).min(limit - bytes.len());
        bytes.reserve_exact(room);
        if reader.by_ref().take(room as u64).read_to_end(&mut bytes)? < room {
            break;
        }
    }
    Ok(bytes)
}
