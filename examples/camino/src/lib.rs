//! Camino's P-Chain, generated from the shipped schema.

include!(concat!(env!("OUT_DIR"), "/camino.rs"));
