//! The JSON of a value, as generated code writes and reads it.

mod attributes;
mod leaves;
mod names;
mod plan;
mod planner;
mod read;
mod write;

pub use self::{names::variant_name, plan::Plan, planner::plan, read::read, write::write};
