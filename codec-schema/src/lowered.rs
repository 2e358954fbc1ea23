//! Schemas as descriptions, which the interpreter of `codec-core` can run. The tool's own API.
//!
//! What is lowered is leaked.

use std::path::Path;

use crate::describe::Descriptions;
pub use crate::describe::{
    Field, Hook, HookKind, Link, Message, Origin, Type, Variant, unresolved,
};
pub use crate::diff::{Boundary, Evidence, Step, diff_with_evidence};
use crate::error::Error;
use crate::load::{self, Loaded, Purpose};
use crate::model::Attr;

/// The types of some schemas and of all that those import.
pub struct Lowered {
    /// The structs, enums, aliases and externs without generic parameters, in written order.
    pub types: Vec<Declared>,
    descriptions: Descriptions,
    /// By the number of each type.
    origins: Vec<Option<&'static Origin>>,
}

/// A type that a schema declares.
pub struct Declared {
    /// Its name and its file.
    pub origin: &'static Origin,
    /// Its `tags`.
    pub tags: Vec<String>,
    /// Its `doc`.
    pub doc: Option<String>,
    /// Whether its schema is only imported.
    pub imported: bool,
    /// For an alias, what it stands for.
    pub ty: Link,
}

impl Lowered {
    /// The declaration of a struct, an enum or an extern, or of the generic type that it is an instance of.
    pub fn origin(&self, ty: &Type) -> Option<&'static Origin> {
        self.origins[self.descriptions.term(ty)?.0]
    }
}

/// Lowers files, and folders of them.
///
/// # Errors
///
/// As [`generate`](crate::generate), and for a type that nests or expands too far to be run.
pub fn from_paths(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Lowered, Error> {
    lower(load::from_paths(paths, Purpose::Bytes)?)
}

/// Lowers schemas that are held in memory, each with its file's name. No file is read: they can
/// name each other, and the shipped ones.
///
/// # Errors
///
/// As [`from_paths`].
pub fn from_sources(sources: &[(&str, &[u8])]) -> Result<Lowered, Error> {
    lower(load::from_sources(sources, Purpose::Bytes)?)
}

/// Lowers shipped schemas, such as `avalanche.p`.
///
/// # Errors
///
/// If there is none of that name.
pub fn from_shipped(names: &[&str]) -> Result<Lowered, Error> {
    lower(load::from_shipped(names)?)
}

fn lower(loaded: Loaded) -> Result<Lowered, Error> {
    loaded.check_bounds()?;
    let Loaded {
        schemas,
        instances,
        descriptions,
        roots,
        ..
    } = loaded;
    let plain = instances
        .declared
        .iter()
        .filter(|(_, term)| !instances[**term].is_generic);
    let types = plain.map(|(id, term)| Declared {
        origin: descriptions.origins[id],
        tags: schemas[*id]
            .attrs
            .all("tags")
            .filter_map(Attr::text)
            .map(String::from)
            .collect(),
        doc: schemas[*id].attrs.text("doc").map(String::from),
        imported: roots.iter().all(|(_, module)| *module != id.module),
        ty: descriptions.link(*term),
    });
    Ok(Lowered {
        types: types.collect(),
        origins: instances
            .ids()
            .map(|term| Some(descriptions.origins[&instances[term].decl()?]))
            .collect(),
        descriptions,
    })
}
