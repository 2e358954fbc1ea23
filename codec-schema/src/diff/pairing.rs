//! Finds what each old type became.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use codec_model::grammar::Key;

use super::side::Side;
use crate::describe::named;
use crate::instance::{Term, TermId};
use crate::model::{Body, Decl, DeclId, ModuleId};

pub struct Pairs<'a> {
    pub old: &'a Side,
    pub new: &'a Side,
    forward: BTreeMap<DeclId, DeclId>,
    taken: BTreeSet<DeclId>,
    in_place: BTreeSet<DeclId>,
    /// Where `Message::schema()` wrote a side, the names that tell nothing, since several types or
    /// instances have them. Such types are paired by where they stand.
    shared_names: BTreeSet<&'a str>,
}

impl<'a> Pairs<'a> {
    /// From the surest evidence to the weakest. A wrong guess cannot hide a breaking change,
    /// since a pair is still compared in full.
    pub fn find(old: &'a Side, new: &'a Side) -> Self {
        let mut pairs = Self {
            old,
            new,
            forward: BTreeMap::new(),
            taken: BTreeSet::new(),
            in_place: BTreeSet::new(),
            shared_names: BTreeSet::new(),
        };
        if old.is_derived() || new.is_derived() {
            pairs.shared_names = shared_names(old).chain(shared_names(new)).collect();
            pairs.join_described_messages();
        }
        // Two single schemas are versions of each other, whatever their files are called.
        let single = old.roots.len() == 1 && new.roots.len() == 1;
        let is_mixed = pairs.is_mixed();
        let module = |side: &Side, id: DeclId| {
            let is_only = is_mixed || (single && side.roots.contains_key(&id.module));
            (!is_only).then(|| side.module_key(id.module))
        };
        let name = |side: &Side, id: DeclId| side.schemas[id].name.text.clone();

        pairs.join(|side, id| Some((module(side, id), name(side, id))));
        pairs.in_place = pairs.forward.keys().copied().collect();
        pairs.join(|side, id| Some(name(side, id)));
        pairs.join(|side, id| {
            let attrs = &side.schemas[id].attrs;
            let attributes = side
                .ty(side.term(id).filter(|_| attrs.has(Key::TypeId))?)
                .attributes;
            let type_id = (
                attributes.number(Key::TypeId),
                named(attributes, Key::TypeId),
            );
            Some((
                module(side, id),
                attrs.text("id_space").map(String::from),
                type_id,
            ))
        });
        pairs.join(|side, id| Some((module(side, id), member_names(&side.schemas[id])?)));
        pairs.join_by_place();
        pairs
    }

    /// Whether `Message::schema()` wrote just one side, which then lacks what only shapes the Rust.
    pub fn is_mixed(&self) -> bool {
        self.old.is_derived() != self.new.is_derived()
    }

    pub fn counterpart(&self, old: DeclId) -> Option<DeclId> {
        self.forward.get(&old).copied()
    }

    /// For a type whose name is shared, the new one with the same number after it.
    pub fn namesake(&self, old: DeclId) -> Option<DeclId> {
        let name = &self.old.schemas[old].name.text;
        let is_it = |new: &DeclId| {
            self.new.schemas[*new].name.text == *name
                && (self.new.roots.len() == 1 || self.same_module(old.module, new.module))
        };
        let is_open =
            !self.is_mixed() && !self.can_pair(self.old, old) && self.counterpart(old).is_none();
        is_open.then(|| self.new.declared().find(is_it)).flatten()
    }

    /// Whether the two differ in name only by the number that `Message::schema()` put after it.
    pub fn is_numbered(&self, old: DeclId, new: DeclId) -> bool {
        rust_name(self.old, old) == rust_name(self.new, new)
    }

    pub fn is_removed(&self, old: DeclId) -> bool {
        self.counterpart(old).is_none() && self.is_missed(self.old, old)
    }

    pub fn is_added(&self, new: DeclId) -> bool {
        !self.taken.contains(&new) && self.is_missed(self.new, new)
    }

    /// Whether it counts that the other side lacks the type. `Message::schema()` speaks only of one
    /// message and of what that holds.
    fn is_missed(&self, side: &Side, id: DeclId) -> bool {
        match self.is_mixed() {
            true => {
                side.is_described(id)
                    || self.forward.is_empty()
                    || (side.is_derived() && self.can_pair(side, id))
            }
            false => true,
        }
    }

    /// For a type that kept its name.
    pub fn has_moved(&self, old: DeclId) -> bool {
        !self.in_place.contains(&old)
    }

    /// Whether the two are one type, but for changes that are reported under a name of their own.
    pub fn correspond(&self, old: TermId, new: TermId) -> bool {
        let (was, now) = (&self.old.instances[old], &self.new.instances[new]);
        let (old_type, new_type) = (self.old.ty(old), self.new.ty(new));
        let is_same = match (&was.term, &now.term) {
            (Term::Decl(was) | Term::Foreign(was, _), Term::Decl(now) | Term::Foreign(now, _)) => {
                match (old_type.hook, new_type.hook) {
                    (Some(old), Some(new)) if (old_type.name, new_type.name) == ("", "") => {
                        let is_same = self
                            .same_path((old.path, Some(was.module)), (new.path, Some(now.module)));
                        if self.is_mixed() {
                            return is_same;
                        }
                        is_same
                    }
                    _ if old_type.name.is_empty() || new_type.name.is_empty() => false,
                    _ if old_type.name == new_type.name
                        && self.shared_names.contains(old_type.name) =>
                    {
                        return true;
                    }
                    _ => self.counterpart(*was) == Some(*now),
                }
            }
            (Term::Param(_, was), Term::Param(_, now)) => was == now,
            // `Message::schema()` does not know what is in it.
            (Term::Builtin("PhantomData"), Term::Builtin("PhantomData")) if self.is_mixed() => {
                return true;
            }
            (was, now) => was == now,
        };
        is_same
            && was.args.len() == now.args.len()
            && was
                .args
                .iter()
                .zip(&now.args)
                .all(|(old, new)| self.correspond(*old, *new))
    }

