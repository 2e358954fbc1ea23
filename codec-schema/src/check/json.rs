//! JSON keys that are out of place, and names that are used twice.

use super::names::distinct;
use crate::fault::Faults;
use crate::model::{Attr, Attrs, Body, Decl, Name};
use crate::source::Span;

pub fn decl(decl: &Decl, faults: &mut Faults) {
    if let (Body::Struct(_), Some(tag)) = (&decl.body, option(&decl.attrs, "tag")) {
        faults.add(tag.span, "`tag` is for an enum");
    }
    for variant in decl
        .variants()
        .iter()
        .filter(|variant| !variant.fields.list.is_empty())
    {
        if let Some(null) = option(&variant.attrs, "null") {
            faults.add(null.span, "`null` is for a variant without fields");
        }
    }
    for field in decl
        .fields()
        .filter(|field| option(&field.attrs, "flatten").is_some())
    {
        for other in options(&field.attrs).filter(|other| other.key != "flatten") {
            faults.add(
                other.span,
                format!("`{}` cannot go with `flatten`", other.key),
            );
        }
    }
    if decl.attrs.has("json") {
        distinct(
            "JSON",
            decl.variants()
                .iter()
                .map(|variant| key(&variant.name, &variant.attrs)),
            faults,
        );
        for fields in decl.field_lists() {
            let written = fields.list.iter().filter(|field| !field.attrs.has("skip"));
            distinct(
                "JSON",
                written.map(|field| key(&field.name, &field.attrs)),
                faults,
            );
        }
    }
}

fn options(attrs: &Attrs) -> impl Iterator<Item = &Attr> {
    attrs.all("json").flat_map(Attr::children)
}

fn option<'a>(attrs: &'a Attrs, key: &str) -> Option<&'a Attr> {
    options(attrs).find(|option| option.key == key)
}

fn key(name: &Name, attrs: &Attrs) -> (String, Span) {
    let given = option(attrs, "name").and_then(|attr| Some((attr.text()?.into(), attr.span)));
    given.unwrap_or_else(|| (name.text.clone(), name.span))
}
