//! Fungible assets, held by secp256k1 keys.

mod owners;

include!("../generated/secp256k1fx.rs");
