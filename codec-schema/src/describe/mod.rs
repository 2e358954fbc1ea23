//! Lowers resolved types to the descriptions that the derive would emit for them.
//!
//! They are leaked, since a description holds its attributes for `'static`.

mod attributes;
mod hook;
mod memory;
mod types;
mod unresolved;

pub use hook::{Field, Hook, HookKind, Link, Message, Origin, Type, Variant};
pub use types::{Descriptions, describe};
pub use unresolved::{begins_unseen, named, unresolved, variant_id};
