//! The ways in which Avalanche writes bytes as text.
//!
//! No error here repeats its input, which may be a secret key pasted into the wrong place.

pub(super) mod address;
pub mod api_hex;
mod base58;
pub mod cb58;
#[cfg(feature = "json")]
mod json;
mod newtypes;
pub(super) mod prefix;
#[cfg(feature = "json")]
pub(super) mod quick_address;

use alloc::{format, vec::Vec};
use core::fmt::Display;

use super::hash;
use crate::{Error, ErrorKind};

const CHECKSUM_LEN: usize = 4;

#[cold]
pub(super) fn bad_text(message: impl Display) -> Error {
    Error::new(ErrorKind::Text, message)
}

fn with_checksum(bytes: &[u8]) -> Vec<u8> {
    [bytes, &hash::checksum(bytes)].concat()
}

/// The bytes before the checksum, if it is theirs.
fn strip_checksum<'a>(form: &str, checked: &'a [u8]) -> Result<&'a [u8], Error> {
    match checked.split_last_chunk::<CHECKSUM_LEN>() {
        Some((bytes, checksum)) if *checksum == hash::checksum(bytes) => Ok(bytes),
        Some(_) => Err(bad_text(format!("the {form} checksum is wrong"))),
        None => Err(bad_text(format!(
            "too short to end in the {form} checksum of 4 bytes"
        ))),
    }
}
