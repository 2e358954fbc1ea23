//! Finds what each old type became.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use super::side::Side;
use crate::model::{Body, Decl, DeclId};
use crate::wire::{self, Constant};

#[derive(Default)]
pub struct Pairs {
    forward: BTreeMap<DeclId, DeclId>,
    taken: BTreeSet<DeclId>,
    in_place: BTreeSet<DeclId>,
}

impl Pairs {
    /// From the surest evidence to the weakest. A wrong guess cannot hide a breaking change,
    /// since a pair is still compared in full.
    pub fn find(old: &Side, new: &Side) -> Self {
        let mut pairs = Self::default();
        // Two single schemas are versions of each other, whatever their files are called.
        let single = old.roots.len() == 1 && new.roots.len() == 1;
        let module = |side: &Side, id: DeclId| {
            (!single || !side.roots.contains_key(&id.module)).then(|| side.module_key(id.module))
        };
        let name = |side: &Side, id: DeclId| side.schemas[id].name.text.clone();

        pairs.join(old, new, |side, id| {
            Some((module(side, id), name(side, id)))
        });
        pairs.in_place = pairs.forward.keys().copied().collect();
        pairs.join(old, new, |side, id| Some(name(side, id)));
        pairs.join(old, new, |side, id| {
            let attrs = &side.schemas[id].attrs;
            let type_id = Constant::from(wire::expr(attrs, "type_id")?);
            Some((
                module(side, id),
                attrs.text("id_space").map(String::from),
                type_id,
            ))
        });
        pairs.join(old, new, |side, id| {
            Some((module(side, id), member_names(&side.schemas[id])?))
        });
        pairs.join_by_place(old, new);
        pairs
    }

    pub fn counterpart(&self, old: DeclId) -> Option<DeclId> {
        self.forward.get(&old).copied()
    }

    pub fn is_new(&self, new: DeclId) -> bool {
        !self.taken.contains(&new)
    }

    /// For a type that kept its name.
    pub fn has_moved(&self, old: DeclId) -> bool {
        !self.in_place.contains(&old)
    }

    fn add(&mut self, old: DeclId, new: DeclId) {
        self.forward.insert(old, new);
        self.taken.insert(new);
    }

    /// Pairs the free types whose key is that of exactly one on each side.
    fn join<K: Ord>(&mut self, old: &Side, new: &Side, key: impl Fn(&Side, DeclId) -> Option<K>) {
        let mut groups = BTreeMap::<K, [Vec<DeclId>; 2]>::new();
        let olds = old
            .schemas
            .ids()
            .filter(|id| !self.forward.contains_key(id))
            .map(|id| (0, old, id));
        let news = new
            .schemas
            .ids()
            .filter(|id| self.is_new(*id))
            .map(|id| (1, new, id));
        for (column, side, id) in olds.chain(news) {
            if let Some(key) = key(side, id) {
                groups.entry(key).or_default()[column].push(id);
            }
        }
        for [olds, news] in groups.into_values() {
            if let ([old], [new]) = (olds.as_slice(), news.as_slice()) {
                self.add(*old, *new);
            }
        }
    }

    /// Pairs the free types that stand at the same place in a pair.
    fn join_by_place(&mut self, old: &Side, new: &Side) {
        let mut pending: Vec<_> = self.forward.clone().into_iter().collect();
        while let Some((old_holder, new_holder)) = pending.pop() {
            let (olds, news) = (old.held_by(old_holder), new.held_by(new_holder));
            if olds.len() != news.len() {
                continue;
            }
            for ((old_id, _), (new_id, _)) in olds.into_iter().zip(news) {
                let (old_decl, new_decl) = (&old.schemas[old_id], &new.schemas[new_id]);
                let alike = mem::discriminant(&old_decl.body) == mem::discriminant(&new_decl.body)
                    && !old_decl.attrs.has("type_id");
                if alike && !self.forward.contains_key(&old_id) && self.is_new(new_id) {
                    self.add(old_id, new_id);
                    pending.push((old_id, new_id));
                }
            }
        }
    }
}

fn member_names(decl: &Decl) -> Option<(bool, Vec<String>)> {
    let (is_enum, names): (_, Vec<_>) = match &decl.body {
        Body::Struct(fields) => (
            false,
            fields
                .list
                .iter()
                .map(|field| field.name.text.clone())
                .collect(),
        ),
        _ => (
            true,
            decl.variants()
                .iter()
                .map(|variant| variant.name.text.clone())
                .collect(),
        ),
    };
    (!names.is_empty()).then_some((is_enum, names))
}
