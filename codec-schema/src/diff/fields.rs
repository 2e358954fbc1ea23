//! Compares two versions of a list of fields.

use std::collections::BTreeSet;

use codec_model::grammar::{Key, Place};

use super::attributes::{Both, rules, spell};
use super::evidence::{Boundary, Step};
use super::notes::Notes;
use super::reads::{Mismatch, Reader, is_tail};
use super::report::Impact;
use super::shape::{Member, Use};
use super::side::Side;
use super::words::contrast;
use crate::describe::Field;
use crate::instance::TermId;
use crate::model;

/// How many fields [`leaves`] visits.
const MAX_LEAVES: usize = 1024;

/// The fields of a struct or of one variant, in one version.
#[derive(Clone, Copy)]
pub struct List<'a> {
    pub side: &'a Side,
    pub used: Use,
    pub variant: Option<usize>,
}

impl<'a> List<'a> {
    fn all(self) -> &'static [Field] {
        self.side.fields(self.used, self.variant)
    }

    fn written(self, index: usize) -> &'a model::Field {
        &self
            .side
            .decl(self.used.term)
            .field_list(self.variant.unwrap_or(0))
            .list[index]
    }

    fn term(self, index: usize) -> TermId {
        let types = &self.side.instances[self.used.term].fields[self.variant.unwrap_or(0)][index];
        types.wire.unwrap_or(types.own)
    }

    /// The field's type on the wire: as it was written, and resolved.
    fn type_names(self, index: usize) -> (String, String) {
        let resolved = self
            .side
            .instances
            .spell(&self.side.schemas, self.term(index));
        let is_converted = self.all()[index].is_converted();
        (
            if is_converted {
                resolved.clone()
            } else {
                self.written(index).ty.to_string()
            },
            resolved,
        )
    }

    fn variant_name(self) -> Option<&'static str> {
        self.variant
            .map(|index| self.side.variants(self.used)[index].name)
    }

    fn label(self, field: &Field) -> String {
        match (self.variant_name(), field.name) {
            (Some(variant), "" | "0") => variant.into(),
            (Some(variant), name) => format!("{variant}.{name}"),
            (None, "") => "0".into(),
            (None, name) => name.into(),
        }
    }

    fn route(self, index: Option<usize>) -> Vec<Step> {
        self.variant
            .map(Step::Variant)
            .into_iter()
            .chain(index.map(Step::Field))
            .collect()
    }
}

pub fn compare(reader: &mut Reader, old: List, new: List, notes: &mut Notes) {
    let olds = old.side.own_members(old.used, old.variant);
    let news = new.side.members(new.used, new.variant, old.all());
    let mut found = Notes::default();
    let mut fields = Fields {
        reader,
        old,
        new,
        notes: &mut found,
    };
    fields.one_by_one(&olds, &news);
    if fields.notes.breaks() && fields.is_regrouping(&olds, &news) {
        notes.add_local(
            Impact::Code,
            old.variant_name(),
            "fields regrouped, in the same order",
        );
    } else {
        notes.0.extend(found.0);
    }
    for (side, other, verb) in [(old, new, "removed"), (new, old, "added")] {
        let is_own = |field: &&Field| {
            field.attributes.has(Key::Skip) && other.all().iter().all(|it| it.name != field.name)
        };
        for field in side.all().iter().filter(is_own) {
            notes.add(
                Impact::Code,
                Some(&old.label(field)),
                format!("skipped field {verb}"),
            );
        }
    }
    skipped(reader, old, new, notes);
}

/// Those that both versions skip.
fn skipped(reader: &Reader, old: List, new: List, notes: &mut Notes) {
    let skipped = |list: List| {
        list.all()
            .iter()
            .enumerate()
            .filter(|(_, field)| field.attributes.has(Key::Skip))
    };
    for (index, was) in skipped(old).filter(|_| !reader.pairs.is_mixed()) {
        let Some((new_index, now)) = skipped(new).find(|(_, now)| now.name == was.name) else {
            continue;
        };
        let label = old.label(was);
        Both {
            old: was.attributes,
            new: now.attributes,
        }
        .compare(Place::Field, Some(&label), true, notes);
        if !reader
            .pairs
            .correspond(old.term(index), new.term(new_index))
        {
            let (was, now) = (old.type_names(index).1, new.type_names(new_index).1);
            notes.add(
                Impact::Code,
                Some(&label),
                format!("skipped field's type changed from `{was}` to `{now}`"),
            );
        }
    }
}

struct Fields<'a, 'r> {
    reader: &'a mut Reader<'r>,
    old: List<'a>,
    new: List<'a>,
    notes: &'a mut Notes,
}

