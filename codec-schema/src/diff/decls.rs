//! Compares what two declarations say of their Rust, and of themselves as whole messages.

use codec_model::attribute::Value;
use codec_model::grammar::Key;

use super::attributes::{Both, change};
use super::evidence::Boundary;
use super::notes::Notes;
use super::pairing::Pairs;
use super::reads::{Mismatch, Reader};
use super::report::Impact;
use super::shape::Place;
use super::side::Side;
use crate::describe::named;
use crate::instance::{Evaluated, TermId};
use crate::model::{AsWritten, Body, Decl, DeclId, Param, Type};
use crate::scope::Scope;

/// Names, docs, derives, generics and constants.
pub fn code(pairs: &Pairs, old_id: DeclId, new_id: DeclId, notes: &mut Notes) {
    let (old, new) = (&pairs.old.schemas[old_id], &pairs.new.schemas[new_id]);
    if old.name.text != new.name.text && !pairs.is_numbered(old_id, new_id) {
        notes.add(
            Impact::Code,
            None,
            format!("renamed to {}", pairs.new.name(new_id)),
        );
    } else if pairs.has_moved(old_id) {
        notes.add(
            Impact::Code,
            None,
            format!(
                "moved to `{}`",
                pairs.new.schemas.modules[new_id.module].name
            ),
        );
    }
    if pairs.is_mixed() {
        return;
    }
    if old.attrs.text("doc") != new.attrs.text("doc") {
        notes.add(Impact::Safe, None, "docs changed");
    }
    for key in ["derive", "arbitrary", "tags", "non_exhaustive", "from"] {
        let spell = |decl: &Decl| {
            decl.attrs
                .all(key)
                .map(|attr| attr.spell(&AsWritten))
                .collect::<Vec<_>>()
        };
        let (was, now) = (spell(old), spell(new));
        let is_gain = key != "non_exhaustive" && was.iter().all(|kept| now.contains(kept));
        if let Some(text) = change(&was.join(", "), &now.join(", ")) {
            notes.add(
                if is_gain { Impact::Safe } else { Impact::Code },
                None,
                text,
            );
        }
    }
    for key in ["debug", "from"]
        .into_iter()
        .filter(|key| new.attrs.is_off(*key) && !old.attrs.is_off(*key))
    {
        notes.add(Impact::Code, None, format!("`{key} = false` added"));
    }
    if let (Body::Format(was), Body::Format(now)) = (&old.body, &new.body)
        && was != now
    {
        notes.add(Impact::Code, None, "format changed");
    }
    generics(old, new, notes);
    constants((pairs.old, old_id), (pairs.new, new_id), notes);
}

fn generics(old: &Decl, new: &Decl, notes: &mut Notes) {
    let default = |param: &Param| param.default.as_ref().map(Type::to_string);
    // Either gives Rust code that uses the type other arguments, without a change where it names it.
    let shifts = |(was, now): (&Param, &Param)| {
        let moved = was.name != now.name && new.generics.iter().any(|param| param.name == was.name);
        moved || was.default.is_some() && default(was) != default(now)
    };
    let declarations = |decl: &Decl| {
        decl.generics
            .iter()
            .map(|param| param.declaration.clone())
            .collect::<Vec<_>>()
    };
    if old.generics.iter().zip(&new.generics).any(shifts) {
        notes.add(
            Impact::Breaking,
            None,
            "generic parameters reordered, or a default changed",
        );
    } else if declarations(old) != declarations(new) {
        notes.add(Impact::Code, None, "generic parameters changed");
    }
}

/// What uses a constant reports its own change.
fn constants(old: (&Side, DeclId), new: (&Side, DeclId), notes: &mut Notes) {
    let values = |(side, id): (&Side, DeclId)| -> Vec<(String, Option<Evaluated>)> {
        let value = |expr| {
            side.instances
                .evaluator(Scope::new(&side.schemas, id), &[])
                .value(expr)
                .ok()
        };
        side.schemas[id]
            .constants
            .iter()
            .map(|it| (it.name.text.clone(), value(&it.value)))
            .collect()
    };
    let (olds, news) = (values(old), values(new));
    for (name, was) in &olds {
        match (was, news.iter().find(|(other, _)| other == name)) {
            (_, None) => _ = notes.add(Impact::Code, Some(name), "constant removed"),
            (Some(was), Some((_, Some(now)))) if was != now => {
                notes.add(
                    Impact::Code,
                    Some(name),
                    format!("constant changed from {was} to {now}"),
                );
            }
            _ => {}
        }
    }
    for (name, _) in news
        .iter()
        .filter(|(name, _)| olds.iter().all(|(other, _)| other != name))
    {
        notes.add(Impact::Safe, Some(name), "constant added");
    }
}

pub fn kind(side: &Side, id: DeclId) -> String {
    match &side.schemas[id].body {
        Body::Struct(_) => "a struct".into(),
        Body::Enum(_) => "an enum".into(),
        Body::Alias(ty) => format!("an alias of `{ty}`"),
        Body::Extern(path) => format!("the hand-written `{path}`"),
        Body::Format(_) => "a format".into(),
        Body::Constant(_, value) => format!("the constant {}", value.text()),
    }
}

/// Whether the new type reads the old one where that stands alone.
pub fn reads_whole(reader: &mut Reader, old: TermId, new: TermId) -> Result<(), Mismatch> {
    reader.old.formats(old).into_iter().try_for_each(|format| {
        let was = reader
            .old
            .value(reader.old.ty(old), format, Place::PLAIN, true);
        let now = reader
            .new
            .value(reader.new.ty(new), format, Place::PLAIN, true);
        reader.reads(&was, &now)
    })
}

/// The attributes that matter only where a type is the whole message.
pub fn envelope(pairs: &Pairs, old: TermId, new: TermId, notes: &mut Notes) {
    let both = Both {
        old: pairs.old.ty(old).attributes,
        new: pairs.new.ty(new).attributes,
    };
    match (
        both.old.get(Key::Format),
        both.new.get(Key::Format),
        both.change(Key::Format),
    ) {
        (None, _, change) => {
            return change
                .into_iter()
                .for_each(|text| _ = notes.add(Impact::Safe, None, text));
        }
        (Some(Value::Format(was)), Some(Value::Format(now)), None) if was != now => {
            notes.add(
                Impact::Breaking,
                None,
                format!("its format `{}` changed", was.name),
            );
        }
        (.., change) => change
            .into_iter()
            .for_each(|text| _ = notes.add(Impact::Breaking, None, text)),
    }
    if let Some(text) = both.change(Key::Version) {
        notes.add(Impact::Breaking, None, text);
    }
    if let Some(change) = both.change(Key::MaxSize) {
        let (was, now) = (both.old.length(Key::MaxSize), both.new.length(Key::MaxSize));
        if named(both.new, Key::MaxSize).is_none()
            && now.is_none_or(|now| was.is_some_and(|was| was <= now))
        {
            notes.add(Impact::Safe, None, format!("limit loosened: {change}"));
        } else {
            let boundary = now.map_or(Boundary::Any, |now| Boundary::Length(now.saturating_add(1)));
            notes.add_break(
                None,
                format!("limit tightened: {change}"),
                Vec::new(),
                boundary,
            );
        }
    }
}
