//! Schemas with all that they import.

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
    /// For an embedded schema, its module's path inside `codec_core`.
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
