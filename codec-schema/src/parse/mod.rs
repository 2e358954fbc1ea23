//! Turns one file's text into a [`Document`](crate::model::Document), and goes on after each fault.

mod attrs;
mod decls;
mod document;
mod node;
mod parser;

pub use document::document;
