//! Quilibrium's canonical bytes, in two layouts that share their type IDs.
//!
//! [`v2_1`] is what the 2.1 node writes, and the one to use for real traffic. [`doc`] is what the
//! published specification describes. Nothing in the bytes says which is meant.
//!
//! Keys, signatures and proofs are plain bytes here: none of Quilibrium's cryptography is checked.

mod bit_set;
pub mod doc;
pub mod v2_1;

include!("generated/catalog.rs");
