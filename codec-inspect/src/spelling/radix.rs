//! Base64 and cb58.

use base64::{
    Engine, alphabet,
    engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig},
};
use codec_core::avalanche::cb58;

use super::{
    error::Error,
    text::{Excerpt, is_blank},
};

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

/// The `value` of each character that is not blank.
fn digits(
    excerpt: Excerpt<'_>,
    expected: &str,
    value: fn(u8) -> Option<u8>,
) -> Result<Vec<u8>, Error> {
    let characters = excerpt
        .text
        .char_indices()
        .filter(|(_, character)| !is_blank(*character));
    characters
        .map(|(offset, character)| {
            let digit = u8::try_from(character).ok().and_then(value);
            digit.ok_or_else(|| excerpt.bad_character(offset, character, expected))
        })
        .collect()
}

/// Folds the URL-safe alphabet into the standard one.
fn base64_digit(character: u8) -> Option<u8> {
    match character {
        b'-' => Some(b'+'),
        b'_' => Some(b'/'),
        b'+' | b'/' | b'=' => Some(character),
        _ => character.is_ascii_alphanumeric().then_some(character),
    }
}

fn base58_digit(character: u8) -> Option<u8> {
    (character.is_ascii_alphanumeric() && !b"0OIl".contains(&character)).then_some(character)
}

pub fn read_base64(excerpt: Excerpt<'_>) -> Result<Vec<u8>, Error> {
    let digits = digits(excerpt, "a base64 digit", base64_digit)?;
    BASE64.decode(&digits).map_err(|_| {
        Error(format!(
            "base64 of {} characters does not end on a whole byte: it is cut short or wrongly padded",
            digits.len()
        ))
    })
}

pub fn write_base64(bytes: &[u8]) -> String {
    BASE64.encode(bytes)
}

pub fn read_cb58(excerpt: Excerpt<'_>) -> Result<Vec<u8>, Error> {
    let digits = digits(excerpt, "a base58 digit", base58_digit)?;
    cb58::decode(&String::from_utf8_lossy(&digits)).map_err(|error| Error(error.to_string()))
}

pub fn write_cb58(bytes: &[u8]) -> Result<String, Error> {
    cb58::encode(bytes).map_err(|error| Error(error.to_string()))
}

/// Whether `text` is long and, but for a slip, avoids the characters that only base64 has.
pub fn resembles_base58(text: &str) -> bool {
    let is_foreign = |character: &char| {
        !is_blank(*character)
            && u8::try_from(*character)
                .ok()
                .and_then(base58_digit)
                .is_none()
    };
    let slips = text.chars().filter(is_foreign).count();
    // A run of `A` is base64's zeros, as leading ones are base58's.
    text.len() >= 16 && !text.contains("AAAA") && slips <= usize::from(text.starts_with("11"))
}

pub fn resembles_base64(text: &str) -> bool {
    text.contains("AAAA") || text.ends_with('=')
}
