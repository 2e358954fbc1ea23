//! One version of the schemas, and which types hold which.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::Reach;
use crate::model::{Body, DeclId, ModuleId, Schemas};
use crate::wire::{self, Format, Head};
use crate::{Error, inputs, load};

pub struct Side {
    pub schemas: Schemas,
    /// The schemas that were named, each with its folder under the one given.
    pub roots: BTreeMap<ModuleId, PathBuf>,
    /// The types of those schemas, and the imported ones that they hold.
    pub in_scope: BTreeSet<DeclId>,
    formats: BTreeMap<DeclId, BTreeSet<Format>>,
    /// For each type, those that hold it, and whether with its type ID.
    holders: BTreeMap<DeclId, BTreeSet<(DeclId, bool)>>,
}

impl Side {
    pub fn load(path: &Path) -> Result<Self, Error> {
        let loaded = load::from_disk(inputs::expand(path)?)?;
        let mut side = Self {
            roots: loaded
                .roots
                .into_iter()
                .map(|(input, module)| (module, input.folder))
                .collect(),
            formats: wire::formats_in_use(&loaded.schemas),
            schemas: loaded.schemas,
            in_scope: BTreeSet::new(),
            holders: BTreeMap::new(),
        };
        let mut pending: Vec<_> = side.declared().collect();
        while let Some(id) = pending.pop() {
            if side.in_scope.insert(id) {
                for (held, with_id) in side.held_by(id) {
                    side.holders.entry(held).or_default().insert((id, with_id));
                    pending.push(held);
                }
            }
        }
        Ok(side)
    }

    /// The types that `id` holds, in the order of its fields.
    pub fn held_by(&self, id: DeclId) -> Vec<(DeclId, bool)> {
        let decl = &self.schemas[id];
        if let Body::Alias(_) = decl.body {
            return wire::whole(&self.schemas, id, Format::Sia)
                .uses()
                .map(|used| (used.id, true))
                .collect();
        }
        // As plain fields, since a variant that is told by its payload does write that ID.
        let members = decl
            .field_lists()
            .flat_map(|fields| wire::members(&self.schemas, decl, fields, Format::Sia));
        let held = |member: wire::Member| {
            let with_id = |head| head != Head::Inline || !member.field.attrs.has("inline");
            member
                .shape
                .uses()
                .map(|used| (used.id, with_id(used.head)))
                .collect::<Vec<_>>()
        };
        members.flat_map(held).collect()
    }

    pub fn declared(&self) -> impl Iterator<Item = DeclId> {
        self.roots
            .keys()
            .flat_map(|module| self.schemas.ids_in(*module))
    }

    /// A part that nothing here holds may be used in any format.
    pub fn formats(&self, id: DeclId) -> Vec<Format> {
        let formats = self.formats.get(&self.through_alias(id));
        formats.map_or(Format::ALL.into(), |formats| {
            formats.iter().copied().collect()
        })
    }

    /// Whether the type has a format, and so can be written by itself.
    pub fn is_message(&self, id: DeclId) -> bool {
        Format::of(&self.schemas[self.through_alias(id)].attrs).is_some()
    }

    fn through_alias(&self, id: DeclId) -> DeclId {
        match &self.schemas[id].body {
            Body::Alias(ty) => self.schemas.decl_of(ty).unwrap_or(id),
            _ => id,
        }
    }

    /// What tells a module from the others, and finds it in the other version.
    pub fn module_key(&self, id: ModuleId) -> String {
        let module = &self.schemas.modules[id];
        if let Some(path) = &module.shipped {
            return path.join("::");
        }
        let folders = self.roots.get(&id).into_iter().flatten();
        folders
            .map(|folder| format!("{}::", folder.display()))
            .chain([module.name.clone()])
            .collect()
    }

    /// With its module, unless that is the only one named.
    pub fn name(&self, id: DeclId) -> String {
        let name = &self.schemas[id].name.text;
        if self.roots.keys().eq([&id.module]) {
            name.clone()
        } else {
            format!("{}::{name}", self.module_key(id.module))
        }
    }

    /// The types with a format whose bytes a change of `id` touches, sorted.
    pub fn messages_holding(&self, id: DeclId, reach: Reach) -> Vec<String> {
        let holders = |id| self.holders.get(&id).into_iter().flatten();
        let direct = holders(id).filter(|(holder, with_id)| match reach {
            Reach::Alone => self.through_alias(*holder) == id,
            Reach::Head => *with_id,
            Reach::Everywhere => true,
        });
        let mut pending: Vec<_> = direct.map(|(holder, _)| *holder).collect();
        let mut reached = BTreeSet::new();
        while let Some(id) = pending.pop() {
            if reached.insert(id) {
                pending.extend(holders(id).map(|(holder, _)| holder));
            }
        }
        reached.insert(id);
        reached.retain(|id| self.is_message(*id));
        let mut names: Vec<_> = reached.into_iter().map(|id| self.name(id)).collect();
        names.sort();
        names
    }
}
