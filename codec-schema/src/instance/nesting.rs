//! How types lie inside each other, and those that do so without end.

use std::collections::BTreeSet;

use codec_model::description::is_layout_key;
use codec_model::grammar::Key;
use codec_model::misuse::PRESENCE_KEYS;

use super::constants::Evaluated;
use super::graph::{Edge, parts_first};
use super::terms::{FieldTypes, Instances, Term, TermId};
use crate::fault::Faults;
use crate::model::{Body, Family, Field, Schemas};

/// rustc's own limit on recursion.
const MAX_DEPTH: usize = 128;

/// How many parts one value may have outside of lists, `Option`s and enums.
const MAX_PARTS: u64 = 1 << 16;

/// How many more parts without bytes than with bytes one value may have.
const MAX_EMPTY_PARTS: u64 = 1 << 12;

type Edges = fn(&Schemas, &Instances, TermId) -> Vec<Edge>;

/// Two orders of all types, each of which has a type after some of its parts.
pub struct Nesting {
    /// After those that lie in its own memory.
    pub in_memory: Vec<TermId>,
    /// After those that its bytes always hold.
    always_written: Vec<TermId>,
}

impl Nesting {
    /// `None` if some type holds itself in a way that the compiler refuses.
    pub fn find(schemas: &Schemas, instances: &Instances, faults: &mut Faults) -> Option<Self> {
        let mut reported = BTreeSet::new();
        let mut order = |edges: Edges, help: &str| {
            let cycles = match parts_first(instances, |id| edges(schemas, instances, id)) {
                Ok(order) => return Some(order),
                Err(cycles) => cycles,
            };
            for cycle in cycles {
                let declared = cycle
                    .iter()
                    .filter_map(|(id, edge)| Some((instances[*id].decl()?, edge.span?)));
                let (mut ids, spans): (Vec<_>, Vec<_>) = declared.unzip();
                if ids.iter().any(|id| reported.contains(id)) {
                    continue;
                }
                reported.extend(ids.iter().copied());
                ids.push(ids[0]);
                let names: Vec<_> = ids
                    .iter()
                    .map(|id| schemas[*id].name.text.as_str())
                    .collect();
                faults
                    .add(
                        spans[0],
                        format!(
                            "`{}` has infinite size: {}",
                            names[0],
                            names.join(" holds ")
                        ),
                    )
                    .help(help);
            }
            None
        };
        let in_memory = order(by_value, "put it in a `Box` or a `Vec`");
        let always_written = order(
            always_written,
            "no value of it can end: use a `Vec`, an `Option`, or an enum",
        );
        let by_kind = order(kind_edges, "a `transparent` struct cannot stand for itself");
        let mut depths = vec![0; instances.entries.len()];
        for id in by_kind? {
            for Edge { part, span } in kind_edges(schemas, instances, id) {
                depths[id.0] = depths[part.0] + 1;
                if let Some(span) = span.filter(|_| depths[id.0] > MAX_DEPTH) {
                    faults.add(
                        span,
                        format!("`transparent` structs nest more than {MAX_DEPTH} deep"),
                    );
                    return None;
                }
            }
        }
        Some(Self {
            in_memory: in_memory?,
            always_written: always_written?,
        })
    }

    /// Refuses the types that would take the interpreter too long, or too deep, whatever the input.
    pub fn check_bounds(&self, schemas: &Schemas, instances: &Instances, faults: &mut Faults) {
        let mut bulks = vec![Bulk::default(); instances.entries.len()];
        for &id in &self.always_written {
            bulks[id.0] = Bulk::of(schemas, instances, id, &bulks);
        }
        let depths = |order: &[TermId], edges: Edges| {
            let mut depths = vec![0; order.len()];
            for &id in order {
                let parts = edges(schemas, instances, id);
                depths[id.0] = 1 + parts
                    .iter()
                    .map(|edge| depths[edge.part.0])
                    .max()
                    .unwrap_or(0);
            }
            depths
        };
        let (written_depths, depths) = (
            depths(&self.always_written, always_written),
            depths(&self.in_memory, by_value),
        );
        let flaw = |id: TermId| match bulks[id.0] {
            _ if depths[id.0].max(written_depths[id.0]) > MAX_DEPTH => {
                Some(format!("nests more than {MAX_DEPTH} levels deep"))
            }
            bulk if bulk.parts > MAX_PARTS => Some(format!("has more than {MAX_PARTS} parts")),
            bulk if bulk.empty > bulk.with_bytes.saturating_add(MAX_EMPTY_PARTS) => Some(format!(
                "has more than {MAX_EMPTY_PARTS} parts that take no bytes"
            )),
            _ => None,
        };
        // One fault is enough, since all that hold the type have it too.
        let written = instances
            .ids()
            .flat_map(|id| fields_of(schemas, instances, id));
        let named = written.flat_map(|(field, types)| {
            types
                .wire
                .iter()
                .chain(&types.holds)
                .map(|id| (field.ty.span, *id))
        });
        let declared = instances
            .declared
            .iter()
            .map(|(decl, id)| (schemas[*decl].name.span, *id));
        for (span, id) in declared.chain(named) {
            let mut pending = vec![id];
            while let Some(id) = pending.pop() {
                if let Some(flaw) = flaw(id) {
                    faults.add(span, format!("`{}` {flaw}", instances.spell(schemas, id)));
                    return;
                }
                pending.extend(&instances[id].args);
            }
        }
    }
}

