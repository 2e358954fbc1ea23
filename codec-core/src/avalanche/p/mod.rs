//! The P-Chain, which keeps the validators, subnets and L1s.

mod access;
mod ids;
mod order;
mod rules;
#[cfg(feature = "sign")]
mod spending;

include!("../generated/p.rs");

impl_transaction!();
impl_transfers!();
