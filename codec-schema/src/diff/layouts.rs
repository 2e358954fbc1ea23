//! From a description to [`Shape`]s, by the layout rules.

use codec_model::attribute::{Attributes, Constant, Value};
use codec_model::description::{Form, Integer};
use codec_model::format::Spec;
use codec_model::grammar::{self, Key};
use codec_model::layout::{Head as Begins, Size, Storage};

use super::attributes::unmodelled;
use super::shape::{
    Accepts, Head, Member, Number, Opaque, Place, Presence, Restriction, Shape, Use, Width,
};
use super::side::Side;
use crate::describe::{Field, Link, Type, Variant, begins_unseen, named};
use crate::instance::{FieldTypes, Term, TermId};

/// The versions that old bytes can have. A later field is there for all, some or none of them.
struct Versions(Vec<(i128, i128)>);

impl Versions {
    /// What the version field of `fields` holds in bytes that were written by the fields `old`.
    fn new(old: &[Field], fields: &[Field]) -> Self {
        let position = fields
            .iter()
            .position(|field| field.attributes.has(Key::Version));
        let source = position.and_then(|position| {
            let renamed = old
                .get(position)
                .filter(|field| field.attributes.has(Key::Version));
            old.iter()
                .find(|field| field.name == fields[position].name)
                .or(renamed)
        });
        let attributes = source.map_or(Attributes::NONE, |field| field.attributes);
        let mut ranges = match (attributes.set(Key::Version), attributes.get(Key::Constant)) {
            (Some(set), _) => set.iter().map(|(low, high)| (0.max(*low), *high)).collect(),
            (_, Some(Value::Constant(_, Constant::Integer(only)))) => vec![(*only, *only)],
            _ => vec![(0, i128::MAX)],
        };
        ranges.extend(attributes.has(Key::Marker).then_some((0, 0)));
        Self(ranges)
    }

    fn first_from(&self, since: i128) -> Option<i128> {
        self.0
            .iter()
            .filter(|range| range.1 >= since)
            .map(|range| range.0.max(since))
            .min()
    }
}

