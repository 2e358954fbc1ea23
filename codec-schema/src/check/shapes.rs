//! Shapes that a format cannot write, or could not read back.

use std::collections::{BTreeMap, BTreeSet};

use super::{fixed_point, ids};
use crate::fault::Faults;
use crate::model::{Body, DeclId, Schemas};
use crate::wire::{self, Absence, Constant, Format, Head, Member, Prefix, Shape, Use};

pub fn in_each_format(schemas: &Schemas, faults: &mut Faults) {
    let in_use = wire::formats_in_use(schemas);
    for format in Format::ALL {
        let is_used = |id: &DeclId| {
            in_use
                .get(id)
                .is_some_and(|formats| formats.contains(&format))
        };
        // A part that nothing here holds gets the checks that are the same in every format.
        let is_spare = |id: &DeclId| format == Format::Rivbin && !in_use.contains_key(id);
        let ids: Vec<_> = schemas
            .ids()
            .filter(|id| is_used(id) || is_spare(id))
            .collect();
        if ids.is_empty() {
            continue;
        }
        let layouts = Layouts::new(schemas, format);
        for id in ids {
            if is_used(&id) {
                ids::widths(schemas, &schemas[id], format, faults);
            }
            layouts.members[&id]
                .iter()
                .for_each(|members| layouts.check(members, faults));
        }
    }
}

/// Every type's fields in one format.
struct Layouts<'a> {
    schemas: &'a Schemas,
    members: BTreeMap<DeclId, Vec<Vec<Member<'a>>>>,
    /// The structs whose fields take no bytes.
    empty: BTreeSet<DeclId>,
    /// The types whose fields run to the end of their message.
    open: BTreeSet<DeclId>,
}

impl<'a> Layouts<'a> {
    fn new(schemas: &'a Schemas, format: Format) -> Self {
        let members: BTreeMap<_, _> = schemas
            .ids()
            .map(|id| (id, wire::all_members(schemas, id, format)))
            .collect();
        let structs = schemas
            .ids()
            .filter(|id| matches!(schemas[*id].body, Body::Struct(_)));
        let empty = fixed_point(structs, |id, empty| {
            members[&id]
                .iter()
                .flatten()
                .all(|member| is_empty(&member.shape, empty))
        });
        let open = fixed_point(schemas.ids(), |id, open| {
            members[&id]
                .iter()
                .filter_map(|members| members.iter().rfind(|member| member.field.carries_data()))
                .any(|last| is_open(schemas, &last.shape, open))
        });
        Self {
            schemas,
            members,
            empty,
            open,
        }
    }

    fn check(&self, members: &[Member], faults: &mut Faults) {
        for (index, Member { field, shape }) in members.iter().enumerate() {
            for (message, help) in shape.walk().filter_map(|shape| self.flaw(shape)) {
                faults.add(field.ty.span, message).help(help);
            }
            // A field's own `rest` and `tail` are checked with its keys.
            let inner = match shape {
                Shape::Optional(Absence::Tail, inner) => inner,
                _ => shape,
            };
            if let Some(next) = members[index + 1..]
                .iter()
                .find(|next| next.field.carries_data())
                && !field.attrs.has("rest")
                && self.is_open(inner)
            {
                faults
                    .add(
                        field.ty.span,
                        format!(
                            "`{}` ends in a `rest` or `tail` field, so no field can follow it",
                            field.ty
                        ),
                    )
                    .related(next.field.name.span, "it would take this one's bytes")
                    .help("add `framed = true`, or move it to the end");
            }
        }
    }

    fn flaw(&self, shape: &Shape) -> Option<(&'static str, &'static str)> {
        Some(match shape {
            Shape::Optional(Absence::Inexpressible, _) => (
                "the avalanche format cannot express `Option`",
                "use a list of at most one item, an enum, or `tail` on the last field",
            ),
            Shape::Optional(Absence::EmptyFrame, frame)
                if frame
                    .children()
                    .iter()
                    .all(|value| is_empty(value, &self.empty)) =>
            {
                (
                    "the quilibrium format cannot express an `Option` of a zero-width type",
                    "length 0 already means `None`; use a `bool`",
                )
            }
            Shape::List(_, _, item) if is_empty(item, &self.empty) => (
                "a list of zero-width items",
                "no bytes would bound its count; store the count as an integer",
            ),
            Shape::List(_, _, item) | Shape::Array(_, item) if self.is_open(item) => (
                "an item that ends in a `rest` or `tail` field would take the bytes of the next",
                "wrap each item in a struct whose field is `framed`",
            ),
            Shape::Sequence(parts) if parts.iter().rev().skip(1).any(|part| self.is_open(part)) => {
                (
                    "a value that ends in a `rest` or `tail` field would take the bytes of the next",
                    "wrap it in a struct whose field is `framed`",
                )
            }
            _ => return None,
        })
    }

    fn is_open(&self, shape: &Shape) -> bool {
        is_open(self.schemas, shape, &self.open)
    }
}

fn is_empty(shape: &Shape, empty: &BTreeSet<DeclId>) -> bool {
    match shape {
        Shape::Array(Constant::Known(0), _) => true,
        Shape::Array(..) | Shape::Sequence(_) | Shape::InFormat(..) => {
            shape.children().iter().all(|child| is_empty(child, empty))
        }
        Shape::Decl(Use {
            id,
            head: Head::Inline,
            ..
        }) => empty.contains(id),
        _ => false,
    }
}

fn is_open(schemas: &Schemas, shape: &Shape, open: &BTreeSet<DeclId>) -> bool {
    match shape {
        Shape::List(Prefix::Rest, ..)
        | Shape::Framed(Prefix::Rest, _)
        | Shape::Optional(Absence::Tail, _) => true,
        Shape::Optional(..) | Shape::Sequence(_) | Shape::InFormat(..) => shape
            .children()
            .last()
            .is_some_and(|last| is_open(schemas, last, open)),
        Shape::Decl(Use { id, head, .. }) => {
            open.contains(id) && (*head == Head::Inline || !schemas[*id].attrs.has("framed"))
        }
        _ => false,
    }
}
