//! A value of a type that is known only by its description.

use std::{cmp::Ordering, rc::Rc};

use codec_core::{__private::json::Writer, Error, ErrorKind, Limits};
use codec_model::{
    description::{Field, Form, Integer, Type, Variant},
    format::Spec,
    grammar::Key,
};

/// A type of a schema.
pub type Described = &'static codec_schema::lowered::Type;

/// The names of a tuple's items in a path.
pub const TUPLE_LABELS: [&str; 12] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11"];

/// For bytes that were just made from a value.
pub const NO_LIMITS: Limits = Limits::new()
    .with_max_size(usize::MAX)
    .with_max_depth(usize::MAX)
    .with_max_heap(usize::MAX);

/// How deeply values may nest, for each level of lists and boxes that the limits allow, and beside
/// those. Compiled types need no such bound, but a schema may nest structs until the stack is full.
pub fn max_nesting(limits: Limits) -> usize {
    limits.max_depth().saturating_mul(8).saturating_add(512)
}

/// The error for code that a schema only names.
pub fn not_shipped(kind: ErrorKind, name: &str) -> Error {
    Error::new(kind, format_args!("the tool does not ship `{name}`"))
        .with_hint("the schema only names it, so only generated code can run it")
}

/// It means something only beside its type. Two of one type compare as a derived `Ord` has them.
///
/// A pointer is the value of its target, and a `transparent` struct that of its field.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    /// An unsigned integer, or a `bool`.
    Unsigned(u128),
    Signed(i128),
    /// A string, an IP address, or a list or array of `u8`.
    Bytes(Box<[u8]>),
    /// The fields that are not skipped, or the items. An `Option` has none or one, and a map has
    /// pairs: in the order of their keys, unless it keeps that of the wire.
    Parts(Box<[Value]>),
    /// The variant's index, and its fields that are not skipped.
    Variant(u32, Box<[Value]>),
    Opaque(Rc<dyn Opaque>),
}

/// A value of a hand-written type.
pub trait Opaque {
    fn encode(&self, format: &Spec) -> Result<Vec<u8>, Error>;
    fn check_rules(&self) -> Result<(), Error>;
    fn write_json(&self, writer: &mut Writer<'_>);
    fn compare(&self, other: &dyn Opaque) -> Ordering;
}

impl Ord for dyn Opaque {
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare(other)
    }
}

impl PartialOrd for dyn Opaque {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for dyn Opaque {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for dyn Opaque {}

impl Value {
    /// `None`, `()` or an empty list.
    pub fn empty() -> Self {
        Self::Parts(Box::default())
    }

    pub fn option(content: Option<Self>) -> Self {
        Self::Parts(content.into_iter().collect())
    }

    /// The integer that has the low bits of `number`.
    pub fn integer(integer: Integer, number: i128) -> Self {
        let spare = 128 - 8 * integer.bytes as u32;
        if integer.signed {
            Self::Signed(number << spare >> spare)
        } else {
            Self::Unsigned((number as u128) << spare >> spare)
        }
    }

    /// A struct, from the values of its fields that are not skipped.
    pub fn of_struct<H>(ty: &Type<'_, H>, parts: Vec<Self>) -> Self {
        if !ty.attributes.has(Key::Transparent) {
            return Self::Parts(parts.into());
        }
        let wrapped = unskipped(ty.fields())
            .zip(parts)
            .find(|(field, _)| field.carries_data());
        wrapped.map_or_else(Self::empty, |(_, value)| value)
    }

    /// An integer or `bool`. A `u128` wraps.
    pub fn number(&self) -> Option<i128> {
        match self {
            Self::Unsigned(number) => Some(*number as i128),
            Self::Signed(number) => Some(*number),
            _ => None,
        }
    }

    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Bytes(bytes) => bytes,
            _ => &[],
        }
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Parts(parts) | Self::Variant(_, parts) => parts,
            _ => &[],
        }
    }

    /// Of a list, array, string or map.
    pub fn length(&self) -> usize {
        self.bytes().len() + self.parts().len()
    }

    /// The key of a map's entry.
    pub fn key(&self) -> &Self {
        self.parts().first().unwrap_or(self)
    }

    /// The fields of a struct or enum that have a value, each with it.
    pub fn fields<'v, 'a, H>(
        &'v self,
        ty: &Type<'a, H>,
    ) -> impl Iterator<Item = (&'a Field<'a, H>, &'v Self)> + use<'v, 'a, H> {
        let (fields, values) = match (&ty.form, self, ty.wrapped()) {
            (_, _, Some(field)) => (std::slice::from_ref(field), std::slice::from_ref(self)),
            (Form::Enum(variants), Self::Variant(index, parts), _) => {
                (variants[*index as usize].fields, &**parts)
            }
            _ => (ty.fields(), self.parts()),
        };
        unskipped(fields).zip(values)
    }
}

/// The fields that have a value.
pub fn unskipped<'a, H>(fields: &'a [Field<'a, H>]) -> impl Iterator<Item = &'a Field<'a, H>> {
    fields
        .iter()
        .filter(|field| !field.attributes.has(Key::Skip))
}

/// An enum's variants.
pub fn variants_of<'a, H>(ty: &Type<'a, H>) -> &'a [Variant<'a, H>] {
    match ty.form {
        Form::Enum(variants) => variants,
        _ => &[],
    }
}

/// The fields of a struct, or of all variants of an enum.
pub fn all_fields<'a, H>(ty: &Type<'a, H>) -> impl Iterator<Item = &'a Field<'a, H>> + use<'a, H> {
    variants_of(ty)
        .iter()
        .flat_map(|variant| variant.fields)
        .chain(ty.fields())
}

/// The type behind any pointers.
pub fn pointee<'a, H>(mut ty: &'a Type<'a, H>) -> &'a Type<'a, H> {
    while let Form::Pointer(_, target) = ty.form {
        ty = target.get();
    }
    ty
}

/// The type whose value it has: behind any pointers and `transparent` structs.
pub fn underlying<'a, H>(ty: &'a Type<'a, H>) -> &'a Type<'a, H> {
    let ty = pointee(ty);
    ty.wrapped().map_or(ty, |field| underlying(field.ty.get()))
}

/// The types of the key and the value in a map's or set's entry.
pub fn entry_types<'a, H>(entry: &'a Type<'a, H>) -> [&'a Type<'a, H>; 2] {
    match entry.form {
        Form::Tuple([key, value]) => [key.get(), value.get()],
        _ => unreachable!("an entry is described as a pair"),
    }
}
