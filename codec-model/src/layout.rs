//! The layout rules: what goes round a value where it stands, and what is known of its size.
//!
//! They are `const fn`s. The fast path calls them while it is compiled, and the interpreter and the
//! schema checks at run time.

use crate::format::{Prefix, Spec};

/// How much of what precedes a type's fields is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Header {
    /// Its type ID and its own frame.
    Whole,
    /// Its own frame only: an enum has dealt with the type ID.
    AfterId,
    /// No frame, and for a struct no type ID.
    Inline,
}

/// What the attributes of a field say of its value's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Placement {
    /// For a list or array, that of each item.
    pub header: Header,
    /// `framed`.
    pub framed: bool,
    /// `rest`.
    pub rest: bool,
    /// `len`.
    pub prefix: Option<Prefix>,
    /// `min_len`, or 0.
    pub min_len: usize,
    /// `max_len`, or `usize::MAX`.
    pub max_len: usize,
}

impl Placement {
    /// A field with no attribute.
    pub const PLAIN: Self = Self::of(Header::Whole);

    /// A field with no length attribute.
    #[inline]
    pub const fn of(header: Header) -> Self {
        Self {
            header,
            framed: false,
            rest: false,
            prefix: None,
            min_len: 0,
            max_len: usize::MAX,
        }
    }

    /// The frame of a `framed` type.
    #[inline]
    pub const fn frame(max_len: usize) -> Self {
        Self {
            framed: true,
            max_len,
            ..Self::PLAIN
        }
    }

    /// What is left for the items of a list, or for a value inside its frame.
    #[inline]
    pub const fn inner(self) -> Self {
        Self::of(self.header)
    }

    /// Whether a struct's type ID is written here.
    #[inline]
    pub const fn has_type_id(self) -> bool {
        matches!(self.header, Header::Whole)
    }

    /// Whether a `framed` type's own frame is written here.
    #[inline]
    pub const fn has_own_frame(self) -> bool {
        !matches!(self.header, Header::Inline)
    }

    /// The prefix of its count or frame, given the format's.
    #[inline]
    pub const fn prefix_or(self, default: Prefix) -> Prefix {
        match self.prefix {
            Some(prefix) => prefix,
            None => default,
        }
    }

    /// The longest that `max_len` and the prefix allow.
    #[inline]
    pub const fn longest(self, default: Prefix) -> u64 {
        let prefix = if self.rest {
            u64::MAX
        } else {
            self.prefix_or(default).max()
        };
        if prefix < self.max_len as u64 {
            prefix
        } else {
            self.max_len as u64
        }
    }

    /// Whether whoever holds a value of this kind puts it behind a length.
    #[inline]
    pub const fn has_frame(self, kind: Kind, format: &Spec) -> bool {
        if format.frames_fields {
            // An `Option` makes its own frame here, since an empty one means `None`.
            !kind.optional && (self.framed || (kind.has_type_id() && self.has_type_id()))
        } else {
            self.framed
        }
    }

    /// Where an `Option` is a frame: whether `len` and the bounds are for its content's count, and
    /// not for that frame.
    #[inline]
    pub const fn is_for_content(self, content: Kind) -> bool {
        content.is_counted() && !self.framed
    }

    /// Whether `rest`, `len`, `min_len` and `max_len` have something to apply to in this format.
    pub const fn has_length(self, kind: Kind, format: &Spec) -> bool {
        kind.is_counted()
            || (!self.rest
                && (self.has_frame(kind, format) || (kind.optional && format.frames_fields)))
    }

    /// Whether those attributes may stand on a value that is written in this format. They may be
    /// idle, if they are meant for its frame in another.
    pub const fn admits_length(self, kind: Kind, format: &Spec) -> bool {
        self.has_length(kind, format) || (!self.rest && (self.framed || kind.has_type_id()))
    }
}

/// What the layout rules need to know of a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind {
    /// What its bytes begin with.
    pub head: Head,
    /// It is an `Option` of such a value.
    pub optional: bool,
}

/// What a value's bytes begin with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// Its content.
    Nothing,
    /// Its content, and as an item of a list or array it takes one byte in every format.
    Byte,
    /// A count or length.
    Count,
    /// A struct's type ID.
    TypeId {
        /// That ID.
        id: u32,
        /// A frame follows it.
        framed: bool,
    },
    /// The type ID of a variant.
    Variant {
        /// `id_width`.
        width: Option<Prefix>,
        /// `repeat_id`.
        repeated: bool,
    },
}

impl Kind {
    /// A type that begins with its content.
    pub const OTHER: Self = Self::of(Head::Nothing);
    /// A list, map or string.
    pub const COUNTED: Self = Self::of(Head::Count);

    /// A type that begins so.
    #[inline]
    pub const fn of(head: Head) -> Self {
        Self {
            head,
            optional: false,
        }
    }

    /// Whether it is `u8`.
    #[inline]
    pub const fn is_byte(self) -> bool {
        matches!(self.head, Head::Byte) && !self.optional
    }

    /// Whether it is a list, map or string, or an `Option` of one.
    #[inline]
    pub const fn is_counted(self) -> bool {
        matches!(self.head, Head::Count)
    }

    /// Whether it is an enum or a struct with a type ID, or an `Option` of one.
    #[inline]
    pub const fn has_type_id(self) -> bool {
        matches!(self.head, Head::TypeId { .. } | Head::Variant { .. })
    }

    /// The type ID, if every value has the same one.
    #[inline]
    pub const fn type_id(self) -> Option<u32> {
        match self.head {
            Head::TypeId { id, .. } if !self.optional => Some(id),
            _ => None,
        }
    }

