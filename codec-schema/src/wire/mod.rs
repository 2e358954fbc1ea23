//! What a type is on the wire. The checks and the comparison both read this.

mod describe;
mod expand;
mod lower;

use std::collections::{BTreeMap, BTreeSet};

pub use expand::expand;
pub use lower::{Member, members, variant_members, whole};

use crate::model::{Attrs, Body, DeclId, Expr, Field, Schemas, Value, Variant};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Format {
    Avalanche,
    Quilibrium,
    Sia,
    Rivbin,
}

impl Format {
    pub const ALL: [Self; 4] = [Self::Avalanche, Self::Quilibrium, Self::Sia, Self::Rivbin];

    pub fn name(self) -> &'static str {
        match self {
            Self::Avalanche => "avalanche",
            Self::Quilibrium => "quilibrium",
            Self::Sia => "sia",
            Self::Rivbin => "rivbin",
        }
    }

    /// The format that a type or a field names.
    pub fn of(attrs: &Attrs) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|format| Some(format.name()) == attrs.text("format"))
    }

    /// The width of a type ID, for a type with these keys.
    pub fn id_bits(self, attrs: &Attrs) -> u32 {
        bits(attrs, "id_width").unwrap_or(match self {
            Self::Avalanche | Self::Quilibrium => 32,
            Self::Sia | Self::Rivbin => 8,
        })
    }

    fn count(self) -> Prefix {
        match self {
            Self::Avalanche | Self::Quilibrium => Prefix::Bits(32),
            Self::Sia => Prefix::Bits(64),
            Self::Rivbin => Prefix::Varint,
        }
    }
}

/// The width in a key such as `len = "u16"`.
fn bits(attrs: &Attrs, key: &str) -> Option<u32> {
    attrs.text(key)?.strip_prefix('u')?.parse().ok()
}

/// How a count or a length is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Bits(u32),
    Varint,
    /// Not at all: the value takes what remains.
    Rest,
}

/// A constant, compared by its value where that is known, else by its text.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Constant {
    Known(i128),
    Symbolic(String),
}

impl From<&Expr> for Constant {
    fn from(expr: &Expr) -> Self {
        expr.value
            .map_or_else(|| Self::Symbolic(expr.text.clone()), Self::Known)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// A `bool` too, and a byte of a byte string.
    Integer {
        bits: u32,
        min: i128,
        max: u128,
        nonzero: bool,
    },
    Array(Constant, Box<Shape>),
    List(Prefix, Accepts, Box<Shape>),
    Optional(Absence, Box<Shape>),
    Framed(Prefix, Box<Shape>),
    Sequence(Vec<Shape>),
    /// A value in another format than that around it.
    InFormat(Format, Box<Shape>),
    Decl(Use),
    /// What a schema cannot see into, by a text that differs if its bytes may.
    Opaque(String),
}

/// Which lists of its items a list type holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accepts {
    Any,
    Utf8,
    UniqueKeys,
    Sorted,
}

/// How `None` is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Absence {
    Flag,
    EmptyFrame,
    /// The message ends.
    Tail,
    /// The format has no way.
    Inexpressible,
}

/// A struct or an enum, where it stands.
#[derive(Clone, Debug, PartialEq)]
pub struct Use {
    pub id: DeclId,
    pub format: Format,
    pub head: Head,
    pub args: Vec<Shape>,
}

/// How much of what precedes a type's fields is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// Its type ID and its own frame.
    Whole,
    /// Its own frame only: an enum has read the ID.
    AfterId,
    /// No frame, and for a struct no ID.
    Inline,
}

impl Shape {
    pub const BYTE: Self = Self::Integer {
        bits: 8,
        min: 0,
        max: 255,
        nonzero: false,
    };

    pub fn children(&self) -> &[Self] {
        match self {
            Self::Integer { .. } | Self::Opaque(_) => &[],
            Self::Array(_, inner)
            | Self::List(_, _, inner)
            | Self::Optional(_, inner)
            | Self::Framed(_, inner)
            | Self::InFormat(_, inner) => std::slice::from_ref(inner),
            Self::Sequence(shapes) | Self::Decl(Use { args: shapes, .. }) => shapes,
        }
    }

    /// This shape and all inside it, without entering declarations.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let shape = stack.pop()?;
            stack.extend(shape.children());
            Some(shape)
        })
    }

    pub fn uses(&self) -> impl Iterator<Item = &Use> {
        self.walk().filter_map(|shape| match shape {
            Self::Decl(used) => Some(used),
            _ => None,
        })
    }
}

/// The constant that a key such as `type_id` gives.
pub fn expr<'a>(attrs: &'a Attrs, key: &str) -> Option<&'a Expr> {
    match &attrs.get(key)?.value {
        Value::Expr(expr) => Some(expr),
        _ => None,
    }
}

/// The keys that hold a variant's type ID: its own, or else its payload's.
pub fn id_holder<'a>(schemas: &'a Schemas, variant: &'a Variant) -> Option<&'a Attrs> {
    let decl_in = |field: &Field| Some(&schemas[schemas.decl_of(&field.ty)?]);
    let payload = || {
        let decl = decl_in(variant.fields.payload()?)?;
        Some(
            &decl
                .transparent_field()
                .and_then(decl_in)
                .unwrap_or(decl)
                .attrs,
        )
    };
    [Some(&variant.attrs), payload()]
        .into_iter()
        .flatten()
        .find(|attrs| attrs.has("type_id"))
}

/// The shapes of every field of a struct or an enum.
pub fn all_members(schemas: &Schemas, id: DeclId, format: Format) -> Vec<Vec<Member<'_>>> {
    let decl = &schemas[id];
    match &decl.body {
        Body::Struct(fields) => vec![members(schemas, decl, fields, format)],
        _ => decl
            .variants()
            .iter()
            .map(|variant| variant_members(schemas, decl, variant, format))
            .collect(),
    }
}

/// The formats that each type is written in: its own, and those of the types that hold it.
pub fn formats_in_use(schemas: &Schemas) -> BTreeMap<DeclId, BTreeSet<Format>> {
    let mut formats = BTreeMap::<_, BTreeSet<_>>::new();
    let mut pending: Vec<_> = schemas
        .ids()
        .filter_map(|id| Some((id, Format::of(&schemas[id].attrs)?)))
        .collect();
    while let Some((id, format)) = pending.pop() {
        if formats.entry(id).or_default().insert(format) {
            for member in all_members(schemas, id, format).iter().flatten() {
                pending.extend(member.shape.uses().map(|used| (used.id, used.format)));
            }
        }
    }
    formats
}
