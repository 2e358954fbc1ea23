//! Cuts an input into batches of lines, as they come.

use std::{borrow::Cow, ops::Range};

use codec_inspect::spelling::text::Utf16;

use crate::{failure::Result, source::Source};

/// Small enough to stay in the cache, and large enough that threads seldom meet.
const READ_SIZE: usize = 64 << 10;

/// The lines that one read completed.
#[derive(Default)]
pub struct Batch {
    /// Room for a read. Each thread has its own, which stays in that core's cache.
    room: Vec<u8>,
    text: Vec<u8>,
    /// The number and place of each line that is not empty: `None` if it is too long.
    lines: Vec<(u64, Option<Range<usize>>)>,
}

impl Batch {
    pub fn lines(&self) -> impl Iterator<Item = (u64, Option<&[u8]>)> {
        let text = |place| &self.text[place];
        self.lines
            .iter()
            .map(move |(number, place)| (*number, place.clone().map(text)))
    }
}

pub struct Batches {
    source: Source,
    transcoder: Transcoder,
    splitter: Splitter,
}

impl Batches {
    pub fn new(source: Source, longest_line: usize) -> Self {
        Self {
            source,
            transcoder: Transcoder::default(),
            splitter: Splitter::new(longest_line),
        }
    }

    /// Fills `batch` from one read, so that whoever sends a line at a time gets each answer at once.
    /// Gives the number of bytes read, which is 0 for the last batch.
    pub fn read(&mut self, batch: &mut Batch) -> Result<usize> {
        batch.room.resize(READ_SIZE, 0);
        let length = self.source.read_some(&mut batch.room)?;
        let text = self.transcoder.utf8(&batch.room[..length], length == 0);
        batch.text.clear();
        batch.lines.clear();
        self.splitter
            .split(&text, length == 0, |number, line| match line {
                Some([]) => {}
                Some(line) => {
                    let start = batch.text.len();
                    batch.text.extend_from_slice(line);
                    batch.lines.push((number, Some(start..batch.text.len())));
                }
                None => batch.lines.push((number, None)),
            });
        Ok(length)
    }
}

/// Cuts chunks of a stream into lines that end in LF, CRLF or CR.
struct Splitter {
    limit: usize,
    /// The start of a line that the last chunk did not finish.
    partial: Vec<u8>,
    /// The line is over the limit, has been answered, and is being dropped.
    skipping: bool,
    after_cr: bool,
    number: u64,
}

impl Splitter {
    fn new(limit: usize) -> Self {
        Self {
            limit,
            partial: Vec::new(),
            skipping: false,
            after_cr: false,
            number: 1,
        }
    }

    /// Calls `each` with the number and text of each finished line: `None` if it is too long.
    fn split(&mut self, mut chunk: &[u8], at_end: bool, mut each: impl FnMut(u64, Option<&[u8]>)) {
        while !chunk.is_empty() {
            if std::mem::take(&mut self.after_cr) && chunk[0] == b'\n' {
                chunk = &chunk[1..];
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', chunk);
            let piece = &chunk[..end.unwrap_or(chunk.len())];
            if !self.skipping && self.partial.len() + piece.len() > self.limit {
                (self.skipping, self.partial) = (true, Vec::new());
                each(self.number, None);
            }
            let is_whole = end.is_some() && self.partial.is_empty();
            if !self.skipping && !is_whole {
                self.partial.extend_from_slice(piece);
            }
            let Some(end) = end else { break };
            if !self.skipping {
                each(
                    self.number,
                    Some(if is_whole { piece } else { &self.partial }),
                );
            }
            self.partial.clear();
            self.skipping = false;
            self.number += 1;
            self.after_cr = chunk[end] == b'\r';
            chunk = &chunk[end + 1..];
        }
        if at_end {
            each(self.number, Some(&self.partial));
        }
    }
}

/// Turns a stream that may be UTF-16 into UTF-8, a chunk at a time.
#[derive(Default)]
struct Transcoder {
    /// `None` until enough has come to tell.
    encoding: Option<Option<Utf16>>,
    held: Vec<u8>,
}

impl Transcoder {
    fn utf8<'a>(&mut self, chunk: &'a [u8], at_end: bool) -> Cow<'a, [u8]> {
        if self.encoding == Some(None) {
            return chunk.into();
        }
        self.held.extend_from_slice(chunk);
        if self.encoding.is_none() && (self.held.len() >= 4 || self.held.contains(&b'\n') || at_end)
        {
            self.encoding = Some(Utf16::detect(&self.held));
        }
        Cow::Owned(match self.encoding {
            None => Vec::new(),
            Some(None) => std::mem::take(&mut self.held),
            Some(Some(order)) => {
                let (units, _) = self.held.as_chunks();
                let splits_pair = units
                    .last()
                    .is_some_and(|last| (0xd800..0xdc00).contains(&order.unit(*last)));
                let whole = if at_end {
                    self.held.len()
                } else {
                    2 * (units.len() - usize::from(splits_pair))
                };
                let text = order.decode(&self.held[..whole]);
                self.held.drain(..whole);
                text.into_bytes()
            }
        })
    }
}
