//! Rust types and generic parameters, as they were written.

use std::fmt;

use super::builtins::{Builtin, Family};
use super::exprs::Expr;
use super::names::{DeclId, RustPath};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Named {
        path: RustPath,
        args: Vec<Type>,
        target: Target,
    },
    Array(Box<Type>, Expr),
    Slice(Box<Type>),
    Tuple(Vec<Type>),
    /// With its lifetime.
    Ref(String, Box<Type>),
    /// As a generic argument.
    Lifetime(String),
    /// As a generic argument.
    Constant(Expr),
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// Nothing that a schema describes, such as a path into the user's crate.
    Unknown,
    /// Nothing, and that has been reported.
    Faulty,
    /// A generic parameter, or a path that starts with one.
    Param,
    /// One of Rust's own types that have no encoding, or `Self`, where none is needed.
    OffWire,
    Builtin(&'static Builtin),
    Decl(DeclId),
}

/// How the names in a type or an attribute are written. By default, as in the schema.
pub trait Speller {
    fn type_name(&self, path: &RustPath, _: Target) -> String {
        path.to_string()
    }

    /// Of a function or a module.
    fn path(&self, path: &RustPath) -> String {
        path.to_string()
    }

    /// In an expression.
    fn constant(&self, path: &RustPath) -> String {
        path.to_string()
    }

    /// Of a JSON spelling.
    fn spelling_name(&self, path: &RustPath) -> String {
        path.to_string()
    }

    fn ty(&self, ty: &Type) -> String {
        ty.spell(&|path, target| self.type_name(path, target), &|expr| {
            self.expr(expr)
        })
    }

    fn spelling(&self, ty: &Type) -> String {
        ty.spell(&|path, _| self.spelling_name(path), &|expr| self.expr(expr))
    }

    fn expr(&self, expr: &Expr) -> String {
        expr.spell(&|path| self.constant(path))
    }
}

pub struct AsWritten;

impl Speller for AsWritten {}

impl Type {
    pub fn named(name: &str, args: Vec<Self>, target: Target, span: Span) -> Self {
        let path = RustPath(vec![name.into()]);
        Self {
            kind: TypeKind::Named { path, args, target },
            span,
        }
    }

    pub fn path(&self) -> Option<&RustPath> {
        match &self.kind {
            TypeKind::Named { path, .. } => Some(path),
            _ => None,
        }
    }

    pub fn target(&self) -> Target {
        match self.kind {
            TypeKind::Named { target, .. } => target,
            _ => Target::Unknown,
        }
    }

    pub fn family(&self) -> Option<Family> {
        match self.target() {
            Target::Builtin(builtin) => Some(builtin.family),
            _ => None,
        }
    }

    /// The types directly inside this one.
    pub fn args(&self) -> &[Self] {
        match &self.kind {
            TypeKind::Named { args, .. } | TypeKind::Tuple(args) => args,
            TypeKind::Array(inner, _) | TypeKind::Slice(inner) | TypeKind::Ref(_, inner) => {
                std::slice::from_ref(inner)
            }
            TypeKind::Lifetime(_) | TypeKind::Constant(_) => &[],
        }
    }

    pub fn args_mut(&mut self) -> &mut [Self] {
        match &mut self.kind {
            TypeKind::Named { args, .. } | TypeKind::Tuple(args) => args,
            TypeKind::Array(inner, _) | TypeKind::Slice(inner) | TypeKind::Ref(_, inner) => {
                std::slice::from_mut(inner)
            }
            TypeKind::Lifetime(_) | TypeKind::Constant(_) => &mut [],
        }
    }

    /// Whether `holds` is true of this type or of one inside it.
    pub fn any(&self, holds: &impl Fn(&Self) -> bool) -> bool {
        holds(self) || self.args().iter().any(|arg| arg.any(holds))
    }

    /// As Rust, with `name` and `expr` choosing how each name and constant is written.
    pub fn spell(
        &self,
        name: &dyn Fn(&RustPath, Target) -> String,
        expr: &dyn Fn(&Expr) -> String,
    ) -> String {
        let args: Vec<_> = self
            .args()
            .iter()
            .map(|arg| arg.spell(name, expr))
            .collect();
        let inner = args.join(", ");
        match &self.kind {
            TypeKind::Named { path, target, .. } if args.is_empty() => name(path, *target),
            TypeKind::Named { path, target, .. } => format!("{}<{inner}>", name(path, *target)),
            TypeKind::Array(_, len) => format!("[{inner}; {}]", expr(len)),
            TypeKind::Slice(_) => format!("[{inner}]"),
            TypeKind::Tuple(_) if args.len() == 1 => format!("({inner},)"),
            TypeKind::Tuple(_) => format!("({inner})"),
            TypeKind::Ref(lifetime, _) => format!("&{lifetime} {inner}"),
            TypeKind::Lifetime(lifetime) => lifetime.clone(),
            TypeKind::Constant(value) => expr(value),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&AsWritten.ty(self))
    }
}

/// A generic parameter.
#[derive(Clone, Debug)]
pub struct Param {
    /// `T`, `N` or `'a`.
    pub name: String,
    pub kind: ParamKind,
    /// With its bounds, without its default.
    pub declaration: String,
    /// The last segment of each trait that it is bound by.
    pub traits: Vec<String>,
    pub default: Option<Type>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParamKind {
    Lifetime,
    Type,
    Constant,
}