    /// How its type ID is spelled.
    #[inline]
    pub const fn id_prefix(self, format: &Spec) -> Prefix {
        match self.head {
            Head::Variant {
                width: Some(width), ..
            } => width,
            _ => format.type_id,
        }
    }

    /// Whether the format can say this type ID of it.
    pub const fn fits_id(self, id: u32, format: &Spec) -> bool {
        id as u64 <= self.id_prefix(format).max()
    }

    /// Whether the format has a form for it.
    pub const fn is_expressible(self, format: &Spec) -> bool {
        format.has_option || !self.optional
    }

    /// The kind of a pointer to such a value, or of a `transparent` struct round it: it is no `u8`.
    #[inline]
    pub const fn wrapped(mut self) -> Self {
        if matches!(self.head, Head::Byte) {
            self.head = Head::Nothing;
        }
        self
    }

    /// The kind of an `Option` of such a value.
    #[inline]
    pub const fn in_option(self) -> Self {
        Self {
            optional: true,
            ..self.wrapped()
        }
    }
}

/// What is known of a value's size. No list, enum or `Option` looks at its content's, so that of a
/// recursive type does not depend on itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    /// No value takes fewer bytes.
    pub min: usize,
    /// Every value takes `min` bytes.
    pub fixed: bool,
    /// Any `min` bytes are a value, and it owns no heap: a view need not look at them.
    pub unchecked: bool,
}

impl Size {
    /// Nothing is known.
    pub const UNKNOWN: Self = Self::at_least(0);

    /// That many bytes or more.
    #[inline]
    pub const fn at_least(min: usize) -> Self {
        Self {
            min,
            fixed: false,
            unchecked: false,
        }
    }

    /// That many bytes, whichever they are.
    #[inline]
    pub const fn any(bytes: usize) -> Self {
        Self {
            min: bytes,
            fixed: true,
            unchecked: true,
        }
    }

    /// The same size, for a value that needs a look.
    #[inline]
    pub const fn checked(mut self) -> Self {
        self.unchecked = false;
        self
    }

    /// This value, and then another.
    #[inline]
    pub const fn then(self, next: Self) -> Self {
        Self {
            min: self.min.saturating_add(next.min),
            fixed: self.fixed && next.fixed,
            unchecked: self.unchecked && next.unchecked,
        }
    }

    /// That many of these.
    #[inline]
    pub const fn times(mut self, count: usize) -> Self {
        self.min = self.min.saturating_mul(count);
        self
    }

    /// These values, one after another.
    pub const fn sum(mut parts: &[Self]) -> Self {
        let mut total = Self::any(0);
        while let [first, rest @ ..] = parts {
            total = total.then(*first);
            parts = rest;
        }
        total
    }

    /// Of an integer that has this many bytes in memory.
    pub const fn of_integer(bytes: usize, format: &Spec) -> Self {
        if format.wide_integers && bytes < 8 {
            Self::any(8).checked()
        } else {
            Self::any(bytes)
        }
    }

    /// Of an `Option`.
    pub const fn of_option(format: &Spec) -> Self {
        Self::at_least(if format.frames_fields {
            format.count.width(0)
        } else {
            1
        })
    }

    /// Of a struct whose fields have the size `fields`, or of an enum.
    pub const fn of_declared(kind: Kind, fields: Self, format: &Spec) -> Self {
        let id = Self::any(kind.id_prefix(format).width(0)).checked();
        match kind.head {
            Head::Variant { .. } => Self::at_least(id.min),
            Head::TypeId { framed: true, .. } => id.then(Self::at_least(1)).then(fields),
            Head::TypeId { .. } => id.then(fields),
            _ => fields,
        }
    }

    /// The size, as a field, of a value of this kind and size.
    pub const fn as_field(self, kind: Kind, placement: Placement, format: &Spec) -> Self {
        let whole = placement.has_type_id();
        if placement.has_frame(kind, format) {
            let content = if whole { self.min } else { 0 };
            Self::at_least(content.saturating_add(placement.prefix_or(format.count).width(0)))
        } else if placement.rest {
            Self::UNKNOWN
        } else if kind.optional || kind.is_counted() {
            if placement.prefix.is_some() {
                Self::at_least(1)
            } else {
                self
            }
        } else if whole {
            self
        } else if let Head::TypeId { framed: false, .. } = kind.head {
            Self {
                min: self.min - format.type_id.width(0),
                ..self
            }
        } else {
            Self::UNKNOWN
        }
    }

    /// Its size as an item of a list or array.
    pub const fn as_item(self, kind: Kind, header: Header, format: &Spec) -> Self {
        if kind.is_byte() {
            Self::any(1)
        } else {
            self.as_field(kind, Placement::of(header), format)
        }
    }
}

/// How a map or set keeps its entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// In a B-tree. On the wire the keys ascend by their bytes.
    Tree,
    /// In a hash table. On the wire the keys ascend by their bytes.
    Table,
    /// In a list, in the order of the wire. No key is there twice.
    List,
}

impl Storage {
    /// The heap that it may take beyond that of `count` entries of `size` bytes: so many times so
    /// many bytes.
    pub const fn overhead(self, count: usize, size: usize) -> (usize, usize) {
        match self {
            _ if count == 0 => (0, 0),
            Self::List => (0, 0),
            // A node may be half empty, and holds 11 entries.
            Self::Tree => (if count > 10 { count } else { 10 }, size),
            // Its slots are a power of two, at most 7 in 8 full, and each has a control byte.
            Self::Table => (
                count.saturating_mul(3).saturating_add(20),
                size.saturating_add(1),
            ),
        }
    }
}
