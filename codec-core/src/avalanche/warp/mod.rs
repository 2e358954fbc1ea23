//! Warp messages, which one chain's validators sign for another chain to read.
//!
//! The layers travel as byte strings, each with a codec of its own: a [`Message`] carries a
//! [`Payload`], and an [`AddressedCall`] to or from the P-Chain carries a [`PlatformMessage`].

mod access;
mod ids;
mod padding;
mod rules;
#[cfg(feature = "bls")]
mod validators;

pub use padding::{pad, unpad};
#[cfg(feature = "bls")]
pub use validators::{Quorum, ValidatorSet};

include!("../generated/warp.rs");
