//! Attributes that do not fit together. The derive and the schemas refuse the same ones.
//!
//! What needs types to tell is in [`layout`](crate::layout).

use alloc::{format, string::String, vec::Vec};

use crate::grammar::{Key, Place};

/// An attribute that may not stand where it does.
#[derive(Debug, PartialEq, Eq)]
pub struct Misuse {
    /// The one to point at.
    pub key: Key,
    /// What is wrong, and what to do.
    pub message: String,
}

/// The attributes that give a field a length, or bound one.
pub const LENGTH_KEYS: &[Key] = &[Key::Rest, Key::Len, Key::MinLen, Key::MaxLen];

/// The attributes that make an `Option` say something of the field's presence, with no flag or frame.
pub const PRESENCE_KEYS: &[Key] = &[Key::Tail, Key::Since, Key::Marker];

/// Those of `keys`, which stand together at `place`, that lack or exclude another.
pub fn among(place: Place, keys: &[Key]) -> Vec<Misuse> {
    let mut found = Vec::new();
    for definition in place.definitions().filter(|it| keys.contains(&it.key)) {
        let key = definition.key;
        if let Some(needed) = definition.needs.filter(|needed| !keys.contains(needed)) {
            let message = format!("`{}` needs `{}` beside it", key.name(), needed.name());
            found.push(Misuse { key, message });
        }
        let excludes = |other: &Key| match (place, key) {
            (Place::Field, Key::Skip) => !matches!(other, Key::Skip | Key::Default),
            (Place::Field, Key::With)
                if LENGTH_KEYS.contains(other) && !keys.contains(&Key::Framed) =>
            {
                true
            }
            _ => definition.excludes.contains(other),
        };
        found.extend(keys.iter().copied().filter(excludes).map(|other| Misuse {
            key: other,
            message: format!(
                "`{}` does not go with `{}`; remove one",
                other.name(),
                key.name()
            ),
        }));
    }
    found
}

/// Those of `keys` that may not stand on a payload whose own type ID tells its variant.
pub fn on_payload(keys: &[Key]) -> Vec<Misuse> {
    let others = [Key::Inline, Key::Framed, Key::Skip, Key::With, Key::Version];
    let changes_bytes = |key: &&Key| {
        [&others, LENGTH_KEYS, PRESENCE_KEYS]
            .iter()
            .any(|it| it.contains(key))
    };
    let misuse = |&key: &Key| Misuse {
        key,
        message: format!(
            "`{}` on a payload needs a `type_id` on its variant",
            key.name()
        ),
    };
    keys.iter().filter(changes_bytes).map(misuse).collect()
}

/// The misuses that lie in the order of fields, each with its field's index. `fields` has the
/// attributes of those that carry data.
pub fn in_order(fields: &[&[Key]]) -> Vec<(usize, Misuse)> {
    let mut found = Vec::new();
    for (index, keys) in fields.iter().enumerate() {
        let mut refuse = |key: Key, applies: bool, message: &str| {
            if applies && keys.contains(&key) {
                found.push((
                    index,
                    Misuse {
                        key,
                        message: message.into(),
                    },
                ));
            }
        };
        let next = fields.get(index + 1);
        let has_version = fields[..index]
            .iter()
            .any(|keys| keys.contains(&Key::Version));
        refuse(
            Key::Rest,
            next.is_some(),
            "`rest` takes all that remains; move this field to the end",
        );
        refuse(
            Key::Tail,
            next.is_some_and(|next| !next.contains(&Key::Tail)),
            "only `tail` fields can follow a `tail`; move this field to the end",
        );
        refuse(
            Key::Version,
            has_version,
            "an earlier field is the `version`; remove one",
        );
        refuse(
            Key::Since,
            !has_version,
            "`since` needs an earlier field with `version`",
        );
    }
    found
}

/// What is wrong with a variant marked `other` whose fields have these attributes, if anything.
pub fn on_other(fields: &[&[Key]]) -> Option<&'static str> {
    let only = |keys: &[Key], allowed: &[Key]| {
        let changes_bytes = |key: &Key| {
            let definition = Place::Field.find(key.name());
            definition.is_some_and(|it| it.effect == crate::grammar::Effect::Bytes)
        };
        keys.iter()
            .all(|key| allowed.contains(key) || !changes_bytes(key))
    };
    match fields {
        [id] if only(id, &[]) => None,
        [id, bytes] if only(id, &[]) && only(bytes, &[Key::Rest, Key::MinLen, Key::MaxLen]) => None,
        _ => Some(
            "an `other` variant has one integer for the type ID, and perhaps bytes for the rest of the frame",
        ),
    }
}
