//! The description of a type: its fields, widths, IDs, limits, rules and JSON names, as plain data.
//!
//! The derive emits it as a constant, and a schema is lowered to it. It says what was declared, with
//! generics and constants resolved, and holds in any format.
//!
//! `H` is a hook: code that stands in where data cannot say it. It is a function for a compiled
//! type, and for a schema whatever its reader has for a name.

use alloc::vec::Vec;

use crate::{
    attribute::{Attribute, Attributes, TypeName, Value},
    format::Spec,
    grammar::Key,
    layout::{Head, Header, Kind, Placement, Size, Storage},
    misuse::{LENGTH_KEYS, PRESENCE_KEYS},
};

/// A type.
pub struct Type<'a, H> {
    /// Its Rust name, without path or arguments: `Transfer`, `u32`, `Vec`, `Box`. Arrays, tuples
    /// and opaque types have none.
    pub name: &'static str,
    /// What it is made of.
    pub form: Form<'a, H>,
    /// Those of a struct or enum.
    pub attributes: Attributes,
    /// Its `size_of`, which the heap limit counts.
    pub memory: usize,
    /// Reads an opaque type, shows one marked `display`, or refuses the keys of a map that have
    /// different bytes and are yet equal.
    pub hook: Option<H>,
}

/// What a type is made of.
pub enum Form<'a, H> {
    /// An integer.
    Integer(Integer),
    /// A byte that is 0 or 1.
    Bool,
    /// A length and that many bytes.
    String {
        /// They must be UTF-8.
        utf8: bool,
    },
    /// An IP address of this many bytes.
    IpAddress(usize),
    /// A count and that many items.
    List(Link<'a, H>),
    /// So many items.
    Array(usize, Link<'a, H>),
    /// A count and that many entries. The link is to the tuple of a key and a value.
    Map(Storage, Link<'a, H>),
    /// A map whose values are `()`.
    Set(Storage, Link<'a, H>),
    /// A value or none.
    Option(Link<'a, H>),
    /// The bytes of its target.
    Pointer(Ownership, Link<'a, H>),
    /// Its items in order. `()` and `PhantomData` have none.
    Tuple(&'a [Link<'a, H>]),
    /// A struct's fields, skipped ones too.
    Struct(&'a [Field<'a, H>]),
    /// An enum's variants, skipped ones too.
    Enum(&'a [Variant<'a, H>]),
    /// Bytes that only code can read: a hand-written type, or the type of a `with` field.
    Opaque(TypeName),
}

/// An integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integer {
    /// Its size in memory.
    pub bytes: usize,
    /// It may be negative.
    pub signed: bool,
    /// It may not be zero.
    pub nonzero: bool,
}

/// What a pointer costs of the limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ownership {
    /// `Box`, `Rc` or `Arc` of a sized value: a level of depth, and the value's memory.
    Boxed,
    /// `Cow`, or a pointer to a `str` or slice: what a `String` or `Vec` costs.
    Owned,
    /// A reference into the input: nothing.
    Borrowed,
}

/// The way to another type, which may lead back to this one.
pub enum Link<'a, H> {
    /// To a compiled type.
    Compiled(fn() -> &'a Type<'a, H>),
    /// To a type of a schema. The second reference keeps a link as small as a compiled one.
    Lowered(&'a &'a dyn Slot<'a, H>),
}

/// Holds a type of a schema, which is put there after the links to it are made.
pub trait Slot<'a, H>: Sync {
    /// The type.
    fn get(&self) -> &Type<'a, H>;
}

/// A field.
pub struct Field<'a, H> {
    /// Its name in paths: `0` and so on in a tuple, but empty for the only field of a newtype.
    pub name: &'static str,
    /// What is on the wire: for `as` the wire type, for `with` an opaque one, and for `skip` `()`.
    pub ty: Link<'a, H>,
    /// Its attributes, but for `holds`.
    pub attributes: Attributes,
    /// The messages that its bytes may be.
    pub holds: &'a [Message<'a, H>],
    /// Reads a `with` field inside its frame. For a compiled `constant` or `as`, reads the whole
    /// field again and judges its value.
    pub hook: Option<H>,
}

