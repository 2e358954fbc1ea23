//! Spells names so that they resolve from the module being printed.

use crate::model::{
    Body, Builtin, Decl, DeclId, ModuleId, RustPath, Schemas, Speller, Target, Type, Variant,
};
use crate::syntax::names;

#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub schemas: &'a Schemas,
    /// The module being printed.
    module: ModuleId,
    /// The module in whose schema the paths were written.
    origin: ModuleId,
}

impl<'a> Scope<'a> {
    pub fn new(schemas: &'a Schemas, module: ModuleId) -> Self {
        Self {
            schemas,
            module,
            origin: module,
        }
    }

    pub fn of_variant(self, variant: &Variant) -> Self {
        Self {
            origin: variant.inherited_from.unwrap_or(self.module),
            ..self
        }
    }

    fn runtime(self) -> &'a RustPath {
        &self.schemas.modules[self.module].runtime
    }

    fn decl(self, id: DeclId) -> String {
        let decl = &self.schemas[id];
        let scope = Self {
            origin: id.module,
            ..self
        };
        match &decl.body {
            Body::Extern(path) if self.schemas.modules[id.module].shipped.is_none() => {
                scope.path(path)
            }
            _ => scope.path(&exported_path(decl)),
        }
    }

    /// Unless its import says otherwise, a schema's module is a sibling of this one.
    fn module_path(self, id: ModuleId) -> Vec<String> {
        let imports = &self.schemas.modules[self.module].imports;
        let given = imports
            .iter()
            .filter(|import| import.module == Some(id))
            .find_map(|import| import.rust_path.as_ref());
        let module = &self.schemas.modules[id];
        match (given, &module.shipped) {
            (Some(path), _) => path.0.clone(),
            (None, Some(inner)) => [self.runtime().0.as_slice(), inner].concat(),
            (None, None) => vec!["super".into(), names::escape(&module.name)],
        }
    }
}

impl Speller for Scope<'_> {
    fn ty(&self, ty: &Type) -> String {
        ty.spell(&|path, target| match target {
            Target::Decl(id) => self.decl(id),
            Target::Unknown => self.path(path),
            Target::Param | Target::Builtin(_) | Target::Faulty => path.to_string(),
        })
    }

    /// A bare name is one of `codec_core::json`, or a built-in type given to one of those.
    fn spelling(&self, ty: &Type) -> String {
        ty.spell(&|path, _| match path.0.as_slice() {
            [name] if Builtin::named(name).is_some() => name.clone(),
            [name] => format!("{}::json::{name}", self.runtime()),
            _ => self.path(path),
        })
    }

    fn path(&self, path: &RustPath) -> String {
        if self.origin == self.module {
            return path.to_string();
        }
        let root = match self.schemas.modules[self.origin].shipped {
            Some(_) => self.runtime().to_string(),
            None => "crate".into(),
        };
        rebase(path, self.module_path(self.origin), &root)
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
