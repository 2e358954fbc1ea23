//! A fork of the P-Chain with one more transaction type. All of it is in `schemas/fork.toml`.

include!(concat!(env!("OUT_DIR"), "/fork.rs"));
