//! One version of the schemas.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use codec_model::attribute::Value;
use codec_model::format::{FORMATS, Spec};
use codec_model::grammar::Key;

use crate::describe::{Descriptions, Type};
use crate::error::Error;
use crate::instance::{Instances, TermId};
use crate::load::{self, Purpose};
use crate::model::{Body, Decl, DeclId, ModuleId, Schemas};

pub struct Side {
    pub schemas: Schemas,
    pub instances: Instances,
    pub descriptions: Descriptions,
    /// The schemas that were named, each with its folder under the one given.
    pub roots: BTreeMap<ModuleId, PathBuf>,
    /// The types of those schemas, and the imported ones that they hold.
    pub in_scope: BTreeSet<DeclId>,
    /// Whether the interpreter can be let loose on its types.
    pub can_run: bool,
}

impl Side {
    pub fn load(path: &Path) -> Result<Self, Error> {
        let loaded = load::from_paths([path], Purpose::Bytes)?;
        let mut side = Self {
            can_run: loaded.check_bounds().is_ok(),
            roots: loaded
                .roots
                .into_iter()
                .map(|(input, module)| (module, input.folder))
                .collect(),
            schemas: loaded.schemas,
            instances: loaded.instances,
            descriptions: loaded.descriptions,
            in_scope: BTreeSet::new(),
        };
        side.in_scope = side.declared().collect();
        let mut pending: Vec<_> = side.declared().filter_map(|id| side.term(id)).collect();
        let mut seen = BTreeSet::new();
        while let Some(term) = pending.pop() {
            if seen.insert(term) {
                side.in_scope.extend(side.instances[term].decl());
                pending.extend(&side.instances[term].args);
                pending.extend(side.field_types(term));
            }
        }
        Ok(side)
    }

    /// The types of the fields that are not skipped.
    fn field_types(&self, term: TermId) -> impl Iterator<Item = TermId> {
        let written = self.instances[term]
            .decl()
            .into_iter()
            .flat_map(|id| self.schemas[id].fields());
        let fields = written.zip(self.instances[term].fields.iter().flatten());
        fields
            .filter(|(field, _)| !field.attrs.has(Key::Skip))
            .map(|(_, types)| types.wire.unwrap_or(types.own))
    }

    /// The declared types that its fields name, in their order.
    pub fn held_by(&self, id: DeclId) -> Vec<DeclId> {
        let mut pending: Vec<_> = match self.schemas[id].body {
            Body::Alias(_) => Vec::from_iter(self.term(id)),
            _ => self
                .term(id)
                .into_iter()
                .flat_map(|term| self.field_types(term))
                .collect(),
        };
        pending.reverse();
        let mut held = Vec::new();
        while let Some(term) = pending.pop() {
            held.extend(self.instances[term].decl());
            pending.extend(self.instances[term].args.iter().rev());
        }
        held
    }

    pub fn declared(&self) -> impl Iterator<Item = DeclId> {
        self.roots
            .keys()
            .flat_map(|module| self.schemas.ids_in(*module))
    }

    /// Whether `Message::schema()` wrote all of it.
    pub fn is_derived(&self) -> bool {
        self.roots
            .keys()
            .all(|module| self.schemas.modules[*module].derived)
    }

    /// Whether it is the message that `Message::schema()` was asked about: the first type of its file.
    pub fn is_described(&self, id: DeclId) -> bool {
        let first = self
            .schemas
            .ids_in(id.module)
            .find(|id| self.schemas[*id].body.place().is_some());
        self.is_derived() && first == Some(id)
    }

    /// What the declaration is by itself. A format or a constant is no type.
    pub fn term(&self, id: DeclId) -> Option<TermId> {
        self.instances.declared.get(&id).copied()
    }

    pub fn ty(&self, term: TermId) -> &'static Type {
        self.descriptions.get(term)
    }

    /// Of a struct or an enum.
    pub fn decl(&self, term: TermId) -> &Decl {
        &self.schemas[self.instances[term].decl().expect("a declared type")]
    }

    /// Whether the type has a format, and so can be written by itself.
    pub fn is_message(&self, id: DeclId) -> bool {
        self.term(id)
            .is_some_and(|term| self.ty(term).attributes.has(Key::Format))
    }

    /// Its own format. If it has none, or one that the schema only names, it may be in any.
    pub fn formats(&self, term: TermId) -> Vec<&'static Spec> {
        match self.ty(term).attributes.get(Key::Format) {
            Some(Value::Format(format)) => vec![format],
            _ => self.all_formats(),
        }
    }

    pub fn all_formats(&self) -> Vec<&'static Spec> {
        let own = self
            .schemas
            .ids()
            .filter_map(|id| match self.schemas[id].body {
                Body::Format(format) => Some(format),
                _ => None,
            });
        FORMATS.iter().chain(own).collect()
    }

    /// What tells a module from the others, and finds it in the other version.
    pub fn module_key(&self, id: ModuleId) -> String {
        let module = &self.schemas.modules[id];
        if let Some(path) = &module.shipped {
            // A folder may hold a copy of a shipped schema beside a schema that imports the original.
            let key = path.join("::");
            let mut copies = self
                .roots
                .keys()
                .filter(|root| self.schemas.modules[**root].shipped.is_none());
            let is_taken = copies.any(|root| self.module_key(*root) == key);
            return if is_taken {
                format!("codec_core::{key}")
            } else {
                key
            };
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
}
