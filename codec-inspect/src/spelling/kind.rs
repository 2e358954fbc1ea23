//! The ways to write bytes.

use std::fmt;

use super::{checksum, error::Error, radix};

/// A way to write bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Spelling {
    /// Hex digits
    Hex,
    /// Hex that ends in Avalanche's 4-byte checksum, as a node's API has it
    Hexc,
    /// Base58 with Avalanche's checksum
    Cb58,
    /// Base64
    Base64,
    /// The bytes themselves
    Raw,
}

impl Spelling {
    /// Writes `bytes` in this spelling.
    pub fn write(self, bytes: &[u8]) -> Result<Vec<u8>, Error> {
        let text = match self {
            Self::Hex => const_hex::encode(bytes),
            Self::Hexc => const_hex::encode_prefixed(checksum::append(bytes)),
            Self::Cb58 => radix::write_cb58(bytes)?,
            Self::Base64 => radix::write_base64(bytes),
            Self::Raw => return Ok(bytes.to_vec()),
        };
        Ok(text.into_bytes())
    }
}

impl fmt::Display for Spelling {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Hex => "hex",
            Self::Hexc => "hexc",
            Self::Cb58 => "cb58",
            Self::Base64 => "base64",
            Self::Raw => "raw",
        })
    }
}
