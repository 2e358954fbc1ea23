//! One answer a line, with the good and the bad counted.

use std::{
    collections::HashSet,
    io::{self, Write},
};

use indicatif::ProgressBar;

use crate::failure::{Failure, Result, remark};

/// Answers that wait to be written.
#[derive(Default)]
pub struct Answers {
    text: String,
    good: u64,
    bad: u64,
    remarks: Vec<String>,
}

impl Answers {
    /// Adds the answer to a line, or to one item of a list on that line.
    pub fn add(&mut self, answer: Result<String>, line: u64, item: Option<u64>) {
        match answer {
            Ok(answer) => {
                self.good += 1;
                self.text += &answer;
            }
            Err(failure) => {
                self.bad += 1;
                self.text += &failure.to_json_line(line, item);
            }
        }
        self.text.push('\n');
    }

    pub fn remark(&mut self, text: String) {
        if !self.remarks.contains(&text) {
            self.remarks.push(text);
        }
    }

    pub fn has_bad(&self) -> bool {
        self.bad > 0
    }

    /// Whether they are enough for one write.
    pub fn is_full(&self) -> bool {
        self.text.len() >= 64 << 10
    }
}

/// What has been written.
pub struct Tally {
    good: u64,
    bad: u64,
    /// Each is made once. They name only types, so a long stream does not add to them for ever.
    remarks: HashSet<String>,
    progress: ProgressBar,
}

impl Tally {
    pub fn new(progress: ProgressBar) -> Self {
        Self {
            good: 0,
            bad: 0,
            remarks: HashSet::new(),
            progress,
        }
    }

    /// Writes `answers` and leaves them empty.
    pub fn write(&mut self, answers: &mut Answers) -> Result<()> {
        for text in answers.remarks.drain(..) {
            if !self.remarks.contains(&text) {
                self.progress.suspend(|| remark(&text));
                self.remarks.insert(text);
            }
        }
        self.good += std::mem::take(&mut answers.good);
        self.bad += std::mem::take(&mut answers.bad);
        io::stdout().lock().write_all(answers.text.as_bytes())?;
        answers.text.clear();
        Ok(())
    }

    /// Tells the count, and fails if any answer was bad.
    pub fn finish(&self) -> Result<()> {
        self.progress.finish_and_clear();
        let _ = writeln!(io::stderr(), "{} good, {} bad", self.good, self.bad);
        if self.bad == 0 {
            Ok(())
        } else {
            Err(Failure::reported())
        }
    }
}
