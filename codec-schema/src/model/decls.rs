//! A file and its declarations.

use codec_model::format::Spec;
use codec_model::grammar::{Key, Place};

use super::attrs::{Attrs, Meaning, Value};
use super::builtins::Family;
use super::exprs::Expr;
use super::names::{DeclId, Name, RustPath};
use super::types::{Param, Type};
use crate::source::Span;

/// One file as written, before its includes and imports are followed.
#[derive(Clone, Default)]
pub struct Document {
    pub imports: Vec<ImportLine>,
    pub includes: Vec<Name>,
    pub defaults: Attrs,
    pub decls: Vec<Decl>,
    pub patches: Vec<Patch>,
    /// Whether `Message::schema()` wrote it.
    pub derived: bool,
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
    /// A format of the user's own.
    Format(&'static Spec),
    /// A constant of the module.
    Constant(Type, Expr),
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
    /// The enum that it was inherited from, which its Rust paths are relative to.
    pub inherited_from: Option<DeclId>,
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
        !self.attrs.has(Key::Skip) && self.ty.family() != Some(Family::Phantom)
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

impl Variant {
    /// Whether it has a type ID, its own or its payload's.
    pub fn has_id(&self) -> bool {
        !self.attrs.has(Key::Other) && !self.attrs.has(Key::Skip)
    }

    /// Whether the type ID of its one field has to tell it.
    pub fn is_told_by_payload(&self) -> bool {
        self.has_id() && !self.attrs.has(Key::TypeId) && self.fields.list.len() == 1
    }
}

impl Body {
    /// Where its attributes stand, if it can have any.
    pub fn place(&self) -> Option<Place> {
        match self {
            Self::Struct(_) => Some(Place::Struct),
            Self::Enum(_) => Some(Place::Enum),
            _ => None,
        }
    }

    pub fn is_type(&self) -> bool {
        !matches!(self, Self::Format(_) | Self::Constant(..))
    }

    /// The keys that it takes.
    pub fn keys(&self) -> Vec<(&'static str, Meaning)> {
        let all = Meaning::all_at(self.place().unwrap_or(Place::Struct));
        all.filter(|(name, _)| self.place().is_some() || matches!(*name, "doc" | "tags"))
            .collect()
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

    /// The one of [`Self::field_lists`] at `index`.
    pub fn field_list(&self, index: usize) -> &Fields {
        match &self.body {
            Body::Struct(fields) => fields,
            _ => &self.variants()[index].fields,
        }
    }

    pub fn field_lists_mut(&mut self) -> Vec<&mut Fields> {
        match &mut self.body {
            Body::Struct(fields) => vec![fields],
            Body::Enum(body) => body.variants.iter_mut().map(|it| &mut it.fields).collect(),
            _ => Vec::new(),
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.field_lists().flat_map(|fields| &fields.list)
    }

    /// The position of the one field on the wire of a `transparent` struct.
    pub fn wrapped(&self) -> Option<usize> {
        self.attrs.get(Key::Transparent)?;
        self.fields().position(Field::carries_data)
    }

    pub fn has_view(&self) -> bool {
        self.attrs.has(Key::View) || self.attrs.has(Key::ViewBytes)
    }

    /// Whether `derive` names this trait.
    pub fn derives(&self, name: &str) -> bool {
        let is_it = |value: &Value| matches!(value, Value::Path(path) if path.last() == name);
        self.attrs.all("derive").any(|attr| is_it(&attr.value))
    }
}
