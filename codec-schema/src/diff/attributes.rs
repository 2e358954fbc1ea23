//! Compares attributes, each by what the derive's table says that it can change.

use codec_model::attribute::{Attribute, Attributes, Constant, Value, contains};
use codec_model::grammar::{ATTRIBUTES, Argument, Definition, Effect, Key, Place};

use super::notes::Notes;
use super::report::Impact;
use crate::describe::named;

/// Of those that shape the bytes, the ones that shapes, heads and messages account for. Any other
/// is breaking if it changes.
#[rustfmt::skip]
const MODELLED: &[Key] = &[
    Key::As, Key::Constant, Key::Format, Key::Framed, Key::IdWidth, Key::Inline, Key::Len,
    Key::LimitsIn, Key::Marker, Key::MaxFrame, Key::MaxLen, Key::MaxSize, Key::MinLen,
    Key::NoRecursion, Key::Other, Key::RepeatId, Key::Rest, Key::Since, Key::Skip, Key::Tail,
    Key::Transparent, Key::TypeId, Key::Version, Key::With,
];

fn effect(place: Place, key: Key) -> Option<Effect> {
    place.find(key.name()).map(|definition| definition.effect)
}

/// The attributes that shape the bytes in a way that the comparison does not know.
pub fn unmodelled(place: Place, attributes: Attributes) -> String {
    let is_unknown = |Attribute(key, _): &&Attribute| {
        let is_named_format = *key == Key::LimitsIn && named(attributes, *key).is_some();
        effect(place, *key) == Some(Effect::Bytes) && (!MODELLED.contains(key) || is_named_format)
    };
    join(attributes.0.iter().filter(is_unknown).map(spell).collect())
}

fn join(texts: Vec<String>) -> String {
    texts.join(", ")
}

/// As it would stand in `#[codec(…)]`, with its constants worked out.
pub fn spell(Attribute(key, value): &Attribute) -> String {
    let name = key.name();
    let text = match *value {
        Value::Flag | Value::Type(_) => return name.into(),
        Value::Table(Attributes([Attribute(Key::Name, Value::Text(rule))]))
            if *key != Key::Json =>
        {
            format!("{rule:?}")
        }
        Value::Table(inner) => {
            let mut inner: Vec<_> = inner
                .0
                .iter()
                .filter(|it| it.0 != Key::As)
                .map(spell)
                .collect();
            // Only the order of rules means something.
            if !matches!(key, Key::Each | Key::Keys) {
                inner.sort_by_key(|text| {
                    (
                        text.starts_with(|first: char| first.is_ascii_lowercase()),
                        text.clone(),
                    )
                });
            }
            return if inner.is_empty() {
                name.into()
            } else {
                format!("{name}({})", join(inner))
            };
        }
        Value::Functions(functions) => {
            return format!(
                "{name}({})",
                join(
                    functions
                        .iter()
                        .map(|(key, path)| format!("{key} = {path}"))
                        .collect()
                )
            );
        }
        Value::Text(text) => format!("{text:?}"),
        Value::Format(format) => format!("{:?}", format.name),
        Value::Width(prefix) => prefix.name().into(),
        Value::Number(number) | Value::Constant(_, Constant::Integer(number)) => number.to_string(),
        Value::Bytes(bytes) | Value::Constant(_, Constant::Bytes(bytes)) => format!("{bytes:?}"),
        Value::Set(set) => set.iter().map(range).collect::<Vec<_>>().join(" | "),
        Value::Constant(text, _) | Value::Path(text) | Value::Unresolved(text) => text.into(),
    };
    if *key == Key::In {
        text
    } else {
        format!("{name} = {text}")
    }
}

fn range(range: &(i128, i128)) -> String {
    match *range {
        (low, high) if low == high => low.to_string(),
        (i128::MIN, high) => format!("..={high}"),
        (low, i128::MAX) => format!("{low}.."),
        (low, high) => format!("{low}..={high}"),
    }
}

/// Whether each number of `old` is in `new`. If not, one that is not.
pub fn outside(old: &[(i128, i128)], new: &[(i128, i128)]) -> Option<i128> {
    let after_new = new.iter().filter_map(|range| range.1.checked_add(1));
    let candidates = old.iter().map(|range| range.0).chain(after_new);
    candidates
        .filter(|number| contains(old, *number) && !contains(new, *number))
        .min()
}

/// The attributes of one type, variant or field in both versions.
#[derive(Clone, Copy)]
pub struct Both {
    pub old: Attributes,
    pub new: Attributes,
}