impl Side {
    pub fn variants(&self, used: Use) -> &'static [Variant] {
        match self.ty(used.term).form {
            Form::Enum(variants) => variants,
            _ => &[],
        }
    }

    /// Whether it is a struct and `variant` is none, or that variant is on the wire.
    pub fn is_written(&self, used: Use, variant: Option<usize>) -> bool {
        match (&self.ty(used.term).form, variant) {
            (Form::Enum(variants), Some(index)) => !variants[index].attributes.has(Key::Skip),
            (form, _) => matches!(form, Form::Struct(_)),
        }
    }

    /// Those of the struct, or of that variant.
    pub fn fields(&self, used: Use, variant: Option<usize>) -> &'static [Field] {
        variant.map_or(self.ty(used.term).fields(), |index| {
            self.variants(used)[index].fields
        })
    }

    pub fn head(
        &self,
        Use {
            term,
            format,
            place,
            ..
        }: Use,
    ) -> Head {
        let (ty, placement) = (self.ty(term), place.placement);
        let named_max = named(ty.attributes, Key::MaxFrame).filter(|_| limits_hold(ty, format));
        let frame = ty.own_frame(placement, format).map(|frame| Place {
            named_max,
            ..Place::of(frame)
        });
        let width = Width::new(ty.kind().id_prefix(format), format);
        let (type_id, id_width) = match ty.kind().head {
            _ if ty.forwarded().is_some() => (None, None),
            Begins::TypeId { id, .. } if placement.has_type_id() => (
                Some(named(ty.attributes, Key::TypeId).map_or(Ok(id), Err)),
                Some((width, 1)),
            ),
            Begins::Variant { repeated, .. } => (None, Some((width, 1 + usize::from(repeated)))),
            _ => (None, None),
        };
        Head {
            type_id,
            id_width,
            frame: frame.map(|frame| frame.length(format.count, format)),
        }
    }

    /// Whether nothing follows its last field in their frame or message.
    pub fn ends(&self, used: Use) -> bool {
        used.at_end || self.head(used).frame.is_some()
    }

    /// The members of a type, for the bytes that it wrote itself.
    pub fn own_members(&self, used: Use, variant: Option<usize>) -> Vec<Member> {
        self.members(used, variant, self.fields(used, variant))
    }

    /// The members of a type, for the bytes that the fields `old` wrote.
    pub fn members(&self, used: Use, variant: Option<usize>, old: &[Field]) -> Vec<Member> {
        let (owner, fields) = (self.ty(used.term), self.fields(used, variant));
        let types = &self.instances[used.term].fields[variant.unwrap_or(0)];
        let variant = variant.map(|index| &self.variants(used)[index]);
        let (versions, is_forwarding) = (Versions::new(old, fields), owner.forwarded().is_some());
        let version = fields
            .iter()
            .filter(|field| field.carries_data())
            .position(|field| field.attributes.has(Key::Version));
        let (mut members, mut at_end) = (Vec::new(), self.ends(used));
        for (index, field) in fields
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, field)| !field.attributes.has(Key::Skip))
        {
            let format = field.format(used.format);
            let shape = match field.ty.get().form {
                _ if is_forwarding => self.value(field.ty.get(), format, used.place, at_end),
                // It is the type ID, and has no bytes of its own.
                Form::Integer(id)
                    if index == 0 && variant.is_some_and(|it| it.attributes.has(Key::Other)) =>
                {
                    Shape::Integer(Number {
                        bytes: 0,
                        big_endian: false,
                        ..number(id, format)
                    })
                }
                _ => {
                    let placement = variant.map_or(field.placement(owner, format), |it| {
                        it.placement(field, owner, format)
                    });
                    let place = Place {
                        placement,
                        named_min: named(field.attributes, Key::MinLen),
                        named_max: named(field.attributes, Key::MaxLen)
                            .filter(|_| limits_hold(owner, format)),
                    };
                    let site = Use {
                        format,
                        place,
                        at_end,
                        ..used
                    };
                    self.field(field, &types[index], site, version.unwrap_or(0), &versions)
                }
            };
            at_end &= shape.is_nothing();
            members.push(Member {
                index,
                field,
                shape,
            });
        }
        members.reverse();
        members
    }

    /// `site` has the field's owner, and the field's own format and place.
    fn field(
        &self,
        field: &Field,
        types: &FieldTypes,
        site: Use,
        version: usize,
        versions: &Versions,
    ) -> Shape {
        let attributes = field.attributes;
        let restrict = |shape: Shape, restriction: Option<Restriction>| match restriction {
            Some(restriction) => Shape::Restricted(restriction, shape.into()),
            None => shape,
        };
        let known = attributes
            .set(Key::Version)
            .map(Ok)
            .or(named(attributes, Key::Version).map(Err));
        let content = restrict(
            self.content(field, types, site),
            known.map(Restriction::Version),
        );
        let optional = |presence| Shape::Optional(presence, content.clone().into());
        let shape = match (attributes.get(Key::Since), attributes.get(Key::Marker)) {
            (Some(Value::Number(since)), _) => match versions.first_from(*since) {
                None => Shape::NOTHING,
                first if first == versions.first_from(0) => content,
                Some(first) => optional(Presence::Since(version, Ok(first))),
            },
            (Some(Value::Unresolved(text)), _) => optional(Presence::Since(version, Err(text))),
            (_, Some(Value::Bytes(marker))) => optional(Presence::Marker(Ok(marker))),
            (_, Some(Value::Unresolved(text))) => optional(Presence::Marker(Err(text))),
            _ if attributes.has(Key::Tail) => optional(Presence::Tail),
            _ => content,
        };
        let constant = match attributes.get(Key::Constant) {
            Some(Value::Constant(text, value)) => Some(Restriction::Constant(text, *value)),
            _ => None,
        };
        let conversion = types
            .wire
            .filter(|_| field.is_converted())
            .map(|wire| Restriction::Conversion(types.own, wire));
        let others =
            Some(unmodelled(grammar::Place::Field, attributes)).filter(|text| !text.is_empty());
        [constant, conversion, others.map(Restriction::Unknown)]
            .into_iter()
            .fold(shape, restrict)
    }

    /// The field's bytes, if it is present.
    fn content(&self, field: &Field, types: &FieldTypes, site: Use) -> Shape {
        let Use {
            format,
            place,
            at_end,
            ..
        } = site;
        let module = self.instances[site.term].decl().map(|id| id.module);
        let (own, named_format) = (
            types.wire.unwrap_or(types.own),
            named(field.attributes, Key::Format),
        );
        let with = field.attributes.text(Key::With);
        if with.is_none() && named_format.is_none() {
            return self.placed(
                field.if_present().unwrap_or(field.ty.get()),
                format,
                place,
                at_end,
            );
        }
        let formats = if named_format.is_some() {
            self.all_formats()
        } else {
            vec![format]
        };
        let shapes = formats
            .into_iter()
            .map(|format| self.value(self.ty(own), format, Place::PLAIN, false))
            .collect();
        let path = with
            .map(|path| format!("through {path}"))
            .into_iter()
            .chain(named_format.map(|path| format!("in {path}")));
        let (path, terms) = (path.collect::<Vec<_>>().join(", "), vec![own]);
        if place.placement.framed && named_format.is_none() {
            let inner = Shape::Opaque(Opaque {
                path,
                module,
                format,
                place: place.inner(),
                terms,
                shapes,
            });
            return Shape::Framed(place.length(format.count, format), inner.into());
        }
        Shape::Opaque(Opaque {
            path,
            module,
            format,
            place,
            terms,
            shapes,
        })
    }

    /// A value as a field or an item.
    fn placed(&self, ty: &Type, format: &'static Spec, place: Place, at_end: bool) -> Shape {
        if place.placement.has_frame(ty.kind(), format) {
            let content = self.value(ty, format, place.inner(), true);
            Shape::Framed(place.length(format.count, format), content.into())
        } else if format.frames_fields
            && begins_unseen(ty)
            && !ty.kind().optional
            && place.placement.has_type_id()
        {
            unknown(
                "a frame, if it has a type ID",
                self.value(ty, format, place, at_end),
            )
        } else {
            self.value(ty, format, place, at_end)
        }
    }

    /// A value without a field's frame.
    pub fn value(&self, ty: &Type, format: &'static Spec, place: Place, at_end: bool) -> Shape {
        let item = |item: &Type| match item.is_byte() {
            true => Box::new(Shape::BYTE),
            false if format.wide_integers && matches!(item.form, Form::Opaque(_)) => {
                Box::new(unknown(
                    "one byte, if it is a `u8`",
                    self.placed(item, format, place.inner(), false),
                ))
            }
            false => Box::new(self.placed(item, format, place.inner(), false)),
        };
        let count = place.length(format.count, format);
        match ty.form {
            Form::Integer(integer) => Shape::Integer(number(integer, format)),
            Form::Bool => Shape::Integer(Number {
                bytes: 1,
                big_endian: false,
                min: 0,
                max: 1,
                nonzero: false,
            }),
            Form::String { utf8 } => {
                let accepts = if utf8 { Accepts::Utf8 } else { Accepts::Any };
                Shape::List(
                    place.length(format.string, format),
                    accepts,
                    Shape::BYTE.into(),
                )
            }
            Form::IpAddress(len) => Shape::Array(len, Shape::BYTE.into()),
            Form::List(link) => Shape::List(count, Accepts::Any, item(link.get())),
            Form::Array(len, link) => Shape::Array(len, item(link.get())),
            Form::Map(storage, entry) => {
                let accepts = if storage == Storage::List {
                    Accepts::UniqueKeys
                } else {
                    Accepts::SortedKeys
                };
                Shape::List(
                    count,
                    accepts,
                    self.value(entry.get(), format, Place::PLAIN, false).into(),
                )
            }
            Form::Set(_, entry) => {
                let key = self.placed(entry.get().parts()[0].get(), format, Place::PLAIN, false);
                Shape::List(count, Accepts::SortedItems, key.into())
            }
            Form::Option(content) if format.frames_fields => {
                let is_for_content = place.placement.is_for_content(content.get().kind());
                let (frame, inner) = if is_for_content {
                    (Place::PLAIN, place)
                } else {
                    (place, place.inner())
                };
                // Whether the bounds are for the frame or for a count depends on what the content is.
                let inner = if begins_unseen(content.get()) {
                    place
                } else {
                    inner
                };
                let content = self.value(content.get(), format, inner, true);
                Shape::Optional(
                    Presence::Length,
                    Shape::Framed(frame.length(format.count, format), content.into()).into(),
                )
            }
            Form::Option(content) => Shape::Optional(
                Presence::Flag,
                self.value(content.get(), format, place, at_end).into(),
            ),
            Form::Pointer(_, target) => self.value(target.get(), format, place, at_end),
            Form::Tuple(items) => {
                let shape = |(index, item): (usize, &Link)| {
                    self.placed(
                        item.get(),
                        format,
                        Place::PLAIN,
                        at_end && index + 1 == items.len(),
                    )
                };
                Shape::Sequence(items.iter().enumerate().map(shape).collect())
            }
            Form::Struct(_) | Form::Enum(_) | Form::Opaque(_) => {
                let term = self
                    .descriptions
                    .term(ty)
                    .expect("only a `with` field has a type without a term");
                match ty.form {
                    Form::Opaque(name) => self.opaque(term, name.get(), format, place),
                    _ if ty.forwarded().is_some() => Shape::Declared(Use {
                        term,
                        format,
                        place,
                        at_end,
                    }),
                    _ => Shape::Declared(Use {
                        term,
                        format,
                        place: place.inner(),
                        at_end,
                    }),
                }
            }
        }
    }

    fn opaque(&self, term: TermId, name: &str, format: &'static Spec, place: Place) -> Shape {
        let entry = &self.instances[term];
        let (path, module) = match &entry.term {
            Term::Decl(owner) | Term::Foreign(owner, _) => (name.into(), Some(owner.module)),
            // By position, so that renaming a parameter changes nothing.
            Term::Param(_, index) => (format!("parameter {}", index + 1), None),
            Term::Array(len) => (format!("{len} items"), None),
            _ => (name.into(), None),
        };
        let shapes = entry
            .args
            .iter()
            .map(|arg| self.value(self.ty(*arg), format, Place::PLAIN, false));
        Shape::Opaque(Opaque {
            path,
            module,
            format,
            place,
            terms: entry.args.clone(),
            shapes: shapes.collect(),
        })
    }

    /// The members of a struct that writes nothing but them, and whose members do not depend on
    /// each other.
    pub fn plain_members(&self, shape: &Shape) -> Option<Vec<Member>> {
        let &Shape::Declared(used) = shape else {
            return None;
        };
        let (ty, head) = (self.ty(used.term), self.head(used));
        let is_plain = head.id_width.is_none()
            && head.frame.is_none()
            && !ty.attributes.has(Key::NoRecursion)
            && unmodelled(grammar::Place::Struct, ty.attributes).is_empty()
            && !ty
                .fields()
                .iter()
                .any(|field| field.attributes.has(Key::Since));
        is_plain.then(|| self.own_members(used, None))
    }
}

fn unknown(what: &str, shape: Shape) -> Shape {
    Shape::Restricted(Restriction::Unknown(what.into()), shape.into())
}

fn limits_hold(ty: &Type, format: &Spec) -> bool {
    ty.attributes
        .format(Key::LimitsIn)
        .is_none_or(|only| format.is(only))
}

fn number(
    Integer {
        bytes,
        signed,
        nonzero,
    }: Integer,
    format: &Spec,
) -> Number {
    let (unused, width) = (128 - 8 * bytes, Size::of_integer(bytes, format).min);
    Number {
        bytes: width,
        big_endian: format.big_endian && width > 1,
        min: if signed { i128::MIN >> unused } else { 0 },
        max: u128::MAX >> (unused + usize::from(signed)),
        nonzero,
    }
}
