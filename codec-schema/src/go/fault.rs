//! Places in Go files, and what stops an import there.

use std::fmt;
use std::rc::Rc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::Error;

/// One file's text, with `\n` line ends.
pub struct Source {
    /// The path that messages show.
    pub name: String,
    pub text: String,
}

#[derive(Clone)]
pub struct Place {
    pub source: Rc<Source>,
    /// Counted in characters, as the parser does.
    pub at: usize,
}

impl Place {
    fn offset(&self) -> usize {
        let text = &self.source.text;
        let found = text.char_indices().nth(self.at);
        found.map_or(text.len(), |(offset, _)| offset)
    }

    fn line(&self) -> usize {
        self.source.text[..self.offset()].matches('\n').count() + 1
    }

    fn snippet(&self) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
        let (text, start) = (&self.source.text, self.offset());
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let is_word = |next: char| next.is_alphanumeric() || matches!(next, '_' | '.');
        let end = line_end - text[start..line_end].trim_start_matches(is_word).len();
        Snippet::source(&text[line_start..line_end])
            .path(&self.source.name)
            .line_start(self.line())
            .annotation(AnnotationKind::Primary.span(start - line_start..end - line_start))
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.source.name, self.line())
    }
}

#[derive(Clone)]
pub struct Fault {
    pub place: Option<Place>,
    pub message: String,
    pub help: Option<String>,
}

impl Fault {
    /// A fault of the options, or of no one line.
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            place: None,
            message: message.into(),
            help: None,
        }
    }

    pub fn at(place: &Place, message: impl Into<String>) -> Self {
        Self {
            place: Some(place.clone()),
            ..Self::new(message)
        }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    /// As a warning.
    pub fn one_line(&self) -> String {
        let place = self.place.iter().map(|place| format!("{place}: "));
        let help = self.help.iter().map(|help| format!("; {help}"));
        place.chain([self.message.clone()]).chain(help).collect()
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let help = fault.help.iter().map(|help| Level::HELP.message(help));
        let group = Group::with_title(Level::ERROR.primary_title(&fault.message))
            .elements(fault.place.iter().map(Place::snippet))
            .elements(help);
        Self::from_report(Renderer::plain().render(&[group]))
    }
}
