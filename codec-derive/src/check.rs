//! Refuses attributes that do not fit together. What needs types or constants to tell is
//! checked by the compiler, in `expand::asserts`.

use proc_macro2::Span;
use syn::spanned::Spanned;

use crate::{
    attr::{Format, Given},
    errors::Errors,
    model::{self, Data, Field, Fields, Type, Variant},
};

pub fn all(ty: &Type<'_>, errors: &mut Errors) {
    placement(ty, errors);
    companions(ty, errors);
    transparent(ty, errors);
    ty.variants()
        .iter()
        .for_each(|variant| variant_is_told(variant, errors));
    literal_ids_differ(ty, errors);
    json_names(ty, errors);
    for fields in ty.field_lists() {
        open_ends_come_last(fields, errors);
    }
    for field in ty.fields() {
        field_conflicts(field, errors);
        option_is_expressible(ty, field, errors);
    }
}

fn span_of<T>(given: &Option<Given<T>>) -> Option<Span> {
    given.as_ref().map(|given| given.span)
}

fn refuse(errors: &mut Errors, span: Option<Span>, message: &str) {
    if let Some(span) = span {
        errors.at(span, message);
    }
}

/// Attributes for structs alone, or for enums alone.
fn placement(ty: &Type<'_>, errors: &mut Errors) {
    let attrs = &ty.attrs;
    if let Data::Enum(_) = ty.data {
        refuse(
            errors,
            span_of(&attrs.type_id),
            "an enum has no `type_id`; put one on each variant",
        );
        refuse(
            errors,
            attrs.no_recursion,
            "`no_recursion` goes on a struct; put it on the variant's payload",
        );
        refuse(
            errors,
            attrs.view_bytes,
            "`view_bytes` goes on a struct; put it on the variant's payload",
        );
        refuse(
            errors,
            attrs.transparent,
            "`transparent` goes on a struct with one field",
        );
    } else {
        refuse(
            errors,
            span_of(&attrs.id_width),
            "`id_width` goes on an enum",
        );
        refuse(errors, attrs.repeat_id, "`repeat_id` goes on an enum");
        refuse(
            errors,
            attrs.json.as_ref().and_then(|json| span_of(&json.tag)),
            "`json(tag)` goes on an enum",
        );
        if attrs.type_id.is_none() {
            refuse(
                errors,
                attrs.no_recursion,
                "`no_recursion` needs a `type_id`",
            );
            refuse(
                errors,
                attrs.framed,
                "`framed` on a struct needs a `type_id`; or put `framed` on the field that holds it",
            );
        }
    }
}

/// Attributes that mean nothing without another.
fn companions(ty: &Type<'_>, errors: &mut Errors) {
    let attrs = &ty.attrs;
    if !attrs.is_message {
        refuse(
            errors,
            span_of(&attrs.version),
            "`version` is for a whole message; add `format = \"…\"`",
        );
        refuse(
            errors,
            span_of(&attrs.max_size),
            "`max_size` is for a whole message; add `format = \"…\"`",
        );
    }
    if attrs.framed.is_none() {
        refuse(
            errors,
            span_of(&attrs.max_frame),
            "`max_frame` needs `framed`",
        );
    }
}

fn transparent(ty: &Type<'_>, errors: &mut Errors) {
    let (Some(span), Data::Struct(fields)) = (ty.attrs.transparent, &ty.data) else {
        return;
    };
    if fields
        .all
        .iter()
        .filter(|field| field.carries_data())
        .count()
        != 1
    {
        errors.at(
            span,
            "`transparent` needs exactly one field, besides `PhantomData` and skipped ones",
        );
    }
    refuse(
        errors,
        span_of(&ty.attrs.type_id),
        "a `transparent` struct adds no bytes; remove it or `type_id`",
    );
}

fn variant_is_told(variant: &Variant<'_>, errors: &mut Errors) {
    match variant.payload() {
        None if !variant.attrs.has_type_id && variant.discriminant.is_none() => errors.at(
            variant.syntax.ident.span(),
            "this variant needs `#[codec(type_id = N)]`; only one that wraps a single type with a type ID can go without",
        ),
        None => {}
        Some(payload) => {
            let changes_bytes = ["inline", "framed", "len", "min_len", "max_len", "rest", "tail", "skip", "with"];
            for key in payload.attrs.keys.iter().filter(|key| changes_bytes.iter().any(|name| *key == name)) {
                errors.at(key.span(), format!("`{key}` on a payload needs `#[codec(type_id = N)]` on its variant"));
            }
        }
    }
    if !variant.fields.all.is_empty() {
        refuse(
            errors,
            variant.attrs.json.null,
            "`json(null)` goes on a variant without fields",
        );
    }
}

