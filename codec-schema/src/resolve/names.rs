//! Finds what each name in a type stands for.

use std::collections::BTreeMap;
use std::mem;
use std::ops::RangeInclusive;

use codec_model::format::FORMATS;
use codec_model::grammar::Key;

use crate::fault::{Faults, one_of};
use crate::model::{
    Attrs, BUILTINS, Body, Builtin, Decl, DeclId, Family, Fields, Module, RustPath, Schemas,
    Target, Type, TypeKind, Value,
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
    let (formats, types): (Vec<_>, Vec<_>) = decls
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, decl)| decl.body.is_type() || is_format(decl))
        .partition(|(_, decl)| is_format(decl));
    let local = types
        .iter()
        .map(|(index, decl)| (decl.name.text.clone(), (id(*index), arity(decl))))
        .collect();
    let formats = formats
        .iter()
        .map(|(index, decl)| (decl.name.text.clone(), id(*index)))
        .collect();
    let mut scope = Scope {
        schemas,
        module,
        local,
        formats,
        params: Vec::new(),
        is_off_wire: false,
        faults,
    };
    for decl in &mut decls {
        scope.decl(decl);
    }
    module.decls = decls;
}

fn is_format(decl: &Decl) -> bool {
    matches!(decl.body, Body::Format(_))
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
    formats: BTreeMap<String, DeclId>,
    params: Vec<String>,
    is_off_wire: bool,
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
        self.attrs(&mut decl.attrs);
        match &mut decl.body {
            Body::Struct(fields) => self.fields(fields),
            Body::Enum(body) => {
                body.extends.iter_mut().for_each(|ty| self.ty(ty));
                body.variants
                    .iter_mut()
                    .for_each(|variant| self.fields(&mut variant.fields));
            }
            Body::Alias(ty) => self.ty(ty),
            Body::Constant(ty, _) => self.off_wire(ty),
            Body::Extern(_) | Body::Format(_) => {}
        }
    }

    fn fields(&mut self, fields: &mut Fields) {
        for field in &mut fields.list {
            let attrs = &field.attrs;
            if [Key::Skip, Key::With, Key::As]
                .into_iter()
                .any(|key| attrs.has(key))
                || attrs.get_in(Key::Each, Key::As).is_some()
            {
                self.off_wire(&mut field.ty);
            } else {
                self.ty(&mut field.ty);
            }
            self.attrs(&mut field.attrs);
        }
    }

    fn attrs(&mut self, attrs: &mut Attrs) {
        for attr in &mut attrs.0 {
            match &mut attr.value {
                Value::Type(ty) => self.ty(ty),
                Value::Format(ty) => self.format(ty),
                Value::List(inner) => self.attrs(inner),
                _ => {}
            }
        }
    }

    fn format(&mut self, ty: &mut Type) {
        let written = ty.to_string();
        let found = match ty.path().map(|path| path.0.as_slice()) {
            _ if !ty.args().is_empty() => None,
            Some([name]) => self.formats.get(name).copied(),
            Some([alias, name]) if let Some(import) = self.module.import(alias) => {
                let id = import
                    .module
                    .and_then(|module| self.schemas.find(module, name));
                id.filter(|id| is_format(&self.schemas[*id]))
            }
            // Any other path is taken on trust.
            Some(_) => return,
            None => None,
        };
        if found.is_none() && !self.module.partial {
            let names = || {
                FORMATS
                    .iter()
                    .map(|it| it.name)
                    .chain(self.formats.keys().map(String::as_str))
            };
            self.faults
                .add(
                    ty.span,
                    format!("expected {}, found `{written}`", one_of(names())),
                )
                .help("declare it in a `[[format]]`, or give its whole Rust path")
                .suggest(&written, names());
        }
        *ty = Type::named(
            &written,
            Vec::new(),
            found.map_or(Target::Faulty, Target::Decl),
            ty.span,
        );
    }

    fn off_wire(&mut self, ty: &mut Type) {
        let outer = mem::replace(&mut self.is_off_wire, true);
        self.ty(ty);
        self.is_off_wire = outer;
    }

    fn ty(&mut self, ty: &mut Type) {
        let builtin = ty.path().and_then(|path| Builtin::named(path.first()));
        let is_phantom = builtin.is_some_and(|builtin| builtin.family == Family::Phantom);
        for arg in ty.args_mut() {
            if is_phantom {
                self.off_wire(arg)
            } else {
                self.ty(arg)
            }
        }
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
            TypeKind::Ref(name, _) | TypeKind::Lifetime(name)
                if name != "'static" && !self.params.contains(name) =>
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
        if self.is_off_wire
            && (first == "Self" || NO_ENCODING.iter().any(|(name, _)| *name == first))
        {
            return (Target::OffWire, ANY);
        }
        let found = match path.0.as_slice() {
            _ if path.is_rooted() => return (Target::Unknown, ANY),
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
                .map(|builtin| (Target::Builtin(builtin), builtin.arity()..=builtin.arity())),
        }
    }

    /// Fails with whether a file that could not be read may be to blame.
    fn imported(&self, alias: &str, name: &str) -> Result<(Target, Arity), bool> {
        let import = self.module.import(alias);
        let module = import.ok_or(self.module.partial)?.module.ok_or(true)?;
        let id = self
            .schemas
            .find(module, name)
            .filter(|id| self.schemas[*id].body.is_type());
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
        names.extend(BUILTINS.iter().map(|builtin| builtin.name.to_owned()));
        for import in &self.module.imports {
            let decls = import
                .module
                .iter()
                .flat_map(|module| &self.schemas.modules[*module].decls);
            names.extend(decls.map(|decl| format!("{}::{}", import.alias.text, decl.name.text)));
        }
        let fault = self.faults.add(span, format!("unknown type `{written}`"));
        let last = written.rsplit("::").next();
        match names
            .iter()
            .find(|name| **name != written && name.rsplit("::").next() == last)
        {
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
