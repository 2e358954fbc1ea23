//! The 4 bytes that end cb58 and the hex of an Avalanche node's API.

use sha2::{Digest, Sha256};

use super::error::Error;

fn of(bytes: &[u8]) -> [u8; 4] {
    let [.., a, b, c, d]: [u8; 32] = Sha256::digest(bytes).into();
    [a, b, c, d]
}

pub fn append(bytes: &[u8]) -> Vec<u8> {
    [bytes, &of(bytes)].concat()
}

/// The bytes before the checksum, if it matches.
pub fn matching(bytes: &[u8]) -> Option<&[u8]> {
    let (payload, found) = bytes.split_last_chunk()?;
    (*found == of(payload)).then_some(payload)
}

pub fn strip(bytes: &[u8]) -> Result<&[u8], Error> {
    matching(bytes).ok_or_else(|| {
        Error(match bytes.split_last_chunk::<4>() {
            None => "the input is too short to end in a 4-byte checksum".into(),
            Some((payload, found)) => format!(
                "the checksum does not match: the input ends in {}, but the bytes before that give {}",
                const_hex::encode(found),
                const_hex::encode(of(payload)),
            ),
        })
    })
}
