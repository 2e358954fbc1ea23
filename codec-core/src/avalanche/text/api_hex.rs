//! The node's `hex` and `hexc` encodings: `0x`, then the bytes and a checksum of 4 bytes in hex.

use alloc::{format, string::String, vec::Vec};

use super::{bad_text, strip_checksum, with_checksum};
use crate::Error;

/// Spells `bytes` as the node's API takes them.
pub fn encode(bytes: &[u8]) -> String {
    const_hex::encode_prefixed(with_checksum(bytes))
}

/// Reads what the node's API gives. The `0x` is required; digits may be of either case.
pub fn decode(text: &str) -> Result<Vec<u8>, Error> {
    if !text.starts_with("0x") {
        return Err(bad_text("expected hex that begins with `0x`"));
    }
    let mut bytes =
        const_hex::decode(text).map_err(|error| bad_text(format!("bad hex: {error}")))?;
    bytes.truncate(strip_checksum("hex", &bytes)?.len());
    Ok(bytes)
}
