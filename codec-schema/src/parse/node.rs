//! TOML values that know their place, with tables in written order.

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::lexer::TokenKind;

use crate::fault::Faults;
use crate::model::Name;
use crate::source::Span;

/// Bounds the recursion of every stage that walks keys.
const MAX_DEPTH: usize = 24;

/// `toml` allows 80 dots in each of 80 nested tables, and overflows the stack dropping that tree.
const MAX_DOTS: usize = 6;

pub struct Node {
    pub data: Data,
    /// For a string without escapes, the text between its quotes.
    pub span: Span,
}

pub enum Data {
    Bool(bool),
    /// As written, so that `0x0100` stays hexadecimal.
    Integer(String),
    String(String),
    Array(Vec<Node>),
    Table(Table),
    /// What no key takes, by its description.
    Other(&'static str),
}

pub struct Table {
    pub span: Span,
    pub entries: Vec<(Name, Node)>,
    /// The keys asked for so far, for suggestions.
    pub asked: Vec<&'static str>,
}

impl Data {
    pub fn describe(&self) -> &'static str {
        match self {
            Self::Bool(_) => "a boolean",
            Self::Integer(_) => "an integer",
            Self::String(_) => "a string",
            Self::Array(_) => "an array",
            Self::Table(_) => "a table",
            Self::Other(description) => description,
        }
    }
}

impl Table {
    pub fn take(&mut self, key: &'static str) -> Option<Node> {
        self.asked.push(key);
        let index = self.entries.iter().position(|(name, _)| name.text == key)?;
        Some(self.entries.remove(index).1)
    }
}

/// Reports only the first syntax error, since the later ones mostly follow from it.
pub fn parse(file: usize, text: &str, faults: &mut Faults) -> Option<Table> {
    if let Some(at) = dot_too_many(text) {
        faults.add(
            Span::new(file, at..at + 1),
            format!("a key may have at most {MAX_DOTS} dots"),
        );
        return None;
    }
    match DeTable::parse(text) {
        Ok(root) => Some(Converter { file, text }.table(root.get_ref(), Span::new(file, 0..0), 0)),
        Err(error) => {
            let span = Span::new(file, error.span().unwrap_or_default());
            let fault = faults.add(span, format!("invalid TOML: {}", error.message()));
            if text.get(span.start..span.end) == Some("format") && text.contains("[[format]]") {
                fault
                    .help("a file with a `[[format]]` names its default format under `[defaults]`");
            }
            None
        }
    }
}

fn dot_too_many(text: &str) -> Option<usize> {
    let mut dots = 0;
    let token = toml_parser::Source::new(text).lex().find(|token| {
        match token.kind() {
            TokenKind::Dot => dots += 1,
            TokenKind::Equals | TokenKind::Comma | TokenKind::Newline => dots = 0,
            _ => {}
        }
        dots > MAX_DOTS
    });
    token.map(|token| token.span().start())
}

struct Converter<'a> {
    file: usize,
    text: &'a str,
}

impl Converter<'_> {
    fn table(&self, table: &DeTable, span: Span, depth: usize) -> Table {
        let entry = |(key, value): (&Spanned<_>, _)| {
            let name = Name {
                text: ToString::to_string(key.get_ref()),
                span: Span::new(self.file, key.span()),
            };
            (name, self.node(value, depth + 1))
        };
        let mut entries: Vec<_> = table.iter().map(entry).collect();
        entries.sort_by_key(|(name, _)| name.span);
        Table {
            span,
            entries,
            asked: Vec::new(),
        }
    }

    fn node(&self, value: &Spanned<DeValue>, depth: usize) -> Node {
        let mut span = Span::new(self.file, value.span());
        let written = self.text.get(value.span()).unwrap_or_default();
        let data = match value.get_ref() {
            _ if depth > MAX_DEPTH => Data::Other("a value that is nested too deeply"),
            DeValue::Boolean(value) => Data::Bool(*value),
            DeValue::Integer(_) => Data::Integer(written.trim_start_matches('+').into()),
            DeValue::String(text) => {
                if written.get(1..written.len().saturating_sub(1)) == Some(text) {
                    span = Span::new(self.file, span.start + 1..span.end - 1);
                }
                Data::String(text.to_string())
            }
            DeValue::Array(items) => Data::Array(
                items
                    .iter()
                    .map(|item| self.node(item, depth + 1))
                    .collect(),
            ),
            DeValue::Table(table) => Data::Table(self.table(table, span, depth)),
            DeValue::Float(_) => Data::Other("a float"),
            DeValue::Datetime(_) => Data::Other("a date"),
        };
        Node { data, span }
    }
}
