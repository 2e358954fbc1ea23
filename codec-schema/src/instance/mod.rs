//! Every type that the schemas use, with its generics, aliases and constants resolved.

mod constants;
mod expand;
mod graph;
mod nesting;
mod terms;

pub use constants::{Evaluated, Evaluator};
pub use expand::instantiate;
pub use nesting::{Nesting, kind_source};
pub use terms::{Entry, FieldTypes, Instances, Term, TermId};
