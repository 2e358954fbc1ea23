//! cb58: base58 of the bytes and a checksum of 4 bytes.

use alloc::{format, string::String, vec::Vec};
use core::fmt;

use super::{CHECKSUM_LEN, bad_text, base58, strip_checksum, with_checksum};
use crate::{Error, ErrorKind};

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

/// The checksum of an ID or an address, which fits one block of SHA-256 with its padding.
///
/// The hasher's buffering would take as long as the hashing.
#[inline]
fn checksum_of_id<const N: usize>(bytes: &[u8; N]) -> [u8; CHECKSUM_LEN] {
    const INITIAL_STATE: [u32; 8] = [
        0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab,
        0x5be0cd19,
    ];

    let mut block = const {
        let mut padding = [0; 64];
        padding[N] = 0x80;
        [padding[62], padding[63]] = (8 * N as u16).to_be_bytes();
        padding
    };
    block[..N].copy_from_slice(bytes);
    let mut state = INITIAL_STATE;
    sha2::block_api::compress256(&mut state, core::slice::from_ref(&block));
    state[7].to_be_bytes()
}

/// Spells an ID or an address, at the end of `room`.
pub(super) fn encode_id<'a, const N: usize>(
    bytes: &[u8; N],
    room: &'a mut [u8; base58::ID_DIGITS],
) -> &'a [u8] {
    base58::encode_id(bytes, checksum_of_id(bytes), room)
}

pub(super) fn display<const N: usize>(bytes: &[u8; N], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.pad(str::from_utf8(encode_id(bytes, &mut [0; _])).expect("the alphabet is ASCII"))
}

/// Reads exactly `N` bytes that are no secret.
pub(super) fn decode_id<const N: usize>(text: &str) -> Result<[u8; N], Error> {
    try_decode_id(text.as_bytes()).map_or_else(|| decode_array(text, &mut [0; _]).copied(), Ok)
}

pub(super) fn try_decode_id<const N: usize>(text: &[u8]) -> Option<[u8; N]> {
    let (bytes, checksum) = base58::decode_id(text)?;
    (checksum == checksum_of_id(&bytes)).then_some(bytes)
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
