//! Compares two versions of a type.

use super::{Comparison, Findings, Impact, keys};
use crate::model::{Body, Decl, DeclId, Expr, Param, Schemas, Type, Variant};
use crate::wire::{self, Constant, Format};

impl Comparison<'_> {
    pub(super) fn decl(
        &mut self,
        old_id: DeclId,
        new_id: DeclId,
        format: Format,
        findings: &mut Findings,
    ) {
        let (old, new) = (&self.old.schemas[old_id], &self.new.schemas[new_id]);
        if !self.is_same_kind(old_id, new_id) {
            return self.other_kinds(old_id, new_id, format, findings);
        }
        keys::compare(&old.attrs, &new.attrs, findings);
        generics(old, new, findings);
        constants(old, new, findings);
        self.body(old_id, new_id, format, findings);
    }

    pub(super) fn is_same_kind(&self, old: DeclId, new: DeclId) -> bool {
        let bodies = (&self.old.schemas[old].body, &self.new.schemas[new].body);
        matches!(
            bodies,
            (Body::Struct(_), Body::Struct(_)) | (Body::Enum(_), Body::Enum(_))
        )
    }

    /// The fields of two structs, or the variants of two enums.
    pub(super) fn body(
        &mut self,
        old_id: DeclId,
        new_id: DeclId,
        format: Format,
        findings: &mut Findings,
    ) {
        let (old_schemas, new_schemas) = (&self.old.schemas, &self.new.schemas);
        let (old, new) = (&old_schemas[old_id], &new_schemas[new_id]);
        if let (Body::Struct(old_fields), Body::Struct(new_fields)) = (&old.body, &new.body) {
            let olds = wire::members(old_schemas, old, old_fields, format);
            let news = wire::members(new_schemas, new, new_fields, format);
            self.fields(None, &olds, &news, findings);
            return super::fields::skipped(None, old_fields, new_fields, findings);
        }
        let (old_bits, new_bits) = (format.id_bits(&old.attrs), format.id_bits(&new.attrs));
        if old_bits != new_bits {
            findings.add(
                Impact::Breaking,
                None,
                format!("type IDs changed from u{old_bits} to u{new_bits}"),
            );
        }
        self.variants(old, new, format, findings);
    }

    /// Aliases, hand-written types, and a type that became another kind of type.
    fn other_kinds(
        &mut self,
        old_id: DeclId,
        new_id: DeclId,
        format: Format,
        findings: &mut Findings,
    ) {
        let (old_schemas, new_schemas) = (&self.old.schemas, &self.new.schemas);
        let (old, new) = (kind(&old_schemas[old_id]), kind(&new_schemas[new_id]));
        let (old_shape, new_shape) = (
            wire::whole(old_schemas, old_id, format),
            wire::whole(new_schemas, new_id, format),
        );
        let text = format!("changed from {old} to {new}");
        // The fields that use an alias report their own change, in their own format.
        let is_mere_alias =
            matches!(old_schemas[old_id].body, Body::Alias(_)) && !self.old.is_message(old_id);
        if !is_mere_alias && !self.reads(&old_shape, &new_shape) {
            findings.add(
                Impact::Breaking,
                None,
                if old == new {
                    "what it stands for changed".into()
                } else {
                    text
                },
            );
        } else if old != new {
            findings.add(Impact::Code, None, text);
        }
        // As whole messages they may differ in more than their shapes.
        if let (Some(old), Some(new)) = (old_shape.uses().next(), new_shape.uses().next())
            && !is_mere_alias
            && (self.pairs.counterpart(old.id) != Some(new.id) || old.id == old_id)
        {
            keys::whole_message(
                &old_schemas[old.id].attrs,
                &new_schemas[new.id].attrs,
                findings,
            );
        }
    }

    fn variants(&mut self, old: &Decl, new: &Decl, format: Format, findings: &mut Findings) {
        let (old_schemas, new_schemas) = (&self.old.schemas, &self.new.schemas);
        let old_has = |name: &str| {
            old.variants()
                .iter()
                .any(|variant| variant.name.text == name)
        };
        let mut free: Vec<_> = new.variants().iter().collect();
        for was in old.variants() {
            let name = Some(was.name.text.as_str());
            let old_id = type_id(old_schemas, was);
            let by_name = free.iter().position(|now| now.name.text == was.name.text);
            let by_id = || {
                free.iter().position(|now| {
                    !old_has(&now.name.text) && same_id(old_id, type_id(new_schemas, now))
                })
            };
            let Some(now) = by_name.or_else(by_id).map(|index| free.remove(index)) else {
                findings.add(
                    Impact::Breaking,
                    name,
                    format!("variant removed (type ID {})", id_text(old_id)),
                );
                continue;
            };
            if by_name.is_none() {
                findings.add(
                    Impact::Code,
                    name,
                    format!("variant renamed to `{}`", now.name.text),
                );
            }
            let new_id = type_id(new_schemas, now);
            if !same_id(old_id, new_id) {
                findings.add(
                    Impact::Breaking,
                    name,
                    format!(
                        "type ID changed from {} to {}",
                        id_text(old_id),
                        id_text(new_id)
                    ),
                );
            }
            keys::spelling(&was.attrs, &now.attrs, name, findings);
            let olds = wire::variant_members(old_schemas, old, was, format);
            let news = wire::variant_members(new_schemas, new, now, format);
            self.fields(name, &olds, &news, findings);
            super::fields::skipped(name, &was.fields, &now.fields, findings);
        }
        for now in free {
            let text = format!(
                "variant added (type ID {})",
                id_text(type_id(new_schemas, now))
            );
            findings.add(Impact::Safe, Some(&now.name.text), text);
        }
    }
}

