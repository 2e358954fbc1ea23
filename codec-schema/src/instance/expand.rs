//! Resolves each declaration, and each instance of a generic one that another holds.

use std::collections::BTreeMap;

use codec_model::grammar::Key;

use super::constants::Evaluated;
use super::terms::{FieldTypes, Instances, Term, TermId};
use crate::fault::Faults;
use crate::model::{
    Attr, Body, DeclId, Expr, Family, Field, ParamKind, Schemas, Speller, Target, Type, TypeKind,
};
use crate::scope::Scope;
use crate::source::Span;

/// An alias may name itself, or double a type at each step.
const MAX_NESTING: usize = 256;
const MAX_PARTS: usize = 1024;

/// rustc's own limit on recursion. A generic type may hold a larger instance of itself.
const MAX_DEPTH: usize = 128;

/// How many names may be resolved in all instances of generic types and aliases together.
const MAX_STEPS: usize = 200_000;

pub fn instantiate(schemas: &Schemas, faults: &mut Faults) -> Instances {
    let mut expander = Expander {
        schemas,
        faults,
        instances: Instances::default(),
        aliases: BTreeMap::new(),
        nesting: 0,
        steps: 0,
    };
    for id in schemas.ids() {
        expander.declare(id);
    }
    let mut next = 0;
    while let Some(entry) = expander.instances.entries.get(next) {
        if let Some(id) = entry.decl() {
            let args = entry.args.clone();
            expander.instances.entries[next].fields = expander.fields(id, &args);
        }
        next += 1;
    }
    expander.instances
}

struct Expander<'a> {
    schemas: &'a Schemas,
    faults: &'a mut Faults,
    instances: Instances,
    aliases: BTreeMap<(DeclId, Vec<TermId>), TermId>,
    nesting: usize,
    steps: usize,
}

/// Where a type is written, and the arguments that the declaration round it has.
#[derive(Clone, Copy)]
struct Site<'a> {
    scope: Scope<'a>,
    args: &'a [TermId],
}

