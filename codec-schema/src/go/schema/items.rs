//! The types of a schema, between Go and TOML.

use std::collections::BTreeSet;

use crate::go::fault::Place;
use crate::go::lang::Type;

#[derive(Clone)]
pub enum Shape {
    /// A built-in or shipped type, and how it is spelled in JSON if not by itself.
    Leaf(String, Option<&'static str>),
    List(Box<Shape>),
    Array(u64, Box<Shape>),
    Map(Box<Shape>, Box<Shape>),
    Set(Box<Shape>),
    /// An index of the schema's items.
    Item(usize),
}

#[derive(Clone)]
pub struct Item {
    pub go: Type,
    /// The one that it would like, until all are assigned.
    pub name: String,
    pub place: Place,
    pub doc: String,
    pub body: Body,
    /// Set for a whole message.
    pub max_size: Option<u64>,
    /// The type ID of one that may not stand inside itself. Other IDs are on the variants.
    pub guard: Option<u32>,
}

#[derive(Clone)]
pub enum Body {
    Struct(Struct),
    /// One field without a name.
    Newtype {
        field: Field,
        transparent: bool,
    },
    Enum {
        variants: Vec<Variant>,
        tag: Option<&'static str>,
    },
}

#[derive(Clone, Default)]
pub struct Struct {
    /// The highest version of Camino's optional prefix.
    pub upgrade: Option<u16>,
    pub fields: Vec<Field>,
    /// The keys of the node's JSON that have no bytes.
    pub ignored: Vec<String>,
}

#[derive(Clone)]
pub struct Field {
    /// Go's, until all are assigned.
    pub name: String,
    pub shape: Shape,
    pub place: Place,
    pub doc: String,
    pub max_len: Option<u64>,
    /// The first version of Camino's prefix that has it.
    pub since: u16,
    pub key: String,
    pub flatten: bool,
    pub omit_empty: bool,
}

#[derive(Clone)]
pub struct Variant {
    pub id: u32,
    pub go: Type,
    pub name: String,
    pub key: String,
    pub payload: Shape,
    pub boxed: bool,
}

impl Shape {
    pub fn leaf(name: &str) -> Self {
        Self::Leaf(name.into(), None)
    }

    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::List(part) | Self::Array(_, part) | Self::Set(part) => vec![part],
            Self::Map(key, value) => vec![key, value],
            Self::Leaf(..) | Self::Item(_) => Vec::new(),
        }
    }

    /// Itself, and all that it is made of, up to the items.
    pub fn all(&self) -> Vec<&Self> {
        [self]
            .into_iter()
            .chain(self.parts().into_iter().flat_map(Self::all))
            .collect()
    }

    pub fn item(&self) -> Option<usize> {
        match self {
            Self::Item(item) => Some(*item),
            _ => None,
        }
    }

    /// The item that every value of this shape has in its own memory.
    pub fn embedded(&self) -> Option<usize> {
        match self {
            Self::Array(_, part) => part.embedded(),
            _ => self.item(),
        }
    }

    pub fn mentioned(&self) -> Vec<usize> {
        self.all().into_iter().filter_map(Self::item).collect()
    }
}

impl Field {
    pub fn new(name: &str, shape: Shape, place: &Place) -> Self {
        Self {
            name: name.into(),
            shape,
            place: place.clone(),
            doc: String::new(),
            max_len: None,
            since: 0,
            key: name.into(),
            flatten: false,
            omit_empty: false,
        }
    }
}

impl Item {
    pub fn fields(&self) -> &[Field] {
        match &self.body {
            Body::Struct(structure) => &structure.fields,
            Body::Newtype { field, .. } => std::slice::from_ref(field),
            Body::Enum { .. } => &[],
        }
    }

    pub fn variants(&self) -> &[Variant] {
        match &self.body {
            Body::Enum { variants, .. } => variants,
            _ => &[],
        }
    }

    pub fn variants_mut(&mut self) -> &mut [Variant] {
        match &mut self.body {
            Body::Enum { variants, .. } => variants,
            _ => &mut [],
        }
    }

    pub fn shapes(&self) -> impl Iterator<Item = &Shape> {
        let fields = self.fields().iter().map(|field| &field.shape);
        fields.chain(self.variants().iter().map(|variant| &variant.payload))
    }

    pub fn is_struct(&self) -> bool {
        matches!(self.body, Body::Struct(_))
    }
}

/// The items that `edges` lead to from `start`, in one step or more.
pub fn reachable<'s, E: IntoIterator<Item = usize>>(
    items: &'s [Item],
    start: impl IntoIterator<Item = &'s Shape>,
    edges: impl Fn(&Shape) -> E,
) -> BTreeSet<usize> {
    let (mut found, mut open) = (BTreeSet::new(), Vec::from_iter(start));
    while let Some(shape) = open.pop() {
        for item in edges(shape) {
            if found.insert(item) {
                open.extend(items[item].shapes());
            }
        }
    }
    found
}
