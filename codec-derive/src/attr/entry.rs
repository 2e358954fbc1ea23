//! One `key`, `key = value` or `key(…)` of an attribute, and the kinds of value.

use std::fmt::Display;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::{
    Attribute, Ident, LitStr, Path, Token, WherePredicate,
    ext::IdentExt,
    parse::{Parse, ParseStream, Parser},
    punctuated::Punctuated,
};

use crate::errors::Errors;

pub struct Entry {
    pub key: Ident,
    body: Body,
}

enum Body {
    Bare,
    Value(TokenStream),
    List(TokenStream),
}

/// Calls `handle` on each entry of each `#[codec(…)]`, going on after an error.
pub fn each(
    attributes: &[Attribute],
    errors: &mut Errors,
    mut handle: impl FnMut(&Entry, &mut Errors) -> syn::Result<()>,
) {
    for attribute in attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("codec"))
    {
        match attribute.meta.require_list() {
            Ok(list) => each_in(list.tokens.clone(), errors, &mut handle),
            Err(error) => errors.push(error),
        }
    }
}

pub fn each_in(
    tokens: TokenStream,
    errors: &mut Errors,
    mut handle: impl FnMut(&Entry, &mut Errors) -> syn::Result<()>,
) {
    for tokens in split(tokens) {
        if let Err(error) = syn::parse2(tokens).and_then(|entry| handle(&entry, errors)) {
            errors.push(error);
        }
    }
}

/// Splits at the commas between entries, but not at those in `Pair<A, B>` or `f::<A, B>()`.
pub fn split(tokens: TokenStream) -> Vec<TokenStream> {
    let has_angles = tokens.clone().into_iter().any(
        |token| matches!(token, TokenTree::Punct(punct) if matches!(punct.as_char(), '<' | '|')),
    );
    let parser = |input: ParseStream<'_>| {
        let mut parts = Vec::new();
        while !input.is_empty() {
            let end = has_angles
                .then(|| {
                    end_of_value::<syn::Expr>(input).or_else(|| end_of_value::<syn::Type>(input))
                })
                .flatten();
            let mut part = TokenStream::new();
            while !input.is_empty()
                && end.map_or(!input.peek(Token![,]), |end| input.cursor() < end)
            {
                part.extend([input.parse::<TokenTree>()?]);
            }
            input.parse::<Option<Token![,]>>()?;
            parts.extend((!part.is_empty()).then_some(part));
        }
        Ok(parts)
    };
    parser.parse2(tokens).unwrap_or_default()
}

/// Where the entry ends, if it is `key = T`.
fn end_of_value<'a, T: Parse>(
    input: &syn::parse::ParseBuffer<'a>,
) -> Option<syn::buffer::Cursor<'a>> {
    let ahead = input.fork();
    Ident::parse_any(&ahead).ok()?;
    ahead.parse::<Token![=]>().ok()?;
    ahead.parse::<T>().ok()?;
    (ahead.is_empty() || ahead.peek(Token![,])).then(|| ahead.cursor())
}

impl Parse for Entry {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let key = Ident::parse_any(input)
            .map_err(|error| syn::Error::new(error.span(), "expected an attribute's name"))?;
        let body = if input.is_empty() {
            Body::Bare
        } else if input.parse::<Option<Token![=]>>()?.is_some() {
            Body::Value(input.parse()?)
        } else {
            match input.parse()? {
                TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                    Body::List(group.stream())
                }
                other => return Err(syn::Error::new(other.span(), "expected `,`, `=` or `(`")),
            }
        };
        Ok(Self { key, body })
    }
}

impl Entry {
    pub fn name(&self) -> String {
        self.key.unraw().to_string()
    }

    pub fn error(&self, message: impl Display) -> syn::Error {
        syn::Error::new(self.key.span(), message)
    }

    pub fn unknown(&self, known: &[&str]) -> syn::Error {
        let name = self.name();
        match nearest(&name, known) {
            Some(near) => self.error(format!(
                "unknown attribute `{name}`; did you mean `{near}`?"
            )),
            None => self.error(format!(
                "unknown attribute `{name}`; expected one of `{}`",
                known.join("`, `")
            )),
        }
    }

    pub fn is_bare(&self) -> bool {
        matches!(self.body, Body::Bare)
    }

    pub fn list(&self) -> Option<TokenStream> {
        match &self.body {
            Body::List(tokens) => Some(tokens.clone()),
            _ => None,
        }
    }

    /// The tokens in parentheses; `example` shows what belongs there.
    pub fn require_list(&self, example: &str) -> syn::Result<TokenStream> {
        let list = self.list().filter(|tokens| !tokens.is_empty());
        list.ok_or_else(|| self.error(format!("write `{}({example})`", self.name())))
    }

    pub fn tokens(&self, example: &str) -> syn::Result<TokenStream> {
        match &self.body {
            Body::Value(tokens) if !tokens.is_empty() => Ok(tokens.clone()),
            _ => Err(self.error(format!(
                "`{0}` needs a value; write `{0} = {example}`",
                self.name()
            ))),
        }
    }

    pub fn parsed<T: Parse>(&self, example: &str) -> syn::Result<T> {
        let tokens = self.tokens(example)?;
        syn::parse2(tokens.clone()).map_err(|_| {
            syn::Error::new_spanned(tokens, format!("write `{} = {example}`", self.name()))
        })
    }

    pub fn string(&self) -> syn::Result<String> {
        Ok(self.parsed::<LitStr>("\"…\"")?.value())
    }

    /// A path, bare or in quotes as serde has it.
    pub fn path(&self) -> syn::Result<Path> {
        match self.parsed::<LitStr>("path") {
            Ok(quoted) => quoted.parse(),
            Err(_) => self.parsed("path"),
        }
    }

    pub fn predicates(&self) -> syn::Result<Vec<WherePredicate>> {
        let quoted: LitStr = self.parsed("\"T: Codec\"")?;
        Ok(quoted
            .parse_with(Punctuated::<_, Token![,]>::parse_terminated)?
            .into_iter()
            .collect())
    }

    /// One of a few strings.
    pub fn choice(&self, choices: &[&str]) -> syn::Result<String> {
        let quoted: LitStr = self.parsed(&format!("\"{}\"", choices[0]))?;
        Some(quoted.value())
            .filter(|value| choices.contains(&value.as_str()))
            .ok_or_else(|| {
                let message = format!(
                    "unknown {} {:?}; expected one of {choices:?}",
                    self.name(),
                    quoted.value()
                );
                syn::Error::new(quoted.span(), message)
            })
    }
}

/// The known name within two edits of `name`. A crate for it would weigh on every user's build.
fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let distance = |other: &str| {
        let mut row: Vec<usize> = (0..=other.len()).collect();
        for (i, a) in name.bytes().enumerate() {
            let mut diagonal = std::mem::replace(&mut row[0], i + 1);
            for (j, b) in other.bytes().enumerate() {
                let best = (diagonal + usize::from(a != b))
                    .min(row[j] + 1)
                    .min(row[j + 1] + 1);
                diagonal = std::mem::replace(&mut row[j + 1], best);
            }
        }
        row[other.len()]
    };
    known
        .iter()
        .copied()
        .min_by_key(|other| distance(other))
        .filter(|other| distance(other) <= 2)
}
