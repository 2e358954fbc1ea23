//! From tokens to values: one arm for each kind of argument in the table.

use codec_model::{
    format::{self, FORMATS, Prefix},
    grammar::{Argument, Definition, Key, Place},
};
use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, LitStr};

use super::{
    entry::{self, Entry},
    value::{Attr, Attrs, Format, Range, Value},
};
use crate::errors::Errors;

/// The attributes of a type, variant or field.
pub fn parse(place: Place, attributes: &[Attribute], errors: &mut Errors) -> Attrs {
    let mut attrs = Attrs::default();
    entry::each(attributes, errors, |entry, errors| {
        add(&mut attrs, place, entry, errors)
    });
    attrs
}

fn table(place: Place, tokens: TokenStream, errors: &mut Errors) -> Attrs {
    let mut attrs = Attrs::default();
    entry::each_in(tokens, errors, |entry, errors| {
        add(&mut attrs, place, entry, errors)
    });
    attrs
}

fn add(attrs: &mut Attrs, place: Place, entry: &Entry, errors: &mut Errors) -> syn::Result<()> {
    let definition = place
        .find(&entry.name())
        .ok_or_else(|| misplaced(entry, place))?;
    let earlier = attrs
        .0
        .iter_mut()
        .find(|attr| attr.key() == definition.key && !definition.repeats);
    // `json(…)` may be given in pieces.
    if let (Some(earlier), Argument::Table(inner) | Argument::FlagOrTable(inner)) =
        (earlier, definition.argument)
    {
        let mut all = match std::mem::replace(&mut earlier.value, Value::Flag) {
            Value::Table(all) => all,
            _ => Attrs::default(),
        };
        entry::each_in(entry.list().unwrap_or_default(), errors, |entry, errors| {
            add(&mut all, inner, entry, errors)
        });
        earlier.value = Value::Table(all);
        return Ok(());
    }
    if attrs.has(definition.key) && !definition.repeats {
        return Err(entry.error(format!("`{}` is given twice; remove one", entry.name())));
    }
    let value = value(definition, entry, errors).unwrap_or_else(|error| {
        errors.push(error);
        Value::Malformed
    });
    attrs.0.push(Attr {
        definition,
        span: entry.key.span(),
        value,
    });
    Ok(())
}

fn value(definition: &Definition, entry: &Entry, errors: &mut Errors) -> syn::Result<Value> {
    let name = definition.key.name();
    Ok(match definition.argument {
        Argument::Flag | Argument::FlagOrTable(_) if entry.is_bare() => Value::Flag,
        Argument::Flag => {
            return Err(entry.error(format!("`{name}` takes no value; write just `{name}`")));
        }
        Argument::Text => Value::Text(entry.string()?),
        Argument::Choice(choices) => Value::Text(entry.choice(choices)?),
        Argument::Format => Value::Format(format(entry)?),
        Argument::Width(choices) => Value::Width(width(entry, choices)?),
        Argument::Number(_) => {
            let tokens = entry.tokens("N")?;
            if syn::parse2::<LitStr>(tokens.clone()).is_ok() {
                let message = format!("`{name}` takes a number or a constant; remove the quotes");
                return Err(syn::Error::new_spanned(tokens, message));
            }
            Value::Tokens(tokens)
        }
        Argument::Set => Value::Set(parse_set(entry.tokens("0..=2")?, entry)?),
        Argument::Bytes => Value::Tokens(entry.tokens("[0xff; 2]")?),
        Argument::Constant | Argument::Expression => Value::Tokens(entry.tokens("EXPR")?),
        Argument::Path => Value::Path(entry.path()?),
        Argument::Type => Value::Type(Box::new(entry.parsed("Type")?)),
        Argument::Spelling => Value::Type(Box::new(entry.parsed("Spelling")?)),
        Argument::Predicates => Value::Predicates(entry.predicates()?),
        Argument::Functions => {
            let mut functions = Vec::new();
            entry::each_in(entry.require_list("id = path")?, errors, |key, _| {
                key.path().map(|path| functions.push((key.name(), path)))
            });
            Value::Functions(functions)
        }
        Argument::Table(place) | Argument::FlagOrTable(place) => {
            Value::Table(table(place, entry.require_list("…")?, errors))
        }
        Argument::Rule(place) => rule(place, entry, errors)?,
    })
}

