//! The X-Chain, where assets are created and traded.

mod access;
mod block;
mod ids;
mod network;
mod order;
mod parts;
mod rules;
#[cfg(feature = "sign")]
mod spending;
mod vertex;

#[allow(clippy::duplicate_mod, reason = "each chain has types of its own")]
#[path = "../shared/effects.rs"]
mod effects;
#[allow(clippy::duplicate_mod, reason = "each chain has types of its own")]
#[path = "../shared/transaction.rs"]
mod transaction;
#[allow(clippy::duplicate_mod, reason = "each chain has types of its own")]
#[path = "../shared/transfers.rs"]
mod transfers;

include!("../generated/x.rs");
