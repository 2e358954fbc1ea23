//! Go's rules for types, constants and method sets.

mod constant;
mod evaluate;
mod methods;
mod resolve;
mod types;

pub use constant::Constant;
pub use methods::{Lookup, Member, Verdict};
pub use resolve::{Resolver, Scope};
pub use types::{Field, Named, Type};
