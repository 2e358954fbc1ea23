//! How a type and all that it holds are spelled, worked out once from their attributes.

use codec_core::{
    __private::json::{Key, Reader, Variant, Writer, has_key},
    Error,
};
use codec_model::layout::Storage;

use crate::dynamic::{
    read::Decoder,
    shipped::{Computed, Context, External, HandWritten},
    value::{Described, Value},
};

/// The first shape is that of the type itself.
pub struct Plan(pub Vec<Shape>);

/// An index into a [`Plan`].
pub type Id = usize;

pub enum Shape {
    Leaf(Leaf),
    /// A list, or an array of `len`. The value of one that `is_bytes` is [`Value::Bytes`].
    Items {
        item: Id,
        len: Option<usize>,
        is_bytes: bool,
    },
    Tuple(Vec<Id>),
    /// If its content `may_be_null`, that is wrapped.
    Option {
        content: Id,
        may_be_null: bool,
    },
    /// A set has no `value`.
    Map {
        storage: Storage,
        key: Id,
        value: Option<Id>,
    },
    /// A struct that is written as its only field.
    Newtype {
        ty: Described,
        field: Member,
        context: Option<Context>,
    },
    Object(Box<Object>),
    External(&'static External),
    /// A shipped type's own JSON. A value that only an edited copy of it can hold has the other.
    HandWritten {
        ty: Described,
        shipped: &'static HandWritten,
        decoder: Box<Decoder>,
        otherwise: Id,
    },
    /// An object with one key, and a hint for what that holds.
    Wrapped {
        key: &'static str,
        hint_key: &'static str,
        content: Id,
    },
    /// A struct that is written as the only variant of an enum.
    Tagged {
        variant: &'static [Variant<'static>; 1],
        content: Id,
    },
    /// Code of this name, which the tool does not ship.
    Missing(String),
}

/// A value that has no others inside it.
#[derive(Clone, Copy)]
pub struct Leaf {
    pub write: fn(&Value, &mut Writer<'_>),
    /// It is given `len`.
    pub read: fn(&mut Reader<'_>, Option<usize>) -> Result<Value, Error>,
    /// That of a byte array.
    pub len: Option<usize>,
}

/// A struct or enum with the derive's JSON.
pub struct Object {
    pub ty: Described,
    pub keys: &'static [Key<'static>],
    pub needs_escapes: bool,
    pub context: Option<Context>,
    pub computed: Vec<(&'static str, Computed)>,
    /// The computed key that settles ties.
    pub id: Option<(&'static str, Computed)>,
    pub ignored: Vec<&'static str>,
    pub hint_key: Option<&'static str>,
    /// One for a struct, and one for each variant of an enum.
    pub bodies: Vec<Body>,
    pub tag: Option<Tag>,
}

/// What names an enum's variant.
pub struct Tag {
    pub key: &'static str,
    /// The variants that an object can name, and the index of each in the enum.
    pub variants: &'static [Variant<'static>],
    pub indexes: Vec<usize>,
}

/// The fields of a struct or variant.
pub struct Body {
    pub name: &'static str,
    pub is_null: bool,
    /// It is one payload whose keys clash with the tag, so that it stands under a key.
    pub is_apart: bool,
    /// How many values it has. A `PhantomData` has one, but is no member.
    pub len: usize,
    pub members: Vec<Member>,
}

pub struct Member {
    /// The place of its value among its owner's.
    pub index: usize,
    pub ty: Described,
    pub shape: Id,
    /// `None` if it is flattened.
    pub key: Option<&'static str>,
    pub is_required: bool,
    pub if_empty: IfEmpty,
}

#[derive(Clone, Copy, PartialEq)]
pub enum IfEmpty {
    Write,
    Null,
    Omit,
}

impl Plan {
    /// Whether the type's own object may have this key, in any variant.
    pub fn has_top_key(&self, name: &str) -> bool {
        let Shape::Object(object) = &self.0[0] else {
            return false;
        };
        let variants = object.tag.iter().flat_map(|tag| tag.variants);
        variants
            .map(|variant| variant.keys)
            .chain([object.keys])
            .any(|keys| has_key(keys, name))
    }

    /// The code that it lacks.
    pub fn missing(&self) -> impl Iterator<Item = &str> {
        let is_spare = |id| {
            self.0.iter().any(
                |shape| matches!(shape, Shape::HandWritten { otherwise, .. } if *otherwise == id),
            )
        };
        self.0
            .iter()
            .enumerate()
            .filter_map(move |(id, shape)| match shape {
                Shape::Missing(name) if !is_spare(id) => Some(&**name),
                _ => None,
            })
    }

    /// What computes the type's own ID.
    pub fn id(&self) -> Option<Computed> {
        match &self.0[0] {
            Shape::Object(object) => object.computed.first().map(|computed| computed.1),
            _ => None,
        }
    }
}
