//! From a field's type and keys to its [`Shape`]. This mirrors what the derive does.

use super::{Absence, Accepts, Format, Head, Prefix, Shape, Use, bits, expand};
use crate::model::{
    Body, Builtin, Decl, DeclId, Field, Fields, Schemas, Target, Type, TypeKind, Value, Variant,
};

/// A field that is on the wire.
#[derive(Clone)]
pub struct Member<'a> {
    pub field: &'a Field,
    pub shape: Shape,
}

pub fn members<'a>(
    schemas: &Schemas,
    decl: &Decl,
    fields: &'a Fields,
    format: Format,
) -> Vec<Member<'a>> {
    let on_wire = fields.list.iter().filter(|field| !field.attrs.has("skip"));
    let lowering = Lowering::new(schemas, decl, format);
    on_wire
        .map(|field| Member {
            field,
            shape: lowering.field(field, Head::Whole),
        })
        .collect()
}

/// What follows a variant's type ID.
pub fn variant_members<'a>(
    schemas: &Schemas,
    decl: &Decl,
    variant: &'a Variant,
    format: Format,
) -> Vec<Member<'a>> {
    match variant.fields.payload() {
        Some(field) if !variant.attrs.has("type_id") => {
            vec![Member {
                field,
                shape: Lowering::new(schemas, decl, format).field(field, Head::AfterId),
            }]
        }
        _ => members(schemas, decl, &variant.fields, format),
    }
}

/// A declared type, as a whole message.
pub fn whole(schemas: &Schemas, id: DeclId, format: Format) -> Shape {
    let decl = &schemas[id];
    let named = Type::named(
        &decl.name.text,
        Vec::new(),
        Target::Decl(id),
        decl.name.span,
    );
    let ty = match &decl.body {
        Body::Alias(ty) => ty,
        _ => &named,
    };
    // No frame goes round a whole message.
    let place = Place {
        framed: format == Format::Quilibrium && decl.transparent_field().is_none(),
        ..Place::PLAIN
    };
    Lowering::new(schemas, decl, format).expanded(ty, place)
}

#[derive(Clone, Copy)]
struct Lowering<'a> {
    schemas: &'a Schemas,
    decl: &'a Decl,
    format: Format,
    /// How many transparent types have been looked through.
    depth: usize,
}

const MAX_DEPTH: usize = 4;

/// With any of these on its field, a transparent type keeps its holder's keys to itself.
const LAYOUT_KEYS: &[&str] = &[
    "inline", "framed", "len", "min_len", "max_len", "rest", "tail", "with", "constant", "holds",
    "format",
];

/// What a field's keys say about the value in it.
#[derive(Clone, Copy, PartialEq)]
struct Place {
    head: Head,
    /// Whether the format has no frame to add: there is one already, or none is wanted.
    framed: bool,
    /// For the first count or frame.
    len: Option<Prefix>,
}

impl Place {
    const PLAIN: Self = Self {
        head: Head::Whole,
        framed: false,
        len: None,
    };

    /// `inline` reaches the items.
    fn of_items(self) -> Self {
        Self {
            head: self.head,
            ..Self::PLAIN
        }
    }
}

impl<'a> Lowering<'a> {
    fn new(schemas: &'a Schemas, decl: &'a Decl, format: Format) -> Self {
        Self {
            schemas,
            decl,
            format,
            depth: 0,
        }
    }

