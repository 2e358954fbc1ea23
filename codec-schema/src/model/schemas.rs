//! Schemas with all that they import.

use std::collections::BTreeSet;
use std::ops::Index;

use super::builtins::Family;
use super::decls::{Body, Decl};
use super::names::{DeclId, ModuleId, Name, RustPath};
use super::types::{Target, Type, TypeKind};

/// A schema with its fragments stamped in: one Rust module.
pub struct Module {
    /// The Rust module's name.
    pub name: String,
    pub file_name: String,
    /// The name of the folder that its file is in.
    pub folder: String,
    /// Whether it is embedded in this crate.
    pub embedded: bool,
    /// For an embedded schema that is compiled into `codec_core`, its module's path there.
    pub shipped: Option<Vec<String>>,
    /// How this module's code reaches `codec_core`.
    pub runtime: RustPath,
    pub imports: Vec<Import>,
    pub decls: Vec<Decl>,
    /// Whether `Message::schema()` wrote it. It then has what several modules declared, each
    /// instance of a generic type by itself, and nothing that only shapes the Rust.
    pub derived: bool,
    /// Whether a file of it could not be read, so that an unknown name proves nothing.
    pub partial: bool,
}

pub struct Import {
    pub alias: Name,
    /// `None` if it could not be loaded.
    pub module: Option<ModuleId>,
    pub rust_path: Option<RustPath>,
}

impl Module {
    pub fn import(&self, alias: &str) -> Option<&Import> {
        let alias = alias.trim_start_matches("r#");
        self.imports
            .iter()
            .find(|import| import.alias.text == alias)
    }
}

/// A module comes after those that it imports.
#[derive(Default)]
pub struct Schemas {
    pub modules: Vec<Module>,
}

impl Index<DeclId> for Schemas {
    type Output = Decl;

    fn index(&self, id: DeclId) -> &Decl {
        &self.modules[id.module].decls[id.index]
    }
}

impl Schemas {
    pub fn ids_in(&self, module: ModuleId) -> impl Iterator<Item = DeclId> + use<> {
        (0..self.modules[module].decls.len()).map(move |index| DeclId { module, index })
    }

    pub fn ids(&self) -> impl Iterator<Item = DeclId> {
        (0..self.modules.len()).flat_map(|module| self.ids_in(module))
    }

    /// A shipped schema that `codec_core` lacks is printed inside a module that imports it. This
    /// is that module and its import, as `from` sees them: the earliest one, so that there is one
    /// copy of the types.
    pub fn holder(&self, from: ModuleId, held: ModuleId) -> Option<(ModuleId, &Import)> {
        if !self.modules[held].embedded || self.modules[held].shipped.is_some() {
            return None;
        }
        let mut reached = BTreeSet::from([from]);
        for id in (0..=from).rev() {
            if reached.contains(&id) {
                reached.extend(
                    self.modules[id]
                        .imports
                        .iter()
                        .filter_map(|import| import.module),
                );
            }
        }
        reached.into_iter().find_map(|id| {
            let mut imports = self.modules[id].imports.iter();
            Some((id, imports.find(|import| import.module == Some(held))?))
        })
    }

    pub fn find(&self, module: ModuleId, name: &str) -> Option<DeclId> {
        self.ids_in(module).find(|id| self[*id].name.text == name)
    }

    /// The declaration that `ty` names, behind any aliases and pointers.
    pub fn decl_of<'a>(&'a self, mut ty: &'a Type) -> Option<DeclId> {
        // Bounded, since this also runs on aliases that name themselves.
        for _ in 0..256 {
            ty = match (&ty.kind, ty.target(), ty.family()) {
                (TypeKind::Ref(_, inner), ..) => inner,
                (.., Some(Family::Pointer | Family::Cow)) => ty.args().last()?,
                (_, Target::Decl(id), _) => match &self[id].body {
                    Body::Alias(inner) if self[id].generics.is_empty() => inner,
                    _ => return Some(id),
                },
                _ => return None,
            };
        }
        None
    }
}
