//! Compares two versions of a list of fields.

use std::collections::BTreeSet;

use super::shapes::leaves;
use super::{Comparison, Findings, Impact, keys};
use crate::model::{Field, Fields};
use crate::wire::{Absence, Member, Shape};

impl Comparison<'_> {
    /// `variant` is the one that the fields belong to.
    pub(super) fn fields(
        &mut self,
        variant: Option<&str>,
        olds: &[Member],
        news: &[Member],
        findings: &mut Findings,
    ) {
        let mut found = Findings::default();
        self.field_by_field(variant, olds, news, &mut found);
        if found.breaks() && self.is_regrouping(olds, news) {
            findings.add(Impact::Code, variant, "fields regrouped, in the same order");
        } else {
            findings.0.extend(found.0);
        }
    }

    fn field_by_field(
        &mut self,
        variant: Option<&str>,
        olds: &[Member],
        news: &[Member],
        findings: &mut Findings,
    ) {
        let targets = self.match_up(olds, news);
        let kept: Vec<_> = targets.iter().flatten().copied().collect();
        if !kept.is_sorted() {
            let mut sorted = kept.clone();
            sorted.sort_unstable();
            let moved = kept.iter().zip(&sorted).filter(|(was, now)| was != now);
            let (was, now): (Vec<_>, Vec<_>) = moved
                .map(|(was, now)| (name(&news[*was]), name(&news[*now])))
                .unzip();
            findings.add(
                Impact::Breaking,
                variant,
                format!(
                    "fields reordered from `{}` to `{}`",
                    was.join(", "),
                    now.join(", ")
                ),
            );
        }
        for (old, target) in olds.iter().zip(&targets) {
            let label = label(variant, old.field);
            match target {
                Some(index) => self.field(&label, old, &news[*index], findings),
                None => {
                    _ = findings.add(
                        impact_of_presence(old),
                        Some(&label),
                        format!("field removed (`{}`)", old.field.ty),
                    )
                }
            }
        }
        for (index, new) in news
            .iter()
            .enumerate()
            .filter(|(index, _)| !kept.contains(index))
        {
            let is_last = kept.iter().all(|kept| *kept < index);
            let (impact, kind) = match new.shape {
                Shape::Optional(Absence::Tail, _) if is_last => (Impact::Safe, "`tail` field"),
                _ => (impact_of_presence(new), "field"),
            };
            findings.add(
                impact,
                Some(&label(variant, new.field)),
                format!("{kind} added (`{}`)", new.field.ty),
            );
        }
    }

    /// For each old field, the new one of its name. Failing that, it was renamed if the same
    /// number of fields lie between the same neighbours, and read the same bytes.
    fn match_up(&mut self, olds: &[Member], news: &[Member]) -> Vec<Option<usize>> {
        let mut targets: Vec<_> = olds
            .iter()
            .map(|old| news.iter().position(|new| name(new) == name(old)))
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
            let free = (first..news.len()).take_while(|index| !targets.contains(&Some(*index)));
            // New `tail` fields may follow the renamed ones.
            let is_extra_tail =
                |index: &usize| *index >= first + len && news[*index].field.attrs.has("tail");
            let mut gap = olds[start..start + len].iter().zip(&news[first..]);
            if free.filter(|index| !is_extra_tail(index)).count() == len
                && gap.all(|(old, new)| self.reads(&old.shape, &new.shape))
            {
                (0..len).for_each(|offset| targets[start + offset] = Some(first + offset));
            }
            start += len + 1;
        }
        targets
    }

    fn field(&mut self, label: &str, old: &Member, new: &Member, findings: &mut Findings) {
        let member = Some(label);
        if name(old) != name(new) {
            findings.add(
                Impact::Code,
                member,
                format!("field renamed to `{}`", name(new)),
            );
        }
        let (old_type, new_type) = (old.field.ty.to_string(), new.field.ty.to_string());
        let retyped = format!("type changed from `{old_type}` to `{new_type}`");
        if !self.reads(&old.shape, &new.shape) {
            let (was, now) = (
                old.shape.describe(&self.old.schemas),
                new.shape.describe(&self.new.schemas),
            );
            let text = if old_type == new_type {
                format!("layout changed from [{was}] to [{now}]")
            } else {
                retyped
            };
            findings.add(Impact::Breaking, member, text);
        } else if old_type != new_type && !self.is_renaming(&old.field.ty, &new.field.ty) {
            findings.add(
                Impact::Code,
                member,
                format!("{retyped}, which reads the same bytes"),
            );
        }
        keys::compare_field(&old.field.attrs, &new.field.attrs, member, findings);
    }

    /// Whether the same fields are there, but some moved into or out of a plain struct.
    fn is_regrouping(&mut self, olds: &[Member], news: &[Member]) -> bool {
        let (Some(olds), Some(news)) = (
            leaves(&self.old.schemas, olds),
            leaves(&self.new.schemas, news),
        ) else {
            return false;
        };
        // Only distinct names show the order: `from.x, to.x` looks the same swapped.
        let distinct: BTreeSet<_> = olds.iter().map(name).collect();
        let mut findings = Findings::default();
        distinct.len() == olds.len()
            && olds.len() == news.len()
            && olds.iter().zip(&news).all(|(old, new)| {
                self.field("", old, new, &mut findings);
                name(old) == name(new) && !findings.breaks()
            })
    }
}

/// Fields that are in Rust but not on the wire.
pub fn skipped(variant: Option<&str>, old: &Fields, new: &Fields, findings: &mut Findings) {
    for (side, other, verb) in [(old, new, "removed"), (new, old, "added")] {
        for field in side.list.iter().filter(|field| field.attrs.has("skip")) {
            if other
                .list
                .iter()
                .all(|other| other.name.text != field.name.text)
            {
                findings.add(
                    Impact::Code,
                    Some(&label(variant, field)),
                    format!("skipped field {verb}"),
                );
            }
        }
    }
}

fn impact_of_presence(member: &Member) -> Impact {
    if member.shape == Shape::Sequence(Vec::new()) {
        Impact::Code
    } else {
        Impact::Breaking
    }
}

fn name<'a>(member: &Member<'a>) -> &'a str {
    &member.field.name.text
}

fn label(variant: Option<&str>, field: &Field) -> String {
    match (variant, field.name.text.as_str()) {
        (Some(variant), "0") => variant.into(),
        (Some(variant), name) => format!("{variant}.{name}"),
        (None, name) => name.into(),
    }
}
