//! Keys that do not suit their type, or each other.

use crate::fault::Faults;
use crate::model::{Attrs, Body, Builtin, Decl, Field, Fields, Schemas, Target, Type, TypeKind};
use crate::wire;

const LENGTH_KEYS: &[&str] = &["len", "min_len", "max_len", "rest"];

pub fn decl(schemas: &Schemas, decl: &Decl, faults: &mut Faults) {
    let attrs = &decl.attrs;
    numbers(attrs, faults);
    needs(attrs, "no_recursion", "type_id", faults);
    needs(attrs, "max_frame", "framed", faults);
    needs(attrs, "version", "format", faults);
    needs(attrs, "max_size", "format", faults);
    excludes(attrs, "transparent", &["type_id"], faults);
    match &decl.body {
        Body::Struct(fields) => {
            let on_wire = fields
                .list
                .iter()
                .filter(|field| field.carries_data())
                .count();
            needs(attrs, "framed", "type_id", faults);
            if let Some(attr) = attrs.get("transparent").filter(|_| on_wire != 1) {
                faults.add(
                    attr.span,
                    format!(
                        "`transparent` needs exactly one field, and `{}` has {on_wire}",
                        decl.name.text
                    ),
                );
            }
        }
        Body::Enum(body) if body.variants.is_empty() && body.extends.is_none() => {
            faults.add(
                decl.name.span,
                format!("`{}` has no variants", decl.name.text),
            );
        }
        _ => {}
    }
    let told_by_payload = decl
        .variants()
        .iter()
        .filter(|variant| !variant.attrs.has("type_id"));
    for payload in told_by_payload.filter_map(|variant| variant.fields.payload()) {
        let changes_bytes = ["inline", "framed", "tail", "skip", "with"]
            .iter()
            .chain(LENGTH_KEYS);
        for attr in changes_bytes.filter_map(|key| payload.attrs.get(key)) {
            faults.add(
                attr.span,
                format!(
                    "`{}` on a payload needs a `type_id` on its variant",
                    attr.key
                ),
            );
        }
    }
    for fields in decl.field_lists() {
        last_fields(fields, faults);
        fields
            .list
            .iter()
            .for_each(|each| field(schemas, each, faults));
    }
}

fn field(schemas: &Schemas, field: &Field, faults: &mut Faults) {
    let attrs = &field.attrs;
    numbers(attrs, faults);
    let others = attrs
        .iter()
        .map(|attr| attr.key.as_str())
        .filter(|key| !matches!(*key, "doc" | "skip"));
    excludes(attrs, "skip", &others.collect::<Vec<_>>(), faults);
    excludes(attrs, "rest", &["framed", "len"], faults);
    excludes(
        attrs,
        "with",
        &["inline", "rest", "tail", "holds", "constant"],
        faults,
    );
    if !attrs.has("framed") {
        excludes(attrs, "with", LENGTH_KEYS, faults);
    }
    if let (Some(min), Some(max), Some(attr)) = (
        attrs.integer("min_len"),
        attrs.integer("max_len"),
        attrs.get("min_len"),
    ) && min > max
    {
        faults.add(
            attr.span,
            format!("`min_len` is {min}, above the `max_len` of {max}"),
        );
    }

    let ty = schemas.peel(&field.ty);
    if let Some(attr) = attrs.get("tail")
        && ty.target() != Target::Builtin(Builtin::Option)
        && !is_opaque(schemas, ty)
    {
        faults
            .add(attr.span, "`tail` needs an `Option`")
            .help(format!(
                "write `Option<{}>`: older messages end before it",
                field.ty
            ));
    }
    let is_scalar = matches!(
        ty.target(),
        Target::Builtin(Builtin::Bool | Builtin::Integer)
    ) || matches!(ty.kind, TypeKind::Array(..) | TypeKind::Tuple(_));
    let declared = schemas
        .decl_of(ty)
        .map(|id| &schemas[id])
        .filter(|decl| !decl.attrs.has("transparent"));
    let unsuited: &[_] = match declared.map(|decl| (&decl.body, decl.attrs.has("type_id"))) {
        // In Quilibrium these have a frame.
        Some((Body::Enum(_), _) | (_, true)) => &["rest"],
        Some((Body::Struct(_), _)) => LENGTH_KEYS,
        _ if is_scalar => LENGTH_KEYS,
        _ => &[],
    };
    if !attrs.has("framed") && !attrs.has("with") {
        for attr in unsuited.iter().filter_map(|key| attrs.get(key)) {
            faults.add(
                attr.span,
                format!(
                    "`{}` needs a list or a string, and `{}` is neither",
                    attr.key, field.ty
                ),
            );
        }
    }
    array_lengths(&field.ty, faults);
}

fn is_opaque(schemas: &Schemas, ty: &Type) -> bool {
    match ty.target() {
        Target::Decl(id) => matches!(schemas[id].body, Body::Alias(_) | Body::Extern(_)),
        Target::Builtin(_) => false,
        Target::Unknown | Target::Faulty | Target::Param => ty.is_named(),
    }
}

fn array_lengths(ty: &Type, faults: &mut Faults) {
    if let TypeKind::Array(_, len) = &ty.kind
        && len.value.is_some_and(|len| u32::try_from(len).is_err())
    {
        faults.add(ty.span, format!("an array cannot have {} items", len.text));
    }
    ty.args().iter().for_each(|arg| array_lengths(arg, faults));
}

/// `rest` ends a message, and only another `tail` may follow a `tail`.
fn last_fields(fields: &Fields, faults: &mut Faults) {
    let on_wire: Vec<_> = fields
        .list
        .iter()
        .filter(|field| field.carries_data())
        .collect();
    for [field, next] in on_wire.array_windows() {
        if let Some(attr) = field.attrs.get("rest") {
            faults
                .add(attr.span, "`rest` must be on the last field")
                .related(next.name.span, "nothing would be left for this one");
        } else if let Some(attr) = field.attrs.get("tail").filter(|_| !next.attrs.has("tail")) {
            faults
                .add(
                    attr.span,
                    "only another `tail` field may follow a `tail` field",
                )
                .related(next.name.span, "this one has no `tail`");
        }
    }
}

fn numbers(attrs: &Attrs, faults: &mut Faults) {
    let any = u64::MAX.into();
    let most = [
        ("version", u16::MAX.into()),
        ("max_size", any),
        ("max_frame", any),
        ("min_len", any),
        ("max_len", any),
    ];
    for (key, most) in most {
        if let Some((expr, attr)) = wire::expr(attrs, key).zip(attrs.get(key))
            && expr.value.is_some_and(|value| !(0..=most).contains(&value))
        {
            faults.add(
                attr.span,
                format!("`{key}` must be from 0 to {most}, not {}", expr.text),
            );
        }
    }
}

fn needs(attrs: &Attrs, key: &str, other: &str, faults: &mut Faults) {
    if let Some(attr) = attrs.get(key).filter(|_| !attrs.has(other)) {
        faults.add(attr.span, format!("`{key}` needs `{other}`"));
    }
}

fn excludes(attrs: &Attrs, key: &str, others: &[&str], faults: &mut Faults) {
    for other in others
        .iter()
        .filter(|_| attrs.has(key))
        .filter_map(|other| attrs.get(other))
    {
        faults.add(
            other.span,
            format!("`{}` cannot go with `{key}`", other.key),
        );
    }
}
