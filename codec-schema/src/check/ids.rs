//! Type IDs: present and distinct.

use std::collections::BTreeMap;

use codec_model::description::Form;
use codec_model::grammar::Key;

use super::traits::Types;
use crate::describe::{Descriptions, named, variant_id};
use crate::fault::Faults;
use crate::instance::{FieldTypes, kind_source};
use crate::model::{Body, Decl, Expr, Variant};

/// Catches a struct that was copied and kept its ID, before any enum holds both.
pub fn distinct_structs(types: Types, descriptions: &Descriptions, faults: &mut Faults) {
    let mut seen = BTreeMap::new();
    for (id, term) in &types.instances.declared {
        let Decl { name, attrs, .. } = &types.schemas[*id];
        let Some(attr) = attrs
            .get(Key::TypeId)
            .filter(|_| !types.schemas.modules[id.module].derived)
        else {
            continue;
        };
        let attributes = descriptions.get(*term).attributes;
        let type_id = (
            attributes.number(Key::TypeId),
            named(attributes, Key::TypeId),
        );
        let (first, span) = *seen
            .entry((id.module, attrs.text("id_space"), type_id))
            .or_insert((name, attr.span));
        if first.span != name.span && type_id.1 != Some("") && !types.entry(*term).is_generic {
            let written = attr.expr().map(Expr::text).unwrap_or_default();
            faults
                .add(
                    attr.span,
                    format!(
                        "duplicate type ID {written}: `{}` and `{}` both have it",
                        first.text, name.text
                    ),
                )
                .related(span, "first used here")
                .help("if they are numbered apart on purpose, give one of them an `id_space`");
        }
    }
}

pub fn variants(types: Types, descriptions: &Descriptions, faults: &mut Faults) {
    for term in types.instances.ids() {
        let entry = types.entry(term);
        let (Some(id), Form::Enum(described)) = (entry.decl(), &descriptions.get(term).form) else {
            continue;
        };
        let decl = &types.schemas[id];
        let mut seen = BTreeMap::new();
        for ((variant, described), fields) in
            decl.variants().iter().zip(*described).zip(&entry.fields)
        {
            let id = match variant_id(described) {
                Some(Ok(id)) => id,
                None if variant.has_id() => {
                    report_missing(types, variant, fields, faults);
                    continue;
                }
                _ => continue,
            };
            let (name, first) = (&variant.name, *seen.entry(id).or_insert(&variant.name));
            if first.span != name.span {
                let message = format!(
                    "duplicate type ID {id} in `{}`: `{}` and `{}` both have it",
                    decl.name.text, first.text, name.text
                );
                faults
                    .add(name.span, message)
                    .related(first.span, "first used here");
            }
        }
    }
}

fn report_missing(types: Types, variant: &Variant, fields: &[FieldTypes], faults: &mut Faults) {
    let payload = match fields {
        [
            FieldTypes {
                wire: Some(wire), ..
            },
        ] => types
            .entry(kind_source(types.schemas, types.instances, *wire))
            .decl(),
        _ => None,
    };
    let help = match payload.map(|id| (&types.schemas[id].name.text, &types.schemas[id].body)) {
        Some((name, Body::Enum(_))) => format!(
            "give the variant a `type_id`, or take over the variants of `{name}` with `extends`"
        ),
        Some((name, _)) => format!("give `type_id` to the variant, or to `{name}`"),
        None => "give it a `type_id`".into(),
    };
    faults
        .add(
            variant.name.span,
            format!("the variant `{}` has no type ID", variant.name.text),
        )
        .help(help);
}
