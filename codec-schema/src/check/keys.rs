//! Keys that do not suit each other. The derive refuses the same, by the same functions.

use codec_model::grammar::{Argument, Key, Place};
use codec_model::misuse::{self, Misuse};

use crate::fault::Faults;
use crate::model::{Attrs, Body, Decl, Fields, Style, Variant};
use crate::syntax::names;

pub fn decl(decl: &Decl, faults: &mut Faults) {
    for tag in decl
        .attrs
        .all("tags")
        .filter(|tag| !tag.text().is_some_and(names::is_identifier))
    {
        faults.add(tag.span, "a tag is a name of ASCII letters, digits and `_`");
    }
    let Some(place) = decl.body.place() else {
        return;
    };
    among(place, &decl.attrs, faults);
    let with_data = decl.fields().filter(|field| field.carries_data()).count();
    if let Some(attr) = decl.attrs.get(Key::Transparent).filter(|_| with_data != 1) {
        let name = &decl.name.text;
        faults.add(
            attr.span,
            format!("`transparent` needs exactly one field, and `{name}` has {with_data}"),
        );
    }
    decl.variants()
        .iter()
        .for_each(|each| variant(each, faults));
    for (index, each) in decl.field_lists().enumerate() {
        if decl
            .variants()
            .get(index)
            .is_none_or(|variant| !variant.attrs.has(Key::Skip))
        {
            fields(each, faults);
        }
    }
    at_most_one(decl, Key::Other.name(), faults);
    default_variant(decl, faults);
}

fn report(attrs: &Attrs, Misuse { key, message }: Misuse, faults: &mut Faults) {
    if let Some(attr) = attrs.get(key) {
        faults.add(attr.span, message);
    }
}

fn among(place: Place, attrs: &Attrs, faults: &mut Faults) {
    for misuse in misuse::among(place, &attrs.keys()) {
        report(attrs, misuse, faults);
    }
    for attr in attrs.iter().filter(|attr| attr.definition().is_some()) {
        match place.find(&attr.key).map(|definition| definition.argument) {
            Some(Argument::Table(inner) | Argument::FlagOrTable(inner) | Argument::Rule(inner)) => {
                among(inner, attr.inner(), faults);
            }
            Some(_) => {}
            // A default or an `[[extend]]` is read before it is known what it is for.
            None => _ = faults.add(attr.span, format!("`{}` is for an enum", attr.key)),
        }
    }
}

fn variant(variant: &Variant, faults: &mut Faults) {
    among(Place::Variant, &variant.attrs, faults);
    let list = &variant.fields.list;
    if variant.is_told_by_payload() {
        for misuse in misuse::on_payload(&list[0].attrs.keys()) {
            report(&list[0].attrs, misuse, faults);
        }
    }
    if let Some(attr) = variant.attrs.get(Key::Other) {
        let keys: Vec<_> = list.iter().map(|field| field.attrs.keys()).collect();
        if let Some(message) = misuse::on_other(&Vec::from_iter(keys.iter().map(Vec::as_slice))) {
            faults.add(attr.span, message);
        }
    }
    if let Some(null) = variant
        .attrs
        .get_in(Key::Json, Key::Null)
        .filter(|_| !list.is_empty())
    {
        faults.add(null.span, "`null` is for a variant without fields");
    }
}

fn fields(fields: &Fields, faults: &mut Faults) {
    for field in &fields.list {
        among(Place::Field, &field.attrs, faults);
        converts_once(&field.attrs, faults);
    }
    let with_data: Vec<_> = fields
        .list
        .iter()
        .filter(|field| field.carries_data())
        .collect();
    let keys: Vec<_> = with_data.iter().map(|field| field.attrs.keys()).collect();
    for (index, misuse) in misuse::in_order(&Vec::from_iter(keys.iter().map(Vec::as_slice))) {
        report(&with_data[index].attrs, misuse, faults);
    }
}

/// `each = { as = … }` stands for `as` in what it excludes, and in what excludes that.
fn converts_once(attrs: &Attrs, faults: &mut Faults) {
    let mut of_items = attrs
        .all(Key::Each)
        .filter_map(|each| each.inner().get(Key::As));
    let Some(first) = of_items.next() else {
        return;
    };
    let keys = attrs.keys();
    let count = |keys: &[Key]| misuse::among(Place::Field, keys).len();
    if attrs.has(Key::As)
        || of_items.next().is_some()
        || count(&[&keys[..], &[Key::As]].concat()) > count(&keys)
    {
        faults.add(
            first.span,
            "`each.as` does not go with another `as`, `with`, `constant` or `version`; remove one",
        );
    }
}

fn at_most_one(decl: &Decl, key: &str, faults: &mut Faults) {
    let mut marked = decl
        .variants()
        .iter()
        .filter_map(|variant| variant.attrs.get(key));
    if let (Some(first), Some(second)) = (marked.next(), marked.next()) {
        faults
            .add(
                second.span,
                format!("only one variant of `{}` can be `{key}`", decl.name.text),
            )
            .related(first.span, "the first is here");
    }
}

fn default_variant(decl: &Decl, faults: &mut Faults) {
    at_most_one(decl, "default", faults);
    let marked = decl
        .variants()
        .iter()
        .find_map(|variant| Some((variant, variant.attrs.get("default")?)));
    let (span, message) = match marked {
        Some((_, attr)) if !decl.derives("Default") => {
            (attr.span, "`default` needs `derive = [\"Default\"]`")
        }
        Some((variant, attr)) if variant.fields.style != Style::Unit => {
            (attr.span, "`default` is for a variant without fields")
        }
        None if decl.derives("Default") && matches!(decl.body, Body::Enum(_)) => (
            decl.name.span,
            "an enum that derives `Default` needs a variant with `default = true`",
        ),
        _ => return,
    };
    faults.add(span, message);
}
