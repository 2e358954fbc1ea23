//! Proposer blocks, which wrap a chain's own blocks to say who made them and when.

mod access;
mod certificate;
mod ids;
mod rules;

include!("../generated/proposervm.rs");
