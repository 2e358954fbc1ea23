//! Faults found in schemas: collected as they are met, and reported together.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::error::Error;
use crate::source::{Source, Span};

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fault {
    span: Span,
    message: String,
    related: Option<(Span, String)>,
    help: Option<String>,
}

impl Fault {
    pub fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help = Some(help.into());
        self
    }

    /// Points at a second place, such as the first of two declarations.
    pub fn related(&mut self, span: Span, label: impl Into<String>) -> &mut Self {
        self.related = Some((span, label.into()));
        self
    }

    /// Replaces the help with the candidate nearest to `written`, if one is near.
    pub fn suggest<S: AsRef<str>>(
        &mut self,
        written: &str,
        candidates: impl IntoIterator<Item = S>,
    ) -> &mut Self {
        const LONGEST_TYPO: usize = 100;
        if written.len() > LONGEST_TYPO {
            return self;
        }
        let lower = written.to_lowercase();
        let distance = |name: &str| strsim::osa_distance(&lower, &name.to_lowercase());
        // Of two names as near, the one with the same letters: `u46` is `u64`, not `u16`.
        let new_letters = |name: &str| {
            name.to_lowercase()
                .chars()
                .filter(|letter| !lower.contains(*letter))
                .count()
        };
        let nearest = candidates
            .into_iter()
            .filter(|name| name.as_ref() != written)
            .map(|name| (distance(name.as_ref()), name))
            .min_by_key(|(distance, name)| (*distance, new_letters(name.as_ref())));
        match nearest {
            Some((distance, name)) if distance <= written.len().div_ceil(4) => {
                self.help(format!("did you mean `{}`?", name.as_ref()))
            }
            _ => self,
        }
    }

    fn render(&self, sources: &[Source]) -> String {
        let mut group = Group::with_title(Level::ERROR.primary_title(&self.message))
            .element(snippet(sources, self.span, AnnotationKind::Primary, None));
        if let Some((span, label)) = &self.related {
            group = group.element(snippet(
                sources,
                *span,
                AnnotationKind::Context,
                Some(label),
            ));
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help.replace(char::is_control, " ")));
        }
        Renderer::plain().render(&[group])
    }
}

/// The line on which `span` starts.
fn snippet<'a>(
    sources: &'a [Source],
    span: Span,
    kind: AnnotationKind,
    label: Option<&'a str>,
) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
    let Source { name, text } = &sources[span.file];
    let start = text.floor_char_boundary(span.start);
    let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
    let end = text.ceil_char_boundary(span.end).clamp(start, line_end);
    Snippet::source(&text[line_start..line_end])
        .path(name)
        .line_start(text[..line_start].matches('\n').count() + 1)
        .annotation(kind.span(start - line_start..end - line_start).label(label))
}

#[derive(Default)]
pub struct Faults(Vec<Fault>);

impl Faults {
    pub fn add(&mut self, span: Span, message: impl Into<String>) -> &mut Fault {
        self.0.push_mut(Fault {
            span,
            message: message.into(),
            related: None,
            help: None,
        })
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Fails with every fault, in the order of the text.
    pub fn finish(mut self, sources: &[Source]) -> Result<(), Error> {
        if self.0.is_empty() {
            return Ok(());
        }
        // A fragment's fault is met once for each schema that includes it.
        self.0.sort();
        self.0.dedup();
        let reports: Vec<_> = self.0.iter().map(|fault| fault.render(sources)).collect();
        Err(Error::from_report(reports.join("\n\n")))
    }
}

/// Spells a choice: "`a`, `b` or `c`".
pub fn one_of<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let names: Vec<_> = names
        .into_iter()
        .map(|name| format!("`{}`", name.as_ref()))
        .collect();
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}
