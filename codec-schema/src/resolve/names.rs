//! Finds what each name in a type stands for.

use std::collections::BTreeMap;
use std::mem;
use std::ops::RangeInclusive;

use crate::fault::Faults;
use crate::model::{
    Body, Builtin, Decl, DeclId, Fields, Module, RustPath, Schemas, Target, Type, TypeKind, Value,
};
use crate::source::Span;

/// How many generic arguments a type takes.
type Arity = RangeInclusive<usize>;

const ANY: Arity = 0..=usize::MAX;

pub fn resolve(schemas: &Schemas, module: &mut Module, faults: &mut Faults) {
    let mut decls = mem::take(&mut module.decls);
    let id = |index| DeclId {
        module: schemas.modules.len(),
        index,
    };
    // Reversed, so that the first of two declarations of one name wins.
    let local = decls.iter().enumerate().rev();
    let local = local
        .map(|(index, decl)| (decl.name.text.clone(), (id(index), arity(decl))))
        .collect();
    let mut scope = Scope {
        schemas,
        module,
        local,
        params: Vec::new(),
        faults,
    };
    for decl in &mut decls {
        scope.decl(decl);
    }
    module.decls = decls;
}

fn arity(decl: &Decl) -> Arity {
    let required = decl.generics.iter().filter(|param| param.default.is_none());
    match decl.body {
        Body::Extern(_) => ANY,
        _ => required.count()..=decl.generics.len(),
    }
}

struct Scope<'a> {
    schemas: &'a Schemas,
    module: &'a Module,
    local: BTreeMap<String, (DeclId, Arity)>,
    params: Vec<String>,
    faults: &'a mut Faults,
}

impl Scope<'_> {
    fn decl(&mut self, decl: &mut Decl) {
        self.params = decl
            .generics
            .iter()
            .map(|param| param.name.clone())
            .collect();
        let defaults = decl
            .generics
            .iter_mut()
            .filter_map(|param| param.default.as_mut());
        defaults.for_each(|ty| self.ty(ty));
        // A constant is not on the wire, so its type may be one that no format has.
        let constants = decl
            .constants
            .iter_mut()
            .filter_map(|constant| constant.ty.as_mut());
        constants.for_each(|ty| self.off_wire(ty));
        match &mut decl.body {
            Body::Struct(fields) => self.fields(fields),
            Body::Enum(body) => {
                body.extends.iter_mut().for_each(|ty| self.ty(ty));
                body.variants
                    .iter_mut()
                    .for_each(|variant| self.fields(&mut variant.fields));
            }
            Body::Alias(ty) => self.ty(ty),
            Body::Extern(_) => {}
        }
    }

    fn fields(&mut self, fields: &mut Fields) {
        for field in &mut fields.list {
            if field.attrs.has("skip") || field.attrs.has("with") {
                self.off_wire(&mut field.ty);
            } else {
                self.ty(&mut field.ty);
            }
            for attr in &mut field.attrs.0 {
                if let Value::Type(ty) = &mut attr.value {
                    self.ty(ty);
                }
            }
        }
    }

    fn off_wire(&mut self, ty: &mut Type) {
        let outer = self.params.len();
        self.params
            .extend(NO_ENCODING.iter().map(|(name, _)| name.to_string()));
        self.params.push("Self".into());
        self.ty(ty);
        self.params.truncate(outer);
    }

    fn ty(&mut self, ty: &mut Type) {
        ty.args_mut().iter_mut().for_each(|arg| self.ty(arg));
        match &mut ty.kind {
            TypeKind::Named { path, args, target } if *target != Target::Faulty => {
                let (found, arity) = self.look_up(path, ty.span);
                if arity.contains(&args.len()) {
                    *target = found;
                } else {
                    *target = Target::Faulty;
                    let (wanted, given) = (arity.end(), args.len());
                    let plural = if *wanted == 1 { "" } else { "s" };
                    self.faults.add(
                        ty.span,
                        format!("`{path}` takes {wanted} generic argument{plural}, not {given}"),
                    );
                }
            }
            TypeKind::Ref(name, _) | TypeKind::Argument(name)
                if name.starts_with('\'') && name != "'static" && !self.params.contains(name) =>
            {
                self.faults
                    .add(ty.span, format!("unknown lifetime `{name}`"))
                    .help(format!("declare it: `generics = [\"{name}\"]`"));
            }
            _ => {}
        }
    }

    fn look_up(&mut self, path: &RustPath, span: Span) -> (Target, Arity) {
        let first = path.first();
        if self.params.iter().any(|param| param == first) {
            return (Target::Param, ANY);
        }
        let found = match path.0.as_slice() {
            _ if matches!(first, "" | "crate" | "self" | "super") => return (Target::Unknown, ANY),
            [name] => self.local_or_builtin(name).ok_or(self.module.partial),
            [alias, name] => self.imported(alias, name),
            _ => Err(false),
        };
        found.unwrap_or_else(|excused| {
            if !excused {
                self.report_unknown(path, span);
            }
            (Target::Faulty, ANY)
        })
    }

    fn local_or_builtin(&self, name: &str) -> Option<(Target, Arity)> {
        match self.local.get(name) {
            Some((id, arity)) => Some((Target::Decl(*id), arity.clone())),
            None => Builtin::named(name)
                .map(|(builtin, arity)| (Target::Builtin(builtin), arity..=arity)),
        }
    }

    /// Fails with whether a file that could not be read may be to blame.
    fn imported(&self, alias: &str, name: &str) -> Result<(Target, Arity), bool> {
        let alias = alias.trim_start_matches("r#");
        let import = self
            .module
            .imports
            .iter()
            .find(|import| import.alias.text == alias);
        let module = import.ok_or(self.module.partial)?.module.ok_or(true)?;
        let id = self
            .schemas
            .ids_in(module)
            .find(|id| self.schemas[*id].name.text == name);
        let id = id.ok_or(self.schemas.modules[module].partial)?;
        Ok((Target::Decl(id), arity(&self.schemas[id])))
    }

    fn report_unknown(&mut self, path: &RustPath, span: Span) {
        let written = path.to_string();
        if let Some((_, help)) = NO_ENCODING.iter().find(|(name, _)| *name == written) {
            self.faults
                .add(span, format!("no format can express `{written}`"))
                .help(*help);
            return;
        }
        let mut names: Vec<_> = self.local.keys().chain(&self.params).cloned().collect();
        names.extend(Builtin::ALL.iter().map(|(name, ..)| name.to_string()));
        for import in &self.module.imports {
            let decls = import
                .module
                .iter()
                .flat_map(|module| &self.schemas.modules[*module].decls);
            names.extend(decls.map(|decl| format!("{}::{}", import.alias.text, decl.name.text)));
        }
        let fault = self.faults.add(span, format!("unknown type `{written}`"));
        let last = written.rsplit("::").next();
        match names.iter().find(|name| name.rsplit("::").next() == last) {
            Some(name) => fault.help(format!("did you mean `{name}`?")),
            None => fault
                .help(
                    "declare it, import its schema, or name a hand-written type in an `[[extern]]`",
                )
                .suggest(&written, &names),
        };
    }
}

/// Rust's own types that have no encoding, with what to write instead.
const NO_ENCODING: &[(&str, &str)] = &[
    (
        "usize",
        "its width depends on the machine: use `u32` or `u64`",
    ),
    (
        "isize",
        "its width depends on the machine: use `i32` or `i64`",
    ),
    ("f32", "keep its bits in a `u32`"),
    ("f64", "keep its bits in a `u64`"),
    ("char", "use `u32` or `String`"),
];
