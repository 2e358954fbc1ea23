//! cb58: base58 of the bytes and a checksum of 4 bytes.

use alloc::{format, string::String, vec::Vec};
use core::fmt;

use super::{CHECKSUM_LEN, bad_text, base58, strip_checksum, with_checksum};
use crate::{Error, ErrorKind, avalanche::hash};

/// The most bytes that are converted, either way: 2 MiB, the largest message between nodes.
///
/// Unlike hex, base58 takes more than linear time.
pub const MAX_LEN: usize = 2 << 20;

/// Spells `bytes` in cb58. Fails only above [`MAX_LEN`].
pub fn encode(bytes: &[u8]) -> Result<String, Error> {
    check_len(bytes.len())?;
    Ok(base58::encode(&with_checksum(bytes)))
}

/// Reads cb58, and checks its checksum.
pub fn decode(text: &str) -> Result<Vec<u8>, Error> {
    // Each digit stands for more than 8/11 of a byte.
    check_len((text.len() / 11 * 8).saturating_sub(CHECKSUM_LEN))?;
    let mut bytes = base58::decode(text)?;
    bytes.truncate(strip_checksum("cb58", &bytes)?.len());
    check_len(bytes.len())?;
    Ok(bytes)
}

fn check_len(len: usize) -> Result<(), Error> {
    if len > MAX_LEN {
        let message = format!("cb58 is limited to {MAX_LEN} bytes; use hex");
        return Err(Error::new(ErrorKind::SizeLimit, message));
    }
    Ok(())
}

/// Room to read an ID or a key in.
pub(in crate::avalanche) type Scratch = [u8; base58::SHORT_BYTES];
#[cfg(feature = "sign")]
pub(in crate::avalanche) const SCRATCH: Scratch = [0; _];

pub(super) fn display<const N: usize>(bytes: &[u8; N], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.pad(base58::encode_id(bytes, hash::checksum(bytes), &mut [0; _]))
}

/// Reads exactly `N` bytes that are no secret.
pub(super) fn decode_id<const N: usize>(text: &str) -> Result<[u8; N], Error> {
    match base58::decode_id(text.as_bytes()) {
        Some((bytes, checksum)) if checksum == hash::checksum(&bytes) => Ok(bytes),
        _ => decode_array(text, &mut [0; _]).copied(),
    }
}

/// Reads exactly `N` bytes, and leaves them nowhere but in `scratch`.
pub(in crate::avalanche) fn decode_array<'a, const N: usize>(
    text: &str,
    scratch: &'a mut Scratch,
) -> Result<&'a [u8; N], Error> {
    let Some(checked) = base58::decode_short(text, scratch)? else {
        return Err(bad_text(format!("the cb58 text is too long for {N} bytes")));
    };
    let bytes = strip_checksum("cb58", checked)?;
    let wrong_len = |_| {
        bad_text(format!(
            "the cb58 text holds {} bytes; expected {N}",
            bytes.len()
        ))
    };
    bytes.try_into().map_err(wrong_len)
}
