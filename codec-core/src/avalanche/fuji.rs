//! The IDs that a transaction for Fuji, Avalanche's test network, needs.

use super::Id;

/// The network ID.
pub const NETWORK_ID: u32 = 5;

/// The asset that fees and stakes are paid in.
pub const AVAX: Id =
    Id::from_hex(b"3d9bdac0ed1d761330cf680efdeb1a42159eb387d6d2950c96f7d28f61bbe2aa");

/// The X-Chain.
pub const X_CHAIN: Id =
    Id::from_hex(b"ab68eb1ee142a05cfe768c36e11f0b596db5a3c6c77aabe665dad9e638ca94f7");

/// The C-Chain.
pub const C_CHAIN: Id =
    Id::from_hex(b"7fc93d85c6d62c5b2ac0b519c87010ea5294012d1e407030d6acd0021cac10d5");

/// The P-Chain, which has this ID on every network.
pub const P_CHAIN: Id = Id::ZERO;