/// A variant.
pub struct Variant<'a, H> {
    /// Its Rust name.
    pub name: &'static str,
    /// Its own type ID or its payload's; none for `other` and `skip`.
    pub id: Option<u32>,
    /// Its attributes. A discriminant counts as a `type_id`.
    pub attributes: Attributes,
    /// Its fields, skipped ones too.
    pub fields: &'a [Field<'a, H>],
}

/// A type as a whole message.
pub struct Message<'a, H> {
    /// Its name for people.
    pub name: &'static str,
    /// Its format.
    pub format: &'static Spec,
    /// The codec version that comes first.
    pub version: Option<u16>,
    /// The size of the largest.
    pub max_size: Option<usize>,
    /// The type.
    pub ty: Link<'a, H>,
}

impl<H> Clone for Link<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H> Copy for Link<'_, H> {}

impl<H> Clone for Message<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H> Copy for Message<'_, H> {}

impl<'a, H> Link<'a, H> {
    /// The type.
    #[inline]
    pub fn get(self) -> &'a Type<'a, H> {
        match self {
            Self::Compiled(describe) => describe(),
            Self::Lowered(slot) => (*slot).get(),
        }
    }
}

impl<'a, H> Type<'a, H> {
    /// A type without attributes or hook.
    pub const fn new(name: &'static str, form: Form<'a, H>, memory: usize) -> Self {
        Self {
            name,
            form,
            attributes: Attributes::NONE,
            memory,
            hook: None,
        }
    }

