//! Prints checked schemas as Rust, laid out as rustfmt would.

mod attrs;
mod catalog;
mod conversions;
mod docs;
mod formats;
mod header;
mod items;
mod lines;
mod lints;
mod module;
mod rule_list;

pub use catalog::catalog;
pub use header::MARKER;
pub use module::module;
pub use rule_list::module_rules;
