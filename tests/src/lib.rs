//! What the integration tests share.

pub mod cases;
pub mod catalog;
pub mod damage;
#[cfg(doctest)]
mod docs;
pub mod properties;
pub mod vectors;
