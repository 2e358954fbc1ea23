//! `--lines`: one answer for each line of a stream, in constant memory.

use std::io::{self, BufWriter, IsTerminal, Write};

use codec_inspect::spelling::text::{self, Utf16};
use indicatif::{ProgressBar, ProgressStyle};

use crate::{
    failure::{Failure, Result},
    source::{SizeLimit, Source},
};

const BUFFER_SIZE: usize = 64 * 1024;

/// Writes `answer`'s result for each line that is not blank, then counts the good and the bad.
pub fn stream(
    mut source: Source,
    size_limit: SizeLimit,
    progress: &ProgressBar,
    mut answer: impl FnMut(&str) -> Result<String>,
) -> Result<()> {
    let mut output = BufWriter::with_capacity(BUFFER_SIZE, io::stdout().lock());
    let (mut good, mut bad) = (0u64, 0u64);
    let mut splitter = Splitter::new(size_limit.text());
    let mut transcoder = Transcoder::default();
    let mut buffer = vec![0; BUFFER_SIZE];
    let missing_file = source.missing_file.take();
    loop {
        // Whoever feeds us a line at a time is waiting for its answer.
        output.flush()?;
        let length = source.read_some(&mut buffer)?;
        progress.inc(length as u64);
        let at_end = length == 0;
        splitter.split(
            &transcoder.utf8(&buffer[..length], at_end),
            at_end,
            |number, line| {
                let result = match line.map(str::from_utf8) {
                    Some(Ok(line)) if line.chars().all(text::is_blank) => return Ok(()),
                    Some(Ok(line)) => answer(line),
                    Some(Err(_)) => Err(not_unicode()),
                    None => Err(size_limit.exceeded()),
                };
                match (result, &missing_file) {
                    (Ok(answer), _) => {
                        good += 1;
                        output.write_all(answer.as_bytes())?;
                    }
                    (Err(_), Some(missing_file)) => return Err(missing_file.clone()),
                    (Err(failure), None) => {
                        bad += 1;
                        output.write_all(failure.to_json_line(number).as_bytes())?;
                    }
                }
                Ok(output.write_all(b"\n")?)
            },
        )?;
        if at_end {
            break;
        }
    }
    output.flush()?;
    progress.finish_and_clear();
    let _ = writeln!(io::stderr(), "{good} good, {bad} bad");
    if bad == 0 {
        Ok(())
    } else {
        Err(Failure::reported())
    }
}

pub fn not_unicode() -> Failure {
    Failure::data("the input is not text in UTF-8 or UTF-16")
}

/// A bar that shows only for a file, on a terminal that the answers do not also scroll through.
pub fn progress_bar(source: &Source) -> ProgressBar {
    let Some(size) = source.file_size.filter(|_| !io::stdout().is_terminal()) else {
        return ProgressBar::hidden();
    };
    let style = ProgressStyle::with_template("{wide_bar} {bytes}/{total_bytes}, {eta} left");
    ProgressBar::new(size)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(indicatif::ProgressFinish::AndClear)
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
    fn split(
        &mut self,
        mut chunk: &[u8],
        at_end: bool,
        mut each: impl FnMut(u64, Option<&[u8]>) -> Result<()>,
    ) -> Result<()> {
        while !chunk.is_empty() {
            if std::mem::take(&mut self.after_cr) && chunk[0] == b'\n' {
                chunk = &chunk[1..];
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', chunk);
            let piece = &chunk[..end.unwrap_or(chunk.len())];
            if !self.skipping && self.partial.len() + piece.len() > self.limit {
                (self.skipping, self.partial) = (true, Vec::new());
                each(self.number, None)?;
            }
            if !self.skipping {
                self.partial.extend_from_slice(piece);
            }
            let Some(end) = end else { break };
            each(self.number, Some(&self.partial))?;
            self.partial.clear();
            self.skipping = false;
            self.number += 1;
            self.after_cr = chunk[end] == b'\r';
            chunk = &chunk[end + 1..];
        }
        if at_end {
            each(self.number, Some(&self.partial))
        } else {
            Ok(())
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
    fn utf8(&mut self, chunk: &[u8], at_end: bool) -> Vec<u8> {
        self.held.extend_from_slice(chunk);
        if self.encoding.is_none() && (self.held.len() >= 4 || self.held.contains(&b'\n') || at_end)
        {
            self.encoding = Some(Utf16::detect(&self.held));
        }
        match self.encoding {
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
        }
    }
}
