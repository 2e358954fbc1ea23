//! The JSON of compiled types, and serde's traits.

mod attributes;
mod fast_path;
mod forms;
#[cfg(feature = "avalanche")]
mod node;
mod serde_formats;
mod shipped;
mod support;
mod ties;
