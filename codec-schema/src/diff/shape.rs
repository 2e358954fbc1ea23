//! The bytes of a value where it stands, down to the structs and enums in it.

use codec_model::attribute::{Constant, Set};
use codec_model::format::{Prefix, Spec};
use codec_model::layout::{Header, Placement};

use super::evidence::Step;
use crate::describe::Field;
use crate::instance::TermId;
use crate::model::ModuleId;

#[derive(Clone, Debug)]
pub enum Shape {
    /// A `bool` too, and a byte of a byte string.
    Integer(Number),
    Array(usize, Box<Shape>),
    List(Length, Accepts, Box<Shape>),
    Optional(Presence, Box<Shape>),
    Framed(Length, Box<Shape>),
    Sequence(Vec<Shape>),
    /// Only some of the values of that shape.
    Restricted(Restriction, Box<Shape>),
    Declared(Use),
    Opaque(Opaque),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub bytes: usize,
    pub big_endian: bool,
    pub min: i128,
    pub max: u128,
    pub nonzero: bool,
}

/// A count, or the length of a frame.
#[derive(Clone, Copy, Debug)]
pub struct Length {
    /// None if the value takes what remains.
    pub prefix: Option<Width>,
    pub min: Bound,
    pub max: Bound,
}

/// How a length or a type ID is spelled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Width {
    pub prefix: Prefix,
    pub big_endian: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bound {
    Known(u64),
    Named(&'static str),
}

/// Which lists of its items a list type holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Accepts {
    Any,
    Utf8,
    UniqueKeys,
    SortedKeys,
    SortedItems,
}

/// What tells that an `Option` is `Some`.
#[derive(Clone, Debug, PartialEq)]
pub enum Presence {
    Flag,
    /// Its frame, which is its content's shape, is not empty.
    Length,
    /// The input goes on.
    Tail,
    Marker(Result<&'static [u8], &'static str>),
    /// The version in the field at that position is at least that.
    Since(usize, Result<i128, &'static str>),
}

#[derive(Clone, Debug)]
pub enum Restriction {
    Constant(&'static str, Constant),
    Version(Result<Set, &'static str>),
    /// `as`, which may refuse any: the field's own type, and its wire type.
    Conversion(TermId, TermId),
    /// Something that shapes the bytes in a way that is not known here, and so must stay.
    Unknown(String),
}

/// A struct or an enum, where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Use {
    pub term: TermId,
    pub format: &'static Spec,
    /// More than the header only for a `transparent` struct that hands it on.
    pub place: Place,
    /// Whether nothing follows it in its frame or message.
    pub at_end: bool,
}

/// A [`Placement`], with the bounds that the schema only names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub placement: Placement,
    pub named_min: Option<&'static str>,
    pub named_max: Option<&'static str>,
}

/// What a schema cannot see into.
#[derive(Clone, Debug)]
pub struct Opaque {
    /// The path of its Rust code.
    pub path: String,
    /// The module that the path starts at.
    pub module: Option<ModuleId>,
    pub format: &'static Spec,
    pub place: Place,
    /// The types that it is given, and their shapes.
    pub terms: Vec<TermId>,
    pub shapes: Vec<Shape>,
}

/// What precedes the fields of a struct, or of an enum's variants.
pub struct Head {
    /// A struct's type ID, or the text of it.
    pub type_id: Option<Result<u32, &'static str>>,
    /// That of the type ID, and how often it is written.
    pub id_width: Option<(Width, usize)>,
    pub frame: Option<Length>,
}

/// A field that is not skipped.
#[derive(Clone)]
pub struct Member {
    pub index: usize,
    pub field: &'static Field,
    pub shape: Shape,
}

impl Member {
    pub fn name(&self) -> &'static str {
        if self.field.name.is_empty() {
            "0"
        } else {
            self.field.name
        }
    }
}

impl Place {
    pub const PLAIN: Self = Self::of(Placement::PLAIN);

    pub const fn of(placement: Placement) -> Self {
        Self {
            placement,
            named_min: None,
            named_max: None,
        }
    }

    pub fn inner(self) -> Self {
        Self::of(self.placement.inner())
    }

    pub fn header(self) -> Header {
        self.placement.header
    }

    pub fn length(self, default: Prefix, format: &Spec) -> Length {
        let width = Width::new(self.placement.prefix_or(default), format);
        Length {
            prefix: (!self.placement.rest).then_some(width),
            min: self
                .named_min
                .map_or(Bound::Known(self.placement.min_len as u64), Bound::Named),
            max: self.named_max.map_or(
                Bound::Known(self.placement.longest(Width::new(default, format).prefix)),
                Bound::Named,
            ),
        }
    }
}

impl Width {
    pub fn new(prefix: Prefix, format: &Spec) -> Self {
        Self {
            // The two differ only past 2 GiB.
            prefix: if prefix == Prefix::U31 {
                Prefix::U32
            } else {
                prefix
            },
            big_endian: format.big_endian && !matches!(prefix, Prefix::U8 | Prefix::Compact),
        }
    }
}

impl Length {
    /// The most that its prefix can say.
    pub fn widest(self) -> u64 {
        self.prefix
            .map_or(usize::MAX as u64, |width| width.prefix.max())
    }
}

impl Use {
    pub fn whole(term: TermId, format: &'static Spec) -> Self {
        Self {
            term,
            format,
            place: Place::PLAIN,
            at_end: true,
        }
    }
}

impl Shape {
    pub const BYTE: Self = Self::Integer(Number {
        bytes: 1,
        big_endian: false,
        min: 0,
        max: 255,
        nonzero: false,
    });
    pub const NOTHING: Self = Self::Sequence(Vec::new());

    /// Whether it has no bytes. A struct is taken to have some.
    pub fn is_nothing(&self) -> bool {
        match self {
            Self::Array(len, item) => *len == 0 || item.is_nothing(),
            Self::Sequence(shapes) => shapes.iter().all(Self::is_nothing),
            _ => false,
        }
    }

    /// Visits each struct and enum in it, with the way there. `route` is the way to this shape.
    pub fn each_use(&self, route: &mut Vec<Step>, visit: &mut impl FnMut(Use, &[Step])) {
        let mut enter = |step, shape: &Self| {
            route.push(step);
            shape.each_use(route, visit);
            route.pop();
        };
        match self {
            Self::Integer(_) => {}
            Self::Array(_, item) | Self::List(.., item) | Self::Optional(_, item) => {
                enter(Step::Item, item)
            }
            Self::Sequence(shapes) => shapes
                .iter()
                .enumerate()
                .for_each(|(index, shape)| enter(Step::Field(index), shape)),
            Self::Opaque(opaque) => opaque
                .shapes
                .iter()
                .for_each(|shape| enter(Step::Item, shape)),
            Self::Framed(_, inner) | Self::Restricted(_, inner) => inner.each_use(route, visit),
            Self::Declared(used) => visit(*used, route),
        }
    }
}
