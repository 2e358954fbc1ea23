//! Type IDs: present, distinct and narrow enough.

use std::collections::BTreeMap;

use crate::fault::Faults;
use crate::model::{Attrs, Body, Decl, ModuleId, Schemas, Target, Variant};
use crate::source::Span;
use crate::wire::{self, Constant, Format};

/// Catches a struct that was copied and kept its ID, before any enum holds both.
pub fn distinct_structs(schemas: &Schemas, module: ModuleId, faults: &mut Faults) {
    let mut seen = BTreeMap::new();
    for Decl { name, attrs, .. } in &schemas.modules[module].decls {
        let Some((id, attr)) = wire::expr(attrs, "type_id").zip(attrs.get("type_id")) else {
            continue;
        };
        let (first, span) = *seen
            .entry((attrs.text("id_space"), Constant::from(id)))
            .or_insert((name, attr.span));
        if first.span != name.span {
            faults
                .add(
                    attr.span,
                    format!(
                        "duplicate type ID {}: `{}` and `{}` both have it",
                        id.text, first.text, name.text
                    ),
                )
                .related(span, "first used here")
                .help("if they are numbered apart on purpose, give one of them an `id_space`");
        }
    }
}

pub fn variants(schemas: &Schemas, decl: &Decl, faults: &mut Faults) {
    let mut seen = BTreeMap::new();
    for variant in decl.variants() {
        let Some(holder) = wire::id_holder(schemas, variant) else {
            report_missing(schemas, variant, faults);
            continue;
        };
        let Some(id) = wire::expr(holder, "type_id") else {
            continue;
        };
        let (name, first) = (
            &variant.name,
            *seen.entry(Constant::from(id)).or_insert(&variant.name),
        );
        if first.span != name.span {
            let message = format!(
                "duplicate type ID {} in `{}`: `{}` and `{}` both have it",
                id.text, decl.name.text, first.text, name.text
            );
            faults
                .add(name.span, message)
                .related(first.span, "first used here");
        }
    }
}

fn report_missing(schemas: &Schemas, variant: &Variant, faults: &mut Faults) {
    let payload = variant
        .fields
        .payload()
        .map(|field| schemas.peel(&field.ty));
    let help = match payload.map(|ty| (ty, ty.target())) {
        Some((ty, Target::Decl(id))) => match schemas[id].body {
            Body::Struct(_) => format!("give `type_id` to the variant, or to `{ty}`"),
            Body::Enum(_) => format!(
                "give the variant a `type_id`, or take over the variants of `{ty}` with `extends`"
            ),
            Body::Alias(_) | Body::Extern(_) => return,
        },
        Some((ty, Target::Unknown | Target::Faulty | Target::Param)) if ty.is_named() => return,
        _ => "give it a `type_id`".into(),
    };
    faults
        .add(
            variant.name.span,
            format!("the variant `{}` has no type ID", variant.name.text),
        )
        .help(help);
}

pub fn widths(schemas: &Schemas, decl: &Decl, format: Format, faults: &mut Faults) {
    let bits = format.id_bits(&decl.attrs);
    let mut check = |holder: &Attrs, place: Option<Span>| {
        let Some((id, attr)) = wire::expr(holder, "type_id").zip(holder.get("type_id")) else {
            return;
        };
        if id
            .value
            .is_some_and(|value| !(0..1 << bits).contains(&value))
        {
            let owner = if decl.attrs.has("id_width") {
                format!("`{}`", decl.name.text)
            } else {
                format!("the {} format", format.name())
            };
            faults
                .add(
                    place.unwrap_or(attr.span),
                    format!("type ID {} does not fit the u{bits} of {owner}", id.text),
                )
                .help(format!("IDs there run from 0 to {}", (1_u64 << bits) - 1));
        }
    };
    check(&decl.attrs, None);
    for variant in decl.variants() {
        check(&variant.attrs, None);
        // At the format's own width, the payload has been checked by itself.
        if decl.attrs.has("id_width") && !variant.attrs.has("type_id") {
            wire::id_holder(schemas, variant)
                .into_iter()
                .for_each(|holder| check(holder, Some(variant.name.span)));
        }
    }
}
