//! What a schema declares. Parsing builds it, resolving links it, and the other stages read it.

mod attrs;
mod types;

use std::ops::Index;

pub use attrs::{AsWritten, Attr, Attrs, Speller, Value};
pub use types::{Builtin, Expr, IntSet, Param, RustPath, Target, Type, TypeKind};

use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// One file as written, before its includes and imports are followed.
#[derive(Clone, Default)]
pub struct Document {
    pub imports: Vec<ImportLine>,
    pub includes: Vec<Name>,
    pub defaults: Attrs,
    pub decls: Vec<Decl>,
    pub patches: Vec<Patch>,
    /// Whether the file could not be read, so that any name may have been declared in it.
    pub unreadable: bool,
}

#[derive(Clone)]
pub struct ImportLine {
    pub schema: Name,
    pub alias: Option<Name>,
    pub module: Option<RustPath>,
}

/// An `[[extend]]`: keys for a type that is declared elsewhere in the schema.
#[derive(Clone)]
pub struct Patch {
    pub name: Name,
    pub attrs: Attrs,
    pub fields: Vec<FieldPatch>,
    pub variants: Vec<Variant>,
    pub constants: Vec<Constant>,
}

#[derive(Clone)]
pub struct FieldPatch {
    pub name: Name,
    pub ty: Option<Type>,
    pub attrs: Attrs,
}

#[derive(Clone)]
pub struct Decl {
    pub name: Name,
    pub generics: Vec<Param>,
    pub attrs: Attrs,
    pub constants: Vec<Constant>,
    pub body: Body,
}

#[derive(Clone)]
pub enum Body {
    Struct(Fields),
    Enum(Enum),
    Alias(Type),
    /// A hand-written type, whose layout is unknown here.
    Extern(RustPath),
}

#[derive(Clone)]
pub struct Enum {
    pub extends: Option<Type>,
    /// The place of `variants = "all"`.
    pub all: Option<Span>,
    pub variants: Vec<Variant>,
}

#[derive(Clone)]
pub struct Variant {
    pub name: Name,
    pub attrs: Attrs,
    pub fields: Fields,
    /// The module whose enum it was inherited from, which its Rust paths are relative to.
    pub inherited_from: Option<ModuleId>,
}

#[derive(Clone)]
pub struct Fields {
    pub style: Style,
    pub list: Vec<Field>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Unit,
    Tuple,
    Named,
}

#[derive(Clone)]
pub struct Field {
    /// In a tuple, the position.
    pub name: Name,
    pub ty: Type,
    pub attrs: Attrs,
}

#[derive(Clone)]
pub struct Constant {
    pub name: Name,
    /// Without one, the value is wrapped in the newtype itself.
    pub ty: Option<Type>,
    pub value: Expr,
    pub attrs: Attrs,
}

impl Field {
    pub fn carries_data(&self) -> bool {
        !self.attrs.has("skip") && self.ty.target() != Target::Builtin(Builtin::Phantom)
    }
}

impl Fields {
    /// The one type that a newtype or a variant wraps.
    pub fn payload(&self) -> Option<&Field> {
        match self.list.as_slice() {
            [field] if self.style == Style::Tuple => Some(field),
            _ => None,
        }
    }
}

impl Decl {
    pub fn variants(&self) -> &[Variant] {
        match &self.body {
            Body::Enum(body) => &body.variants,
            _ => &[],
        }
    }

    /// The struct's fields, or those of each variant.
    pub fn field_lists(&self) -> impl Iterator<Item = &Fields> {
        let own = match &self.body {
            Body::Struct(fields) => Some(fields),
            _ => None,
        };
        own.into_iter()
            .chain(self.variants().iter().map(|variant| &variant.fields))
    }

    /// The one field on the wire of a `transparent` struct.
    pub fn transparent_field(&self) -> Option<&Field> {
        self.attrs.get("transparent")?;
        self.fields().find(|field| field.carries_data())
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.field_lists().flat_map(|fields| &fields.list)
    }
}

pub type ModuleId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct DeclId {
    pub module: ModuleId,
    pub index: usize,
}

/// A schema with its fragments stamped in: one Rust module.
pub struct Module {
    /// The Rust module's name.
    pub name: String,
    pub file_name: String,
    /// For an embedded schema, its module's path inside `codec_core`.
    pub shipped: Option<Vec<String>>,
    /// How this module's code reaches `codec_core`.
    pub runtime: RustPath,
    pub imports: Vec<Import>,
    pub decls: Vec<Decl>,
    /// Whether a file of it could not be read, so that an unknown name proves nothing.
    pub partial: bool,
}

pub struct Import {
    pub alias: Name,
    /// `None` if it could not be loaded.
    pub module: Option<ModuleId>,
    pub rust_path: Option<RustPath>,
}

/// Schemas and all that they import. A module comes after those that it imports.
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

    /// Looks through aliases and pointers, which add nothing to the bytes.
    pub fn peel<'a>(&'a self, mut ty: &'a Type) -> &'a Type {
        // Bounded, since this also runs on aliases that name themselves.
        for _ in 0..256 {
            ty = match (&ty.kind, ty.target()) {
                (TypeKind::Ref(_, inner), _) => inner,
                (_, Target::Builtin(Builtin::Pointer)) => match ty.args().last() {
                    Some(inner) => inner,
                    None => break,
                },
                (_, Target::Decl(id)) => match &self[id].body {
                    Body::Alias(inner) if self[id].generics.is_empty() => inner,
                    _ => break,
                },
                _ => break,
            };
        }
        ty
    }

    /// The declaration that `ty` stands for on the wire.
    pub fn decl_of(&self, ty: &Type) -> Option<DeclId> {
        match self.peel(ty).target() {
            Target::Decl(id) => Some(id),
            _ => None,
        }
    }
}
