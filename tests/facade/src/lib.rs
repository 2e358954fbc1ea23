//! Uses the derive without `std` and under another name.

#![no_std]
#![deny(clippy::pedantic)]

extern crate alloc;

use alloc::vec::Vec;

pub use wire as runtime;

/// A message of a crate that knows `codec-core` as `wire`.
#[derive(wire::Codec, Debug, PartialEq)]
#[codec(crate = wire, format = "rivbin", type_id = 1, view)]
pub struct Ping {
    /// What the answer repeats.
    #[codec(nonempty)]
    pub nonce: Vec<u8>,
}
