//! Runs the comparison from the messages down, and gathers what it finds.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::Path;

use codec_model::grammar::Key;

use super::evidence::{self, Boundary, Evidence, Step};
use super::holders::Holders;
use super::notes::{Note, Notes};
use super::pairing::Pairs;
use super::reads::Reader;
use super::report::{Change, Diff, Impact};
use super::shape::Use;
use super::side::Side;
use super::{bodies, decls};
use crate::describe::Message;
use crate::error::Error;
use crate::instance::TermId;
use crate::model::{Attr, Body, DeclId};

/// For how many messages a change has evidence.
const MAX_EVIDENCE: usize = 16;

/// Lists what changed from `old` to `new`, each a schema or a folder of them.
///
/// The types that they use from their imports are compared too.
///
/// # Errors
///
/// With every fault of either side, or if a file cannot be read.
pub fn diff(old: impl AsRef<Path>, new: impl AsRef<Path>) -> Result<Diff, Error> {
    diff_with_evidence(old, new).map(|(diff, _)| diff)
}

/// As [`diff`], and for each change the old messages that may show it, the nearest first.
///
/// # Errors
///
/// As [`diff`].
pub fn diff_with_evidence(
    old: impl AsRef<Path>,
    new: impl AsRef<Path>,
) -> Result<(Diff, Vec<Vec<Evidence>>), Error> {
    let (old, new) = match (Side::load(old.as_ref()), Side::load(new.as_ref())) {
        (Ok(old), Ok(new)) => (old, new),
        (Err(old), Err(new)) => return Err(Error::from_report(format!("{old}\n\n{new}"))),
        (Err(error), _) | (_, Err(error)) => return Err(error),
    };
    let pairs = Pairs::find(&old, &new);
    let mut comparison = Comparison {
        pairs: &pairs,
        holders: Holders::find(&old),
        findings: BTreeMap::new(),
        pending: Vec::new(),
        compared: HashSet::new(),
        counterparts: BTreeMap::new(),
        met: BTreeSet::new(),
        met_new: BTreeSet::new(),
    };
    comparison.run();
    let mut changes = comparison.changes();
    changes.sort_by(|(left, _), (right, _)| {
        (left.impact, &left.subject).cmp(&(right.impact, &right.subject))
    });
    let (changes, evidence) = changes.into_iter().unzip();
    Ok((Diff::new(changes), evidence))
}

/// One change of an old type, wherever it was found.
struct Finding {
    note: Note,
    /// Each use that it breaks, with the way from there.
    sites: Vec<(Use, Vec<Step>, Boundary)>,
    /// It touches the type only as a whole message.
    alone: bool,
}

struct Comparison<'a> {
    pairs: &'a Pairs<'a>,
    holders: Holders,
    findings: BTreeMap<DeclId, Vec<Finding>>,
    pending: Vec<(Use, Use)>,
    compared: HashSet<(Use, Use)>,
    /// What each old message has been compared with.
    counterparts: BTreeMap<DeclId, TermId>,
    /// The declarations whose fields have been compared.
    met: BTreeSet<DeclId>,
    met_new: BTreeSet<DeclId>,
}

