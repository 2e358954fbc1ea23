//! Whether two schemas read the same value, whatever they call its parts.

use std::collections::HashMap;

use codec_model::description::{Form, Variant};
use codec_schema::lowered::Hook;

use super::value::{Described, TUPLE_LABELS, Value, pointee};

/// What a value says, in wire order. Structs and tuples only group it.
enum Fact<'v> {
    Number(bool, u128),
    Bytes(&'v [u8]),
    Items(usize),
    Present,
    Variant(&'static [Variant<'static, Hook>], &'static str),
    Opaque(&'v Value),
}

impl PartialEq for Fact<'_> {
    fn eq(&self, other: &Self) -> bool {
        let has =
            |variants: &[Variant<'_, Hook>], name: &str| variants.iter().any(|it| it.name == name);
        match (self, other) {
            (Self::Number(a, b), Self::Number(c, d)) => (a, b) == (c, d),
            (Self::Bytes(a), Self::Bytes(b)) => a == b,
            (Self::Items(a), Self::Items(b)) => a == b,
            (Self::Present, Self::Present) => true,
            // Unless the variant was only renamed.
            (Self::Variant(old, a), Self::Variant(new, b)) => {
                a == b || !(has(new, a) || has(old, b))
            }
            (Self::Opaque(a), Self::Opaque(b)) => a == b,
            _ => false,
        }
    }
}

/// Each fact with its path.
type Facts<'v> = Vec<(String, Fact<'v>)>;

/// Whether they say the same under the same names, or in the same order with no name moved.
pub fn is_same(old: (Described, &Value), new: (Described, &Value)) -> bool {
    let [old, new] = [old, new].map(|(ty, value)| {
        let mut facts = Vec::new();
        gather(ty, value, "", &mut facts);
        facts
    });
    let by_path: HashMap<_, _> = new.iter().map(|(path, fact)| (path, fact)).collect();
    let in_new = || {
        old.iter()
            .map(|(path, fact)| by_path.get(path).map(|other| *other == fact))
    };
    let is_only_reordered = old.len() == new.len() && in_new().all(|is_same| is_same == Some(true));
    let is_only_renamed = old.iter().map(|it| &it.1).eq(new.iter().map(|it| &it.1))
        && in_new().flatten().all(|is_same| is_same);
    is_only_reordered || is_only_renamed
}

fn gather<'v>(ty: Described, value: &'v Value, path: &str, facts: &mut Facts<'v>) {
    let ty = pointee(ty);
    let fact = match (&ty.form, value) {
        (Form::Struct(_) | Form::Tuple(_), _) => None,
        (Form::Enum(variants), Value::Variant(index, _)) => {
            Some(Fact::Variant(variants, variants[*index as usize].name))
        }
        (Form::Option(_), _) => value.parts().first().map(|_| Fact::Present),
        (_, Value::Unsigned(number)) => Some(Fact::Number(false, *number)),
        (_, Value::Signed(number)) => Some(Fact::Number(*number < 0, number.unsigned_abs())),
        (_, Value::Bytes(bytes)) => Some(Fact::Bytes(bytes)),
        (_, Value::Opaque(_)) => Some(Fact::Opaque(value)),
        _ => Some(Fact::Items(value.length())),
    };
    facts.extend(fact.map(|fact| (path.to_owned(), fact)));
    match ty.form {
        Form::Struct(_) | Form::Enum(_) => {
            for (field, part) in value.fields(ty) {
                gather(
                    field.ty.get(),
                    part,
                    &format!("{path}.{}", field.name),
                    facts,
                );
            }
        }
        Form::Tuple(items) => {
            for ((item, part), label) in items.iter().zip(value.parts()).zip(TUPLE_LABELS) {
                gather(item.get(), part, &format!("{path}.{label}"), facts);
            }
        }
        _ => {
            for (index, part) in value.parts().iter().enumerate() {
                gather(
                    ty.parts()[0].get(),
                    part,
                    &format!("{path}[{index}]"),
                    facts,
                );
            }
        }
    }
}
