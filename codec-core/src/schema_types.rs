//! The types that files generated from schemas name by their whole path.
//!
//! In `schema_prelude` they could clash with a glob import of the module that includes such a file.

pub use alloc::collections::VecDeque;

#[cfg(feature = "bytes")]
pub use bytes::Bytes;
