//! What makes a resolved schema wrong. Each check is one function, and none stops the others.

mod cycles;
mod ids;
mod json;
mod keys;
mod names;
mod shapes;

use std::collections::BTreeSet;

use crate::fault::Faults;
use crate::model::{DeclId, Schemas};

pub fn all(schemas: &Schemas, faults: &mut Faults) {
    for (id, module) in schemas.modules.iter().enumerate() {
        names::module(module, faults);
        ids::distinct_structs(schemas, id, faults);
    }
    for decl in schemas.ids().map(|id| &schemas[id]) {
        names::members(decl, faults);
        ids::variants(schemas, decl, faults);
        keys::decl(schemas, decl, faults);
        json::decl(decl, faults);
    }
    cycles::sizes(schemas, faults);
    shapes::in_each_format(schemas, faults);
}

/// The types for which `holds` is true, given those found so far. A loop, since a recursion
/// through a long chain of types would overflow the stack.
fn fixed_point(
    ids: impl Iterator<Item = DeclId>,
    holds: impl Fn(DeclId, &BTreeSet<DeclId>) -> bool,
) -> BTreeSet<DeclId> {
    let mut found = BTreeSet::new();
    let mut open: Vec<_> = ids.collect();
    loop {
        let before = open.len();
        open.retain(|id| !(holds(*id, &found) && found.insert(*id)));
        if open.len() == before {
            return found;
        }
        // A chain declared in either order settles in two passes.
        open.reverse();
    }
}
