//! Rules that do not suit their field.

use codec_model::grammar::Key;
use codec_model::layout::Storage;

use super::traits::{Member, Trait, Types};
use crate::fault::Faults;
use crate::instance::{Term, TermId};
use crate::model::{Attr, Attrs, Family};

pub fn field(types: Types, member: &Member, faults: &mut Faults) {
    // With `as` they look at the wire type.
    if !member.is_skipped() {
        rules(
            types,
            &member.field.attrs,
            member.types.wire.unwrap_or(member.types.own),
            faults,
        );
    }
}

fn rules(types: Types, attrs: &Attrs, id: TermId, faults: &mut Faults) {
    if types.is_unknown(id) {
        return;
    }
    let entry = types.entry(id);
    for attr in attrs.iter() {
        let needed = match attr.definition().map(|definition| definition.key) {
            Some(Key::Nonempty | Key::Length) if !has_length(types, id) => {
                "a list, a string or a map"
            }
            Some(Key::Value) if !is_integer(types, id) => "an integer of up to 64 bits",
            Some(Key::Required) if !is_optional(types, id) => "an `Option`",
            Some(Key::Nonzero | Key::Size) if matches!(entry.term, Term::OffWire(_)) => {
                "a type with an encoding"
            }
            Some(Key::Sorted | Key::Ascending | Key::Unique)
                if !is_ordered(types, attr, id, faults) =>
            {
                "a `Vec` or an array"
            }
            Some(Key::Each) => match item(types, id) {
                Some(item) => {
                    rules(types, attr.inner(), item, faults);
                    continue;
                }
                // With `as` it has been reported.
                None if attr.inner().has(Key::As) => continue,
                None => "a list, an array, an `Option`, a set or a map",
            },
            Some(Key::Keys) if matches!(entry.family(), Some(Family::Map(_))) => {
                rules(types, attr.inner(), entry.args[0], faults);
                continue;
            }
            Some(Key::Keys) => "a map",
            _ => continue,
        };
        faults.add(
            attr.span,
            format!("`{}` needs {needed}, not `{}`", attr.key, types.spell(id)),
        );
    }
}

/// Behind `transparent` structs, and with `pointers` behind those too.
fn innermost(types: Types, mut id: TermId, pointers: bool) -> TermId {
    // Bounded, since a struct that stands for itself is reported later.
    for _ in 0..256 {
        let entry = types.entry(id);
        let wrapped = || {
            Some(
                entry
                    .fields
                    .first()?
                    .get(types.schemas[entry.decl()?].wrapped()?)?
                    .own,
            )
        };
        match entry.target().filter(|_| pointers).or_else(wrapped) {
            Some(inner) => id = inner,
            None => break,
        }
    }
    id
}

pub fn has_length(types: Types, id: TermId) -> bool {
    use Family as F;
    let id = innermost(types, id, true);
    let entry = types.entry(id);
    types.is_unknown(id)
        || matches!(entry.term, Term::Array(_) | Term::Slice)
        || matches!(
            entry.family(),
            Some(
                F::String | F::Str | F::Text | F::Bytes | F::Vec | F::Deque | F::Set(_) | F::Map(_)
            )
        )
}

fn is_integer(types: Types, id: TermId) -> bool {
    let id = innermost(types, id, false);
    types.is_unknown(id)
        || matches!(types.entry(id).family(), Some(Family::Integer(it)) if it.bytes <= 8)
}

/// What a reference to the type is coerced to, or `None` if a `Deref` written by hand may lead on.
fn dereferenced(types: Types, mut id: TermId) -> Option<TermId> {
    while let Some(target) = types.entry(id).target() {
        id = target;
    }
    let is_newtype = types.entry(id).decl().is_some_and(|decl| {
        let decl = &types.schemas[decl];
        decl.variants().is_empty() && decl.fields().count() == 1
    });
    (!is_newtype && !types.is_unknown(id)).then_some(id)
}

fn is_optional(types: Types, id: TermId) -> bool {
    dereferenced(types, id).is_none_or(|id| types.entry(id).family() == Some(Family::Option))
}

fn is_ordered(types: Types, rule: &Attr, id: TermId, faults: &mut Faults) -> bool {
    let Some(entry) = dereferenced(types, id).map(|id| types.entry(id)) else {
        return true;
    };
    let is_slice = matches!(entry.term, Term::Array(_) | Term::Slice)
        || matches!(
            entry.family(),
            Some(Family::Vec | Family::Bytes | Family::Map(Storage::List))
        );
    for item in entry
        .args
        .iter()
        .filter(|_| is_slice && !rule.inner().has(Key::By))
    {
        types.require(
            *item,
            Trait::Ord,
            &format!("`{}`", rule.key),
            rule.span,
            faults,
        );
    }
    is_slice
}

fn item(types: Types, id: TermId) -> Option<TermId> {
    let entry = types.entry(id);
    let last = *entry.args.last()?;
    match (&entry.term, entry.family()) {
        (Term::Array(_), _) => Some(last),
        (
            _,
            Some(Family::Vec | Family::Deque | Family::Option | Family::Set(_) | Family::Map(_)),
        ) => Some(last),
        (Term::Builtin("Box"), _) if types.entry(last).term == Term::Slice => {
            Some(types.entry(last).args[0])
        }
        _ => None,
    }
}
