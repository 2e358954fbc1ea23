//! The bytes that a piece of text may stand for.

use super::{array, checksum, error::Error, hex, kind::Spelling, radix, text::Excerpt};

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
    pub(crate) fn one(spelling: Spelling, bytes: Vec<u8>) -> Self {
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

/// One run of hex digits, as most lines of a long stream are, without any searching.
pub fn read_clean(text: &str, from: Option<Spelling>) -> Option<Readings> {
    match from {
        None => Some(Readings::maybe_checksummed(
            Spelling::Hex,
            hex::read_clean(text)?,
        )),
        Some(Spelling::Hex) => Some(Readings::one(Spelling::Hex, hex::read_clean(text)?)),
        Some(_) => None,
    }
}

pub fn read_data(excerpt: Excerpt<'_>, from: Option<Spelling>) -> Result<Readings, Error> {
    if excerpt.text.is_empty() {
        return Err(empty());
    }
    if let Some(readings) = read_clean(excerpt.text, from) {
        return Ok(readings);
    }
    let Some(spelling) = from else {
        return detect(excerpt);
    };
    let bytes = match spelling {
        Spelling::Hex => hex_or_array(excerpt)?,
        Spelling::Hexc => {
            let bytes = hex::read_clean(excerpt.text).map_or_else(|| hex_or_array(excerpt), Ok)?;
            checksum::strip(&bytes)?.to_vec()
        }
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

pub fn empty() -> Error {
    Error("the input is empty".into())
}
