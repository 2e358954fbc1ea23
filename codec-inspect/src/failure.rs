//! What stops a command or spoils a line, and why.

use std::{
    fmt::{Display, Write as _},
    io,
};

use crate::{spelling, terminal};

/// An answer, or why there is none.
pub type Result<T, E = Failure> = std::result::Result<T, E>;

/// Who is at fault, which decides the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blame {
    /// The input.
    Data,
    /// The way it was asked for.
    Usage,
    /// Nobody: the reader of the output has seen enough.
    ClosedPipe,
}

/// Why there is no answer. Its texts may quote the input, control codes and all.
#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    blame: Blame,
    message: String,
    /// The library's error, for its offset, path and rule.
    cause: Option<Box<Place>>,
    hints: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
struct Place {
    offset: Option<usize>,
    path: String,
    rule: Option<String>,
}

impl Failure {
    /// The input is at fault: exit 1.
    pub fn data(message: impl Display) -> Self {
        Self {
            blame: Blame::Data,
            message: message.to_string(),
            cause: None,
            hints: Vec::new(),
        }
    }

    /// The command line is at fault: exit 2.
    pub fn usage(message: impl Display) -> Self {
        Self {
            blame: Blame::Usage,
            ..Self::data(message)
        }
    }

    /// No rule is broken, but these could not be run.
    pub fn not_checked(rules: &[String]) -> Self {
        Self::data(format!("not checked: {}", rules.join(", ")))
            .hint("the other rules hold; these are Rust code that the tool does not have")
    }

    /// Exit 1 for a command that has already said why.
    pub fn reported() -> Self {
        Self::data("")
    }

    /// Adds a likely cause, or what to do.
    pub fn hint(mut self, hint: impl Display) -> Self {
        self.hints.push(hint.to_string());
        self
    }

    /// Says what the message is about.
    pub fn context(mut self, context: impl Display) -> Self {
        self.message = format!("{context}: {}", self.message);
        self
    }

    /// The name of the broken rule or failed check.
    pub fn rule(&self) -> Option<&str> {
        self.cause.as_ref()?.rule.as_deref()
    }

    /// Who is at fault.
    pub fn blame(&self) -> Blame {
        self.blame
    }

    /// What went wrong; empty if that has been said.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Likely causes, and what to do.
    pub fn hints(&self) -> &[String] {
        &self.hints
    }

    /// Where the faulty bytes begin.
    pub fn offset(&self) -> Option<usize> {
        self.cause.as_ref()?.offset
    }

    /// The way to the faulty field, or nothing.
    pub fn path(&self) -> &str {
        self.cause.as_ref().map_or("", |place| &place.path)
    }

    /// The answer to bad line number `line`, or to one `item` of a list on that line.
    pub fn to_json_line(&self, line: u64, item: Option<u64>) -> String {
        let quote = |text: &str| serde_json::Value::from(text).to_string();
        let message = self
            .hints
            .iter()
            .fold(self.message.clone(), |all, hint| all + "; " + hint);
        let mut json = format!(r#"{{"error":{{"line":{line},"message":{}"#, quote(&message));
        if let Some(item) = item {
            let _ = write!(json, r#","item":{item}"#);
        }
        if let Some(place) = &self.cause {
            if let Some(offset) = place.offset {
                let _ = write!(json, r#","offset":{offset}"#);
            }
            if !place.path.is_empty() {
                let _ = write!(json, r#","path":{}"#, quote(&place.path));
            }
            if let Some(rule) = &place.rule {
                let _ = write!(json, r#","rule":{}"#, quote(rule));
            }
        }
        terminal::escape(&(json + "}}")).into_owned()
    }
}

impl From<&codec_core::Error> for Failure {
    fn from(error: &codec_core::Error) -> Self {
        let place = Place {
            offset: error.offset(),
            path: error.path(),
            rule: error.rule().map(str::to_owned),
        };
        Self {
            cause: Some(Box::new(place)),
            ..Self::data(error)
        }
    }
}

impl From<codec_core::Error> for Failure {
    fn from(error: codec_core::Error) -> Self {
        Self::from(&error)
    }
}

impl From<spelling::Error> for Failure {
    fn from(error: spelling::Error) -> Self {
        Self::data(error)
    }
}

/// For errors in writing the output; reading names its source instead.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self {
                blame: Blame::ClosedPipe,
                ..Self::reported()
            },
            _ => Self::data(format!("cannot write the output: {error}")),
        }
    }
}

/// Joins choices as `a, b or c`.
pub fn one_of(choices: &[impl AsRef<str>]) -> String {
    let choices: Vec<&str> = choices.iter().map(AsRef::as_ref).collect();
    match choices.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => choices.concat(),
    }
}