impl Both {
    /// How `key` changed, if it did.
    pub fn change(self, key: Key) -> Option<String> {
        let text = |attributes: Attributes| match named(attributes, key) {
            Some(text) => format!("{} = {text}", key.name()),
            None => join(
                attributes
                    .0
                    .iter()
                    .filter(|it| it.0 == key)
                    .map(spell)
                    .collect(),
            ),
        };
        change(&text(self.old), &text(self.new))
    }

    /// Notes all that is not in the shapes. `with_code` is false if one side cannot say what only
    /// shapes the Rust.
    pub fn compare(self, place: Place, member: Option<&str>, with_code: bool, notes: &mut Notes) {
        for definition in place.definitions() {
            let (key, is_gain) = (definition.key, !self.old.has(definition.key));
            let impact = match definition.effect {
                Effect::Bytes if MODELLED.contains(&key) => continue,
                Effect::Bytes if place == Place::Field => continue,
                Effect::Bytes => Impact::Breaking,
                Effect::Rules if key == Key::Unchecked && is_gain => Impact::Safe,
                Effect::Rules if key == Key::Unchecked => Impact::Validation,
                Effect::Rules => continue,
                // A type that gains JSON had none to break; a field always has a spelling.
                Effect::Json if is_gain && member.is_none() => Impact::Safe,
                Effect::Code if !with_code => continue,
                Effect::Code if is_gain && definition.argument == Argument::Flag => Impact::Safe,
                Effect::Json | Effect::Code => Impact::Code,
            };
            if let Some(text) = self.change(key) {
                notes.add(impact, member, text);
            }
        }
        self.compare_rules(place, member, notes);
    }

    /// Rules never change what decodes.
    fn compare_rules(self, place: Place, member: Option<&str>, notes: &mut Notes) {
        let (olds, news) = (rules(place, self.old), rules(place, self.new));
        let only_in = |side: &[&'static Attribute], other: &[&Attribute]| {
            let is_kept = |rule: &Attribute| other.iter().any(|kept| spell(kept) == spell(rule));
            side.iter()
                .copied()
                .filter(|rule| !is_kept(rule))
                .collect::<Vec<_>>()
        };
        let (added, mut dropped) = (only_in(&news, &olds), only_in(&olds, &news));
        dropped.retain(|old| added.iter().all(|new| new.0 != old.0));
        let (looser, stricter) = added
            .iter()
            .partition(|new| olds.iter().any(|old| implies(old, new)));
        for (impact, verb, rules) in [
            (Impact::Validation, "must now pass", stricter),
            (Impact::Safe, "rule loosened to", looser),
            (Impact::Safe, "need no longer pass", dropped),
        ] {
            if !rules.is_empty() {
                let rules = rules.into_iter().map(|rule| format!("`{}`", spell(rule)));
                notes.add(impact, member, format!("{verb} {}", join(rules.collect())));
            }
        }
    }
}

pub fn change(old: &str, new: &str) -> Option<String> {
    Some(match (old, new) {
        _ if old == new => return None,
        ("", _) => format!("`{new}` added"),
        (_, "") => format!("`{old}` removed"),
        _ => format!("`{old}` changed to `{new}`"),
    })
}

pub fn rules(place: Place, attributes: Attributes) -> Vec<&'static Attribute> {
    let is_rule = |Attribute(key, value): &&Attribute| {
        let only_converts = *key == Key::Each && value.table().0.iter().all(|it| it.0 == Key::As);
        effect(place, *key) == Some(Effect::Rules) && *key != Key::Unchecked && !only_converts
    };
    attributes.0.iter().filter(is_rule).collect()
}

/// Whether every value that passes the rule `old` passes `new`.
fn implies(old: &Attribute, new: &Attribute) -> bool {
    let has_table =
        |it: &&Definition| matches!(it.argument, Argument::Rule(_) | Argument::Table(_));
    old.0 == new.0
        && match (old.1, new.1) {
            _ if spell(old) == spell(new) => true,
            (Value::Set(old), Value::Set(new)) => outside(old, new).is_none(),
            _ if ATTRIBUTES
                .iter()
                .filter(has_table)
                .any(|it| it.key == old.0) =>
            {
                let (olds, news) = (old.1.table(), new.1.table());
                let is_implied = |new: &Attribute| {
                    matches!(new.0, Key::Name | Key::As)
                        || olds.0.iter().any(|old| implies(old, new))
                };
                olds.has(Key::By) == news.has(Key::By) && news.0.iter().all(is_implied)
            }
            _ => false,
        }
}
