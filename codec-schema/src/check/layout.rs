//! What a format cannot write. The derive refuses the same, by the same layout rules.

use std::collections::BTreeSet;

use codec_model::description::Form;
use codec_model::format::{QUILIBRIUM, Spec};
use codec_model::grammar::Key;
use codec_model::layout::{Header, Placement};
use codec_model::misuse::LENGTH_KEYS;

use super::traits::Types;
use crate::describe::{Descriptions, Field, Type, Variant, begins_unseen, named, variant_id};
use crate::fault::Faults;
use crate::instance::TermId;
use crate::model::{self, Decl};
use crate::source::Span;

/// A struct or enum where it is written.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    term: TermId,
    format: &'static Spec,
    has_type_id: bool,
    is_inline: bool,
    /// It is the declaration in its own format, where no attribute may be idle.
    is_own: bool,
}

pub fn in_each_format(types: Types, descriptions: &Descriptions, faults: &mut Faults) {
    let mut walk = Walk {
        types,
        descriptions,
        faults,
        seen: BTreeSet::new(),
        pending: Vec::new(),
    };
    // An alias may name an instance of a generic type, and so make it a message.
    for &term in types.instances.declared.values() {
        let (entry, attributes) = (types.entry(term), descriptions.get(term).attributes);
        let is_declared = entry
            .decl()
            .is_some_and(|id| types.instances.declared.get(&id) == Some(&term));
        // A part must at least suit the format that can express the most.
        let format = attributes
            .format(Key::Format)
            .or(is_declared.then_some(&QUILIBRIUM));
        if let Some(format) = format {
            let is_own =
                !entry.is_generic && is_declared && named(attributes, Key::Format).is_none();
            walk.enter(Use {
                term,
                format,
                has_type_id: true,
                is_inline: false,
                is_own,
            });
        }
    }
    while let Some(next) = walk.pending.pop() {
        walk.declared(next);
    }
}

struct Walk<'a> {
    types: Types<'a>,
    descriptions: &'a Descriptions,
    faults: &'a mut Faults,
    seen: BTreeSet<Use>,
    pending: Vec<Use>,
}

impl Walk<'_> {
    fn enter(&mut self, used: Use) {
        if self.seen.insert(used) {
            self.pending.push(used);
        }
    }

    fn declared(&mut self, used: Use) {
        let Some(decl) = self
            .types
            .entry(used.term)
            .decl()
            .map(|id| &self.types.schemas[id])
        else {
            return;
        };
        let ty = self.descriptions.get(used.term);
        if let (Some(id), Some(attr), true) = (
            ty.kind().type_id(),
            decl.attrs.get(Key::TypeId),
            used.has_type_id,
        ) {
            self.fits(id, decl, ty, used.format, attr.span);
        }
        if let Form::Enum(variants) = ty.form {
            for (variant, written) in variants.iter().zip(decl.variants()) {
                if let Some(Ok(id)) = variant_id(variant) {
                    let span = written
                        .attrs
                        .get(Key::TypeId)
                        .map_or(written.name.span, |attr| attr.span);
                    self.fits(id, decl, ty, used.format, span);
                }
                for (index, (field, written)) in
                    variant.fields.iter().zip(&written.fields.list).enumerate()
                {
                    let is_type_id = index == 0 && variant.attributes.has(Key::Other);
                    if !is_type_id && !variant.attributes.has(Key::Skip) {
                        self.field(used, Some(variant), field, written);
                    }
                }
            }
        }
        for (field, written) in ty.fields().iter().zip(decl.fields()) {
            self.field(used, None, field, written);
        }
    }

    fn fits(&mut self, id: u32, decl: &Decl, ty: &Type, format: &Spec, span: Span) {
        if !ty.kind().fits_id(id, format) {
            let owner = match ty.attributes.has(Key::IdWidth) {
                true => format!("`{}`", decl.name.text),
                false => format!("the {} format", format.name),
            };
            let prefix = ty.kind().id_prefix(format);
            self.faults
                .add(
                    span,
                    format!("type ID {id} does not fit the {} of {owner}", prefix.name()),
                )
                .help(format!("IDs there run from 0 to {}", prefix.max()));
        }
    }

    fn field(
        &mut self,
        used: Use,
        variant: Option<&Variant>,
        field: &Field,
        written: &model::Field,
    ) {
        let attributes = field.attributes;
        if attributes.has(Key::Skip)
            || attributes.has(Key::With)
            || named(attributes, Key::Format).is_some()
        {
            return;
        }
        let (owner, format) = (self.descriptions.get(used.term), field.format(used.format));
        let placement = match variant {
            Some(variant) => variant.placement(field, owner, format),
            None if owner.forwarded().is_some() && used.is_inline => Placement::of(Header::Inline),
            None if owner.forwarded().is_some() && !used.has_type_id => {
                Placement::of(Header::AfterId)
            }
            None => field.placement(owner, format),
        };
        let ty = field.if_present().unwrap_or(field.ty.get());
        let has_length = match used.is_own {
            true => placement.has_length(ty.kind(), format),
            false => placement.admits_length(ty.kind(), format),
        };
        let length = LENGTH_KEYS.iter().find_map(|key| written.attrs.get(*key));
        if let Some(attr) = length.filter(|_| !has_length && !begins_unseen(ty)) {
            let message = format!(
                "`{}` needs a list or a string, and `{}` is neither",
                attr.key, written.ty
            );
            let fault = self.faults.add(attr.span, message);
            if !placement.rest {
                fault.help("or put `framed = true` beside it");
            }
        }
        self.value(ty, format, placement.header, written.ty.span);
        // These rules encode the value by itself, with its flag and its type ID.
        for rule in [Key::Nonzero, Key::Size]
            .into_iter()
            .filter_map(|key| written.attrs.get(key))
        {
            self.value(
                field.ty.get(),
                format,
                Header::Whole,
                if field.if_present().is_some() {
                    rule.span
                } else {
                    written.ty.span
                },
            );
        }
    }

    fn value(&mut self, ty: &'static Type, format: &'static Spec, header: Header, span: Span) {
        let inner = match ty.form {
            Form::Struct(_) | Form::Enum(_) => {
                let (has_type_id, is_inline) = (header == Header::Whole, header == Header::Inline);
                let term = self.descriptions.term(ty);
                return term.into_iter().for_each(|term| {
                    self.enter(Use {
                        term,
                        format,
                        has_type_id,
                        is_inline,
                        is_own: false,
                    })
                });
            }
            Form::Option(_) if !ty.kind().is_expressible(format) => {
                self.faults
                    .add(
                        span,
                        format!("the {} format cannot express `Option`", format.name),
                    )
                    .help("use a list of at most one item, an enum, or `tail` on the last field");
                header
            }
            Form::Map(..) | Form::Set(..) if header == Header::Inline => {
                self.faults
                    .add(span, "`inline` does not apply to a map or set");
                Header::Whole
            }
            Form::Map(..) | Form::Set(..) | Form::Tuple(_) => Header::Whole,
            _ => header,
        };
        for part in ty.parts() {
            self.value(part.get(), format, inner, span);
        }
    }
}
