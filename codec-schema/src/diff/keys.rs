//! Compares the keys that are no part of a shape: IDs, limits, rules and spellings.

use super::{Findings, Impact, Reach};
use crate::model::{AsWritten, Attr, Attrs, Value};
use crate::parse::keys::{RULES, contains};
use crate::wire::{self, Constant};

/// The keys by which a field refuses some values of its type.
const FIELD_LIMITS: &[&str] = &["min_len", "max_len", "constant"];

pub fn restricts(field: &Attrs) -> bool {
    FIELD_LIMITS.iter().any(|key| field.has(key))
}

/// The keys of a type.
pub fn compare(old: &Attrs, new: &Attrs, findings: &mut Findings) {
    whole_message(old, new, findings);
    let mut keys = Keys {
        old,
        new,
        member: None,
        findings,
    };
    keys.layout("type_id", Reach::Head);
    keys.layout("framed", Reach::Head);
    keys.layout("repeat_id", Reach::Everywhere);
    keys.limit("max_frame", Reach::Head);
    keys.note("no_recursion", Reach::Everywhere, |_, new| {
        if new { Impact::Breaking } else { Impact::Safe }
    });
    // Limits that held in one format, and now hold in another or in all, are new there.
    keys.note("limits_in", Reach::Everywhere, |old, _| {
        if old { Impact::Breaking } else { Impact::Safe }
    });
    for key in ["transparent", "non_exhaustive", "bound", "crate"] {
        keys.note(key, Reach::Alone, |_, _| Impact::Code);
    }
    for key in [
        "view",
        "view_bytes",
        "display",
        "derive",
        "arbitrary",
        "tags",
    ] {
        keys.feature(key);
    }
    keys.rules();
    spelling(old, new, None, findings);
}

/// The keys that matter only where a type is the whole message.
pub fn whole_message(old: &Attrs, new: &Attrs, findings: &mut Findings) {
    let mut keys = Keys {
        old,
        new,
        member: None,
        findings,
    };
    keys.note("format", Reach::Alone, |old, _| {
        if old { Impact::Breaking } else { Impact::Safe }
    });
    keys.layout("version", Reach::Alone);
    keys.limit("max_size", Reach::Alone);
}

pub fn compare_field(old: &Attrs, new: &Attrs, member: Option<&str>, findings: &mut Findings) {
    let mut keys = Keys {
        old,
        new,
        member,
        findings,
    };
    for key in ["min_len", "max_len"] {
        keys.limit(key, Reach::Everywhere);
    }
    keys.note("constant", Reach::Everywhere, |_, new| {
        if new { Impact::Breaking } else { Impact::Safe }
    });
    keys.note("unchecked", Reach::Everywhere, |_, new| {
        if new {
            Impact::Safe
        } else {
            Impact::Validation
        }
    });
    keys.note("holds", Reach::Everywhere, |_, _| Impact::Safe);
    keys.rules();
    spelling(old, new, member, findings);
}

/// Docs and JSON.
pub fn spelling(old: &Attrs, new: &Attrs, member: Option<&str>, findings: &mut Findings) {
    if old.text("doc") != new.text("doc") {
        findings.add(Impact::Safe, member, "docs changed");
    }
    // A type that gains JSON had none to break; a field always has a spelling.
    let is_gain = |old: bool| member.is_none() && !old;
    Keys {
        old,
        new,
        member,
        findings,
    }
    .note("json", Reach::Alone, |old, _| {
        if is_gain(old) {
            Impact::Safe
        } else {
            Impact::Code
        }
    });
}

struct Keys<'a> {
    old: &'a Attrs,
    new: &'a Attrs,
    member: Option<&'a str>,
    findings: &'a mut Findings,
}

