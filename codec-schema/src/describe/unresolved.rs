//! Finds what a description only names: constants, formats and types.

use std::collections::BTreeSet;
use std::ptr;

use codec_model::attribute::{Attributes, Value};
use codec_model::description::Form;
use codec_model::grammar::{ATTRIBUTES, Effect, Key};

use super::hook::{Field, Type, Variant};

/// The text of that attribute, if the schema only names its value.
pub fn named(attributes: Attributes, key: Key) -> Option<&'static str> {
    attributes.all(key).find_map(|value| match value {
        Value::Unresolved(text) => Some(*text),
        _ => None,
    })
}

/// The first Rust constant or format on which the bytes of `ty` depend, if there is one. Such a
/// type cannot be run. Those in rules do not count.
pub fn unresolved(ty: &'static Type) -> Option<&'static str> {
    let shapes_bytes = |key| {
        key == Key::Value
            || ATTRIBUTES
                .iter()
                .any(|it| it.key == key && it.effect == Effect::Bytes)
    };
    let (mut pending, mut seen) = (vec![ty], BTreeSet::new());
    while let Some(ty) = pending.pop() {
        if !seen.insert(ptr::from_ref(ty)) {
            continue;
        }
        let variants = if let Form::Enum(variants) = ty.form {
            variants
        } else {
            &[]
        };
        let fields = variants
            .iter()
            .flat_map(|variant| variant.fields)
            .chain(ty.fields());
        let lists = variants
            .iter()
            .map(|it| it.attributes)
            .chain(fields.map(|it| it.attributes));
        for attribute in lists
            .chain([ty.attributes])
            .flat_map(|attributes| attributes.0)
        {
            if let (true, Value::Unresolved(text)) = (shapes_bytes(attribute.0), attribute.1) {
                return Some(text);
            }
        }
        pending.extend(ty.parts().into_iter().map(|part| part.get()));
    }
    None
}

/// A variant's type ID, or its text if the schema only names it.
pub fn variant_id(variant: &Variant) -> Option<Result<u32, &'static str>> {
    let text = named(variant.attributes, Key::TypeId).or(named(variant.attributes, Key::Value));
    Some(text.map_or(Ok(variant.id?), Err))
}

/// Whether only the compiler can tell what its bytes begin with.
pub fn begins_unseen(ty: &Type) -> bool {
    match (&ty.form, ty.forwarded()) {
        (Form::Option(inner) | Form::Pointer(_, inner), _) | (_, Some(Field { ty: inner, .. })) => {
            begins_unseen(inner.get())
        }
        (form, _) => matches!(form, Form::Opaque(_)),
    }
}