    /// A struct's fields.
    pub fn fields(&self) -> &'a [Field<'a, H>] {
        match self.form {
            Form::Struct(fields) => fields,
            _ => &[],
        }
    }

    /// A tuple's items.
    pub fn items(&self) -> &'a [Link<'a, H>] {
        match self.form {
            Form::Tuple(items) => items,
            _ => &[],
        }
    }

    /// The field that a `transparent` struct stands for.
    #[inline]
    pub fn wrapped(&self) -> Option<&'a Field<'a, H>> {
        self.attributes.get(Key::Transparent)?;
        self.fields().iter().find(|field| field.carries_data())
    }

    /// That field, if it takes over the struct's placement and type ID: it has no layout of its own.
    #[inline]
    pub fn forwarded(&self) -> Option<&'a Field<'a, H>> {
        self.wrapped().filter(|field| {
            field.attributes.0.iter().all(|it| !has_own_layout(it)) && field.holds.is_empty()
        })
    }

    /// Whether it is `u8`, whose lists and arrays are bytes.
    #[inline]
    pub fn is_byte(&self) -> bool {
        matches!(
            self.form,
            Form::Integer(Integer {
                bytes: 1,
                signed: false,
                nonzero: false
            })
        )
    }

    /// What the layout rules need to know of it.
    pub fn kind(&self) -> Kind {
        let attributes = self.attributes;
        match self.form {
            _ if self.is_byte() => Kind::of(Head::Byte),
            Form::String { .. } | Form::List(_) | Form::Map(..) | Form::Set(..) => Kind::COUNTED,
            Form::Option(content) => content.get().kind().in_option(),
            Form::Pointer(_, target) => target.get().kind().wrapped(),
            Form::Struct(_) => match (attributes.number(Key::TypeId), self.forwarded()) {
                (Some(id), _) => Kind::of(Head::TypeId {
                    id: id as u32,
                    framed: attributes.has(Key::Framed),
                }),
                (None, Some(field)) => field.ty.get().kind().wrapped(),
                (None, None) => Kind::OTHER,
            },
            Form::Enum(_) => Kind::of(Head::Variant {
                width: attributes.width(Key::IdWidth),
                repeated: attributes.has(Key::RepeatId),
            }),
            _ => Kind::OTHER,
        }
    }

    /// What is known of its size: with its type ID, without a field's frame.
    pub fn size(&self, format: &Spec) -> Size {
        let then = |total: Size, next: Size| total.then(next);
        match self.form {
            Form::Integer(integer) if integer.nonzero => {
                Size::of_integer(integer.bytes, format).checked()
            }
            Form::Integer(integer) => Size::of_integer(integer.bytes, format),
            Form::Bool => Size::any(1).checked(),
            Form::IpAddress(len) => Size::any(len),
            Form::String { .. } => Size::at_least(format.string.width(0)),
            Form::List(_) | Form::Map(..) | Form::Set(..) => Size::at_least(format.count.width(0)),
            Form::Array(len, item) => item.get().size_as_item(Header::Whole, format).times(len),
            Form::Option(_) => Size::of_option(format),
            Form::Pointer(_, target) => target.get().size(format).checked(),
            Form::Tuple(items) => {
                let size = |item: &Link<'a, H>| item.get().size_as_field(Placement::PLAIN, format);
                items.iter().map(size).fold(Size::any(0), then)
            }
            Form::Struct(fields) => match self.forwarded() {
                Some(field) => field.ty.get().size(format),
                None => {
                    let sizes = fields.iter().map(|field| field.size(self, format));
                    Size::of_declared(self.kind(), sizes.fold(Size::any(0), then), format)
                }
            },
            Form::Enum(_) => Size::of_declared(self.kind(), Size::UNKNOWN, format),
            Form::Opaque(_) => Size::UNKNOWN,
        }
    }

    /// Its size as a field that is placed so.
    pub fn size_as_field(&self, placement: Placement, format: &Spec) -> Size {
        self.size(format).as_field(self.kind(), placement, format)
    }

    /// Its size as an item of a list or array.
    pub fn size_as_item(&self, header: Header, format: &Spec) -> Size {
        self.size(format).as_item(self.kind(), header, format)
    }

    /// The frame round the fields of a `framed` struct or enum, if it has one where it is placed so.
    #[inline]
    pub fn own_frame(&self, placement: Placement, format: &Spec) -> Option<Placement> {
        let is_framed = self.attributes.has(Key::Framed) && placement.has_own_frame();
        is_framed.then(|| Placement::frame(self.limit(self.attributes, Key::MaxFrame, format)))
    }

    /// Its `max_frame`, or a field's `max_len`, as `limits_in` leaves it in this format.
    fn limit(&self, attributes: Attributes, key: Key, format: &Spec) -> usize {
        let holds = || {
            self.attributes
                .format(Key::LimitsIn)
                .is_none_or(|only| format.is(only))
        };
        attributes
            .length(key)
            .filter(|_| holds())
            .unwrap_or(usize::MAX)
    }

    /// The types that it is made of, in order; not those that its bytes only hold.
    pub fn parts(&self) -> Vec<Link<'a, H>> {
        let types = |fields: &'a [Field<'a, H>]| fields.iter().map(|field| field.ty);
        match self.form {
            Form::List(part)
            | Form::Array(_, part)
            | Form::Map(_, part)
            | Form::Set(_, part)
            | Form::Option(part)
            | Form::Pointer(_, part) => alloc::vec![part],
            Form::Tuple(parts) => parts.to_vec(),
            Form::Struct(fields) => types(fields).collect(),
            Form::Enum(variants) => variants
                .iter()
                .flat_map(|variant| types(variant.fields))
                .collect(),
            Form::Integer(_)
            | Form::Bool
            | Form::String { .. }
            | Form::IpAddress(_)
            | Form::Opaque(_) => Vec::new(),
        }
    }
}

/// Whether the attribute keeps a `transparent` struct from handing its placement to the field.
#[inline]
fn has_own_layout(attribute: &Attribute) -> bool {
    is_layout_key(attribute.0) || (attribute.0 == Key::Each && attribute.1.table().has(Key::As))
}

/// Whether a field with this attribute has a layout of its own. So has one with `each(as = …)`.
#[inline]
pub fn is_layout_key(key: Key) -> bool {
    use Key::{As, Constant, Format, Framed, Holds, Inline, Version, With};
    matches!(
        key,
        As | Constant | Format | Framed | Holds | Inline | Version | With
    ) || LENGTH_KEYS.contains(&key)
        || PRESENCE_KEYS.contains(&key)
}

