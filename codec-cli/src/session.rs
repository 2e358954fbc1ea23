//! Runs a command over its input: one message, or one a line.

use std::{
    cell::RefCell,
    collections::HashSet,
    io::{self, Write},
};

use codec_cli::spelling::{self, Readings, Spelling};
use indicatif::ProgressBar;

use crate::{
    args::{Input, Lines},
    catalog::{Entry, one_of},
    failure::{Failure, Result, remark},
    identify::{Fit, Identifier, Outcome},
    lines,
    source::{SizeLimit, Source},
};

/// The types that a command has an answer for, and what to say of the others.
#[derive(Clone, Copy)]
pub struct Scope {
    pub includes: fn(&Entry) -> bool,
    pub otherwise: &'static str,
}

impl Scope {
    pub const ALL: Self = Self {
        includes: |_| true,
        otherwise: "",
    };

    fn refuse(self, entry: &Entry) -> Failure {
        Failure::usage(format!("{} {}", entry.name, self.otherwise))
    }
}

pub struct Session {
    pub identifier: Identifier,
    scope: Scope,
    progress: ProgressBar,
    /// Each is made once. They name only types, so a long stream does not add to them for ever.
    remarks: RefCell<HashSet<String>>,
}

/// Prints `answer` for the message in `input`, or for each of its lines.
pub fn run(
    input: &Input,
    lines: Lines,
    scope: Scope,
    answer: impl Fn(&Fit) -> Result<String>,
) -> Result<()> {
    let mut session = Session::new(input, scope)?;
    if !lines.enabled {
        let outcome = session.answer_one(input, answer);
        // The name of a broken rule is an answer too, for scripts; the reason goes to people.
        if let Some(rule) = outcome.as_ref().err().and_then(Failure::rule) {
            let _ = print(rule);
        }
        return print(&outcome?.1);
    }
    if input.from == Some(Spelling::Raw) {
        return Err(Failure::usage(
            "raw bytes have no lines: --from raw cannot go with --lines",
        ));
    }
    let source = Source::open(input.input.as_deref())?;
    session.progress = lines::progress_bar(&source);
    lines::stream(source, session.size_limit(), &session.progress, |line| {
        let outcome = session
            .identifier
            .identify(spelling::read_text(line, input.from)?)?;
        Ok(session.agree(outcome, &answer)?.1)
    })
}

/// Prints one answer and a line break.
pub fn print(answer: &str) -> Result<()> {
    Ok(writeln!(io::stdout().lock(), "{answer}")?)
}

impl Session {
    pub fn new(input: &Input, scope: Scope) -> Result<Self> {
        let identifier = Identifier::new(
            input.type_name.as_deref(),
            input.format,
            input.from,
            input.limits.get(),
        )?;
        if let Some(entry) = identifier.named.filter(|entry| !(scope.includes)(entry)) {
            return Err(scope.refuse(entry));
        }
        Ok(Self {
            identifier,
            scope,
            progress: ProgressBar::hidden(),
            remarks: RefCell::default(),
        })
    }

    fn size_limit(&self) -> SizeLimit {
        let of_type = self.identifier.named.and_then(|entry| entry.max_size);
        SizeLimit {
            chosen: self.identifier.limits.max_size(),
            of_type,
        }
    }

    /// Reads the input as one message.
    pub fn identify_one(&self, input: &Input) -> Result<Outcome> {
        let mut source = Source::open(input.input.as_deref())?;
        let readings: Result<Readings, _> =
            spelling::read(&source.read_all(self.size_limit())?, input.from);
        let outcome = readings
            .map_err(Failure::from)
            .and_then(|readings| self.identifier.identify(readings));
        match (outcome, source.missing_file) {
            (Err(_) | Ok(Outcome::Miss(_)), Some(missing_file)) => Err(missing_file),
            (outcome, _) => outcome,
        }
    }

    pub fn answer_one<T: PartialEq>(
        &self,
        input: &Input,
        answer: impl Fn(&Fit) -> Result<T>,
    ) -> Result<(Fit, T)> {
        self.agree(self.identify_one(input)?, answer)
    }

    /// The answer that all the types that fit give, and the first of them.
    pub fn agree<T: PartialEq>(
        &self,
        outcome: Outcome,
        answer: impl Fn(&Fit) -> Result<T>,
    ) -> Result<(Fit, T)> {
        let mut fits = match outcome {
            Outcome::Fits(fits) => fits,
            Outcome::Miss(miss) => return Err(self.identifier.diagnose(&miss)),
        };
        let first_entry = fits[0].attempt.entry;
        fits.retain(|fit| (self.scope.includes)(fit.attempt.entry));
        let Some((first, others)) = fits.split_first() else {
            return Err(self.scope.refuse(first_entry));
        };
        let agreed = answer(first);
        let names = || {
            one_of(
                &fits
                    .iter()
                    .map(|fit| fit.attempt.entry.name)
                    .collect::<Vec<_>>(),
            )
        };
        if others.iter().any(|other| answer(other) != agreed) {
            return Err(Failure::usage(format!(
                "several types fit, with different answers: {}",
                names()
            ))
            .hint("choose with --type"));
        }
        if self.identifier.named.is_none() {
            self.remark(format!("read as {}", names()));
        }
        if first.attempt.repaired {
            self.remark("the input lacks its codec version, so 0000 was put in front".into());
        }
        Ok((fits.swap_remove(0), agreed?))
    }

    fn remark(&self, text: String) {
        let mut made = self.remarks.borrow_mut();
        if !made.contains(&text) {
            self.progress.suspend(|| remark(&text));
            made.insert(text);
        }
    }
}
