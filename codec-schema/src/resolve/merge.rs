//! Applies a file's `[[extend]]` and `[defaults]` to its types.

use std::mem;

use crate::fault::Faults;
use crate::model::{Attr, Body, Decl, Document, Field, FieldPatch, Fields, Patch, Style, Variant};

/// A fragment keeps the patches that it has no type for: they are for its includer's types.
pub fn merge(document: &mut Document, is_fragment: bool, faults: &mut Faults) {
    for patch in mem::take(&mut document.patches) {
        let name = &patch.name;
        match document
            .decls
            .iter_mut()
            .find(|decl| decl.name.text == name.text)
        {
            Some(decl) => apply(patch, decl, faults),
            None if is_fragment => document.patches.push(patch),
            None if document.unreadable => {}
            None => {
                faults
                    .add(
                        name.span,
                        format!("there is no type `{}` to extend", name.text),
                    )
                    .help("`[[extend]]` takes a type of this file, or of one that it includes")
                    .suggest(
                        &name.text,
                        document.decls.iter().map(|decl| &decl.name.text),
                    );
            }
        }
    }
    for decl in &mut document.decls {
        if matches!(decl.body, Body::Struct(_) | Body::Enum(_)) {
            decl.attrs.fill_from(
                document
                    .defaults
                    .0
                    .iter()
                    .filter(|attr| takes(&decl.body, attr)),
            );
        }
    }
}

fn takes(body: &Body, attr: &Attr) -> bool {
    body.keys().iter().any(|(name, _)| *name == attr.key)
}

fn apply(patch: Patch, decl: &mut Decl, faults: &mut Faults) {
    let name = &patch.name;
    let mut refuse =
        |span, key: &str| _ = faults.add(span, format!("`{}` does not take `{key}`", name.text));
    for attr in patch.attrs.0.iter().filter(|attr| !takes(&decl.body, attr)) {
        refuse(attr.span, &attr.key);
    }
    match &mut decl.body {
        Body::Enum(body) => patch
            .variants
            .into_iter()
            .for_each(|variant| patch_variant(variant, &mut body.variants)),
        _ if patch.variants.is_empty() => {}
        _ => refuse(name.span, "variants"),
    }
    match &decl.body {
        body if body.place().is_none() && !patch.constants.is_empty() => {
            refuse(name.span, "constants")
        }
        _ => decl.constants.extend(patch.constants),
    }
    match &mut decl.body {
        _ if patch.fields.is_empty() => {}
        Body::Struct(fields) if fields.style != Style::Tuple => {
            patch
                .fields
                .into_iter()
                .for_each(|field| patch_field(field, fields, faults));
        }
        _ => refuse(name.span, "fields"),
    }
    let mut attrs = patch.attrs;
    attrs.0.retain(|attr| takes(&decl.body, attr));
    decl.attrs.patch(attrs);
}

/// A new name with a type is a new last field.
fn patch_field(
    FieldPatch { name, ty, attrs }: FieldPatch,
    fields: &mut Fields,
    faults: &mut Faults,
) {
    match (
        fields
            .list
            .iter_mut()
            .find(|field| field.name.text == name.text),
        ty,
    ) {
        (Some(field), ty) => {
            field.attrs.patch(attrs);
            if let Some(ty) = ty {
                field.ty = ty;
            }
        }
        (None, Some(ty)) => {
            fields.style = Style::Named;
            fields.list.push(Field { name, ty, attrs });
        }
        (None, None) => {
            faults
                .add(
                    name.span,
                    format!("there is no field `{}` to extend", name.text),
                )
                .help("give it a `type` to add it")
                .suggest(&name.text, fields.list.iter().map(|field| &field.name.text));
        }
    }
}

fn patch_variant(patch: Variant, variants: &mut Vec<Variant>) {
    let Some(variant) = variants
        .iter_mut()
        .find(|variant| variant.name.text == patch.name.text)
    else {
        return variants.push(patch);
    };
    variant.attrs.patch(patch.attrs);
    if patch.fields.style != Style::Unit {
        variant.fields = patch.fields;
    }
}
