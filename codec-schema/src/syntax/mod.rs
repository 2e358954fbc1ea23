//! Parsers for the Rust that a schema holds in strings.
//!
//! They take a small part of the language, with no blocks, macros or function calls, and what is
//! printed is rebuilt from what they understood. So no string of a schema can inject code.

mod cursor;
mod exprs;
pub mod names;
mod types;

pub use cursor::{Cursor, Parsed};
