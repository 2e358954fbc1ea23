//! What makes a schema wrong: what the derive or the compiler would refuse. Each check is one
//! function, and none stops the others.

mod fields;
mod ids;
mod json;
mod keys;
mod layout;
mod literals;
mod names;
mod rules;
mod stages;
mod traits;

pub use stages::{Checked, Purpose, all};
