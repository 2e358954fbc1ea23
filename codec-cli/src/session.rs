//! Runs a command over its input: one message, or one a line.

use std::{
    cell::RefCell,
    collections::HashSet,
    io::{self, Write},
};

pub use codec_inspect::Scope;
use codec_inspect::{
    Fit, Identifier, Outcome,
    spelling::{self, Readings, Spelling},
};
use indicatif::ProgressBar;

use crate::{
    args::{Input, Lines},
    failure::{Failure, Result, remark},
    lines,
    source::{SizeLimit, Source},
};

pub struct Session {
    pub identifier: Identifier<'static>,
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
    answer: impl Fn(&Fit) -> Result<String> + Sync,
) -> Result<()> {
    let mut session = Session::new(input, scope)?;
    if !lines.enabled {
        let outcome = session.answer_one(input, |fit| answer(fit));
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
        Ok(session.agree(outcome, |fit| answer(fit))?.1)
    })
}

/// Prints one answer and a line break.
pub fn print(answer: &str) -> Result<()> {
    Ok(writeln!(io::stdout().lock(), "{answer}")?)
}

impl Session {
    pub fn new(input: &Input, scope: Scope) -> Result<Self> {
        let identifier = input.identifier()?;
        identifier.named().map_or(Ok(()), |ty| scope.check(ty))?;
        Ok(Self {
            identifier,
            scope,
            progress: ProgressBar::hidden(),
            remarks: RefCell::default(),
        })
    }

    fn size_limit(&self) -> SizeLimit {
        let of_type = self.identifier.named().and_then(|ty| ty.max_size());
        SizeLimit {
            chosen: self.identifier.limits.max_size(),
            of_type,
        }
    }

    /// Reads the input as one message.
    pub fn identify_one(&self, input: &Input) -> Result<Outcome<'static>> {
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
        answer: impl Fn(&Fit<'static>) -> Result<T>,
    ) -> Result<(Fit<'static>, T)> {
        self.agree(self.identify_one(input)?, answer)
    }

    /// The answer that all the types that fit give, and the first of them.
    pub fn agree<T: PartialEq>(
        &self,
        outcome: Outcome<'static>,
        answer: impl Fn(&Fit<'static>) -> Result<T>,
    ) -> Result<(Fit<'static>, T)> {
        let agreed = self.identifier.agree(outcome, self.scope, answer)?;
        agreed
            .remarks
            .into_iter()
            .for_each(|text| self.remark(text));
        Ok((agreed.fit, agreed.answer))
    }

    fn remark(&self, text: String) {
        let mut made = self.remarks.borrow_mut();
        if !made.contains(&text) {
            self.progress.suspend(|| remark(&text));
            made.insert(text);
        }
    }
}