/// What one value is made of, outside of lists, `Option`s and enums.
#[derive(Clone, Copy, Default)]
struct Bulk {
    /// An array's item counts once.
    parts: u64,
    with_bytes: u64,
    empty: u64,
}

impl Bulk {
    fn of(schemas: &Schemas, instances: &Instances, id: TermId, known: &[Self]) -> Self {
        let entry = &instances[id];
        let mut bulk = Self {
            parts: 1,
            ..Self::default()
        };
        for part in always_written(schemas, instances, id)
            .iter()
            .map(|edge| known[edge.part.0])
        {
            bulk.parts = bulk.parts.saturating_add(part.parts);
            bulk.with_bytes = bulk.with_bytes.saturating_add(part.with_bytes);
            bulk.empty = bulk.empty.saturating_add(part.empty);
        }
        match entry.term {
            Term::Array(Evaluated::Integer(len)) => {
                bulk.with_bytes = bulk.with_bytes.saturating_mul(len as u64);
                bulk.empty = bulk.empty.saturating_mul(len as u64);
            }
            Term::Decl(decl) if let Body::Struct(fields) = &schemas[decl].body => {
                let count = |key: Key| {
                    fields
                        .list
                        .iter()
                        .filter(|field| field.attrs.has(key))
                        .count() as u64
                };
                // At the end of the input a `rest` takes no bytes.
                bulk.with_bytes = bulk
                    .with_bytes
                    .saturating_add(count(Key::With))
                    .saturating_sub(count(Key::Rest));
            }
            Term::Tuple | Term::Builtin("PhantomData") => {}
            _ if entry.target().is_some() => {}
            _ => bulk.with_bytes = 1,
        }
        bulk.empty = bulk.empty.saturating_add((bulk.with_bytes == 0).into());
        bulk
    }
}

fn fields_of<'a>(
    schemas: &'a Schemas,
    instances: &'a Instances,
    id: TermId,
) -> impl Iterator<Item = (&'a Field, &'a FieldTypes)> {
    let fields = instances[id]
        .decl()
        .into_iter()
        .flat_map(|decl| schemas[decl].fields());
    fields.zip(instances[id].fields.iter().flatten())
}

fn arguments(instances: &Instances, id: TermId) -> Vec<Edge> {
    instances[id]
        .args
        .iter()
        .map(|&part| Edge { part, span: None })
        .collect()
}

/// The types that lie in the memory of this one.
fn by_value(schemas: &Schemas, instances: &Instances, id: TermId) -> Vec<Edge> {
    let entry = &instances[id];
    match (&entry.term, entry.family()) {
        (Term::Array(_) | Term::Tuple, _) | (_, Some(Family::Option | Family::Cow)) => {
            arguments(instances, id)
        }
        _ => fields_of(schemas, instances, id)
            .map(|(field, types)| Edge {
                part: types.own,
                span: Some(field.ty.span),
            })
            .collect(),
    }
}

/// The types whose size is part of this one's.
fn always_written(schemas: &Schemas, instances: &Instances, id: TermId) -> Vec<Edge> {
    let entry = &instances[id];
    match entry.term {
        Term::Decl(decl) if matches!(schemas[decl].body, Body::Struct(_)) => {
            fields_of(schemas, instances, id)
                .filter(|(field, _)| !PRESENCE_KEYS.iter().any(|key| field.attrs.has(*key)))
                .filter_map(|(field, types)| {
                    Some(Edge {
                        part: types.wire?,
                        span: Some(field.ty.span),
                    })
                })
                .collect()
        }
        Term::Array(_) | Term::Tuple => arguments(instances, id),
        _ if entry.target().is_some() => arguments(instances, id),
        _ => Vec::new(),
    }
}

/// The field's type that a `transparent` struct hands its placement and type ID to.
fn forwarded(schemas: &Schemas, instances: &Instances, id: TermId) -> Option<Edge> {
    let index = schemas[instances[id].decl()?].wrapped()?;
    let (field, types) = fields_of(schemas, instances, id).nth(index)?;
    let has_layout = field.attrs.keys().into_iter().any(is_layout_key)
        || field.attrs.get_in(Key::Each, Key::As).is_some();
    Some(Edge {
        part: types.wire.filter(|_| !has_layout)?,
        span: Some(field.ty.span),
    })
}

fn kind_edges(schemas: &Schemas, instances: &Instances, id: TermId) -> Vec<Edge> {
    if instances[id].target().is_some() || instances[id].family() == Some(Family::Option) {
        arguments(instances, id)
    } else {
        Vec::from_iter(forwarded(schemas, instances, id))
    }
}

/// The type whose bytes this one's are, behind pointers and `transparent` structs.
pub fn kind_source(schemas: &Schemas, instances: &Instances, mut id: TermId) -> TermId {
    while let Some(inner) = instances[id]
        .target()
        .or_else(|| Some(forwarded(schemas, instances, id)?.part))
    {
        id = inner;
    }
    id
}
