//! The C-Chain's atomic transactions, which move funds between its accounts and the other chains.

mod access;
mod order;
mod rules;
#[cfg(feature = "sign")]
mod spending;

include!("../generated/c.rs");

impl_transaction!();
