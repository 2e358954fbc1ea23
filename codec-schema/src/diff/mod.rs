//! Compares two versions of a schema by the descriptions of their types.

mod attributes;
mod bodies;
mod compare;
mod decls;
mod evidence;
mod fields;
mod holders;
mod layouts;
mod notes;
mod pairing;
mod reads;
mod report;
mod shape;
mod side;
mod words;

pub use compare::{diff, diff_with_evidence};
pub use evidence::{Boundary, Evidence, Step};
pub use report::{Change, Diff, Impact};
