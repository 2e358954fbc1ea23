//! Turns bytes as people bring them into the bytes that they spell.
//!
//! Text can fit two spellings (cb58 is also base64; hex may end in a checksum by design or by
//! chance), so the result is every reading. The caller keeps the one that decodes.

mod array;
mod checksum;
mod error;
mod hex;
mod radix;
pub mod rpc;
pub mod text;

use std::fmt;

pub use error::Error;
use text::Excerpt;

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

/// The bytes that an input stands for in one spelling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// The spelling. A byte array counts as hex.
    pub spelling: Spelling,
    /// The bytes, without any checksum.
    pub bytes: Vec<u8>,
}

/// What an input may stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Readings {
    /// At least one reading, the likeliest first.
    pub candidates: Vec<Reading>,
    /// The likelier story if no candidate decodes: hex with a typo is often good base64.
    pub doubt: Option<Error>,
}

impl Readings {
    fn one(spelling: Spelling, bytes: Vec<u8>) -> Self {
        Self {
            candidates: vec![Reading { spelling, bytes }],
            doubt: None,
        }
    }

    /// `bytes`, and before them the same without their last 4 if those are their checksum.
    fn maybe_checksummed(spelling: Spelling, bytes: Vec<u8>) -> Self {
        let payload = checksum::matching(&bytes).map(<[u8]>::to_vec);
        let mut readings = Self::one(spelling, bytes);
        if let Some(bytes) = payload {
            readings.candidates.insert(
                0,
                Reading {
                    spelling: Spelling::Hexc,
                    bytes,
                },
            );
        }
        readings
    }
}

/// Reads a whole input, text or binary, in the spelling `from` or else in those that fit.
pub fn read(input: &[u8], from: Option<Spelling>) -> Result<Readings, Error> {
    if input.is_empty() {
        return Err(empty());
    }
    let raw = || Ok(Readings::one(Spelling::Raw, input.to_vec()));
    if from == Some(Spelling::Raw) {
        return raw();
    }
    let text = text::decode(input);
    if from.is_none() && text::is_binary(text.as_bytes()) {
        return raw();
    }
    match read_text(&text, from) {
        Err(_) if from.is_none() && !text::is_unicode(input) => raw(),
        result => result,
    }
}

/// Reads text in the spelling `from`, or else in those that fit.
pub fn read_text(text: &str, from: Option<Spelling>) -> Result<Readings, Error> {
    // The usual line of a long stream needs none of the searching below.
    if let (None | Some(Spelling::Hex), Some(bytes)) = (from, hex::read_clean(text)) {
        return Ok(match from {
            None => Readings::maybe_checksummed(Spelling::Hex, bytes),
            Some(_) => Readings::one(Spelling::Hex, bytes),
        });
    }
    let excerpt = Excerpt::new(text).unquoted();
    if rpc::is_reply(excerpt.text) {
        let (data, declared) = rpc::bytes_in(excerpt.text)?;
        return read_data(Excerpt::new(&data).unquoted(), from.or(declared))
            .map_err(|error| Error(format!("in the reply's data: {error}")));
    }
    read_data(excerpt, from)
}

fn read_data(excerpt: Excerpt<'_>, from: Option<Spelling>) -> Result<Readings, Error> {
    if excerpt.text.is_empty() {
        return Err(empty());
    }
    let Some(spelling) = from else {
        return detect(excerpt);
    };
    let bytes = match spelling {
        Spelling::Hex => hex_or_array(excerpt)?,
        Spelling::Hexc => checksum::strip(&hex_or_array(excerpt)?)?.to_vec(),
        Spelling::Cb58 => radix::read_cb58(excerpt)?,
        Spelling::Base64 => radix::read_base64(excerpt)?,
        Spelling::Raw => excerpt.text.as_bytes().to_vec(),
    };
    Ok(Readings::one(spelling, bytes))
}

fn detect(excerpt: Excerpt<'_>) -> Result<Readings, Error> {
    let as_hex = match hex_or_array(excerpt) {
        Ok(bytes) => return Ok(Readings::maybe_checksummed(Spelling::Hex, bytes)),
        Err(error) if hex::is_digits_alone(excerpt.text) => return Err(error),
        Err(error) => error,
    };
    let (as_cb58, as_base64) = (radix::read_cb58(excerpt), radix::read_base64(excerpt));
    let doubt = match (&as_cb58, &as_base64) {
        (Ok(_), _) => None,
        _ if hex::resembles(excerpt.text) || array::resembles(excerpt.text) => Some(as_hex.clone()),
        (Err(error), _) if radix::resembles_base58(excerpt.text) => Some(error.clone()),
        (_, Err(error)) if radix::resembles_base64(excerpt.text) => Some(error.clone()),
        _ => None,
    };
    let candidates: Vec<_> = [(Spelling::Cb58, as_cb58), (Spelling::Base64, as_base64)]
        .into_iter()
        .filter_map(|(spelling, bytes)| {
            Some(Reading {
                spelling,
                bytes: bytes.ok()?,
            })
        })
        .collect();
    if candidates.is_empty() {
        return Err(doubt.unwrap_or(Error(format!("{as_hex}; nor is the input cb58 or base64"))));
    }
    Ok(Readings { candidates, doubt })
}

fn hex_or_array(excerpt: Excerpt<'_>) -> Result<Vec<u8>, Error> {
    let tokens = array::without_comments(excerpt.text);
    let bytes = if array::resembles(&tokens) {
        array::read(excerpt, &tokens)?
    } else {
        hex::read(excerpt, &tokens)?
    };
    // `0x` and `[]` spell no bytes, but a comment alone spells nothing.
    if tokens.trim().is_empty() {
        Err(empty())
    } else {
        Ok(bytes)
    }
}

fn empty() -> Error {
    Error("the input is empty".into())
}

/// Why the last 4 of `bytes` are not the checksum of the rest, if they are not.
pub fn checksum_error(bytes: &[u8]) -> Option<Error> {
    checksum::strip(bytes).err()
}
