//! Parses `#[codec(…)]`. Rules about one attribute are here; those that span several are in `check`.

mod entry;
pub mod json;
pub mod rules;

use proc_macro2::{Span, TokenStream};
use syn::{Attribute, Path, WherePredicate};

use self::entry::Entry;
use crate::errors::Errors;

/// An attribute's value, with the span of its key.
#[derive(Clone)]
pub struct Given<T> {
    pub value: T,
    pub span: Span,
}

/// An attribute without a value: where it stands, if it does.
pub type Flag = Option<Span>;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Avalanche,
    Quilibrium,
    Sia,
    Rivbin,
}

#[derive(Default)]
pub struct TypeAttrs {
    pub format: Option<Given<Format>>,
    /// `format` was given, though perhaps misspelled.
    pub is_message: bool,
    pub type_id: Option<Given<TokenStream>>,
    pub version: Option<Given<TokenStream>>,
    pub max_size: Option<Given<TokenStream>>,
    pub view: Flag,
    pub view_bytes: Flag,
    pub validate: Vec<Path>,
    pub transparent: Flag,
    pub krate: Option<Given<Path>>,
    pub bound: Option<Given<Vec<WherePredicate>>>,
    pub no_recursion: Flag,
    pub display: Flag,
    pub id_width: Option<Given<u8>>,
    pub repeat_id: Flag,
    pub framed: Flag,
    pub max_frame: Option<Given<TokenStream>>,
    pub limits_in: Option<Given<Format>>,
    pub json: Option<json::TypeJson>,
}

#[derive(Default)]
pub struct VariantAttrs {
    pub type_id: Option<Given<TokenStream>>,
    /// `type_id` was given, though perhaps malformed.
    pub has_type_id: bool,
    pub json: json::VariantJson,
}

#[derive(Default)]
pub struct FieldAttrs {
    pub inline: Flag,
    pub framed: Flag,
    pub len: Option<Given<u8>>,
    pub min_len: Option<Given<TokenStream>>,
    pub max_len: Option<Given<TokenStream>>,
    pub rest: Flag,
    pub tail: Flag,
    pub skip: Flag,
    pub with: Option<Given<Path>>,
    pub constant: Option<Given<TokenStream>>,
    pub format: Option<Given<Format>>,
    pub holds: Vec<syn::Type>,
    pub unchecked: Flag,
    pub rules: Vec<rules::Rule>,
    pub json: json::FieldJson,
    /// Every key given, for the checks that allow only some.
    pub keys: Vec<syn::Ident>,
}

const TYPE_KEYS: &[&str] = &[
    "format",
    "type_id",
    "version",
    "max_size",
    "view",
    "view_bytes",
    "validate",
    "transparent",
    "crate",
    "bound",
    "no_recursion",
    "display",
    "id_width",
    "repeat_id",
    "framed",
    "max_frame",
    "limits_in",
    "json",
];
const VARIANT_KEYS: &[&str] = &["type_id", "json"];
const FIELD_KEYS: &[&str] = &[
    "inline",
    "framed",
    "len",
    "min_len",
    "max_len",
    "rest",
    "tail",
    "skip",
    "with",
    "constant",
    "format",
    "holds",
    "unchecked",
    "json",
];

impl TypeAttrs {
    pub fn parse(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut attrs = Self::default();
        entry::each(attributes, errors, |entry, errors| {
            match entry.name().as_str() {
                "format" => {
                    attrs.is_message = true;
                    entry.set(&mut attrs.format, Entry::format)
                }
                "type_id" => entry.set(&mut attrs.type_id, Entry::expression),
                "version" => entry.set(&mut attrs.version, Entry::expression),
                "max_size" => entry.set(&mut attrs.max_size, Entry::expression),
                "view" => entry.flag(&mut attrs.view),
                "view_bytes" => entry.flag(&mut attrs.view_bytes),
                "validate" => entry.path().map(|path| attrs.validate.push(path)),
                "transparent" => entry.flag(&mut attrs.transparent),
                "crate" => entry.set(&mut attrs.krate, Entry::path),
                "bound" => entry.set(&mut attrs.bound, Entry::predicates),
                "no_recursion" => entry.flag(&mut attrs.no_recursion),
                "display" => entry.flag(&mut attrs.display),
                "id_width" => entry.set(&mut attrs.id_width, |entry| {
                    entry.width(&["u8", "u16", "u32"])
                }),
                "repeat_id" => entry.flag(&mut attrs.repeat_id),
                "framed" => entry.flag(&mut attrs.framed),
                "max_frame" => entry.set(&mut attrs.max_frame, Entry::expression),
                "limits_in" => entry.set(&mut attrs.limits_in, Entry::format),
                "json" => attrs.json.get_or_insert_default().parse(entry, errors),
                _ => Err(misplaced(entry, "a type", TYPE_KEYS)),
            }
        });
        attrs
    }
}

impl VariantAttrs {
    pub fn parse(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut attrs = Self::default();
        entry::each(attributes, errors, |entry, errors| {
            match entry.name().as_str() {
                "type_id" => {
                    attrs.has_type_id = true;
                    entry.set(&mut attrs.type_id, Entry::expression)
                }
                "json" => attrs.json.parse(entry, errors),
                _ => Err(misplaced(entry, "a variant", VARIANT_KEYS)),
            }
        });
        attrs
    }
}

impl FieldAttrs {
    pub fn parse(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut attrs = Self::default();
        entry::each(attributes, errors, |entry, errors| {
            match entry.name().as_str() {
                "inline" => entry.flag(&mut attrs.inline),
                "framed" => entry.flag(&mut attrs.framed),
                "len" => entry.set(&mut attrs.len, |entry| {
                    entry.width(&["u8", "u16", "u32", "u64"])
                }),
                "min_len" => entry.set(&mut attrs.min_len, Entry::expression),
                "max_len" => entry.set(&mut attrs.max_len, Entry::expression),
                "rest" => entry.flag(&mut attrs.rest),
                "tail" => entry.flag(&mut attrs.tail),
                "skip" => entry.flag(&mut attrs.skip),
                "with" => entry.set(&mut attrs.with, Entry::path),
                "constant" => entry.set(&mut attrs.constant, Entry::expression),
                "format" => entry.set(&mut attrs.format, Entry::format),
                "holds" => entry.parsed("Type").map(|held| attrs.holds.push(held)),
                "unchecked" => entry.flag(&mut attrs.unchecked),
                "json" => attrs.json.parse(entry, errors),
                name if rules::KEYS.contains(&name) => {
                    rules::parse(entry, errors).map(|rule| attrs.rules.push(rule))
                }
                _ => Err(misplaced(
                    entry,
                    "a field",
                    &[FIELD_KEYS, rules::KEYS].concat(),
                )),
            }?;
            attrs.keys.push(entry.key.clone());
            Ok(())
        });
        attrs
    }
}

/// The error for a key that `place` does not take.
fn misplaced(entry: &Entry, place: &str, known: &[&str]) -> syn::Error {
    let name = entry.name();
    let homes = [
        ("a field", FIELD_KEYS),
        ("a field", rules::KEYS),
        ("a type", TYPE_KEYS),
    ];
    match homes.iter().find(|(_, keys)| keys.contains(&name.as_str())) {
        Some((home, _)) => entry.error(format!("`{name}` goes on {home}, not on {place}")),
        None => entry.unknown(known),
    }
}
