//! The C-Chain's atomic transactions, which move funds between its accounts and the other chains.

mod access;
mod effects;
mod network;
mod order;
mod rules;
#[cfg(feature = "sign")]
mod spending;

#[allow(clippy::duplicate_mod, reason = "each chain has types of its own")]
#[path = "../shared/transaction.rs"]
mod transaction;

include!("../generated/c.rs");
