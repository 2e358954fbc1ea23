//! The pieces of Rust that a schema may spell: types, paths, constants and sets.

use std::fmt;

use super::DeclId;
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
    /// A lifetime or a number, as a generic argument.
    Argument(String),
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// Nothing that a schema describes, such as a path into the user's crate.
    Unknown,
    /// Nothing, and that has been reported.
    Faulty,
    Param,
    Builtin(Builtin),
    Decl(DeclId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Bool,
    Integer,
    /// UTF-8 only.
    String,
    Text,
    Vec,
    Set,
    Map,
    Option,
    Pointer,
    Phantom,
}

impl Builtin {
    /// Each name, with how many generic arguments it takes.
    pub const ALL: &[(&str, Self, usize)] = &[
        ("bool", Self::Bool, 0),
        ("u8", Self::Integer, 0),
        ("u16", Self::Integer, 0),
        ("u32", Self::Integer, 0),
        ("u64", Self::Integer, 0),
        ("u128", Self::Integer, 0),
        ("i8", Self::Integer, 0),
        ("i16", Self::Integer, 0),
        ("i32", Self::Integer, 0),
        ("i64", Self::Integer, 0),
        ("i128", Self::Integer, 0),
        ("NonZeroU8", Self::Integer, 0),
        ("NonZeroU16", Self::Integer, 0),
        ("NonZeroU32", Self::Integer, 0),
        ("NonZeroU64", Self::Integer, 0),
        ("NonZeroI8", Self::Integer, 0),
        ("NonZeroI16", Self::Integer, 0),
        ("NonZeroI32", Self::Integer, 0),
        ("NonZeroI64", Self::Integer, 0),
        ("String", Self::String, 0),
        ("str", Self::String, 0),
        ("Text", Self::Text, 0),
        ("Vec", Self::Vec, 1),
        ("BTreeSet", Self::Set, 1),
        ("BTreeMap", Self::Map, 2),
        ("OrderedMap", Self::Map, 2),
        ("Option", Self::Option, 1),
        ("Box", Self::Pointer, 1),
        ("Rc", Self::Pointer, 1),
        ("Arc", Self::Pointer, 1),
        ("Cow", Self::Pointer, 2),
        ("PhantomData", Self::Phantom, 1),
    ];

    /// The built-in type of this name, and how many generic arguments it takes.
    pub fn named(name: &str) -> Option<(Self, usize)> {
        let (_, builtin, arity) = Self::ALL.iter().find(|(known, ..)| *known == name)?;
        Some((*builtin, *arity))
    }
}

impl Type {
    pub fn named(name: &str, args: Vec<Self>, target: Target, span: Span) -> Self {
        let path = RustPath(vec![name.into()]);
        Self {
            kind: TypeKind::Named { path, args, target },
            span,
        }
    }

    pub fn is_named(&self) -> bool {
        matches!(self.kind, TypeKind::Named { .. })
    }

    pub fn target(&self) -> Target {
        match self.kind {
            TypeKind::Named { target, .. } => target,
            _ => Target::Unknown,
        }
    }

    /// The types directly inside this one.
    pub fn args(&self) -> &[Self] {
        match &self.kind {
            TypeKind::Named { args, .. } | TypeKind::Tuple(args) => args,
            TypeKind::Array(inner, _) | TypeKind::Slice(inner) | TypeKind::Ref(_, inner) => {
                std::slice::from_ref(inner)
            }
            TypeKind::Argument(_) => &[],
        }
    }

    pub fn args_mut(&mut self) -> &mut [Self] {
        match &mut self.kind {
            TypeKind::Named { args, .. } | TypeKind::Tuple(args) => args,
            TypeKind::Array(inner, _) | TypeKind::Slice(inner) | TypeKind::Ref(_, inner) => {
                std::slice::from_mut(inner)
            }
            TypeKind::Argument(_) => &mut [],
        }
    }

    /// Spells the type as Rust, with `name` choosing how each name is written.
    pub fn spell(&self, name: &impl Fn(&RustPath, Target) -> String) -> String {
        let args: Vec<_> = self.args().iter().map(|arg| arg.spell(name)).collect();
        let inner = args.join(", ");
        match &self.kind {
            TypeKind::Named { path, target, .. } if args.is_empty() => name(path, *target),
            TypeKind::Named { path, target, .. } => format!("{}<{inner}>", name(path, *target)),
            TypeKind::Array(_, len) => format!("[{inner}; {}]", len.text),
            TypeKind::Slice(_) => format!("[{inner}]"),
            TypeKind::Tuple(_) if args.len() == 1 => format!("({inner},)"),
            TypeKind::Tuple(_) => format!("({inner})"),
            TypeKind::Ref(lifetime, _) => format!("&{lifetime} {inner}"),
            TypeKind::Argument(text) => text.clone(),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.spell(&|path, _| path.to_string()))
    }
}

/// Identifiers joined by `::`. Never empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RustPath(pub Vec<String>);

impl RustPath {
    pub fn first(&self) -> &str {
        self.0.first().map_or("", String::as_str)
    }
}

impl fmt::Display for RustPath {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.join("::"))
    }
}

/// A constant expression.
#[derive(Clone, Debug)]
pub struct Expr {
    pub text: String,
    /// `None` where only the compiler can tell, or where it is no integer.
    pub value: Option<i128>,
}

/// Integers spelled like a pattern: `0 | 32..=64`.
#[derive(Clone, Debug)]
pub struct IntSet {
    pub text: String,
    /// Inclusive. `None` where only the compiler can tell.
    pub ranges: Option<Vec<(i128, i128)>>,
}

/// A generic parameter.
#[derive(Clone, Debug)]
pub struct Param {
    /// `T`, `N` or `'a`.
    pub name: String,
    /// With its bounds, without its default.
    pub declaration: String,
    pub default: Option<Type>,
    pub span: Span,
}
