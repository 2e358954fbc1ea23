//! Runs the checks, each as soon as what it needs is there.

use super::traits::Types;
use super::{fields, ids, json, keys, layout, literals, names, rules};
use crate::describe::{Descriptions, describe};
use crate::fault::Faults;
use crate::instance::{Instances, Nesting, instantiate};
use crate::model::Schemas;

/// What the schemas are wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Rust,
    /// To read or compare bytes. Then a file that `Message::schema()` wrote need not say the traits
    /// and lifetimes that its types have.
    Bytes,
}

/// What has been worked out on the way.
pub struct Checked {
    pub nesting: Nesting,
    pub descriptions: Descriptions,
}

/// Nothing is described if a type has infinite size.
pub fn all(
    schemas: &Schemas,
    purpose: Purpose,
    faults: &mut Faults,
) -> (Instances, Option<Checked>) {
    let instances = instantiate(schemas, faults);
    let types = Types {
        schemas,
        instances: &instances,
        has_compiled: false,
    };
    schemas
        .modules
        .iter()
        .for_each(|module| names::module(module, faults));
    for id in schemas.ids() {
        let has_compiled = purpose == Purpose::Bytes && schemas.modules[id.module].derived;
        let types = Types {
            has_compiled,
            ..types
        };
        names::members(&schemas[id], faults);
        keys::decl(&schemas[id], faults);
        json::names(&schemas[id], faults);
        types.derives(id, faults);
        literals::constants(types, id, faults);
        for member in types.members(id) {
            fields::types(types, &member, faults);
            if !has_compiled {
                literals::field(types, &member, faults);
                rules::field(types, &member, faults);
                json::field(types, &member, faults);
            }
        }
        fields::other_variant(types, id, faults);
    }
    let checked = Nesting::find(schemas, &instances, faults).map(|nesting| {
        let descriptions = describe(schemas, &instances, &nesting, faults);
        ids::distinct_structs(types, &descriptions, faults);
        ids::variants(types, &descriptions, faults);
        layout::in_each_format(types, &descriptions, faults);
        Checked {
            nesting,
            descriptions,
        }
    });
    (instances, checked)
}
