//! The messages as the 2.1 node writes them.
//!
//! A message that is too large for the node still decodes and encodes; `validate` reports it under
//! the rule `limit`.

mod rules;

/// The only value that the `filter` of a [`ProverConfirm`] or a [`ProverReject`] may have.
pub const RESERVED_FILTER: [u8; 32] = *b"reservedreservedreservedreserved";

include!("../generated/v2_1.rs");
