//! Spells names so that they resolve from one generated module.

use codec_model::grammar::{Key, SPELLINGS};

use crate::model::{
    Body, Builtin, Decl, DeclId, Import, ModuleId, RustPath, Schemas, Speller, Target,
};
use crate::syntax::names;

#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub schemas: &'a Schemas,
    /// The type being spelled.
    pub decl: DeclId,
    /// The type in which the paths were written.
    pub origin: DeclId,
}

impl<'a> Scope<'a> {
    pub fn new(schemas: &'a Schemas, decl: DeclId) -> Self {
        Self {
            schemas,
            decl,
            origin: decl,
        }
    }

    /// For what was written in `base`, if it was inherited.
    pub fn inheriting(self, base: Option<DeclId>) -> Self {
        Self {
            origin: base.unwrap_or(self.origin),
            ..self
        }
    }

    /// How the type reaches `codec_core`.
    pub fn runtime(self) -> &'a RustPath {
        &self.schemas.modules[self.decl.module].runtime
    }

    fn decl(self, id: DeclId) -> String {
        let decl = &self.schemas[id];
        let scope = self.inheriting(Some(id));
        match &decl.body {
            Body::Extern(path) if self.schemas.modules[id.module].shipped.is_none() => {
                scope.rebased(path)
            }
            _ => scope.rebased(&exported_path(decl)),
        }
    }

    /// Unless its import says otherwise, a schema's module is a sibling of this one.
    fn module_path(self, id: ModuleId) -> Vec<String> {
        let imports = &self.schemas.modules[self.decl.module].imports;
        let given = imports
            .iter()
            .filter(|import| import.module == Some(id))
            .find_map(|import| import.rust_path.as_ref());
        let module = &self.schemas.modules[id];
        match (given, &module.shipped) {
            (Some(path), _) => path.0.clone(),
            (None, Some(inner)) => [self.runtime().0.as_slice(), inner].concat(),
            (None, None) => match self.schemas.holder(self.decl.module, id) {
                Some((
                    _,
                    Import {
                        rust_path: Some(path),
                        ..
                    },
                )) => path.0.clone(),
                Some((holder, import)) => {
                    let mut path = match holder == self.decl.module {
                        true => Vec::new(),
                        false => self.module_path(holder),
                    };
                    path.push(names::escape(&import.alias.text));
                    path
                }
                None => vec!["super".into(), names::escape(&module.name)],
            },
        }
    }

    fn rebased(self, path: &RustPath) -> String {
        if self.origin.module == self.decl.module {
            return path.to_string();
        }
        let root = match self.schemas.modules[self.origin.module].shipped {
            Some(_) => self.runtime().to_string(),
            None => "crate".into(),
        };
        rebase(path, self.module_path(self.origin.module), &root)
    }

    /// The type of a schema that these segments name, as Rust would find it or by an import's name.
    pub fn find(self, segments: &[String]) -> Option<DeclId> {
        let (name, qualifier) = segments.split_last()?;
        let home = self.origin.module;
        let module = match qualifier {
            [] if name == "Self" => return Some(self.origin),
            [] => home,
            [only] if only == "self" => home,
            [alias] => self.schemas.modules[home].import(alias)?.module?,
            _ => {
                let from_home = Self::new(self.schemas, self.origin);
                let mut imported = self.schemas.modules[home]
                    .imports
                    .iter()
                    .filter_map(|it| it.module);
                imported.find(|module| from_home.module_path(*module) == qualifier)?
            }
        };
        self.schemas.find(module, name)
    }

    /// The spelling of `codec_core::json` that `path` names.
    pub fn builtin_spelling(self, path: &RustPath) -> Option<&'static str> {
        let name = SPELLINGS.iter().find(|name| **name == path.last())?;
        let is_runtime = |root: &[String]| {
            let given = self.schemas[self.origin].attrs.get(Key::Crate);
            root.last().is_some_and(|last| last == "codec_core")
                || (given.is_some() && root == self.runtime().0)
        };
        match path.0.as_slice() {
            [_] => Some(name),
            [root @ .., module, _] if module == "json" && is_runtime(root) => Some(name),
            _ => None,
        }
    }
}

impl Speller for Scope<'_> {
    fn type_name(&self, path: &RustPath, target: Target) -> String {
        match target {
            Target::Decl(id) => self.decl(id),
            Target::Unknown => self.rebased(path),
            Target::Builtin(builtin) => match builtin.module {
                Some(module) if module.starts_with("::") => format!("{module}::{path}"),
                Some(module) => format!("{}::{module}::{path}", self.runtime()),
                None => path.to_string(),
            },
            Target::Param | Target::OffWire | Target::Faulty => path.to_string(),
        }
    }

    fn path(&self, path: &RustPath) -> String {
        self.rebased(path)
    }

    fn constant(&self, path: &RustPath) -> String {
        let (name, owner) = (path.last(), &path.0[..path.0.len() - 1]);
        let is_local = |id: &DeclId| self.origin == self.decl && id.module == self.decl.module;
        match (self.find(owner), self.find(&path.0)) {
            (Some(id), _) if !is_local(&id) => format!("{}::{name}", self.decl(id)),
            (_, Some(id)) if !is_local(&id) => self.decl(id),
            _ if matches!(path.first(), "None" | "Some")
                || Builtin::named(path.first()).is_some() =>
            {
                path.to_string()
            }
            _ => self.rebased(path),
        }
    }

    /// A bare name is one of `codec_core::json`, or a built-in type given to one of those.
    fn spelling_name(&self, path: &RustPath) -> String {
        match path.0.as_slice() {
            [name] if Builtin::named(name).is_some() => name.clone(),
            [name] => format!("{}::json::{name}", self.runtime()),
            _ => self.rebased(path),
        }
    }
}

/// The path of a type from its module, as another crate may spell it: `codec_core` keeps each
/// hand-written type in a private module below, and re-exports it.
pub fn exported_path(decl: &Decl) -> RustPath {
    match &decl.body {
        Body::Extern(path) if matches!(path.first(), "crate" | "super") => path.clone(),
        _ => RustPath(vec![decl.name.text.clone()]),
    }
}

/// Respells `path`, written inside `module` of the crate `root`, for use outside that module.
pub fn rebase(path: &RustPath, mut module: Vec<String>, root: &str) -> String {
    if matches!(
        path.first(),
        "" | "Self" | "alloc" | "codec_core" | "core" | "std"
    ) {
        return path.to_string();
    }
    for segment in &path.0 {
        match segment.as_str() {
            "crate" => module = vec![root.into()],
            "self" => {}
            "super" if module.last().is_some_and(|last| last != "super") => _ = module.pop(),
            _ => module.push(segment.clone()),
        }
    }
    module.join("::")
}
