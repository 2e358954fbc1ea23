//! Completes what was parsed: defaults and patches, the meaning of each name, implied variants.

mod json_names;
mod merge;
mod names;
mod variants;

pub use merge::merge;

use crate::fault::Faults;
use crate::model::{Module, ModuleId, Schemas};

/// Resolves `module`, whose imports are in `schemas` already, and adds it there.
pub fn add_module(schemas: &mut Schemas, mut module: Module, faults: &mut Faults) -> ModuleId {
    let id = schemas.modules.len();
    names::resolve(schemas, &mut module, faults);
    schemas.modules.push(module);
    variants::complete(schemas, id, faults);
    schemas.modules[id]
        .decls
        .iter_mut()
        .for_each(json_names::keep_keywords);
    id
}