impl Expander<'_> {
    fn declare(&mut self, id: DeclId) {
        let decl = &self.schemas[id];
        let params = decl
            .generics
            .iter()
            .enumerate()
            .map(|(index, param)| match param.kind {
                ParamKind::Lifetime => Term::Lifetime,
                ParamKind::Type | ParamKind::Constant => Term::Param(id, index),
            });
        let args: Vec<_> = params
            .map(|term| self.instances.intern(term, Vec::new()))
            .collect();
        let site = Site {
            scope: Scope::new(self.schemas, id),
            args: &args,
        };
        let term = match &decl.body {
            Body::Format(_) | Body::Constant(..) => return,
            Body::Alias(ty) => self.written(ty, site),
            _ => self.instances.intern(Term::Decl(id), args),
        };
        self.instances.declared.insert(id, term);
    }

    fn fields(&mut self, id: DeclId, args: &[TermId]) -> Vec<Vec<FieldTypes>> {
        let decl = &self.schemas[id];
        if self.steps > MAX_STEPS && !args.is_empty() {
            return Vec::new();
        }
        let lists = decl.field_lists().enumerate().map(|(index, fields)| {
            let base = decl
                .variants()
                .get(index)
                .and_then(|variant| variant.inherited_from);
            let site = Site {
                scope: Scope::new(self.schemas, id).inheriting(base),
                args,
            };
            fields
                .list
                .iter()
                .map(|field| self.field(field, site))
                .collect()
        });
        lists.collect()
    }

    fn field(&mut self, Field { ty, attrs, .. }: &Field, site: Site) -> FieldTypes {
        let own = self.written(ty, site);
        let mut wire = attrs
            .get(Key::As)
            .and_then(Attr::ty)
            .map_or(own, |wire| self.written(wire, site));
        if let Some(item) = attrs.get_in(Key::Each, Key::As).and_then(Attr::ty) {
            let converted = self.written(item, site);
            wire = self.with_items(wire, converted).unwrap_or_else(|| {
                if !self.instances[wire].is_opaque(self.schemas) {
                    let message = format!(
                        "`each` needs a list, an array, an `Option`, a set or a map, not `{ty}`"
                    );
                    self.faults.add(item.span, message);
                }
                self.instances.intern(
                    Term::Foreign(site.scope.decl, format!("{ty} of")),
                    vec![converted],
                )
            });
        }
        let held = attrs.all(Key::Holds).filter_map(Attr::ty);
        FieldTypes {
            own,
            wire: (!attrs.has(Key::Skip) && !attrs.has(Key::With)).then_some(wire),
            holds: held.map(|ty| self.written(ty, site)).collect(),
        }
    }

    /// The same container with other items, or for a map other values.
    fn with_items(&mut self, container: TermId, item: TermId) -> Option<TermId> {
        let entry = &self.instances[container];
        let (term, mut args) = (entry.term.clone(), entry.args.clone());
        let last = match (&term, entry.family()) {
            (Term::Array(_), _) => item,
            (
                _,
                Some(
                    Family::Vec | Family::Deque | Family::Option | Family::Set(_) | Family::Map(_),
                ),
            ) => item,
            (Term::Builtin("Box"), _) if self.instances[args[0]].term == Term::Slice => {
                self.instances.intern(Term::Slice, vec![item])
            }
            _ => return None,
        };
        *args.last_mut()? = last;
        Some(self.instances.intern(term, args))
    }

    fn written(&mut self, ty: &Type, site: Site) -> TermId {
        let was_exhausted = self.steps > MAX_STEPS;
        self.resolve(ty, site).unwrap_or_else(|| {
            if self.steps <= MAX_STEPS {
                self.faults
                    .add(ty.span, format!("`{ty}` has infinite size, or too many parts, once its aliases and generics are spelled out"))
                    .help("an alias cannot name itself, and a generic type cannot hold a larger instance of itself");
            } else if !was_exhausted {
                self.faults
                    .add(ty.span, format!("`{ty}` leads to too many instances of generic types"))
                    .help("a generic type cannot hold a larger instance of itself");
            }
            self.instances.intern(Term::Faulty, Vec::new())
        })
    }

    /// `None` if it is endless or too large.
    fn resolve(&mut self, ty: &Type, site: Site) -> Option<TermId> {
        self.steps += usize::from(!site.args.is_empty());
        if self.nesting == MAX_NESTING || (self.steps > MAX_STEPS && !site.args.is_empty()) {
            return None;
        }
        self.nesting += 1;
        let id = self.resolve_within_limits(ty, site);
        self.nesting -= 1;
        id.filter(|id| {
            self.instances[*id].parts <= MAX_PARTS && self.instances[*id].depth <= MAX_DEPTH
        })
    }

    fn resolve_within_limits(&mut self, ty: &Type, site: Site) -> Option<TermId> {
        let mut args = Vec::new();
        for arg in ty.args() {
            args.push(self.resolve(arg, site)?);
        }
        match ty.target() {
            Target::Decl(id) => self.instance(id, args, ty),
            _ => Some(self.undeclared(ty, args, site)),
        }
    }

    fn undeclared(&mut self, ty: &Type, mut args: Vec<TermId>, site: Site) -> TermId {
        let owner = site.scope.decl;
        let term = match &ty.kind {
            TypeKind::Array(_, len) => match self.constant(len, ty.span, site) {
                Evaluated::Integer(len) if u32::try_from(len).is_err() => {
                    self.faults
                        .add(ty.span, format!("an array cannot have {len} items"));
                    Term::Faulty
                }
                len => Term::Array(len),
            },
            TypeKind::Slice(_) => Term::Slice,
            TypeKind::Tuple(_) => Term::Tuple,
            TypeKind::Ref(..) => Term::Ref,
            TypeKind::Lifetime(_) => Term::Lifetime,
            TypeKind::Constant(value) => Term::Constant(self.constant(value, ty.span, site)),
            TypeKind::Named { path, target, .. } => match target {
                Target::Builtin(builtin) => {
                    let is_cow = builtin.family == Family::Cow;
                    let kinds = [
                        if is_cow {
                            ParamKind::Lifetime
                        } else {
                            ParamKind::Type
                        },
                        ParamKind::Type,
                    ];
                    self.expect_kinds(ty, &mut args, kinds.into_iter());
                    args.drain(..usize::from(is_cow));
                    Term::Builtin(builtin.name)
                }
                Target::Param => {
                    let mut params = self.schemas[owner].generics.iter().zip(site.args);
                    match (
                        params.find(|(param, _)| param.name == path.first()),
                        &path.0[1..],
                    ) {
                        (Some((_, arg)), []) => return *arg,
                        (Some((_, arg)), item) => {
                            args.insert(0, *arg);
                            Term::Foreign(owner, item.join("::"))
                        }
                        (None, _) => Term::Faulty,
                    }
                }
                Target::OffWire => Term::OffWire(path.to_string()),
                Target::Unknown => Term::Foreign(owner, site.scope.type_name(path, *target)),
                Target::Faulty | Target::Decl(_) => Term::Faulty,
            },
        };
        if matches!(term, Term::Array(_) | Term::Slice | Term::Tuple | Term::Ref) {
            self.expect_kinds(ty, &mut args, std::iter::repeat(ParamKind::Type));
        }
        self.instances.intern(term, args)
    }

    fn constant(&mut self, expr: &Expr, span: Span, site: Site) -> Evaluated {
        let value = self.instances.evaluator(site.scope, site.args).value(expr);
        value.unwrap_or_else(|reason| {
            self.faults.add(span, reason);
            Evaluated::Named(expr.text())
        })
    }

    fn instance(&mut self, id: DeclId, mut args: Vec<TermId>, ty: &Type) -> Option<TermId> {
        let (decl, scope) = (&self.schemas[id], Scope::new(self.schemas, id));
        self.expect_kinds(ty, &mut args, decl.generics.iter().map(|param| param.kind));
        for param in decl.generics.iter().skip(args.len()) {
            let arg = match &param.default {
                Some(default) => self.resolve(default, Site { scope, args: &args })?,
                None => self.instances.intern(Term::Faulty, Vec::new()),
            };
            args.push(arg);
        }
        let Body::Alias(inner) = &decl.body else {
            return Some(self.instances.intern(Term::Decl(id), args));
        };
        let key = (id, args);
        if let Some(known) = self.aliases.get(&key) {
            return Some(*known);
        }
        let term = self.resolve(
            inner,
            Site {
                scope,
                args: &key.1,
            },
        )?;
        self.aliases.insert(key, term);
        Some(term)
    }

    /// Refuses a constant where a type belongs, and the like.
    fn expect_kinds(
        &mut self,
        ty: &Type,
        args: &mut [TermId],
        kinds: impl Iterator<Item = ParamKind>,
    ) {
        for ((written, arg), expected) in ty.args().iter().zip(args).zip(kinds) {
            let found = match self.instances[*arg].term {
                Term::Faulty => continue,
                Term::Foreign(..) if expected != ParamKind::Lifetime => continue,
                Term::Lifetime => ParamKind::Lifetime,
                Term::Constant(_) => ParamKind::Constant,
                Term::Param(id, index) => self.schemas[id].generics[index].kind,
                _ => ParamKind::Type,
            };
            if found != expected {
                let expected = match expected {
                    ParamKind::Lifetime => "a lifetime",
                    ParamKind::Type => "a type",
                    ParamKind::Constant => "a constant",
                };
                self.faults.add(
                    written.span,
                    format!("expected {expected}, found `{written}`"),
                );
                *arg = self.instances.intern(Term::Faulty, Vec::new());
            }
        }
    }
}
