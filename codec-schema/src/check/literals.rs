//! Literals that are no value of their type.

use codec_model::description::Integer;
use codec_model::grammar::Key;

use super::traits::{Member, Types};
use crate::fault::Faults;
use crate::instance::{Evaluated, Term, TermId};
use crate::model::{Body, DeclId, Expr, Family};
use crate::scope::Scope;
use crate::source::Span;

pub fn field(types: Types, member: &Member, faults: &mut Faults) {
    for attr in [Key::Constant, Key::Default]
        .into_iter()
        .filter_map(|key| member.field.attrs.get(key))
    {
        if let Some(expr) = attr
            .expr()
            .filter(|expr| !suits(types, expr, member.types.own))
        {
            refuse(expr, &member.field.ty.to_string(), attr.span, faults);
        }
    }
}

pub fn constants(types: Types, id: DeclId, faults: &mut Faults) {
    let (decl, members) = (&types.schemas[id], types.members(id));
    let own = match &decl.body {
        Body::Constant(ty, value) => Some((Some(ty), value, decl.name.span)),
        _ => None,
    };
    let associated = decl
        .constants
        .iter()
        .map(|it| (it.ty.as_ref(), &it.value, it.name.span));
    for (ty, value, span) in associated.chain(own) {
        let mut evaluator = types
            .instances
            .evaluator(Scope::new(types.schemas, id), &[]);
        if let Err(reason) = evaluator.value(value) {
            faults.add(span, reason);
        }
        match (ty, &decl.body, members.as_slice()) {
            (Some(ty), ..)
                if ty.args().is_empty()
                    && ty.family().is_some()
                    && !suits_scalar(value, ty.family()) =>
            {
                refuse(value, &ty.to_string(), span, faults);
            }
            (None, Body::Struct(_), [only]) if !suits(types, value, only.types.own) => {
                refuse(value, &only.field.ty.to_string(), span, faults);
            }
            _ => {}
        }
    }
}

fn refuse(expr: &Expr, ty: &str, span: Span, faults: &mut Faults) {
    faults.add(span, format!("`{}` is no value of `{ty}`", expr.text()));
}

fn suits(types: Types, expr: &Expr, id: TermId) -> bool {
    let entry = types.entry(id);
    let item = entry.args.first().copied();
    let has_len = |len: Option<i128>| match &entry.term {
        Term::Array(Evaluated::Integer(own)) => len.is_none_or(|len| len == *own),
        term => matches!(term, Term::Array(_)),
    };
    match expr {
        _ if types.is_unknown(id) || matches!(entry.term, Term::OffWire(_)) => true,
        Expr::Parenthesized(inner) => suits(types, inner, id),
        Expr::Array(items) => {
            has_len(Some(items.len() as i128))
                && items
                    .iter()
                    .all(|each| item.is_some_and(|id| suits(types, each, id)))
        }
        Expr::Repeated(each, count) => {
            has_len(count.literal()) && item.is_some_and(|id| suits(types, each, id))
        }
        Expr::Quoted(text, bytes) if text.starts_with('*') => {
            has_len(Some(bytes.len() as i128)) && item.is_some_and(|id| types.is_byte(id))
        }
        Expr::Quoted(..) => entry.term == Term::Ref,
        _ => suits_scalar(expr, entry.family()),
    }
}

fn suits_scalar(expr: &Expr, family: Option<Family>) -> bool {
    match (expr, expr.literal(), family) {
        (
            _,
            Some(value),
            Some(Family::Integer(Integer {
                bytes,
                signed,
                nonzero,
            })),
        ) => {
            let high = value
                .checked_shr(8 * bytes as u32 - u32::from(signed))
                .unwrap_or(value >> 127);
            !nonzero && (high == 0 || (signed && high == -1))
        }
        (Expr::Bool(_), _, family) => family == Some(Family::Bool),
        (Expr::Array(_) | Expr::Repeated(..) | Expr::Quoted(..), ..) | (_, Some(_), _) => false,
        _ => true,
    }
}
