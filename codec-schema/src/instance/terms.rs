//! Resolved types. Each is stored once, so two are the same type exactly if they have one number.

use std::collections::BTreeMap;
use std::ops::Index;

use super::constants::{Evaluated, Evaluator};
use crate::model::{BUILTINS, Body, Builtin, DeclId, Family, ParamKind, Schemas};
use crate::scope::Scope;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(pub usize);

/// What stands round a type's arguments.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    /// By its name. A `Cow` has no argument for its lifetime.
    Builtin(&'static str),
    Array(Evaluated),
    Slice,
    Tuple,
    Ref,
    /// A struct, an enum or an extern, with an argument for each parameter.
    Decl(DeclId),
    /// A Rust type that is taken on trust, as this type's module spells it.
    Foreign(DeclId, String),
    /// A type without an encoding, such as `f32`.
    OffWire(String),
    /// This parameter of a generic type that is looked at by itself.
    Param(DeclId, usize),
    Constant(Evaluated),
    Lifetime,
    /// It has been reported.
    Faulty,
}

/// The types of one field of one instance.
pub struct FieldTypes {
    pub own: TermId,
    /// The same, unless `as` names another. There is none with `skip` and `with`.
    pub wire: Option<TermId>,
    pub holds: Vec<TermId>,
}

pub struct Entry {
    pub term: Term,
    pub args: Vec<TermId>,
    /// How many names it takes to spell it.
    pub parts: usize,
    pub depth: usize,
    /// It is, or has as an argument, a [`Term::Param`].
    pub is_generic: bool,
    /// For a struct or enum, as [`Decl::field_lists`](crate::model::Decl::field_lists).
    pub fields: Vec<Vec<FieldTypes>>,
}

#[derive(Default)]
pub struct Instances {
    pub(super) entries: Vec<Entry>,
    numbers: BTreeMap<(Term, Vec<TermId>), TermId>,
    /// What each declaration is by itself, with its own parameters for arguments.
    pub declared: BTreeMap<DeclId, TermId>,
}

impl Index<TermId> for Instances {
    type Output = Entry;

    fn index(&self, id: TermId) -> &Entry {
        &self.entries[id.0]
    }
}

impl Entry {
    pub fn builtin(&self) -> Option<&'static Builtin> {
        BUILTINS
            .iter()
            .find(|builtin| matches!(self.term, Term::Builtin(name) if name == builtin.name))
    }

    pub fn family(&self) -> Option<Family> {
        self.builtin().map(|builtin| builtin.family)
    }

    pub fn decl(&self) -> Option<DeclId> {
        match self.term {
            Term::Decl(id) => Some(id),
            _ => None,
        }
    }

    /// What a reference or a pointer leads to.
    pub fn target(&self) -> Option<TermId> {
        let is_pointer =
            self.term == Term::Ref || matches!(self.family(), Some(Family::Pointer | Family::Cow));
        self.args.first().copied().filter(|_| is_pointer)
    }

    pub fn is_unsized(&self) -> bool {
        self.term == Term::Slice || self.family() == Some(Family::Str)
    }

    /// Whether only the compiler can tell what it is.
    pub fn is_opaque(&self, schemas: &Schemas) -> bool {
        match self.term {
            Term::Decl(id) => matches!(schemas[id].body, Body::Extern(_)),
            Term::Foreign(..) | Term::Param(..) | Term::Faulty => true,
            _ => false,
        }
    }
}

impl Instances {
    pub fn ids(&self) -> impl Iterator<Item = TermId> + use<> {
        (0..self.entries.len()).map(TermId)
    }

    /// A term comes after its arguments.
    pub(super) fn intern(&mut self, term: Term, args: Vec<TermId>) -> TermId {
        let key = (term, args);
        if let Some(id) = self.numbers.get(&key) {
            return *id;
        }
        let (id, (term, args)) = (TermId(self.entries.len()), key.clone());
        let inner = || args.iter().map(|arg| &self[*arg]);
        let entry = Entry {
            parts: inner().fold(1, |parts: usize, arg| parts.saturating_add(arg.parts)),
            depth: 1 + inner().map(|arg| arg.depth).max().unwrap_or(0),
            is_generic: matches!(term, Term::Param(..)) || inner().any(|arg| arg.is_generic),
            fields: Vec::new(),
            term,
            args,
        };
        self.entries.push(entry);
        self.numbers.insert(key, id);
        id
    }

    /// For what is written in the type of `scope`, when it has these arguments.
    pub fn evaluator<'a>(&self, scope: Scope<'a>, args: &[TermId]) -> Evaluator<'a> {
        let params = scope.schemas[scope.decl].generics.iter().zip(args);
        let bindings = params
            .filter(|(param, _)| param.kind == ParamKind::Constant)
            .map(|(param, arg)| {
                let value = match &self[*arg].term {
                    Term::Constant(value) => value.clone(),
                    Term::Param(_, index) => Evaluated::Named(format!("parameter {}", index + 1)),
                    _ => Evaluated::Named(self.spell(scope.schemas, *arg)),
                };
                (param.name.as_str(), value)
            });
        Evaluator::new(scope, bindings.collect())
    }

    /// As Rust, for people.
    pub fn spell(&self, schemas: &Schemas, id: TermId) -> String {
        let Entry { term, args, .. } = &self[id];
        let inner: Vec<_> = args.iter().map(|arg| self.spell(schemas, *arg)).collect();
        let inner = inner.join(", ");
        let name = match term {
            Term::Array(len) => return format!("[{inner}; {len}]"),
            Term::Slice => return format!("[{inner}]"),
            Term::Tuple if args.len() == 1 => return format!("({inner},)"),
            Term::Tuple => return format!("({inner})"),
            Term::Ref => return format!("&{inner}"),
            Term::Constant(value) => return value.to_string(),
            Term::Builtin(name) => name,
            Term::Decl(id) => schemas[*id].name.text.as_str(),
            Term::Foreign(_, path) | Term::OffWire(path) => path,
            Term::Param(id, index) => &schemas[*id].generics[*index].name,
            Term::Lifetime => "'_",
            Term::Faulty => "_",
        };
        if args.is_empty() {
            name.into()
        } else {
            format!("{name}<{inner}>")
        }
    }
}
