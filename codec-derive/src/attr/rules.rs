//! The validity rules of a field.

use proc_macro2::{Spacing, Span, TokenStream, TokenTree};
use syn::Path;

use super::entry::{self, Entry};
use crate::errors::Errors;

pub const KEYS: &[&str] = &[
    "nonzero",
    "nonempty",
    "required",
    "sorted",
    "ascending",
    "unique",
    "length",
    "value",
    "size",
    "validate",
    "each",
    "keys",
];

pub struct Rule {
    pub kind: Kind,
    /// What an error calls it.
    pub name: String,
    pub span: Span,
}

pub enum Kind {
    Nonzero,
    Nonempty,
    Required,
    Order(Order, By),
    Length(Vec<Range>),
    Value(Vec<Range>),
    Size(Vec<Range>),
    Function(Path),
    Each(Vec<Rule>),
    Keys(Vec<Rule>),
}

#[derive(Clone, Copy)]
pub enum Order {
    Sorted,
    Ascending,
    Unique,
}

/// What items are compared by.
pub enum By {
    Ord,
    Encoded,
    Key(Path),
}

/// An open end is empty.
pub struct Range {
    pub low: TokenStream,
    pub high: TokenStream,
    pub inclusive: bool,
}

pub fn parse(entry: &Entry, errors: &mut Errors) -> syn::Result<Rule> {
    let key = entry.name();
    let mut options = Options::default();
    let kind = match key.as_str() {
        "validate" => Kind::Function(entry.path()?),
        "each" => Kind::Each(nested(entry, errors)?),
        "keys" => Kind::Keys(nested(entry, errors)?),
        "length" | "value" | "size" => {
            let mut parts = entry::split(entry.require_list("1..=32 | 64")?).into_iter();
            let set = parse_set(parts.next().unwrap_or_default(), entry)?;
            parts.for_each(|part| options.read(part, false, errors));
            match key.as_str() {
                "length" => Kind::Length(set),
                "value" => Kind::Value(set),
                _ => Kind::Size(set),
            }
        }
        _ => {
            let order = match key.as_str() {
                "sorted" => Some(Order::Sorted),
                "ascending" => Some(Order::Ascending),
                "unique" => Some(Order::Unique),
                _ => None,
            };
            match entry.list() {
                Some(list) => options.read(list, order.is_some(), errors),
                None if entry.is_bare() => {}
                None => entry.set(&mut options.name, Entry::string)?,
            }
            match (order, key.as_str()) {
                (Some(order), _) => Kind::Order(order, options.by()),
                (None, "nonzero") => Kind::Nonzero,
                (None, "nonempty") => Kind::Nonempty,
                (None, _) => Kind::Required,
            }
        }
    };
    Ok(Rule {
        kind,
        name: options.name.map_or(key, |name| name.value),
        span: entry.key.span(),
    })
}

#[derive(Default)]
struct Options {
    name: Option<super::Given<String>>,
    by: Option<super::Given<Path>>,
}

impl Options {
    fn read(&mut self, tokens: TokenStream, takes_by: bool, errors: &mut Errors) {
        entry::each_in(tokens, errors, |entry, _| match entry.name().as_str() {
            "name" => entry.set(&mut self.name, Entry::string),
            "by" if takes_by => entry.set(&mut self.by, Entry::path),
            _ => Err(entry.unknown(if takes_by { &["name", "by"] } else { &["name"] })),
        });
    }

    fn by(&mut self) -> By {
        match self.by.take() {
            None => By::Ord,
            Some(by) if by.value.is_ident("encoded") => By::Encoded,
            Some(by) => By::Key(by.value),
        }
    }
}

fn nested(entry: &Entry, errors: &mut Errors) -> syn::Result<Vec<Rule>> {
    let mut rules = Vec::new();
    entry::each_in(
        entry.require_list("nonempty, …")?,
        errors,
        |inner, errors| {
            if !KEYS.contains(&inner.name().as_str()) {
                return Err(inner.unknown(KEYS));
            }
            parse(inner, errors).map(|rule| rules.push(rule))
        },
    );
    Ok(rules)
}

/// Reads `0 | 32..=64 | 100..`, whose numbers are any constant expressions.
fn parse_set(tokens: TokenStream, entry: &Entry) -> syn::Result<Vec<Range>> {
    let is = |token: &TokenTree, symbol: char| matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol);
    let is_joint = |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
    let join = |tokens: &[TokenTree]| tokens.iter().cloned().collect::<TokenStream>();
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let ranges = tokens.split(|token| is(token, '|')).map(|part| {
        let dots = part
            .windows(2)
            .position(|pair| is(&pair[0], '.') && is_joint(&pair[0]) && is(&pair[1], '.'));
        let range = match dots {
            None => Range {
                low: join(part),
                high: join(part),
                inclusive: true,
            },
            Some(dots) => {
                let inclusive = part.get(dots + 2).is_some_and(|token| is(token, '='));
                Range {
                    low: join(&part[..dots]),
                    high: join(&part[dots + 2 + usize::from(inclusive)..]),
                    inclusive,
                }
            }
        };
        let named_only = dots.is_none() && part.iter().any(|token| is(token, '='));
        if named_only || (range.high.is_empty() && (range.inclusive || range.low.is_empty())) {
            return Err(entry.error(format!(
                "write `{}(1..=32 | 64)`: numbers and ranges first",
                entry.name()
            )));
        }
        Ok(range)
    });
    ranges.collect()
}