    fn field(self, field: &Field, head: Head) -> Shape {
        let attrs = &field.attrs;
        let inner = Self {
            format: Format::of(attrs).unwrap_or(self.format),
            ..self
        };
        let framed = attrs.has("framed");
        let mut len = if attrs.has("rest") {
            Some(Prefix::Rest)
        } else {
            bits(attrs, "len").map(Prefix::Bits)
        };
        let optional = self.schemas.peel(&field.ty);
        let is_optional = optional.target() == Target::Builtin(Builtin::Option);
        let tail = is_optional && attrs.has("tail");
        // Quilibrium's `Option` is its own frame.
        let frames_itself = is_optional && !tail && inner.format == Format::Quilibrium;
        let frame = (framed && !frames_itself).then(|| len.take().unwrap_or(inner.format.count()));
        let head = if attrs.has("inline") {
            Head::Inline
        } else {
            head
        };
        let place = Place {
            head,
            framed: framed || head == Head::AfterId,
            len,
        };

        let ty = if tail { &optional.args()[0] } else { &field.ty };
        let mut shape = match attrs.get("with").map(|attr| &attr.value) {
            Some(Value::Path(path)) => Shape::Opaque(format!("{ty} through {path}")),
            _ => inner.expanded(ty, place),
        };
        if let Some(prefix) = frame {
            shape = Shape::Framed(prefix, shape.into());
        }
        if inner.format != self.format {
            shape = Shape::InFormat(inner.format, shape.into());
        }
        if tail {
            Shape::Optional(Absence::Tail, shape.into())
        } else {
            shape
        }
    }

    fn expanded(self, ty: &Type, place: Place) -> Shape {
        match expand(self.schemas, ty) {
            Some(ty) => self.ty(&ty, place),
            None => Shape::Opaque(ty.to_string()),
        }
    }

    fn ty(self, ty: &Type, place: Place) -> Shape {
        let ty = self.schemas.peel(ty);
        let plain = || {
            ty.args()
                .iter()
                .map(|arg| self.ty(arg, Place::PLAIN))
                .collect()
        };
        match (&ty.kind, ty.target()) {
            (TypeKind::Array(item, len), _) => {
                Shape::Array(len.into(), self.item(item, place).into())
            }
            (TypeKind::Slice(item), _) => self.list(Accepts::Any, self.item(item, place), place),
            (TypeKind::Tuple(_), _) => Shape::Sequence(plain()),
            (TypeKind::Named { path, .. }, Target::Builtin(builtin)) => {
                self.builtin(builtin, path.first(), ty.args(), place)
            }
            (_, Target::Decl(id)) => self.decl(id, plain(), place),
            (TypeKind::Named { path, .. }, Target::Param) => {
                // By position, so that renaming a parameter changes nothing.
                let position = self
                    .decl
                    .generics
                    .iter()
                    .position(|param| param.name == path.first());
                let name = position.map_or_else(
                    || path.first().into(),
                    |position| format!("parameter {}", position + 1),
                );
                opaque([&[name], &path.0[1..]].concat().join("::"), place)
            }
            _ => opaque(ty.to_string(), place),
        }
    }

    fn builtin(self, builtin: Builtin, name: &str, args: &[Type], place: Place) -> Shape {
        match (builtin, args) {
            (Builtin::Bool, _) => Shape::Integer {
                bits: 8,
                min: 0,
                max: 1,
                nonzero: false,
            },
            (Builtin::Integer, _) => self.integer(name),
            (Builtin::String | Builtin::Text, _) => {
                let short = (self.format == Format::Avalanche).then_some(Prefix::Bits(16));
                let accepts = if builtin == Builtin::String {
                    Accepts::Utf8
                } else {
                    Accepts::Any
                };
                self.list(
                    accepts,
                    Shape::BYTE,
                    Place {
                        len: place.len.or(short),
                        ..place
                    },
                )
            }
            (Builtin::Vec, [item]) => self.list(Accepts::Any, self.item(item, place), place),
            (Builtin::Set, [item]) => {
                self.list(Accepts::Sorted, self.ty(item, Place::PLAIN), place)
            }
            (Builtin::Map, [key, value]) => {
                let entry = vec![self.ty(key, Place::PLAIN), self.ty(value, Place::PLAIN)];
                let accepts = if name == "BTreeMap" {
                    Accepts::Sorted
                } else {
                    Accepts::UniqueKeys
                };
                self.list(accepts, Shape::Sequence(entry), place)
            }
            (Builtin::Option, [value]) => self.option(value, place),
            _ => Shape::Sequence(Vec::new()),
        }
    }

