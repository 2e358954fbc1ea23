//! The names of fields and variants in JSON.

use std::borrow::Cow;

use codec_model::{
    case::{rename_field, rename_variant},
    description::{Field, Type, Variant},
    grammar::Key,
};

/// What the tag holds for this variant of `ty`.
pub fn variant_name<H>(ty: &Type<'_, H>, variant: &Variant<'_, H>) -> Cow<'static, str> {
    let given = variant.attributes.table(Key::Json).text(Key::Name);
    match (given, ty.attributes.table(Key::Json).text(Key::RenameAll)) {
        (Some(name), _) => name.into(),
        (None, Some(case)) => rename_variant(variant.name, case).into(),
        (None, None) => variant.name.into(),
    }
}

/// The field's key, or none if its own keys stand in its place, as those of a variant's payload do.
pub fn field_key<H>(
    owner: &Type<'_, H>,
    field: &Field<'_, H>,
    in_variant: bool,
) -> Option<&'static str> {
    let json = field.attributes.table(Key::Json);
    let case = owner.attributes.table(Key::Json).text(Key::RenameAll);
    match (json.text(Key::Name), case) {
        (Some(name), _) => Some(name),
        _ if json.has(Key::Flatten) => None,
        _ if field.name.is_empty() => (!in_variant || json.has(Key::With)).then_some("value"),
        (None, Some(case)) if !in_variant => Some(rename_field(field.name, case).leak()),
        _ => Some(field.name),
    }
}
