//! `From<Payload>` for the variants of an enum.

use std::collections::BTreeMap;

use super::items::impl_target;
use super::lines::{INDENT, Lines};
use crate::instance::{Evaluated, Instances, Term, TermId};
use crate::model::{Body, Speller, Target, Type};
use crate::scope::Scope;

/// One `impl` for each variant whose payload no other has. A boxed payload is taken bare.
pub fn from_payloads(scope: Scope, instances: &Instances) -> Vec<Lines> {
    let decl = &scope.schemas[scope.decl];
    let Body::Enum(body) = &decl.body else {
        return Vec::new();
    };
    if !decl.attrs.has("from") && (body.extends.is_none() || decl.attrs.is_off("from")) {
        return Vec::new();
    }
    let own = instances.declared[&scope.decl];
    let mut payloads = BTreeMap::<TermId, Vec<_>>::new();
    for (index, (variant, types)) in body.variants.iter().zip(&instances[own].fields).enumerate() {
        if let Some(field) = variant.fields.payload().filter(|_| variant.has_id()) {
            let (term, entry) = (types[0].own, &instances[types[0].own]);
            let is_boxed = is_box(&field.ty)
                && entry
                    .target()
                    .is_some_and(|target| !instances[target].is_unsized());
            let (term, ty) = if is_boxed {
                (entry.args[0], &field.ty.args()[0])
            } else {
                (term, &field.ty)
            };
            payloads
                .entry(term)
                .or_default()
                .push((index, ty, is_boxed));
        }
    }
    // The compiler refuses two that may overlap.
    payloads.retain(|term, variants| {
        variants.len() == 1 && *term != own && is_certain(instances, *term)
    });
    let mut chosen: Vec<_> = payloads.into_values().flatten().collect();
    chosen.sort_by_key(|(index, ..)| *index);
    let from = if scope.schemas.find(scope.decl.module, "From").is_some() {
        "::core::convert::From"
    } else {
        "From"
    };
    let print = |(index, ty, is_boxed): (usize, &Type, bool)| {
        let variant = &body.variants[index];
        let (ty, (params, target)) = (
            scope.inheriting(variant.inherited_from).ty(ty),
            impl_target(decl),
        );
        let payload = if is_boxed {
            "Box::new(payload)"
        } else {
            "payload"
        };
        let mut lines = Lines::default();
        lines.push(format!("impl{params} {from}<{ty}> for {target} {{"));
        lines.push(format!("{INDENT}fn from(payload: {ty}) -> Self {{"));
        lines.push(format!(
            "{INDENT}{INDENT}Self::{}({payload})",
            variant.name.text
        ));
        lines.push(format!("{INDENT}}}"));
        lines.push("}");
        lines
    };
    chosen.into_iter().map(print).collect()
}

fn is_box(ty: &Type) -> bool {
    matches!(ty.target(), Target::Builtin(builtin) if builtin.name == "Box")
}

/// Whether it cannot be another payload under another name.
fn is_certain(instances: &Instances, id: TermId) -> bool {
    !matches!(
        instances[id].term,
        Term::Param(..) | Term::Array(Evaluated::Named(_))
    ) && instances[id]
        .args
        .iter()
        .all(|arg| is_certain(instances, *arg))
}