impl<'a, H> Field<'a, H> {
    /// A field without attributes.
    pub const fn new(name: &'static str, ty: Link<'a, H>) -> Self {
        Self {
            name,
            ty,
            attributes: Attributes::NONE,
            holds: &[],
            hook: None,
        }
    }

    /// It is neither skipped nor a `PhantomData`.
    pub fn carries_data(&self) -> bool {
        !self.attributes.has(Key::Skip) && self.ty.get().name != "PhantomData"
    }

    /// Whether it is no more than a value of its type, as most are.
    #[inline]
    pub fn is_plain(&self) -> bool {
        let matters = |it: &Attribute| it.0 == Key::Skip || is_layout_key(it.0);
        self.hook.is_none() && self.holds.is_empty() && !self.attributes.0.iter().any(matters)
    }

    /// Its format, within a value that is in `outer`.
    pub fn format(&self, outer: &'static Spec) -> &'static Spec {
        self.attributes.format(Key::Format).unwrap_or(outer)
    }

    /// What its attributes say, in its own format. [`Variant::placement`] adds what a variant does.
    pub fn placement(&self, owner: &Type<'a, H>, format: &Spec) -> Placement {
        let mut placement = Placement::PLAIN;
        for Attribute(key, value) in self.attributes.0 {
            match (key, value) {
                (Key::Inline, _) => placement.header = Header::Inline,
                (Key::Framed, _) => placement.framed = true,
                (Key::Rest, _) => placement.rest = true,
                (Key::Len, Value::Width(prefix)) => placement.prefix = Some(*prefix),
                (Key::MinLen, _) => placement.min_len = self.attributes.length(*key).unwrap_or(0),
                (Key::MaxLen, _) => placement.max_len = owner.limit(self.attributes, *key, format),
                _ => {}
            }
        }
        placement
    }

    /// For `tail`, `since` and `marker`, whose `Option` has no flag or frame: the type inside it.
    pub fn if_present(&self) -> Option<&'a Type<'a, H>> {
        let says_presence = self
            .attributes
            .0
            .iter()
            .any(|it| PRESENCE_KEYS.contains(&it.0));
        match self.ty.get().form {
            Form::Option(content) if says_presence => Some(content.get()),
            _ => None,
        }
    }

    /// Whether it is converted by `as`, itself or item by item.
    pub fn is_converted(&self) -> bool {
        self.attributes.has(Key::As)
            || self
                .attributes
                .all(Key::Each)
                .any(|each| each.table().has(Key::As))
    }

    fn size(&self, owner: &Type<'a, H>, outer: &Spec) -> Size {
        let attributes = self.attributes;
        if attributes.has(Key::With) || self.if_present().is_some() {
            return Size::UNKNOWN;
        }
        let format = attributes.format(Key::Format).unwrap_or(outer);
        let size = self
            .ty
            .get()
            .size_as_field(self.placement(owner, format), format);
        let is_judged =
            attributes.has(Key::Constant) || attributes.has(Key::Version) || self.is_converted();
        if is_judged { size.checked() } else { size }
    }
}

impl<'a, H> Variant<'a, H> {
    /// Whether its one field's own type ID tells it.
    pub fn is_told_by_payload(&self) -> bool {
        self.id.is_some() && !self.attributes.has(Key::TypeId)
    }

    /// The placement of one of its fields, in that field's format. The first field of an `other`
    /// variant is the type ID itself, and has no bytes of its own.
    pub fn placement(&self, field: &Field<'a, H>, owner: &Type<'a, H>, format: &Spec) -> Placement {
        let mut placement = field.placement(owner, format);
        if self.is_told_by_payload() {
            placement.header = Header::AfterId;
        }
        placement.rest |= self.attributes.has(Key::Other);
        placement
    }
}

impl<'a, H> Message<'a, H> {
    /// A struct or enum that names a format, as a message.
    pub fn of(ty: Link<'a, H>) -> Option<Self> {
        let Type {
            name, attributes, ..
        } = *ty.get();
        Some(Self {
            name,
            format: attributes.format(Key::Format)?,
            version: attributes
                .number(Key::Version)
                .map(|version| version as u16),
            max_size: attributes.length(Key::MaxSize),
            ty,
        })
    }
}