    fn integer(self, name: &str) -> Shape {
        let nonzero = name.starts_with("NonZero");
        let name = name.trim_start_matches("NonZero");
        let own: u32 = name[1..].parse().unwrap_or(64);
        let (min, max) = (i128::MIN >> (128 - own), u128::MAX >> (128 - own));
        let (min, max) = if name.starts_with(['i', 'I']) {
            (min, max >> 1)
        } else {
            (0, max)
        };
        let bits = if self.format == Format::Sia {
            own.max(64)
        } else {
            own
        };
        Shape::Integer {
            bits,
            min,
            max,
            nonzero,
        }
    }

    /// In a list or an array, a `u8` takes one byte in every format.
    fn item(self, item: &Type, place: Place) -> Shape {
        match item.target() {
            Target::Builtin(Builtin::Integer) if item.to_string() == "u8" => Shape::BYTE,
            _ => self.ty(item, place.of_items()),
        }
    }

    fn list(self, accepts: Accepts, item: Shape, place: Place) -> Shape {
        Shape::List(
            place.len.unwrap_or(self.format.count()),
            accepts,
            item.into(),
        )
    }

    fn option(self, value: &Type, place: Place) -> Shape {
        match self.format {
            Format::Avalanche => {
                Shape::Optional(Absence::Inexpressible, self.ty(value, place).into())
            }
            Format::Sia | Format::Rivbin => {
                Shape::Optional(Absence::Flag, self.ty(value, place).into())
            }
            Format::Quilibrium => {
                // `len` is for the value's own count if it has one, and else for the frame.

                let bare = self.ty(
                    value,
                    Place {
                        framed: true,
                        ..place.of_items()
                    },
                );
                let (len, value) = match bare {
                    Shape::List(count, accepts, item) if !place.framed => {
                        (None, Shape::List(place.len.unwrap_or(count), accepts, item))
                    }
                    bare => (place.len, bare),
                };
                let framed = Shape::Framed(len.unwrap_or(self.format.count()), value.into());
                Shape::Optional(Absence::EmptyFrame, framed.into())
            }
        }
    }

    fn decl(self, id: DeclId, args: Vec<Shape>, place: Place) -> Shape {
        let decl = &self.schemas[id];
        // A transparent type hands its holder's keys on to its own field.
        if place != Place::PLAIN
            && self.depth < MAX_DEPTH
            && let Some(field) = decl.transparent_field()
            && !LAYOUT_KEYS.iter().any(|key| field.attrs.has(key))
            && args.is_empty()
        {
            return Self {
                depth: self.depth + 1,
                ..self
            }
            .expanded(&field.ty, place);
        }
        let (has_id, framed) = (decl.attrs.has("type_id"), decl.attrs.has("framed"));
        let is_enum = match &decl.body {
            Body::Extern(path) => {
                return Shape::Sequence([vec![opaque(path.to_string(), place)], args].concat());
            }
            body => matches!(body, Body::Enum(_)),
        };
        // One spelling for the places that give the same bytes.
        let head = match place.head {
            Head::Whole if has_id || framed => Head::Whole,
            Head::AfterId if framed => Head::AfterId,
            _ => Head::Inline,
        };
        let shape = Shape::Decl(Use {
            id,
            format: self.format,
            head,
            args,
        });
        let wants_frame =
            self.format == Format::Quilibrium && (has_id || is_enum) && place.head == Head::Whole;
        match place.len {
            len if wants_frame && !place.framed => {
                Shape::Framed(len.unwrap_or(self.format.count()), shape.into())
            }
            Some(len) => Shape::Sequence(vec![Shape::Opaque(len.to_string()), shape]),
            None => shape,
        }
    }
}

fn opaque(mut name: String, place: Place) -> Shape {
    if place.head == Head::Inline {
        name += ", inline";
    }
    if let Some(len) = place.len {
        name += &format!(", {len}");
    }
    Shape::Opaque(name)
}
