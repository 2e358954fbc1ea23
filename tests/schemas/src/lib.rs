//! Seeded random schemas, with every attribute, generics and all formats, and random edits of them.
//!
//! They are made without knowing the rules: `generate` sorts them into the accepted and the refused.

mod declarations;
mod edits;
mod keys;
mod sampling;
mod schema;
mod types;

pub use sampling::{random, random_with_rust};
pub use schema::Schema;

/// The module `crate::by_hand`, which has the Rust that [`random_with_rust`] may name.
pub const BY_HAND: &str = include_str!("../by_hand.rs");
