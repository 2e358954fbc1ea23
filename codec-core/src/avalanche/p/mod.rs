//! The P-Chain, which keeps the validators, subnets and L1s.

mod access;
mod block;
mod contents;
mod ids;
#[cfg(feature = "sign")]
mod locks;
mod network;
mod parts;
mod rules;
#[cfg(feature = "sign")]
mod spending;
mod stake;

#[allow(clippy::duplicate_mod, reason = "each chain has types of its own")]
#[path = "../shared/effects.rs"]
mod effects;
#[allow(clippy::duplicate_mod, reason = "each chain has types of its own")]
#[path = "../shared/transaction.rs"]
mod transaction;
#[allow(clippy::duplicate_mod, reason = "each chain has types of its own")]
#[path = "../shared/transfers.rs"]
mod transfers;

include!("../generated/p.rs");
