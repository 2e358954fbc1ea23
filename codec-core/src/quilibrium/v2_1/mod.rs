//! The messages as the 2.1 node writes them.
//!
//! A message that is too large for the node still decodes and encodes; `validate` reports it under
//! the rule `limit`.

mod rules;

include!("../generated/v2_1.rs");
