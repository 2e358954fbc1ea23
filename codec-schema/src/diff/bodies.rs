//! Compares a struct or an enum with its counterpart, where they stand.

use codec_model::description::Form;
use codec_model::grammar::{Key, Place};

use super::attributes::{self, Both};
use super::evidence::{Boundary, Step};
use super::fields::{self, List};
use super::notes::Notes;
use super::reads::{Reader, lengths};
use super::report::Impact;
use super::shape::Use;
use super::side::Side;
use super::words::width;
use crate::describe::{Variant, named, variant_id};
use crate::instance::{TermId, kind_source};
use crate::model::{Attr, Attrs, Expr};

pub fn compare(reader: &mut Reader, old: Use, new: Use, notes: &mut Notes) {
    let (was, now) = (reader.old.ty(old.term), reader.new.ty(new.term));
    let both = Both {
        old: was.attributes,
        new: now.attributes,
    };
    let is_enum = matches!(was.form, Form::Enum(_));
    heads(reader, old, new, both, notes);
    both.compare(
        if is_enum { Place::Enum } else { Place::Struct },
        None,
        !reader.pairs.is_mixed(),
        notes,
    );
    if is_enum {
        variants(reader, old, new, notes);
    } else {
        let (old, new) = (
            List {
                side: reader.old,
                used: old,
                variant: None,
            },
            List {
                side: reader.new,
                used: new,
                variant: None,
            },
        );
        fields::compare(reader, old, new, notes);
    }
}

fn written_id(attrs: &Attrs) -> Option<String> {
    attrs
        .get(Key::TypeId)
        .and_then(Attr::expr)
        .filter(|expr| expr.literal().is_some())
        .map(Expr::text)
}

fn heads(reader: &Reader, old: Use, new: Use, both: Both, notes: &mut Notes) {
    let (was, now) = (reader.old.head(old), reader.new.head(new));
    let mut note = |change: Option<String>, breaks: bool, otherwise: Impact| match change {
        Some(text) if breaks => _ = notes.add(Impact::Breaking, None, text),
        Some(text) => notes.add_local(otherwise, None, text),
        None => {}
    };
    let spelled = |side: &Side, used: Use| {
        written_id(&side.decl(used.term).attrs).map(|id| format!("type_id = {id}"))
    };
    let type_id = both.change(Key::TypeId).map(|resolved| {
        match (spelled(reader.old, old), spelled(reader.new, new)) {
            (Some(was), Some(now)) => attributes::change(&was, &now).unwrap_or(resolved),
            _ => resolved,
        }
    });
    let guards_more = reader.guards_more(old, new);
    note(
        type_id,
        was.type_id != now.type_id || guards_more,
        Impact::Code,
    );
    note(both.change(Key::NoRecursion), guards_more, Impact::Safe);
    note(
        both.change(Key::Framed),
        was.frame.is_some() != now.frame.is_some(),
        Impact::Code,
    );
    note(both.change(Key::RepeatId), true, Impact::Code);
    note(both.change(Key::Transparent), false, Impact::Code);
    let is_named = [both.old, both.new]
        .into_iter()
        .any(|it| named(it, Key::LimitsIn).is_some());
    note(both.change(Key::LimitsIn), is_named, Impact::Safe);
    if let (Some((was, _)), Some((now, _))) = (was.id_width, now.id_width) {
        note(
            (was != now).then(|| format!("type IDs changed from {} to {}", width(was), width(now))),
            true,
            Impact::Code,
        );
    }
    let change = both.change(Key::MaxFrame);
    match was.frame.zip(now.frame).map(|(was, now)| lengths(was, now)) {
        Some(Err(mismatch)) => {
            let change =
                change.unwrap_or_else(|| format!("`max_frame` now holds in {}", old.format.name));
            notes.add_break(
                None,
                format!("limit tightened: {change}"),
                Vec::new(),
                mismatch.boundary,
            );
        }
        Some(Ok(())) => note(
            change.map(|change| format!("limit loosened: {change}")),
            false,
            Impact::Safe,
        ),
        None => {}
    }
}

