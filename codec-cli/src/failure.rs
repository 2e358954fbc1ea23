//! What stops a command or spoils a line, and how it is told.

use std::{
    fmt::{Display, Write as _},
    io::{self, Write as _},
    process::ExitCode,
};

use clap::builder::styling::{AnsiColor, Style};
use codec_cli::spelling;

use crate::terminal;

/// How failures are marked on a terminal.
pub const ALARM: Style = AnsiColor::Red.on_default().bold();

pub type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Blame {
    Data,
    Usage,
    /// The reader of our output has seen enough.
    ClosedPipe,
}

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

    /// Exit 1 for a command that has already said why.
    pub fn reported() -> Self {
        Self::data("")
    }

    pub fn hint(mut self, hint: impl Display) -> Self {
        self.hints.push(hint.to_string());
        self
    }

    pub fn context(mut self, context: impl Display) -> Self {
        self.message = format!("{context}: {}", self.message);
        self
    }

    /// The name of the broken rule or failed check.
    pub fn rule(&self) -> Option<&str> {
        self.cause.as_ref()?.rule.as_deref()
    }

    /// Tells the failure on standard error.
    pub fn report(&self) -> ExitCode {
        if !self.message.is_empty() {
            let mut stderr = anstream::stderr().lock();
            let _ = writeln!(
                stderr,
                "{ALARM}error:{ALARM:#} {}",
                terminal::escape(&self.message)
            );
            for hint in &self.hints {
                let _ = writeln!(stderr, "  hint: {}", terminal::escape(hint));
            }
        }
        match self.blame {
            Blame::Data => ExitCode::FAILURE,
            Blame::Usage => ExitCode::from(2),
            Blame::ClosedPipe => ExitCode::SUCCESS,
        }
    }

    /// The answer to bad line number `line`.
    pub fn to_json_line(&self, line: u64) -> String {
        let quote = |text: &str| serde_json::Value::from(text).to_string();
        let message = self
            .hints
            .iter()
            .fold(self.message.clone(), |all, hint| all + "; " + hint);
        let mut json = format!(r#"{{"error":{{"line":{line},"message":{}"#, quote(&message));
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
        let mut message = error.to_string();
        // The library names its own way to raise a limit.
        for limit in ["size", "depth", "heap"] {
            message = message.replace(
                &format!("`Limits::with_max_{limit}`"),
                &format!("--max-{limit}"),
            );
        }
        Self {
            cause: Some(Box::new(place)),
            ..Self::data(message)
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

/// Says something beside the answer, on standard error.
pub fn remark(text: &str) {
    let _ = writeln!(io::stderr(), "note: {}", terminal::escape(text));
}