/// Other IDs than literals are left to the compiler.
fn literal_ids_differ(ty: &Type<'_>, errors: &mut Errors) {
    let mut seen: Vec<(u128, String)> = Vec::new();
    for variant in ty.variants() {
        let Some(id) = &variant.attrs.type_id else {
            continue;
        };
        let Ok(value) =
            syn::parse2::<syn::LitInt>(id.value.clone()).and_then(|id| id.base10_parse())
        else {
            continue;
        };
        match seen.iter().find(|(other, _)| *other == value) {
            Some((_, first)) => errors.at(
                id.value.span(),
                format!("type ID {value} is taken by `{first}`; give this variant another"),
            ),
            None => seen.push((value, variant.name())),
        }
    }
}

fn json_names(ty: &Type<'_>, errors: &mut Errors) {
    if ty.attrs.json.is_none() {
        return;
    }
    let mut refuse_repeats =
        |names: &mut dyn Iterator<Item = (&Option<Given<String>>, String, Span)>| {
            let mut seen = Vec::new();
            for (given, own, span) in names {
                let (name, span) = given
                    .as_ref()
                    .map_or((own, span), |given| (given.value.clone(), given.span));
                if seen.contains(&name) {
                    errors.at(
                    span,
                    format!(
                        "the JSON name {name:?} is used twice; change one with `json(name = \"…\")`"
                    ),
                );
                }
                seen.push(name);
            }
        };
    refuse_repeats(&mut ty.variants().iter().map(|variant| {
        (
            &variant.attrs.json.name,
            variant.name(),
            variant.syntax.ident.span(),
        )
    }));
    for fields in ty.field_lists() {
        refuse_repeats(
            &mut fields
                .on_wire()
                .map(|field| (&field.attrs.json.name, field.label.clone(), field.span())),
        );
    }
}

fn open_ends_come_last(fields: &Fields<'_>, errors: &mut Errors) {
    let fields: Vec<&Field<'_>> = fields
        .on_wire()
        .filter(|field| field.carries_data())
        .collect();
    for pair in fields.windows(2) {
        refuse(
            errors,
            pair[0].attrs.rest,
            "`rest` takes all that remains; move this field to the end",
        );
        if pair[1].attrs.tail.is_none() {
            refuse(
                errors,
                pair[0].attrs.tail,
                "only `tail` fields can follow a `tail`; move this field to the end",
            );
        }
    }
}

fn field_conflicts(field: &Field<'_>, errors: &mut Errors) {
    let attrs = &field.attrs;
    let mut exclude = |given: Option<Span>, name: &str, is_excluded: &dyn Fn(&str) -> bool| {
        for key in attrs
            .keys
            .iter()
            .filter(|key| given.is_some() && is_excluded(&key.to_string()))
        {
            errors.at(
                key.span(),
                format!("`{key}` does not go with `{name}`; remove one"),
            );
        }
    };
    exclude(attrs.skip, "skip", &|key| key != "skip");
    exclude(attrs.rest, "rest", &|key| matches!(key, "framed" | "len"));
    exclude(span_of(&attrs.with), "with", &|key| match key {
        "len" | "min_len" | "max_len" => attrs.framed.is_none(),
        _ => matches!(key, "inline" | "rest" | "tail" | "holds" | "constant"),
    });
    let json = &attrs.json;
    if json.name.is_some() || json.with.is_some() || json.default.is_some() || json.empty.is_some()
    {
        refuse(
            errors,
            json.flatten,
            "a flattened field has no key of its own; remove its other `json` options",
        );
    }
}

fn option_is_expressible(ty: &Type<'_>, field: &Field<'_>, errors: &mut Errors) {
    let attrs = &field.attrs;
    let format = attrs
        .format
        .as_ref()
        .map(|format| format.value)
        .or(ty.format());
    if format != Some(Format::Avalanche) || attrs.skip.is_some() || attrs.with.is_some() {
        return;
    }
    let mut is_tail = attrs.tail.is_some();
    model::walk(field.ty(), &mut |inner| {
        let syn::Type::Path(path) = inner else {
            return true;
        };
        let is_option = path
            .path
            .segments
            .last()
            .is_some_and(|last| last.ident == "Option" && !last.arguments.is_none());
        if is_option && !std::mem::take(&mut is_tail) {
            errors.push(syn::Error::new_spanned(inner, NO_OPTION));
            return false;
        }
        !model::is_named(inner, "PhantomData")
    });
}

pub const NO_OPTION: &str = "the `avalanche` format has no `Option`; use an enum or a `Vec`, or `#[codec(tail)]` on a last field";
