//! The hashes behind IDs, addresses and checksums.

use ripemd::Ripemd160;
use sha2::{Digest, Sha256};

use crate::{Error, Message, format::Avalanche, wire::Shape};

pub(super) const CODEC_VERSION: [u8; 2] = [0, 0];

/// SHA-256 of the parts, one after the other.
pub(super) fn sha256(parts: &[&[u8]]) -> [u8; 32] {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update(part);
    }
    hasher.finalize().into()
}

pub(super) fn of_message(message: &impl Message) -> Result<[u8; 32], Error> {
    Ok(sha256(&[&message.to_bytes()?]))
}

/// The hash that a value would have as a whole message, from its bytes without the version.
pub(super) fn of_unversioned(bytes: &[u8]) -> [u8; 32] {
    sha256(&[&CODEC_VERSION, bytes])
}

/// The hash that a `T` would have as a whole message, from the bytes of its fields.
pub(super) fn of_fields<T: Shape<Avalanche>>(fields: &[u8]) -> [u8; 32] {
    let type_id = const { T::KIND.type_id().expect("a struct with a type ID") };
    sha256(&[&CODEC_VERSION, &type_id.to_be_bytes(), fields])
}

/// The 20 bytes that name a public key or a certificate.
pub(super) fn short(bytes: &[u8]) -> [u8; 20] {
    Ripemd160::digest(sha256(&[bytes])).into()
}

pub(super) fn checksum(bytes: &[u8]) -> [u8; 4] {
    let [.., a, b, c, d] = sha256(&[bytes]);
    [a, b, c, d]
}