/// A rule, whose short forms become the table that they stand for.
fn rule(place: Place, entry: &Entry, errors: &mut Errors) -> syn::Result<Value> {
    let implied = |key: Key, value| {
        let definition = place.find(key.name());
        definition.map(|definition| Attr {
            definition,
            span: entry.key.span(),
            value,
        })
    };
    let mut attrs = Attrs::default();
    let mut parts = entry::split(entry.list().unwrap_or_default()).into_iter();
    if place == Place::SetRule {
        entry.require_list("1..=32 | 64")?;
        attrs.0.extend(implied(
            Key::In,
            Value::Set(parse_set(parts.next().unwrap_or_default(), entry)?),
        ));
    } else if entry.is_bare() {
        return Ok(Value::Flag);
    } else if entry.list().is_none() {
        attrs
            .0
            .extend(implied(Key::Name, Value::Text(entry.string()?)));
    }
    parts.for_each(|part| {
        entry::each_in(part, errors, |entry, errors| {
            add(&mut attrs, place, entry, errors)
        })
    });
    Ok(Value::Table(attrs))
}

fn format(entry: &Entry) -> syn::Result<Format> {
    let names: Vec<_> = FORMATS.iter().map(|format| format.name).collect();
    match entry.parsed::<syn::Path>("") {
        Ok(path) if names.iter().any(|name| path.is_ident(name)) => Err(syn::Error::new_spanned(
            &path,
            format!("write `{} = \"{}\"`", entry.name(), path.to_token_stream()),
        )),
        Ok(path) => Ok(Format::Own(path)),
        Err(_) => entry
            .choice(&names)
            .map(|name| Format::Named(format::named(&name).unwrap_or(&FORMATS[0]))),
    }
}

fn width(entry: &Entry, choices: &[Prefix]) -> syn::Result<Prefix> {
    let tokens = entry.tokens("u16")?;
    let name =
        syn::parse2::<syn::Type>(tokens.clone()).map(|width| width.to_token_stream().to_string());
    name.ok()
        .and_then(|name| Prefix::named(&name))
        .filter(|width| choices.contains(width))
        .ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|choice| choice.name()).collect();
            syn::Error::new_spanned(
                tokens,
                format!("`{}` takes one of `{}`", entry.name(), names.join("`, `")),
            )
        })
}

/// The error for a key that `place` does not take.
fn misplaced(entry: &Entry, place: Place) -> syn::Error {
    let name = entry.name();
    let words = |place| match place {
        Place::Struct | Place::StructJson => "a struct",
        Place::Enum | Place::EnumJson => "an enum",
        Place::Variant | Place::VariantJson => "a variant",
        _ => "a field",
    };
    let families = [
        [Place::Struct, Place::Enum, Place::Variant, Place::Field],
        [
            Place::StructJson,
            Place::EnumJson,
            Place::VariantJson,
            Place::FieldJson,
        ],
    ];
    let family = families.into_iter().find(|family| family.contains(&place));
    let homes: Vec<_> = family
        .into_iter()
        .flatten()
        .filter(|home| home.find(&name).is_some())
        .map(words)
        .collect();
    if homes.is_empty() {
        return entry.unknown(
            &place
                .definitions()
                .map(|definition| definition.key.name())
                .collect::<Vec<_>>(),
        );
    }
    entry.error(format!(
        "`{name}` goes on {}, not on {}",
        homes.join(" or "),
        words(place)
    ))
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
