//! Refuses attributes that do not fit together. What needs types or constants to tell is
//! checked by the compiler, in `expand::asserts`.

use codec_model::{
    grammar::{Argument, Key, Place},
    misuse::{self, Misuse},
};
use proc_macro2::Span;
use syn::spanned::Spanned;

use crate::{
    attr::{Attrs, Format, Given},
    errors::Errors,
    model::{Data, Field, Fields, Type, Variant},
    syntax,
};

pub fn all(ty: &Type<'_>, errors: &mut Errors) {
    together(
        if let Data::Struct(_) = ty.data {
            Place::Struct
        } else {
            Place::Enum
        },
        &ty.attrs,
        errors,
    );
    transparent(ty, errors);
    for variant in ty.variants() {
        together(Place::Variant, &variant.attrs, errors);
        variant_has_an_id(variant, errors);
    }
    for extra in ty
        .variants()
        .iter()
        .filter_map(|variant| variant.attrs.flag(Key::Other))
        .skip(1)
    {
        errors.at(extra, "an earlier variant is the `other` one; remove one");
    }
    literal_ids_differ(ty, errors);
    json_names(ty, errors);
    json_id_is_computed(ty, errors);
    for fields in ty.field_lists() {
        order(fields, errors);
    }
    for field in ty.fields() {
        together(Place::Field, &field.attrs, errors);
        converts_once(field, errors);
        option_is_expressible(ty, field, errors);
    }
}

fn report(attrs: &Attrs, misuses: impl IntoIterator<Item = Misuse>, errors: &mut Errors) {
    for Misuse { key, message } in misuses {
        errors.at(attrs.flag(key).unwrap_or_else(Span::call_site), message);
    }
}

/// The attributes of one place, and those inside them.
fn together(place: Place, attrs: &Attrs, errors: &mut Errors) {
    if attrs.0.is_empty() {
        return;
    }
    report(attrs, misuse::among(place, &attrs.keys()), errors);
    for attr in &attrs.0 {
        if let Argument::Table(place) | Argument::FlagOrTable(place) = attr.definition.argument {
            together(place, attr.table(), errors);
        }
    }
}

fn transparent(ty: &Type<'_>, errors: &mut Errors) {
    if let Some(span) = ty.attrs.flag(Key::Transparent)
        && ty.fields().filter(|field| field.carries_data()).count() != 1
    {
        errors.at(
            span,
            "`transparent` needs exactly one field, besides `PhantomData` and skipped ones",
        );
    }
}

/// Calls `judge` with the keys of each of these fields.
fn with_keys<R>(fields: &[&Field<'_>], judge: impl FnOnce(&[&[Key]]) -> R) -> R {
    let keys: Vec<_> = fields.iter().map(|field| field.attrs.keys()).collect();
    judge(&keys.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

fn variant_has_an_id(variant: &Variant<'_>, errors: &mut Errors) {
    if let Some(payload) = variant.payload() {
        report(
            &payload.attrs,
            misuse::on_payload(&payload.attrs.keys()),
            errors,
        );
    } else if let Some(span) = variant.attrs.flag(Key::Other) {
        if let Some(message) = with_keys(
            &variant.fields.all.iter().collect::<Vec<_>>(),
            misuse::on_other,
        ) {
            errors.at(span, message);
        }
    } else if variant.id_index.is_some()
        && !variant.attrs.has(Key::TypeId)
        && variant.discriminant.is_none()
    {
        errors.at(
            variant.syntax.ident.span(),
            "this variant needs `#[codec(type_id = N)]`; only one that wraps a single type with a type ID can go without",
        );
    }
    if let Some(span) = variant
        .attrs
        .json
        .null
        .filter(|_| !variant.fields.all.is_empty())
    {
        errors.at(span, "`json(null)` goes on a variant without fields");
    }
}

/// Other IDs than literals are left to the compiler.
fn literal_ids_differ(ty: &Type<'_>, errors: &mut Errors) {
    let mut seen: Vec<(u128, String)> = Vec::new();
    for variant in ty.variants() {
        let Some(id) = variant.attrs.tokens(Key::TypeId) else {
            continue;
        };
        let Ok(value) = syn::parse2::<syn::LitInt>(id.clone()).and_then(|id| id.base10_parse())
        else {
            continue;
        };
        match seen.iter().find(|(other, _)| *other == value) {
            Some((_, first)) => errors.at(
                id.span(),
                format!("type ID {value} is taken by `{first}`; give this variant another"),
            ),
            None => seen.push((value, variant.name())),
        }
    }
}

fn json_id_is_computed(ty: &Type<'_>, errors: &mut Errors) {
    if let Some(json) = &ty.attrs.json
        && let Some(id) = &json.id_key
        && !json.computed.is_empty()
        && json.computed.iter().all(|(key, _)| *key != id.value)
    {
        errors.at(id.span, "`id_key` must be one of the keys of `computed`");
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
                    let advice = "change one with `json(name = \"…\")`";
                    errors.at(
                        span,
                        format!("the JSON name {name:?} is used twice; {advice}"),
                    );
                }
                seen.push(name);
            }
        };
    refuse_repeats(&mut ty.wire_variants().map(|variant| {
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

fn order(fields: &Fields<'_>, errors: &mut Errors) {
    let fields: Vec<_> = fields
        .all
        .iter()
        .filter(|field| field.carries_data())
        .collect();
    for (index, misuse) in with_keys(&fields, misuse::in_order) {
        report(&fields[index].attrs, [misuse], errors);
    }
}

fn converts_once(field: &Field<'_>, errors: &mut Errors) {
    let mut of_items = field
        .attrs
        .all(Key::Each)
        .filter_map(|each| each.table().flag(Key::As));
    let Some(first) = of_items.next() else {
        return;
    };
    // It stands for `as` in what it excludes, and in what excludes that.
    let mut keys = field.attrs.keys();
    keys.retain(|key| *key != Key::Skip);
    let misuses = misuse::among(Place::Field, &keys).len();
    keys.push(Key::As);
    if field.attrs.has(Key::As)
        || of_items.next().is_some()
        || misuse::among(Place::Field, &keys).len() > misuses
    {
        errors.at(first, "`each(as = …)` does not go with another `as`, `with`, `constant` or `version`; remove one");
    }
}

fn option_is_expressible(ty: &Type<'_>, field: &Field<'_>, errors: &mut Errors) {
    let attrs = &field.attrs;
    let Some(Format::Named(format)) = attrs.format(Key::Format).or(ty.format()) else {
        return;
    };
    if format.has_option || field.is_skipped() || attrs.has(Key::With) || attrs.has(Key::As) {
        return;
    }
    let mut is_excused = field.may_be_absent();
    syntax::walk(field.ty(), &mut |inner| {
        let syn::Type::Path(path) = inner else {
            return true;
        };
        let is_option = path
            .path
            .segments
            .last()
            .is_some_and(|last| last.ident == "Option" && !last.arguments.is_none());
        if is_option && !std::mem::take(&mut is_excused) {
            errors.push(syn::Error::new_spanned(inner, no_option(format.name)));
            return false;
        }
        field.conversion().is_none() && !syntax::is_named(inner, "PhantomData")
    });
}

pub fn no_option(format: &str) -> String {
    format!(
        "the `{format}` format has no `Option`; use an enum or a `Vec`, or `#[codec(tail)]` on a last field"
    )
}