impl Fields<'_, '_> {
    fn one_by_one(&mut self, olds: &[Member], news: &[Member]) {
        let targets = self.match_up(olds, news);
        let has_bytes = |(old, _): &(&Member, _)| !old.shape.is_nothing();
        let kept: Vec<_> = olds
            .iter()
            .zip(&targets)
            .filter(has_bytes)
            .filter_map(|(_, target)| *target)
            .collect();
        if !kept.is_sorted() {
            let mut sorted = kept.clone();
            sorted.sort_unstable();
            let moved = kept.iter().zip(&sorted).filter(|(was, now)| was != now);
            let (was, now): (Vec<_>, Vec<_>) = moved
                .map(|(was, now)| (news[*was].name(), news[*now].name()))
                .unzip();
            let text = format!(
                "fields reordered from `{}` to `{}`",
                was.join(", "),
                now.join(", ")
            );
            self.notes.add_break(
                self.old.variant_name(),
                text,
                self.old.route(None),
                Boundary::Any,
            );
        }
        for (old, target) in olds.iter().zip(&targets) {
            let Some(index) = target else {
                let (label, text) = (
                    self.old.label(old.field),
                    format!("field removed (`{}`)", self.old.type_names(old.index).0),
                );
                match old.shape.is_nothing() {
                    true => self.notes.add_local(Impact::Code, Some(&label), text),
                    false => self.notes.add_break(
                        Some(&label),
                        text,
                        self.old.route(Some(old.index)),
                        Boundary::Any,
                    ),
                }
                continue;
            };
            self.field(old, &news[*index]);
        }
        for (index, new) in news
            .iter()
            .enumerate()
            .filter(|(index, _)| !targets.contains(&Some(*index)))
        {
            self.added(new, kept.iter().all(|kept| *kept < index));
        }
    }

    fn added(&mut self, new: &Member, is_last: bool) {
        let (label, ty) = (self.old.label(new.field), self.new.type_names(new.index).0);
        let (member, attributes) = (Some(label.as_str()), new.field.attributes);
        if is_tail(&new.shape) && is_last && self.old.side.ends(self.old.used) {
            self.notes
                .add_local(Impact::Safe, member, format!("`tail` field added (`{ty}`)"));
        } else if is_tail(&new.shape) && is_last {
            let text = format!("`tail` field added (`{ty}`), but other bytes follow the type");
            return self
                .notes
                .add_break(member, text, self.old.route(None), Boundary::Any);
        } else if new.shape.is_nothing() && attributes.has(Key::Since) {
            self.notes.add_local(
                Impact::Safe,
                member,
                format!("field of a new version added (`{ty}`)"),
            );
        } else if new.shape.is_nothing() {
            self.notes
                .add_local(Impact::Code, member, format!("field added (`{ty}`)"));
        } else {
            return self.notes.add_break(
                member,
                format!("field added (`{ty}`)"),
                self.old.route(None),
                Boundary::Any,
            );
        }
        // Old values have `None` there, which only the rules on its content let pass.
        for rule in rules(Place::Field, attributes)
            .into_iter()
            .filter(|rule| rule.0 != Key::Each)
        {
            self.notes.add_local(
                Impact::Validation,
                member,
                format!("must now pass `{}`", spell(rule)),
            );
        }
    }

    /// For each old field, the new one of its name. Failing that, it was renamed if the same
    /// number of fields lie between the same neighbours, and read the same bytes.
    fn match_up(&mut self, olds: &[Member], news: &[Member]) -> Vec<Option<usize>> {
        let mut targets: Vec<_> = olds
            .iter()
            .map(|old| news.iter().position(|new| new.name() == old.name()))
            .collect();
        let mut start = 0;
        while start < olds.len() {
            let len = targets[start..]
                .iter()
                .take_while(|target| target.is_none())
                .count();
            let first = targets[..start]
                .last()
                .copied()
                .flatten()
                .map_or(0, |before| before + 1);
            let free =
                (first..news.len()).take_while(|index| len > 0 && !targets.contains(&Some(*index)));
            // New fields that old bytes lack may follow the renamed ones.
            let is_extra = |index: &usize| {
                *index >= first + len
                    && (is_tail(&news[*index].shape) || news[*index].shape.is_nothing())
            };
            let mut gap = olds[start..start + len].iter().zip(&news[first..]);
            if free.filter(|index| !is_extra(index)).count() == len
                && self
                    .reader
                    .attempt(|reader| {
                        gap.try_for_each(|(old, new)| reader.reads(&old.shape, &new.shape))
                    })
                    .is_ok()
            {
                (0..len).for_each(|offset| targets[start + offset] = Some(first + offset));
            }
            start += len + 1;
        }
        targets
    }

