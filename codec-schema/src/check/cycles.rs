//! Types that contain themselves without end.

use std::collections::{BTreeMap, BTreeSet};

use super::fixed_point;
use crate::fault::Faults;
use crate::model::{Body, Builtin, DeclId, Fields, Schemas, Target, Type, TypeKind};
use crate::source::Span;
use crate::wire;

/// The types that one holds, each with the place that says so.
type Edges = Vec<(DeclId, Span)>;

pub fn sizes(schemas: &Schemas, faults: &mut Faults) {
    let in_memory: BTreeMap<_, _> = schemas
        .ids()
        .map(|id| (id, held_by_value(schemas, id)))
        .collect();
    let sized = fixed_point(schemas.ids(), |id, sized| {
        in_memory[&id].iter().all(|(held, _)| sized.contains(held))
    });
    report(
        schemas,
        &in_memory,
        &sized,
        "put it in a `Box` or a `Vec`",
        faults,
    );

    // A `Box` bounds the size in memory, but some variant must also end the bytes.
    let choices: BTreeMap<_, Vec<Edges>> = sized
        .iter()
        .map(|id| (*id, always_written(schemas, *id)))
        .collect();
    let ends = fixed_point(schemas.ids(), |id, ends| {
        let ends = |edges: &Edges| edges.iter().all(|(held, _)| ends.contains(held));
        choices
            .get(&id)
            .is_none_or(|choices| choices.is_empty() || choices.iter().any(ends))
    });
    let on_wire = choices
        .into_iter()
        .map(|(id, choices)| (id, choices.concat()))
        .collect();
    report(
        schemas,
        &on_wire,
        &ends,
        "no value of it can end: use a `Vec`, an `Option`, or an enum with another variant",
        faults,
    );

    for decl in schemas.ids().map(|id| &schemas[id]) {
        let alias = match &decl.body {
            Body::Alias(ty) => Some(ty),
            _ => None,
        };
        for ty in decl.fields().map(|field| &field.ty).chain(alias) {
            if wire::expand(schemas, ty).is_none() {
                faults
                    .add(ty.span, format!("`{ty}` has infinite size, or too many parts, once its aliases are spelled out"))
                    .help("an alias cannot name itself; a struct can");
            }
        }
    }
}

fn held_by_value(schemas: &Schemas, id: DeclId) -> Edges {
    let mut edges = Vec::new();
    for field in schemas[id].fields() {
        if let Some(ty) = wire::expand(schemas, &field.ty) {
            by_value(&ty, true, schemas, &mut |held| {
                if let Target::Decl(held) = held.target() {
                    edges.push((held, field.ty.span));
                }
            });
        }
    }
    edges
}

/// Visits the named types that lie in the memory of `ty` itself. With `enter`, also the arguments
/// that a generic type has as fields.
fn by_value(ty: &Type, enter: bool, schemas: &Schemas, visit: &mut dyn FnMut(&Type)) {
    visit(ty);
    for (index, arg) in ty.args().iter().enumerate() {
        let held = match (&ty.kind, ty.target()) {
            (TypeKind::Array(..) | TypeKind::Tuple(_), _)
            | (_, Target::Builtin(Builtin::Option)) => true,
            (_, Target::Decl(id)) if enter => holds_param(schemas, id, index),
            _ => false,
        };
        if held {
            by_value(arg, enter, schemas, visit);
        }
    }
}

fn holds_param(schemas: &Schemas, id: DeclId, index: usize) -> bool {
    let Some(param) = schemas[id].generics.get(index) else {
        return false;
    };
    let mut holds = false;
    for field in schemas[id].fields() {
        by_value(&field.ty, false, schemas, &mut |ty| {
            holds |= ty.target() == Target::Param && ty.to_string() == param.name
        });
    }
    holds
}

/// For the struct, or each variant, the types that its bytes always hold.
fn always_written(schemas: &Schemas, id: DeclId) -> Vec<Edges> {
    let edges = |fields: &Fields| {
        let written = fields
            .list
            .iter()
            .filter(|field| !field.attrs.has("skip") && !field.attrs.has("with"));
        written
            .filter_map(|field| Some((schemas.decl_of(&field.ty)?, field.ty.span)))
            .collect()
    };
    schemas[id].field_lists().map(edges).collect()
}

/// Reports each cycle once, and not the types that merely lead into one.
fn report(
    schemas: &Schemas,
    graph: &BTreeMap<DeclId, Edges>,
    fine: &BTreeSet<DeclId>,
    help: &str,
    faults: &mut Faults,
) {
    let mut visited = BTreeSet::new();
    for start in graph.keys().filter(|id| !fine.contains(id)) {
        let mut trail = Vec::new();
        let mut at = *start;
        while visited.insert(at)
            && let Some((next, span)) = graph
                .get(&at)
                .into_iter()
                .flatten()
                .find(|(next, _)| !fine.contains(next))
        {
            trail.push((at, *span));
            at = *next;
        }
        if let Some(first) = trail.iter().position(|(id, _)| *id == at) {
            let name = |id: DeclId| schemas[id].name.text.as_str();
            let cycle: Vec<_> = trail[first..]
                .iter()
                .map(|(id, _)| name(*id))
                .chain([name(at)])
                .collect();
            faults
                .add(
                    trail[first].1,
                    format!(
                        "`{}` has infinite size: {}",
                        name(at),
                        cycle.join(" holds ")
                    ),
                )
                .help(help);
        }
    }
}
