//! Where each old type stands in the old messages.

use std::collections::{BTreeSet, HashMap, VecDeque};

use super::evidence::Step;
use super::shape::Use;
use super::side::Side;
use crate::model::DeclId;

#[derive(Default)]
pub struct Holders {
    /// Each use in the order in which it was met.
    pub uses: Vec<Use>,
    /// For each use, those that hold it, and the way from there.
    holders: HashMap<Use, Vec<(Use, Vec<Step>)>>,
    /// The declarations that each use is the whole message of.
    messages: HashMap<Use, Vec<DeclId>>,
}

/// The messages that hold some uses.
pub struct Reach<'a> {
    /// The nearest first.
    pub messages: Vec<(DeclId, Use)>,
    /// For each use on the way, the next one.
    next: HashMap<Use, Option<(Use, &'a [Step])>>,
}

impl Holders {
    pub fn find(side: &Side) -> Self {
        let mut found = Self::default();
        for id in side
            .in_scope
            .iter()
            .copied()
            .filter(|id| side.is_message(*id))
        {
            for whole in side.term(id).into_iter().flat_map(|term| {
                side.formats(term)
                    .into_iter()
                    .map(move |it| Use::whole(term, it))
            }) {
                found.messages.entry(whole).or_default().push(id);
                found.meet(whole);
            }
        }
        let mut next = 0;
        while let Some(&holder) = found.uses.get(next) {
            let variants = (0..side.variants(holder).len()).map(Some);
            for variant in variants
                .chain([None])
                .filter(|variant| side.is_written(holder, *variant))
            {
                for member in side.own_members(holder, variant) {
                    let mut route = Vec::from_iter(variant.map(Step::Variant));
                    route.push(Step::Field(member.index));
                    member.shape.each_use(&mut route, &mut |held, route| {
                        found.meet(held).push((holder, route.to_vec()))
                    });
                }
            }
            next += 1;
        }
        found
    }

    fn meet(&mut self, used: Use) -> &mut Vec<(Use, Vec<Step>)> {
        self.holders.entry(used).or_insert_with(|| {
            self.uses.push(used);
            Vec::new()
        })
    }

    /// With `alone`, only the messages that the uses are themselves.
    pub fn reach(&self, uses: impl Iterator<Item = Use>, alone: bool) -> Reach<'_> {
        let mut pending: VecDeque<_> = uses.collect();
        let mut next: HashMap<_, _> = pending.iter().map(|used| (*used, None)).collect();
        let (mut messages, mut listed) = (Vec::new(), BTreeSet::new());
        while let Some(used) = pending.pop_front() {
            let ids = self.messages.get(&used).into_iter().flatten();
            messages.extend(ids.filter(|id| listed.insert(**id)).map(|id| (*id, used)));
            for (holder, route) in self
                .holders
                .get(&used)
                .into_iter()
                .flatten()
                .filter(|_| !alone)
            {
                next.entry(*holder).or_insert_with(|| {
                    pending.push_back(*holder);
                    Some((used, route.as_slice()))
                });
            }
        }
        Reach { messages, next }
    }
}

impl Reach<'_> {
    /// The use that this message leads to, and the way there.
    pub fn route(&self, mut used: Use) -> (Use, Vec<Step>) {
        let mut route = Vec::new();
        while let Some(&Some((next, steps))) = self.next.get(&used) {
            route.extend(steps);
            used = next;
        }
        (used, route)
    }
}
