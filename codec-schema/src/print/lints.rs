//! The lints that a type would trip only because its schema chose its names and shapes.

use super::lines::Lines;
use crate::model::{Body, Decl, Family, Style, Type};

pub fn allow(decl: &Decl) -> Lines {
    let mut lines = Lines::default();
    for lints in allowed(decl).chunks(2) {
        lines.push(format!("#[allow({})]", lints.join(", ")));
    }
    lines
}

fn allowed(decl: &Decl) -> Vec<&'static str> {
    let variants = decl.variants();
    let type_names = || {
        variants
            .iter()
            .map(|variant| &variant.name)
            .chain([&decl.name])
            .map(|name| name.text.as_str())
    };
    let named = decl
        .field_lists()
        .filter(|fields| fields.style == Style::Named);
    let mut field_names = named
        .flat_map(|fields| &fields.list)
        .map(|field| &field.name.text);
    let alias = match &decl.body {
        Body::Alias(ty) => Some(ty),
        _ => None,
    };
    let types = || decl.fields().map(|field| &field.ty).chain(alias);
    let is_lower = |first: char| first.is_ascii_lowercase();
    let is_upper = |first: char| first.is_ascii_uppercase();
    let lints = [
        (
            "non_camel_case_types",
            type_names().any(|name| name.starts_with(is_lower) || name.contains('_')),
        ),
        (
            "non_snake_case",
            field_names.any(|name| name.contains(is_upper) || name.contains("__")),
        ),
        (
            "clippy::upper_case_acronyms",
            type_names().any(|name| name.len() > 2 && name.chars().all(is_upper)),
        ),
        ("clippy::enum_variant_names", variants_share_a_word(decl)),
        (
            "clippy::large_enum_variant",
            variants.len() > 1 && types().any(may_be_large),
        ),
        (
            "clippy::type_complexity",
            alias.is_none() && types().any(|ty| nodes(ty) > 4),
        ),
        (
            "clippy::box_collection",
            types().any(|ty| {
                nests(ty, Family::Pointer, |inner| {
                    matches!(
                        inner,
                        Family::Vec
                            | Family::Deque
                            | Family::String
                            | Family::Set(_)
                            | Family::Map(_)
                    )
                })
            }),
        ),
        (
            "clippy::vec_box",
            types().any(|ty| nests(ty, Family::Vec, |inner| inner == Family::Pointer)),
        ),
    ];
    lints
        .into_iter()
        .filter_map(|(lint, trips)| trips.then_some(lint))
        .collect()
}

fn variants_share_a_word(decl: &Decl) -> bool {
    let names: Vec<_> = decl
        .variants()
        .iter()
        .map(|variant| variant.name.text.as_str())
        .collect();
    let [first, _, _, ..] = names[..] else {
        return false;
    };
    let mut capitals = first
        .match_indices(|next: char| next.is_ascii_uppercase())
        .map(|(at, _)| at);
    let prefix = &first[..capitals.clone().nth(1).unwrap_or(first.len())];
    let suffix = &first[capitals.next_back().unwrap_or(0)..];
    let own = decl.name.text.as_str();
    names.iter().all(|name| name.starts_with(prefix))
        || names.iter().all(|name| name.ends_with(suffix))
        || names
            .iter()
            .any(|name| name.starts_with(own) || name.ends_with(own))
}

fn may_be_large(ty: &Type) -> bool {
    ty.family().is_none_or(|family| family == Family::Option)
}

fn nodes(ty: &Type) -> usize {
    1 + ty.args().iter().map(nodes).sum::<usize>()
}

fn nests(ty: &Type, outer: Family, is_inner: fn(Family) -> bool) -> bool {
    ty.any(&|ty| {
        ty.family() == Some(outer) && ty.args().iter().filter_map(Type::family).any(is_inner)
    })
}
