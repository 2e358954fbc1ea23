//! The IDs that a transaction for Avalanche's main network needs.

use super::Id;

/// The network ID.
pub const NETWORK_ID: u32 = 1;

/// The asset that fees and stakes are paid in.
pub const AVAX: Id =
    Id::from_hex(b"21e67317cbc4be2aeb00677ad6462778a8f52274b9d605df2591b23027a87dff");

/// The X-Chain.
pub const X_CHAIN: Id =
    Id::from_hex(b"ed5f38341e436e5d46e2bb00b45d62ae97d1b050c64bc634ae10626739e35c4b");

/// The C-Chain.
pub const C_CHAIN: Id =
    Id::from_hex(b"0427d4b22a2a78bcddd456742caf91b56badbff985ee19aef14573e7343fd652");

/// The P-Chain, which has this ID on every network.
pub const P_CHAIN: Id = Id::ZERO;
