//! `--lines`: answers each line of an input, on several threads, in order and in bounded memory.
//!
//! Each thread reads a batch and answers it. Answers that are early wait in a short queue, and
//! whoever brings the next in turn writes them.

use std::{
    collections::BTreeMap,
    io::{self, IsTerminal},
    sync::{Condvar, Mutex, MutexGuard, PoisonError},
    thread,
};

use codec_inspect::spelling::{not_unicode, text};
use indicatif::{ProgressBar, ProgressStyle};

use crate::{
    answers::{Answers, Tally},
    args::STACK_SIZE,
    batches::{Batch, Batches},
    failure::{Failure, Result},
    source::{SizeLimit, Source},
};

/// Adds the answers to the line of this number and text.
pub type AnswerLine<'a> = &'a (dyn Fn(u64, &str, &mut Answers) + Sync);

struct Run<'a> {
    answer: AnswerLine<'a>,
    size_limit: SizeLimit,
    missing_file: Option<Failure>,
    progress: ProgressBar,
    /// The input until it ends, and the number of its next batch.
    reader: Mutex<Option<(Batches, u64)>>,
    writer: Mutex<Writer>,
    turn_passed: Condvar,
    /// How many batches the threads may be ahead of the writing.
    lead: u64,
}

struct Writer {
    /// The number of the batch that is written next.
    turn: u64,
    /// The answers to later batches, by their numbers.
    early: BTreeMap<u64, Result<Answers>>,
    /// Written answers, whose room serves again.
    spare: Vec<Answers>,
    tally: Tally,
    stopped_by: Option<Failure>,
}

/// Writes the answers to each line that is not blank, then counts the good and the bad.
pub fn answer_each(
    mut source: Source,
    size_limit: SizeLimit,
    jobs: usize,
    answer: AnswerLine<'_>,
) -> Result<()> {
    let progress = progress_bar(&source);
    let run = Run {
        answer,
        size_limit,
        missing_file: source.missing_file.take(),
        writer: Mutex::new(Writer {
            turn: 0,
            early: BTreeMap::new(),
            spare: Vec::new(),
            tally: Tally::new(progress.clone()),
            stopped_by: None,
        }),
        progress,
        reader: Mutex::new(Some((Batches::new(source, size_limit.text()), 0))),
        turn_passed: Condvar::new(),
        lead: 4 * jobs as u64,
    };
    thread::scope(|scope| {
        for _ in 1..jobs {
            // Fewer threads give the same answers.
            let _ = thread::Builder::new()
                .stack_size(STACK_SIZE)
                .spawn_scoped(scope, || run.work());
        }
        run.work();
    });
    let mut writer = lock(&run.writer);
    writer
        .stopped_by
        .take()
        .map_or_else(|| writer.tally.finish(), Err)
}

impl Run<'_> {
    fn work(&self) {
        let _guard = StopOnPanic(self);
        let (mut batch, mut answers) = (Batch::default(), Answers::default());
        while let Some((turn, read)) = self.read(&mut batch) {
            let answered = read.and_then(|()| self.answer_all(&batch, &mut answers));
            let waits =
                |writer: &mut Writer| turn - writer.turn > self.lead && writer.stopped_by.is_none();
            let writer = self.turn_passed.wait_while(lock(&self.writer), waits);
            let mut writer = writer.unwrap_or_else(PoisonError::into_inner);
            writer.early.insert(turn, answered.map(|()| answers));
            writer.write_in_turn();
            answers = writer.spare.pop().unwrap_or_default();
            self.turn_passed.notify_all();
            if writer.stopped_by.is_some() {
                return;
            }
        }
    }

    /// The number of the batch that was read. `None` once the input has ended.
    fn read(&self, batch: &mut Batch) -> Option<(u64, Result<()>)> {
        let mut reader = lock(&self.reader);
        let (batches, next) = reader.as_mut()?;
        let turn = std::mem::replace(next, *next + 1);
        let length = batches.read(batch);
        if !matches!(length, Ok(1..)) {
            *reader = None;
        }
        Some((turn, length.map(|length| self.progress.inc(length as u64))))
    }

    fn answer_all(&self, batch: &Batch, answers: &mut Answers) -> Result<()> {
        for (number, line) in batch.lines() {
            match line.map(str::from_utf8) {
                Some(Ok(line)) if line.chars().all(text::is_blank) || text::is_fence(line) => {}
                Some(Ok(line)) => (self.answer)(number, line, answers),
                Some(Err(_)) => answers.add(Err(not_unicode().into()), number, None),
                None => answers.add(Err(self.size_limit.exceeded()), number, None),
            }
        }
        match &self.missing_file {
            Some(missing_file) if answers.has_bad() => Err(missing_file.clone()),
            _ => Ok(()),
        }
    }
}

impl Writer {
    fn write_in_turn(&mut self) {
        while self.stopped_by.is_none()
            && let Some(answers) = self.early.remove(&self.turn)
        {
            let written = answers.and_then(|mut answers| {
                self.tally.write(&mut answers)?;
                self.spare.push(answers);
                Ok(())
            });
            self.stopped_by = written.err();
            self.turn += 1;
        }
    }
}

/// Keeps the other threads from waiting for a turn that will never come.
struct StopOnPanic<'r, 'a>(&'r Run<'a>);

impl Drop for StopOnPanic<'_, '_> {
    fn drop(&mut self) {
        if thread::panicking() {
            lock(&self.0.writer).stopped_by = Some(Failure::reported());
            self.0.turn_passed.notify_all();
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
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