/// As the schema spells it, so that a hexadecimal one stays so.
fn id_text(side: &Side, term: TermId, index: usize, variant: &Variant) -> String {
    let payload = || {
        let source = kind_source(
            &side.schemas,
            &side.instances,
            side.instances[term].fields[index].first()?.wire?,
        );
        written_id(&side.schemas[side.instances[source].decl()?].attrs)
            .filter(|_| variant.is_told_by_payload())
    };
    match variant_id(variant) {
        Some(Ok(id)) => written_id(&side.decl(term).variants()[index].attrs)
            .or_else(payload)
            .unwrap_or_else(|| id.to_string()),
        Some(Err(text)) => text.into(),
        None => "any other".into(),
    }
}

fn variants(reader: &mut Reader, old: Use, new: Use, notes: &mut Notes) {
    let (old_side, new_side, with_code) = (reader.old, reader.new, !reader.pairs.is_mixed());
    let (olds, news) = (old_side.variants(old), new_side.variants(new));
    let is_written = |(_, variant): &(usize, &Variant)| !variant.attributes.has(Key::Skip);
    let mut free: Vec<_> = news.iter().enumerate().filter(is_written).collect();
    let mut kept = Vec::new();
    for (index, was) in olds.iter().enumerate().filter(is_written) {
        let (name, old_id) = (Some(was.name), id_text(old_side, old.term, index, was));
        let refuse = |notes: &mut Notes, text| {
            notes.add_break(name, text, vec![Step::Variant(index)], Boundary::Any)
        };
        let by_name = free.iter().position(|(_, now)| now.name == was.name);
        let by_id = || {
            free.iter().position(|(_, now)| {
                variant_id(now) == variant_id(was) && olds.iter().all(|it| it.name != now.name)
            })
        };
        let Some((new_index, now)) = by_name.or_else(by_id).map(|position| free.remove(position))
        else {
            refuse(notes, format!("variant removed (type ID {old_id})"));
            continue;
        };
        kept.push(new_index);
        if by_name.is_none() {
            notes.add(
                Impact::Code,
                name,
                format!("variant renamed to `{}`", now.name),
            );
        }
        if variant_id(was) != variant_id(now) {
            refuse(
                notes,
                format!(
                    "type ID changed from {old_id} to {}",
                    id_text(new_side, new.term, new_index, now)
                ),
            );
        }
        Both {
            old: was.attributes,
            new: now.attributes,
        }
        .compare(Place::Variant, name, with_code, notes);
        let doc = |side: &Side, used: Use, index: usize| {
            side.decl(used.term).variants()[index]
                .attrs
                .text("doc")
                .map(String::from)
        };
        if with_code && doc(old_side, old, index) != doc(new_side, new, new_index) {
            notes.add(Impact::Safe, name, "docs changed");
        }
        let old = List {
            side: old_side,
            used: old,
            variant: Some(index),
        };
        fields::compare(
            reader,
            old,
            List {
                side: new_side,
                used: new,
                variant: Some(new_index),
            },
            notes,
        );
    }
    let other = olds
        .iter()
        .position(|variant| variant.attributes.has(Key::Other));
    for (index, now) in free {
        let text = format!(
            "variant added (type ID {})",
            id_text(new_side, new.term, index, now)
        );
        match (other, variant_id(now)) {
            (Some(other), Some(id)) => {
                let (text, route) = (
                    format!("{text}, which `{}` used to take", olds[other].name),
                    vec![Step::Variant(other), Step::Field(0)],
                );
                notes.add_break(
                    Some(now.name),
                    text,
                    route,
                    id.map_or(Boundary::Any, |id| Boundary::Number(id.into())),
                );
            }
            _ => _ = notes.add(Impact::Safe, Some(now.name), text),
        }
    }
    for (side, other, verb) in [(olds, news, "removed"), (news, olds, "added")] {
        for variant in side.iter().filter(|it| {
            it.attributes.has(Key::Skip) && other.iter().all(|other| other.name != it.name)
        }) {
            notes.add(
                Impact::Code,
                Some(variant.name),
                format!("skipped variant {verb}"),
            );
        }
    }
    if !kept.is_sorted() && new_side.decl(new.term).derives("PartialOrd") {
        notes.add(
            Impact::Code,
            None,
            "variants reordered, which changes how they compare",
        );
    }
}