impl Comparison<'_> {
    fn run(&mut self) {
        let (pairs, old) = (self.pairs, self.pairs.old);
        let paired: Vec<_> = old
            .in_scope
            .iter()
            .filter_map(|id| Some((*id, pairs.counterpart(*id)?)))
            .collect();
        for &(id, new) in &paired {
            let mut notes = Notes::default();
            decls::code(pairs, id, new, &mut notes);
            self.record(id, &self.wholes(id), false, notes);
        }
        // A part is compared where it stands, and by itself only if it stands nowhere else.
        let held: BTreeSet<_> = paired
            .iter()
            .flat_map(|(id, _)| old.held_by(*id).into_iter().filter(move |held| held != id))
            .collect();
        let is_part = |id: DeclId| !old.is_message(id) && old.schemas[id].body.place().is_some();
        for &(id, new) in paired
            .iter()
            .filter(|(id, _)| !is_part(*id) || !held.contains(id))
        {
            self.whole(id, new);
        }
        self.drain();
        for (id, new) in old
            .declared()
            .filter_map(|id| Some((id, pairs.namesake(id)?)))
            .chain(paired.iter().copied())
        {
            if !self.met.contains(&id) && old.schemas[id].body.place().is_some() {
                self.unmet(id, new);
                self.drain();
            }
        }
        for &(id, new) in paired
            .iter()
            .filter(|(id, _)| is_part(*id) && held.contains(id))
        {
            let mut notes = Notes::default();
            if let Some((was, now)) = old.term(id).zip(pairs.new.term(new)) {
                decls::envelope(pairs, was, now, &mut notes);
            }
            self.record(id, &[], true, notes);
        }
        for id in old
            .declared()
            .filter(|id| pairs.is_removed(*id) && !self.met.contains(id))
            .collect::<Vec<_>>()
        {
            // The fields that held a part report their own change.
            let attrs = &old.schemas[id].attrs;
            let impact = if attrs.has(Key::Format) || attrs.has(Key::TypeId) {
                Impact::Breaking
            } else {
                Impact::Code
            };
            let mut notes = Notes::default();
            notes.add(impact, None, presence(old, id, "removed"));
            self.record(id, &self.wholes(id), true, notes);
        }
    }

    fn wholes(&self, id: DeclId) -> Vec<Use> {
        let old = self.pairs.old;
        old.term(id)
            .into_iter()
            .flat_map(|term| {
                old.formats(term)
                    .into_iter()
                    .map(move |it| Use::whole(term, it))
            })
            .collect()
    }

    /// A type that no field led to, since the fields that held it have changed.
    fn unmet(&mut self, id: DeclId, new_id: DeclId) {
        let (old, new) = (self.pairs.old, self.pairs.new);
        let terms = old
            .term(id)
            .zip(new.term(new_id))
            .filter(|_| old.schemas[id].body.place() == new.schemas[new_id].body.place());
        let before = self.pending.len();
        for (was, now) in terms
            .into_iter()
            .filter(|(_, now)| !old.is_message(id) && new.ty(*now).forwarded().is_none())
        {
            let uses = self.holders.uses.iter().filter(|used| used.term == was);
            self.pending
                .extend(uses.map(|used| (*used, Use { term: now, ..*used })));
        }
        if self.pending.len() == before {
            self.whole(id, new_id);
        }
    }

    /// Compares two declarations where they stand alone.
    fn whole(&mut self, id: DeclId, new_id: DeclId) {
        let (old, new) = (self.pairs.old, self.pairs.new);
        let (bodies, mut notes) = (
            (&old.schemas[id].body, &new.schemas[new_id].body),
            Notes::default(),
        );
        let (was_kind, now_kind) = (decls::kind(old, id), decls::kind(new, new_id));
        let changed =
            (was_kind != now_kind).then(|| format!("changed from {was_kind} to {now_kind}"));
        // The fields that use an alias report their own change, in their own format.
        let is_mere_alias = matches!(bodies.0, Body::Alias(_)) && !old.is_message(id);
        match old
            .term(id)
            .zip(new.term(new_id))
            .filter(|_| !is_mere_alias)
        {
            Some((was, now))
                if bodies.0.place().is_some() && bodies.0.place() == bodies.1.place() =>
            {
                self.pending.extend(
                    self.wholes(id)
                        .into_iter()
                        .map(|used| (used, Use { term: now, ..used })),
                );
                self.envelope(id, was, now);
            }
            Some((was, now)) => {
                let mut reader = Reader::new(self.pairs);
                match (decls::reads_whole(&mut reader, was, now), changed) {
                    (Err(mismatch), text) => {
                        let text = text.unwrap_or_else(|| "what it stands for changed".into());
                        notes.add_break(None, text, mismatch.route, mismatch.boundary);
                    }
                    (Ok(()), text) => text
                        .into_iter()
                        .for_each(|text| _ = notes.add(Impact::Code, None, text)),
                }
                self.pending.extend(reader.deferred);
                self.counterparts.insert(id, now);
                // An alias that stands for what it did leaves that to report its own changes.
                if !self.pairs.correspond(was, now)
                    || old.instances[was].is_generic
                    || !old.instances[was].args.is_empty()
                {
                    self.envelope(id, was, now);
                }
            }
            None => {
                let impact = if old.is_message(id) {
                    Impact::Breaking
                } else {
                    Impact::Code
                };
                changed
                    .into_iter()
                    .for_each(|text| _ = notes.add(impact, None, text));
            }
        }
        self.record(id, &self.wholes(id), true, notes);
    }

    fn envelope(&mut self, id: DeclId, was: TermId, now: TermId) {
        let mut notes = Notes::default();
        decls::envelope(self.pairs, was, now, &mut notes);
        self.counterparts.insert(id, now);
        self.record(id, &self.wholes(id), true, notes);
    }

    fn drain(&mut self) {
        let (old, new) = (self.pairs.old, self.pairs.new);
        while let Some((was, now)) = self.pending.pop() {
            let (Some(id), Some(new_id)) = (
                old.instances[was.term].decl(),
                new.instances[now.term].decl(),
            ) else {
                continue;
            };
            if !self.compared.insert((was, now)) {
                continue;
            }
            let (mut reader, mut notes) = (Reader::new(self.pairs), Notes::default());
            bodies::compare(&mut reader, was, now, &mut notes);
            self.pending.extend(reader.deferred);
            self.record(id, &[was], false, notes);
            self.met_new.insert(new_id);
            // Types that share a name are paired by where they stand, and may be messages too.
            if self.met.insert(id)
                && self.pairs.counterpart(id).is_none()
                && old.is_message(id)
                && old.term(id) == Some(was.term)
            {
                self.pending.extend(self.wholes(id).into_iter().map(|used| {
                    (
                        used,
                        Use {
                            term: now.term,
                            ..used
                        },
                    )
                }));
                self.envelope(id, was.term, now.term);
            }
        }
    }

    fn record(&mut self, id: DeclId, uses: &[Use], alone: bool, notes: Notes) {
        for note in notes.0 {
            let sites: Vec<_> = uses
                .iter()
                .map(|used| (*used, note.route.clone(), note.boundary))
                .collect();
            let findings = self.findings.entry(id).or_default();
            // Each place where the type stands finds most changes again.
            let is_same = |other: &Note| {
                (other.impact, &other.member, &other.text)
                    == (note.impact, &note.member, &note.text)
            };
            match findings.iter_mut().find(|finding| is_same(&finding.note)) {
                Some(finding) => finding.sites.extend(sites),
                None => findings.push(Finding { note, sites, alone }),
            }
        }
    }

    fn changes(&self) -> Vec<(Change, Vec<Evidence>)> {
        let (old, new) = (self.pairs.old, self.pairs.new);
        let mut changes = Vec::new();
        for (id, findings) in &self.findings {
            let breaks = |member: &Option<String>| {
                findings
                    .iter()
                    .any(|it| it.note.impact == Impact::Breaking && it.note.member == *member)
            };
            for finding in findings
                .iter()
                .filter(|it| !it.note.is_local || !breaks(&it.note.member))
            {
                let Note {
                    impact,
                    member,
                    text,
                    ..
                } = &finding.note;
                let mut change = Change::new(*impact, old.name(*id), member.clone(), text.clone());
                let evidence = if *impact == Impact::Breaking {
                    self.trace(finding, &mut change)
                } else {
                    Vec::new()
                };
                changes.push((change, evidence));
            }
        }
        for id in new
            .declared()
            .filter(|id| self.pairs.is_added(*id) && !self.met_new.contains(id))
        {
            let text = presence(new, id, "added");
            changes.push((
                Change::new(Impact::Safe, new.name(id), None, text),
                Vec::new(),
            ));
        }
        changes
    }

    /// Finds the messages whose bytes a breaking change touches.
    fn trace(&self, finding: &Finding, change: &mut Change) -> Vec<Evidence> {
        let (old, new) = (self.pairs.old, self.pairs.new);
        // Where a holder has changed too, the type was not compared.
        let mut sites = finding.sites.clone();
        for (used, route, boundary) in finding.sites.iter().filter(|_| !finding.alone) {
            let head = |used: Use| {
                (
                    used.term,
                    used.format,
                    old.head(used).type_id,
                    old.head(used).frame.is_some(),
                )
            };
            let alike = self
                .holders
                .uses
                .iter()
                .filter(|other| other.term == used.term && head(**other) == head(*used));
            let passed_over =
                alike.filter(|other| self.compared.iter().all(|(was, _)| was != *other));
            sites.extend(passed_over.map(|other| (*other, route.clone(), *boundary)));
        }
        let reach = self
            .holders
            .reach(sites.iter().map(|site| site.0), finding.alone);
        change.reaches = reach.messages.iter().map(|(id, _)| old.name(*id)).collect();
        change.reaches.sort();
        let evidence = |&(id, whole): &(DeclId, Use)| {
            let (end, route) = reach.route(whole);
            let (_, rest, boundary) = sites.iter().find(|site| site.0 == end)?;
            Some(Evidence {
                name: old.name(id),
                old: Message::of(old.descriptions.link(whole.term))
                    .filter(|_| !old.instances[whole.term].is_generic)?,
                new: self
                    .counterparts
                    .get(&id)
                    .and_then(|term| Message::of(new.descriptions.link(*term))),
                route: evidence::complete(old.ty(whole.term), &[route, rest.clone()].concat()),
                boundary: *boundary,
            })
        };
        // A message without a counterpart would show its own removal, and no change inside it.
        let shows_it = |(id, whole): &&(DeclId, Use)| {
            self.counterparts.contains_key(id)
                || (finding.alone && reach.route(*whole).1.is_empty())
        };
        let messages = reach
            .messages
            .iter()
            .filter(|_| old.can_run && new.can_run)
            .filter(shows_it);
        messages.filter_map(evidence).take(MAX_EVIDENCE).collect()
    }
}

fn presence(side: &Side, id: DeclId, verb: &str) -> String {
    let decl = &side.schemas[id];
    match (&decl.body, decl.attrs.get(Key::TypeId).and_then(Attr::expr)) {
        (Body::Constant(..), _) => format!("constant {verb}"),
        (_, Some(id)) => format!("type {verb} (type ID {})", id.text()),
        (_, None) => format!("type {verb}"),
    }
}
