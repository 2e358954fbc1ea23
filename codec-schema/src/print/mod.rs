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

pub use catalog::catalog;
pub use header::MARKER;
pub use module::module;