    /// Whether two Rust paths, each with the module that it is written in, name the same code.
    pub fn same_path(&self, old: (&str, Option<ModuleId>), new: (&str, Option<ModuleId>)) -> bool {
        if self.is_mixed() {
            // The compiler knows a type by the module that defines it, and a schema by any that exports it.
            let name = |path: &'_ str| {
                path.split('<')
                    .next()
                    .and_then(|path| path.rsplit("::").next())
                    .map(String::from)
            };
            return old.0 == new.0
                || (!old.0.starts_with("through ")
                    && !old.0.starts_with("in ")
                    && name(old.0) == name(new.0));
        }
        let path = old.0.rsplit(' ').next().unwrap_or_default();
        let is_absolute =
            path.starts_with("::") || path.starts_with("crate::") || self.old.is_derived();
        old.0 == new.0
            && (is_absolute
                || old
                    .1
                    .zip(new.1)
                    .is_none_or(|(old, new)| self.same_module(old, new)))
    }

    fn same_module(&self, old: ModuleId, new: ModuleId) -> bool {
        let is_only = |side: &Side, module| side.roots.keys().eq([&module]);
        (is_only(self.old, old) && is_only(self.new, new))
            || self.old.module_key(old) == self.new.module_key(new)
    }

    fn add(&mut self, old: DeclId, new: DeclId) {
        self.forward.insert(old, new);
        self.taken.insert(new);
    }

    fn can_pair(&self, side: &Side, id: DeclId) -> bool {
        let is_compiled = side.schemas[id].body.place().is_some();
        !self.shared_names.contains(rust_name(side, id)) && (is_compiled || !self.is_mixed())
    }

    fn join_described_messages(&mut self) {
        let candidates = |side: &'a Side| {
            let is_candidate = |id: &DeclId| {
                side.is_message(*id) && (side.is_described(*id) || !side.is_derived())
            };
            side.declared()
                .filter(is_candidate)
                .filter(|id| side.schemas[*id].generics.is_empty())
                .collect::<Vec<_>>()
        };
        let (olds, news) = (candidates(self.old), candidates(self.new));
        for old in olds {
            let name = &self.old.schemas[old].name.text;
            let mut same: Vec<_> = news
                .iter()
                .copied()
                .filter(|new| {
                    self.new.schemas[*new].name.text == *name && !self.taken.contains(new)
                })
                .collect();
            same.sort_by_key(|new| !self.same_module(old.module, new.module));
            same.first().into_iter().for_each(|new| self.add(old, *new));
        }
    }

    /// Pairs the free types whose key is that of exactly one on each side.
    fn join<K: Ord>(&mut self, key: impl Fn(&Side, DeclId) -> Option<K>) {
        let mut groups = BTreeMap::<K, [Vec<DeclId>; 2]>::new();
        let olds = self
            .old
            .schemas
            .ids()
            .filter(|id| !self.forward.contains_key(id))
            .map(|id| (0, self.old, id));
        let news = self
            .new
            .schemas
            .ids()
            .filter(|id| !self.taken.contains(id))
            .map(|id| (1, self.new, id));
        for (column, side, id) in olds
            .chain(news)
            .filter(|(_, side, id)| self.can_pair(side, *id))
        {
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
    fn join_by_place(&mut self) {
        let (old, new) = (self.old, self.new);
        let mut pending: Vec<_> = self.forward.clone().into_iter().collect();
        while let Some((old_holder, new_holder)) = pending.pop() {
            let (olds, news) = (old.held_by(old_holder), new.held_by(new_holder));
            if olds.len() != news.len() {
                continue;
            }
            for (old_id, new_id) in olds.into_iter().zip(news) {
                let (old_decl, new_decl) = (&old.schemas[old_id], &new.schemas[new_id]);
                let alike = mem::discriminant(&old_decl.body) == mem::discriminant(&new_decl.body)
                    && !old_decl.attrs.has(Key::TypeId)
                    && self.can_pair(old, old_id)
                    && self.can_pair(new, new_id);
                if alike && !self.forward.contains_key(&old_id) && !self.taken.contains(&new_id) {
                    self.add(old_id, new_id);
                    pending.push((old_id, new_id));
                }
            }
        }
    }
}

/// Without the number that `Message::schema()` may have put after it.
fn rust_name(side: &Side, id: DeclId) -> &str {
    match side
        .term(id)
        .filter(|_| side.schemas[id].body.place().is_some())
    {
        Some(term) => side.ty(term).name,
        None => &side.schemas[id].name.text,
    }
}

fn shared_names(side: &Side) -> impl Iterator<Item = &str> {
    let mut seen = BTreeSet::new();
    let compiled = side
        .schemas
        .ids()
        .filter(|id| side.schemas[*id].body.place().is_some());
    let shared = compiled.filter(move |id| {
        !seen.insert(rust_name(side, *id)) || !side.schemas[*id].generics.is_empty()
    });
    shared.map(|id| rust_name(side, id))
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
