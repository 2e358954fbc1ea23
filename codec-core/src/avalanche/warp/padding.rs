//! The padding that fits a message into the storage keys of an EVM access list.

use alloc::vec::Vec;

const DELIMITER: u8 = 0xff;
const KEY_LEN: usize = 32;

/// A message's bytes as an access list holds them: then `ff`, then zeros up to a multiple of 32.
pub fn pad(message: &[u8]) -> Vec<u8> {
    let mut padded = [message, &[DELIMITER]].concat();
    padded.resize(padded.len().next_multiple_of(KEY_LEN), 0);
    padded
}

/// The bytes before the padding, if `padded` is just what [`pad`] makes of them.
pub fn unpad(padded: &[u8]) -> Option<&[u8]> {
    let end = padded.iter().rposition(|&byte| byte != 0)?;
    let is_padded = padded[end] == DELIMITER && padded.len() == (end + 1).next_multiple_of(KEY_LEN);
    is_padded.then(|| &padded[..end])
}
