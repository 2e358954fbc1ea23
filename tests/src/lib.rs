//! What the integration tests share.

pub mod cases;
pub mod catalog;
pub mod damage;
#[cfg(doctest)]
mod docs;
pub mod properties;
pub mod vectors;

#[cfg(feature = "tools")]
pub use codec_random_schemas as schemas;