impl Keys<'_> {
    /// Notes any difference in `key`. `impact` is told on which sides the key is present.
    fn note(&mut self, key: &str, reach: Reach, impact: impl Fn(bool, bool) -> Impact) {
        let constant = |attrs| wire::expr(attrs, key).map(Constant::from);
        let spell = |attrs: &Attrs| {
            attrs
                .all(key)
                .map(spell)
                .reduce(|all, next| format!("{all}, {next}"))
        };
        let text = match (spell(self.old), spell(self.new)) {
            _ if constant(self.old).is_some() && constant(self.old) == constant(self.new) => return,
            (Some(old), Some(new)) if old != new => format!("`{old}` changed to `{new}`"),
            (Some(old), None) => format!("`{old}` removed"),
            (None, Some(new)) => format!("`{new}` added"),
            _ => return,
        };
        let impact = impact(self.old.has(key), self.new.has(key));
        self.findings.add(impact, self.member, text).reach = reach;
    }

    fn layout(&mut self, key: &str, reach: Reach) {
        self.note(key, reach, |_, _| Impact::Breaking);
    }

    fn feature(&mut self, key: &str) {
        let kept = self
            .old
            .all(key)
            .all(|old| self.new.all(key).any(|new| spell(old) == spell(new)));
        self.note(key, Reach::Alone, |_, _| {
            if kept { Impact::Safe } else { Impact::Code }
        });
    }

    fn limit(&mut self, key: &str, reach: Reach) {
        let (old, new) = (self.old.integer(key), self.new.integer(key));
        let looser = match key {
            _ if !self.new.has(key) => true,
            "min_len" => new.is_some_and(|new| new <= old.unwrap_or(0)),
            _ => old.zip(new).is_some_and(|(old, new)| old <= new),
        };
        let before = self.findings.0.len();
        self.note(key, reach, |_, _| {
            if looser {
                Impact::Safe
            } else {
                Impact::Breaking
            }
        });
        if let Some(finding) = self.findings.0.get_mut(before) {
            finding.text.insert_str(
                0,
                if looser {
                    "limit loosened: "
                } else {
                    "limit tightened: "
                },
            );
        }
    }

    /// Rules never change what decodes.
    fn rules(&mut self) {
        let rules = |attrs| Attrs::iter(attrs).filter(|attr| contains(RULES, &attr.key));
        let only_in = |side, other| {
            rules(side)
                .filter(|rule| rules(other).all(|kept| spell(kept) != spell(rule)))
                .collect::<Vec<_>>()
        };
        let (added, removed) = (only_in(self.new, self.old), only_in(self.old, self.new));
        let (looser, stricter): (Vec<_>, Vec<_>) = added
            .iter()
            .partition(|new| rules(self.old).any(|old| implies(old, new)));
        let dropped = removed
            .iter()
            .filter(|old| added.iter().all(|new| new.key != old.key))
            .collect();
        for (impact, verb, rules) in [
            (Impact::Validation, "must now pass", stricter),
            (Impact::Safe, "rule loosened to", looser),
            (Impact::Safe, "need no longer pass", dropped),
        ] {
            let rules: Vec<_> = rules
                .into_iter()
                .map(|rule: &&Attr| format!("`{}`", spell(rule)))
                .collect();
            if !rules.is_empty() {
                self.findings
                    .add(impact, self.member, format!("{verb} {}", rules.join(", ")));
            }
        }
    }
}

/// Whether every value that passes the rule `old` passes `new`.
fn implies(old: &Attr, new: &Attr) -> bool {
    old.key == new.key
        && match (&old.value, &new.value) {
            _ if old.key == "name" || spell(old) == spell(new) => true,
            (Value::On | Value::Text(_), Value::On | Value::Text(_)) => true,
            (Value::Set(old), Value::Set(new)) => old
                .ranges
                .as_ref()
                .zip(new.ranges.as_ref())
                .is_some_and(|(olds, news)| {
                    olds.iter()
                        .all(|old| news.iter().any(|new| new.0 <= old.0 && old.1 <= new.1))
                }),
            (Value::List(olds), Value::List(news)) => {
                olds.has("by") == news.has("by")
                    && news
                        .iter()
                        .all(|new| new.key == "name" || olds.iter().any(|old| implies(old, new)))
            }
            _ => false,
        }
}

fn spell(attr: &Attr) -> String {
    attr.spell(&AsWritten)
}
