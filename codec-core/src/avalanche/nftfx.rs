//! Non-fungible tokens of the X-Chain.

include!("generated/nftfx.rs");
