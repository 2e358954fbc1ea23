//! The X-Chain, where assets are created and traded.

mod access;
mod ids;
mod order;
mod rules;
#[cfg(feature = "sign")]
mod spending;
mod vertex;

include!("../generated/x.rs");

impl_transaction!();
impl_transfers!();