    fn field(&mut self, old: &Member, new: &Member) {
        let label = self.old.label(old.field);
        let (member, pairs) = (Some(label.as_str()), self.reader.pairs);
        if old.name() != new.name() {
            self.notes.add(
                Impact::Code,
                member,
                format!("field renamed to `{}`", new.name()),
            );
        }
        let both = Both {
            old: old.field.attributes,
            new: new.field.attributes,
        };
        let (was, now) = (
            self.old.type_names(old.index),
            self.new.type_names(new.index),
        );
        // `Message::schema()` only names the type of a `with` field.
        let is_same_type = pairs.correspond(self.old.term(old.index), self.new.term(new.index))
            || (pairs.is_mixed() && both.old.has(Key::With));
        let retyped = |was, now| format!("type changed from `{was}` to `{now}`");
        match self.reader.reads(&old.shape, &new.shape) {
            Err(Mismatch {
                key,
                route,
                boundary,
            }) => {
                let text = match (key, key.and_then(|key| both.change(key))) {
                    (Some(Key::MinLen | Key::MaxLen), Some(change)) => {
                        format!("limit tightened: {change}")
                    }
                    (_, Some(change)) => change,
                    _ if !is_same_type && was.0 != now.0 => retyped(&was.0, &now.0),
                    (Some(Key::As), _) => "the conversion changed, and may refuse more".into(),
                    _ => format!(
                        "layout changed {}",
                        contrast((self.old.side, &old.shape), (self.new.side, &new.shape))
                    ),
                };
                self.notes.add_break(
                    member,
                    text,
                    [self.old.route(Some(old.index)), route].concat(),
                    boundary,
                );
            }
            Ok(()) => {
                if !is_same_type {
                    let text = if was.0 == now.0 {
                        retyped(&was.1, &now.1)
                    } else {
                        retyped(&was.0, &now.0)
                    };
                    self.notes.add_local(
                        Impact::Code,
                        member,
                        format!("{text}, which reads the same bytes"),
                    );
                } else if old.field.is_converted() && !new.field.is_converted() {
                    self.notes.add_local(Impact::Code, member, "`as` removed");
                }
                for change in [Key::MinLen, Key::MaxLen]
                    .into_iter()
                    .filter_map(|key| both.change(key))
                {
                    self.notes
                        .add_local(Impact::Safe, member, format!("limit loosened: {change}"));
                }
                for change in [Key::Constant, Key::Version, Key::Since]
                    .into_iter()
                    .filter_map(|key| both.change(key))
                {
                    self.notes.add_local(Impact::Safe, member, change);
                }
            }
        }
        both.compare(Place::Field, member, !pairs.is_mixed(), self.notes);
        let held = |field: &Field| {
            field
                .holds
                .iter()
                .map(|held| held.ty.get().name)
                .collect::<Vec<_>>()
        };
        if held(old.field) != held(new.field) {
            self.notes.add(Impact::Safe, member, "`holds` changed");
        }
        if !pairs.is_mixed()
            && self.old.written(old.index).attrs.text("doc")
                != self.new.written(new.index).attrs.text("doc")
        {
            self.notes.add(Impact::Safe, member, "docs changed");
        }
    }

    /// Whether the same fields are there, but some moved into or out of a plain struct.
    fn is_regrouping(&mut self, olds: &[Member], news: &[Member]) -> bool {
        let is_versioned = |member: &Member| member.field.attributes.has(Key::Since);
        if olds.iter().chain(news).any(is_versioned) {
            return false;
        }
        let (Some(olds), Some(news)) = (leaves(self.old.side, olds), leaves(self.new.side, news))
        else {
            return false;
        };
        // Only distinct names show the order: `from.x, to.x` looks the same swapped.
        let distinct: BTreeSet<_> = olds.iter().map(Member::name).collect();
        distinct.len() == olds.len()
            && olds
                .iter()
                .map(Member::name)
                .eq(news.iter().map(Member::name))
            && self
                .reader
                .attempt(|reader| reader.in_order(&olds, &news, false))
                .is_ok()
    }
}

/// `members`, with each plain struct of named fields replaced by its own.
fn leaves(side: &Side, members: &[Member]) -> Option<Vec<Member>> {
    let mut pending: Vec<_> = members.iter().rev().cloned().collect();
    let mut leaves = Vec::new();
    for _ in 0..MAX_LEAVES {
        let Some(member) = pending.pop() else {
            return Some(leaves);
        };
        let is_named = |inner: &Vec<Member>| inner.iter().all(|member| member.name() != "0");
        match side.plain_members(&member.shape).filter(is_named) {
            Some(inner) => pending.extend(inner.into_iter().rev()),
            None => leaves.push(member),
        }
    }
    None
}
