//! JSON names that are used twice, and spellings that do not suit their field.

use codec_model::case::{rename_field, rename_variant};
use codec_model::description::Integer;
use codec_model::grammar::{Key, SPELLINGS};

use super::names::distinct;
use super::rules::has_length;
use super::traits::{Member, Trait, Types};
use crate::fault::{Faults, one_of};
use crate::instance::{Term, TermId};
use crate::model::{Attr, Attrs, Decl, Family, Name, Type};
use crate::scope::Scope;

pub fn names(decl: &Decl, faults: &mut Faults) {
    let Some(json) = decl.attrs.get(Key::Json).map(Attr::inner) else {
        return;
    };
    let case = json.text(Key::RenameAll);
    let key = |name: &Name, attrs: &Attrs, case: Option<&str>, rename: fn(&str, &str) -> String| {
        let given = attrs
            .get_in(Key::Json, Key::Name)
            .and_then(|attr| Some((attr.text()?.into(), attr.span)));
        given.unwrap_or_else(|| {
            (
                case.map_or_else(|| name.text.clone(), |case| rename(&name.text, case)),
                name.span,
            )
        })
    };
    let variants = decl
        .variants()
        .iter()
        .filter(|variant| !variant.attrs.has(Key::Skip))
        .map(|variant| key(&variant.name, &variant.attrs, case, rename_variant));
    distinct("JSON", variants, faults);
    // An enum's `rename_all` is for its variants.
    let case = case.filter(|_| decl.variants().is_empty());
    for fields in decl.field_lists() {
        let written = fields
            .list
            .iter()
            .filter(|field| !field.attrs.has(Key::Skip));
        distinct(
            "JSON",
            written.map(|field| key(&field.name, &field.attrs, case, rename_field)),
            faults,
        );
    }
    if let Some(attr) = json.get(Key::IdKey).filter(|_| json.has(Key::Computed)) {
        let mut computed = json
            .all(Key::Computed)
            .flat_map(|table| table.inner().iter());
        if computed.all(|entry| Some(entry.key.trim_start_matches("r#")) != attr.text()) {
            faults.add(attr.span, "`id_key` must be one of the keys of `computed`");
        }
    }
}

pub fn field(types: Types, member: &Member, faults: &mut Faults) {
    // What `as` converts is written as its wire type.
    let (attrs, own) = (
        &member.field.attrs,
        member.types.wire.unwrap_or(member.types.own),
    );
    let is_spelled = member.decl.attrs.has(Key::Json)
        && member.decl.attrs.get_in(Key::Json, Key::Text).is_none();
    if !is_spelled || member.is_skipped() || !member.field.carries_data() {
        return;
    }
    match attrs.get_in(Key::Json, Key::With).and_then(Attr::ty) {
        Some(spelling) => suits(types, member.scope, spelling, own, faults),
        None if matches!(&types.entry(own).term, Term::OffWire(name) if name != "Self") => {
            faults
                .add(
                    member.field.ty.span,
                    format!("`{}` has no JSON", member.field.ty),
                )
                .help("give the field a `json.with`");
        }
        None => {}
    }
    // Only a field with a key of its own can be left out.
    let has_key = match member.variant {
        Some(variant) => {
            variant.fields.payload().is_none()
                || [Key::Name, Key::With]
                    .into_iter()
                    .any(|key| attrs.get_in(Key::Json, key).is_some())
        }
        None => member.decl.wrapped().is_none() && member.decl.field_list(0).payload().is_none(),
    };
    for attr in [Key::Default, Key::Empty]
        .into_iter()
        .filter_map(|key| attrs.get_in(Key::Json, key))
        .filter(|_| has_key)
    {
        types.require(
            own,
            Trait::Default,
            &format!("`json.{}`", attr.key),
            attr.span,
            faults,
        );
        if attr.key == Key::Empty.name() && !has_length(types, own) {
            faults.add(
                attr.span,
                format!(
                    "`empty` needs a list, a string or a map, not `{}`",
                    member.field.ty
                ),
            );
        }
    }
}

fn suits(types: Types, scope: Scope, spelling: &Type, id: TermId, faults: &mut Faults) {
    let Some(path) = spelling.path() else {
        return;
    };
    let Some(name) = scope.builtin_spelling(path) else {
        if let [unknown] = path.0.as_slice() {
            faults
                .add(
                    spelling.span,
                    format!("`{unknown}` is no spelling of `codec_core::json`"),
                )
                .help(format!(
                    "expected {}, or the path of your own",
                    one_of(SPELLINGS)
                ))
                .suggest(unknown, SPELLINGS);
        }
        return;
    };
    if spelling.args().len() != usize::from(name == "Each") {
        faults.add(
            spelling.span,
            "`Each` takes one spelling, and no other spelling takes any",
        );
        return;
    }
    let entry = types.entry(id);
    // A user may teach a spelling a type of their own.
    if entry.decl().is_some() || types.is_unknown(id) {
        return;
    }
    let is_bytes = |id| {
        let entry = types.entry(id);
        let is_list = matches!(entry.term, Term::Array(_) | Term::Slice)
            || entry.family() == Some(Family::Vec);
        entry.family() == Some(Family::Bytes) || (is_list && types.is_byte(entry.args[0]))
    };
    let is_slice_pointer = matches!(entry.term, Term::Builtin("Box" | "Cow"))
        && entry
            .target()
            .is_some_and(|id| types.entry(id).term == Term::Slice && is_bytes(id));
    let needed = match (name, entry.family()) {
        ("Each", family)
            if matches!(family, Some(Family::Vec | Family::Option))
                || matches!(entry.term, Term::Array(_)) =>
        {
            return suits(types, scope, &spelling.args()[0], entry.args[0], faults);
        }
        ("Each", _) => "a `Vec`, an array or an `Option`",
        (
            "Decimal",
            Some(Family::Integer(
                Integer {
                    bytes: 4..,
                    nonzero: false,
                    ..
                }
                | Integer {
                    bytes: 8,
                    signed: false,
                    ..
                },
            )),
        ) => return,
        ("Decimal", _) => "an integer of 32 bits or more",
        (
            "Unquoted",
            Some(Family::Integer(Integer {
                bytes: ..=8,
                nonzero: false,
                ..
            })),
        ) => return,
        ("Unquoted", _) => "an integer of up to 64 bits",
        ("PrefixedHex", Some(Family::Text)) => return,
        _ if is_bytes(id) || is_slice_pointer => return,
        _ => "bytes",
    };
    faults.add(
        spelling.span,
        format!("`{name}` spells {needed}, not `{}`", types.spell(id)),
    );
}
