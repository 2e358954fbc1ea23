//! Runs a command over its input: one message, a list of them, a stream, or one a line.

use std::{
    collections::HashSet,
    io::{self, Write},
    sync::{Mutex, PoisonError},
};

pub use codec_inspect::Scope;
use codec_inspect::{Fit, Found, Identifier, Outcome, Stream, spelling::Spelling};
use indicatif::ProgressBar;

use crate::{
    answers::{Answers, Tally},
    args::{Input, Lines},
    failure::{Failure, Result, remark},
    lines,
    source::{SizeLimit, Source},
};

/// How much room an answer has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// It is the only one.
    Free,
    OneLine,
}

pub type Answer<'a> = &'a (dyn Fn(&Fit<'static>, Layout) -> Result<String> + Sync);
type EachMessage<'a> = &'a mut dyn FnMut(Result<Outcome<'static>>, Layout) -> Result<()>;

pub struct Session {
    pub identifier: Identifier<'static>,
    scope: Scope,
    /// Each is made once.
    remarks: Mutex<HashSet<String>>,
}

/// Prints `answer` for each message in `input`. Where there are several, commas join an answer's lines.
pub fn run(
    input: &Input,
    lines: Lines,
    scope: Scope,
    answer: impl Fn(&Fit) -> Result<String> + Sync,
) -> Result<()> {
    Session::new(input, scope)?.run(input, lines, &|fit, layout| match answer(fit)? {
        text if layout == Layout::OneLine && text.contains('\n') => Ok(text.replace('\n', ", ")),
        text => Ok(text),
    })
}

/// Prints one answer and a line break.
pub fn print(answer: &str) -> Result<()> {
    Ok(writeln!(io::stdout().lock(), "{answer}")?)
}

/// An argument that holds no message, and reads like the name of a file, was meant as one.
pub fn unless_missing<'c, 'a>(
    found: Result<Found<'c, 'a>>,
    missing_file: Option<Failure>,
) -> Result<Found<'c, 'a>> {
    match (found, missing_file) {
        (Err(_) | Ok(Found::One(Outcome::Miss(_))), Some(missing_file)) => Err(missing_file),
        (found, _) => found,
    }
}

impl Session {
    pub fn new(input: &Input, scope: Scope) -> Result<Self> {
        let identifier = input.identifier()?;
        identifier.named().map_or(Ok(()), |ty| scope.check(ty))?;
        Ok(Self::with(identifier, scope))
    }

    pub fn with(identifier: Identifier<'static>, scope: Scope) -> Self {
        Self {
            identifier,
            scope,
            remarks: Mutex::default(),
        }
    }

    fn size_limit(&self) -> SizeLimit {
        SizeLimit {
            chosen: self.identifier.limits.max_size(),
            of_type: self.identifier.named().and_then(|ty| ty.max_size()),
        }
    }

    /// Prints `answer` for each message in `input`.
    pub fn run(&self, input: &Input, lines: Lines, answer: Answer<'_>) -> Result<()> {
        if lines.enabled {
            return self.answer_lines(input, lines, answer);
        }
        if input.stream {
            return self.answer_stream(input, answer);
        }
        self.with_found(input, |found| match found {
            Found::Many(outcomes) => self.answer_list(outcomes, answer),
            Found::One(outcome) => {
                let agreed = self.agree(outcome, |fit| answer(fit, Layout::Free));
                // The name of a broken rule is an answer too, for scripts; the reason goes to people.
                if let Some(rule) = agreed.as_ref().err().and_then(Failure::rule) {
                    let _ = print(rule);
                }
                print(&agreed?.1)
            }
        })
    }

    fn answer_lines(&self, input: &Input, lines: Lines, answer: Answer<'_>) -> Result<()> {
        if input.stream {
            return Err(Failure::usage("--stream cannot go with --lines"));
        }
        if input.from == Some(Spelling::Raw) {
            return Err(Failure::usage(
                "raw bytes have no lines: --from raw cannot go with --lines",
            ));
        }
        let source = Source::open(input.input.as_deref())?;
        lines::answer_each(
            source,
            self.size_limit(),
            lines.jobs(),
            &|number, line, answers| {
                self.answer_line(self.identifier.find_in_text(line), number, answer, answers);
            },
        )
    }

    /// Adds an answer for each message that was `found` on a line.
    pub fn answer_line(
        &self,
        found: Result<Found<'static, '_>>,
        line: u64,
        answer: Answer<'_>,
        answers: &mut Answers,
    ) {
        match found {
            Ok(Found::Many(outcomes)) => {
                for (outcome, item) in outcomes.zip(1..) {
                    self.add(outcome, (line, Some(item)), answer, answers);
                }
            }
            Ok(Found::One(outcome)) => self.add(Ok(outcome), (line, None), answer, answers),
            Err(failure) => answers.add(Err(failure), line, None),
        }
    }

    /// Prints one line for each of `outcomes`.
    pub fn answer_list(
        &self,
        outcomes: impl Iterator<Item = Result<Outcome<'static>>>,
        answer: Answer<'_>,
    ) -> Result<()> {
        let (mut tally, mut answers) = (Tally::new(ProgressBar::hidden()), Answers::default());
        for (outcome, number) in outcomes.zip(1..) {
            self.add(outcome, (number, None), answer, &mut answers);
            if answers.is_full() {
                tally.write(&mut answers)?;
            }
        }
        tally.write(&mut answers)?;
        tally.finish()
    }

    fn answer_stream(&self, input: &Input, answer: Answer<'_>) -> Result<()> {
        let (mut tally, mut answers) = (Tally::new(ProgressBar::hidden()), Answers::default());
        let mut number = 0;
        self.read_stream(input, |outcomes| {
            for outcome in outcomes {
                number += 1;
                self.add(outcome, (number, None), answer, &mut answers);
                if answers.is_full() {
                    tally.write(&mut answers)?;
                }
            }
            tally.write(&mut answers)
        })?;
        tally.finish()
    }

    fn add(
        &self,
        outcome: Result<Outcome<'static>>,
        (line, item): (u64, Option<u64>),
        answer: Answer<'_>,
        answers: &mut Answers,
    ) {
        let on_one_line = |fit: &Fit<'static>| answer(fit, Layout::OneLine);
        let agreed =
            outcome.and_then(|outcome| self.identifier.agree(outcome, self.scope, on_one_line));
        let text = agreed.and_then(|agreed| {
            agreed
                .remarks
                .into_iter()
                .for_each(|text| answers.remark(text));
            agreed.answer
        });
        answers.add(text, line, item);
    }

    /// Gives `each` the messages that each read of the input completes.
    fn read_stream(
        &self,
        input: &Input,
        mut each: impl FnMut(&mut dyn Iterator<Item = Result<Outcome<'static>>>) -> Result<()>,
    ) -> Result<()> {
        let mut source = Source::open(input.input.as_deref())?;
        let mut missing_file = source.missing_file.take();
        let (mut stream, mut piece) = (Stream::new(&self.identifier), vec![0; 1 << 20]);
        let limit = SizeLimit {
            of_type: None,
            ..self.size_limit()
        };
        while !stream.is_over() {
            let length = source.read_some(&mut piece)?;
            stream.push(&piece[..length]);
            let mut outcomes = std::iter::from_fn(|| stream.next_message()).peekable();
            if let Some(Err(_)) = outcomes.peek()
                && let Some(missing_file) = missing_file.take()
            {
                return Err(missing_file);
            }
            each(&mut outcomes)?;
            if !stream.is_over() && stream.held() > limit.text() {
                return Err(limit
                    .exceeded()
                    .hint("with --type, raw bytes and plain hex may have any length"));
            }
        }
        Ok(())
    }

    fn with_found<T>(
        &self,
        input: &Input,
        then: impl FnOnce(Found<'static, '_>) -> Result<T>,
    ) -> Result<T> {
        let mut source = Source::open(input.input.as_deref())?;
        let bytes = source.read_all(self.size_limit())?;
        then(unless_missing(
            self.identifier.find(&bytes),
            source.missing_file,
        )?)
    }

    /// Gives `each` every message of the input, for a command whose answers are no lines.
    pub fn each_message(&self, input: &Input, each: EachMessage<'_>) -> Result<()> {
        if input.stream {
            return self.read_stream(input, |outcomes| {
                for outcome in outcomes {
                    each(outcome, Layout::OneLine)?;
                }
                Ok(())
            });
        }
        self.with_found(input, |found| match found {
            Found::One(outcome) => each(Ok(outcome), Layout::Free),
            Found::Many(mut outcomes) => {
                outcomes.try_for_each(|outcome| each(outcome, Layout::OneLine))
            }
        })
    }

    /// The answer for an input that must hold just one message.
    pub fn answer_one<T: PartialEq>(
        &self,
        input: &Input,
        answer: impl Fn(&Fit<'static>) -> Result<T>,
    ) -> Result<(Fit<'static>, T)> {
        let mut only = None;
        self.each_message(input, &mut |outcome, _| match only.replace(outcome) {
            None => Ok(()),
            Some(_) => Err(Failure::data(
                "the input holds several messages, and this command takes one",
            )),
        })?;
        let outcome = only.ok_or_else(|| Failure::data("the input holds no message"))??;
        self.agree(outcome, answer)
    }

    /// The answer that all the types that fit give, and the first of them.
    pub fn agree<T: PartialEq>(
        &self,
        outcome: Outcome<'static>,
        answer: impl Fn(&Fit<'static>) -> Result<T>,
    ) -> Result<(Fit<'static>, T)> {
        let agreed = self.identifier.agree(outcome, self.scope, answer)?;
        let mut made = self.remarks.lock().unwrap_or_else(PoisonError::into_inner);
        for text in agreed.remarks {
            if made.insert(text.clone()) {
                remark(&text);
            }
        }
        Ok((agreed.fit, agreed.answer?))
    }
}