fn kind(decl: &Decl) -> String {
    match &decl.body {
        Body::Struct(_) => "a struct".into(),
        Body::Enum(_) => "an enum".into(),
        Body::Alias(ty) => format!("an alias of `{ty}`"),
        Body::Extern(path) => format!("the hand-written `{path}`"),
    }
}

fn type_id<'a>(schemas: &'a Schemas, variant: &'a Variant) -> Option<&'a Expr> {
    wire::expr(wire::id_holder(schemas, variant)?, "type_id")
}

fn same_id(old: Option<&Expr>, new: Option<&Expr>) -> bool {
    old.map(Constant::from) == new.map(Constant::from)
}

fn id_text(id: Option<&Expr>) -> &str {
    id.map_or("of a hand-written type", |id| &id.text)
}

fn generics(old: &Decl, new: &Decl, findings: &mut Findings) {
    let default = |param: &Param| param.default.as_ref().map(Type::to_string);
    // Either gives the type's users other arguments, without a change where they name it.
    let shifts = |(was, now): (&Param, &Param)| {
        let moved = was.name != now.name && new.generics.iter().any(|param| param.name == was.name);
        moved || was.default.is_some() && default(was) != default(now)
    };
    let declarations = |decl: &Decl| {
        decl.generics
            .iter()
            .map(|param| param.declaration.clone())
            .collect::<Vec<_>>()
    };
    if old.generics.iter().zip(&new.generics).any(shifts) {
        findings.add(
            Impact::Breaking,
            None,
            "generic parameters reordered, or a default changed",
        );
    } else if declarations(old) != declarations(new) {
        findings.add(Impact::Code, None, "generic parameters changed");
    }
}

fn constants(old: &Decl, new: &Decl, findings: &mut Findings) {
    let value = |decl: &Decl, name: &str| {
        let constant = decl
            .constants
            .iter()
            .find(|constant| constant.name.text == name)?;
        Some(Constant::from(&constant.value))
    };
    // A key that names a constant is compared by its text, which hides a new value.
    let is_named = |name: &str| {
        let keys = new
            .fields()
            .map(|field| &field.attrs)
            .chain(new.variants().iter().map(|variant| &variant.attrs));
        let mut exprs = keys
            .chain([&new.attrs])
            .flat_map(|attrs| attrs.iter().filter_map(|attr| wire::expr(attrs, &attr.key)));
        exprs.any(|expr| expr.text.contains(name))
            || new
                .fields()
                .any(|field| field.ty.to_string().contains(name))
    };
    for constant in old.constants.iter().chain(
        new.constants
            .iter()
            .filter(|now| value(old, &now.name.text).is_none()),
    ) {
        let name = constant.name.text.as_str();
        let (impact, text) = match (value(old, name), value(new, name)) {
            (None, _) => (Impact::Safe, "constant added".into()),
            (_, None) => (Impact::Code, "constant removed".into()),
            (Some(was), Some(now)) if was != now => (
                if is_named(name) {
                    Impact::Breaking
                } else {
                    Impact::Code
                },
                format!("constant changed from {was} to {now}"),
            ),
            _ => continue,
        };
        findings.add(impact, Some(name), text);
    }
}
