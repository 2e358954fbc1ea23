//! Base58 with Bitcoin's alphabet.
//!
//! IDs dominate the time that JSON takes, so short values are converted a word at a time on the
//! stack. Long ones are split in halves, since digit by digit takes quadratic time.

use alloc::{format, string::String, vec::Vec};

use num_bigint::BigUint;

use super::bad_text;
use crate::Error;

const ALPHABET: &[u8; 58] = b"123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
const NO_DIGIT: u8 = u8::MAX;
const DIGITS: [u8; 256] = {
    let mut digits = [NO_DIGIT; 256];
    let mut digit = 0;
    while digit < ALPHABET.len() {
        digits[ALPHABET[digit] as usize] = digit as u8;
        digit += 1;
    }
    digits
};

/// The most bytes that the short forms take.
pub(super) const SHORT_BYTES: usize = 40;
/// The most digits that so many bytes need.
pub(super) const SHORT_DIGITS: usize = 55;

/// Spells at most [`SHORT_BYTES`] bytes, at the end of `text`.
pub(super) fn encode_short<'a>(bytes: &[u8], text: &'a mut [u8; SHORT_DIGITS]) -> &'a str {
    const GROUP: u64 = 58u64.pow(5);

    let mut padded = [0; SHORT_BYTES];
    padded[SHORT_BYTES - bytes.len()..].copy_from_slice(bytes);
    let mut words = [0; SHORT_BYTES / 4];
    for (word, bytes) in words.iter_mut().zip(padded.as_chunks().0) {
        *word = u32::from_be_bytes(*bytes);
    }

    text.fill(ALPHABET[0]);
    let mut rest = &mut words[..];
    for digits in text.rchunks_exact_mut(5) {
        while let [0, ..] = rest {
            rest = &mut rest[1..];
        }
        if rest.is_empty() {
            break;
        }
        let mut remainder = 0;
        for word in rest.iter_mut() {
            let value = remainder << 32 | u64::from(*word);
            (*word, remainder) = ((value / GROUP) as u32, value % GROUP);
        }
        let mut group = remainder as u32;
        for digit in digits.iter_mut().rev() {
            *digit = ALPHABET[(group % 58) as usize];
            group /= 58;
        }
    }
    let start = leading(text, ALPHABET[0]) - leading(bytes, 0);
    str::from_utf8(&text[start..]).expect("the alphabet is ASCII")
}

/// Reads a value into the end of `bytes`. `None` if it takes more than [`SHORT_BYTES`].
pub(super) fn decode_short<'a>(
    text: &str,
    bytes: &'a mut [u8; SHORT_BYTES],
) -> Result<Option<&'a [u8]>, Error> {
    check_alphabet(text)?;
    bytes.fill(0);
    // The caller's buffer is the only copy of the value, so that it can erase a secret.
    for digits in text.as_bytes().chunks(10) {
        let (mut carry, mut scale) = (0, 1);
        for &digit in digits {
            carry = carry * 58 + u64::from(DIGITS[usize::from(digit)]);
            scale *= 58u64;
        }
        for word in bytes.as_chunks_mut().0.iter_mut().rev() {
            let value =
                u128::from(u64::from_be_bytes(*word)) * u128::from(scale) + u128::from(carry);
            (*word, carry) = ((value as u64).to_be_bytes(), (value >> 64) as u64);
        }
        if carry != 0 {
            return Ok(None);
        }
    }
    let start = leading(bytes, 0).checked_sub(leading(text.as_bytes(), ALPHABET[0]));
    Ok(start.map(|start| &bytes[start..]))
}

pub(super) fn encode(bytes: &[u8]) -> String {
    let (zeros, number) = bytes.split_at(leading(bytes, 0));
    let digits = match number {
        [] => Vec::new(),
        _ => BigUint::from_bytes_be(number).to_radix_be(58),
    };
    let digits = zeros.iter().chain(&digits);
    digits
        .map(|&digit| char::from(ALPHABET[usize::from(digit)]))
        .collect()
}

pub(super) fn decode(text: &str) -> Result<Vec<u8>, Error> {
    check_alphabet(text)?;
    let digits: Vec<u8> = text
        .bytes()
        .map(|digit| DIGITS[usize::from(digit)])
        .collect();
    let (zeros, digits) = digits.split_at(leading(&digits, 0));
    let mut bytes = zeros.to_vec();
    if !digits.is_empty() {
        bytes.extend(number_of(digits).to_bytes_be());
    }
    Ok(bytes)
}

/// Reads the digits in runs, then joins neighbours pairwise until one number is left.
fn number_of(digits: &[u8]) -> BigUint {
    const RUN: u32 = 512;

    let read = |run| BigUint::from_radix_be(run, 58).expect("every digit is below 58");
    let mut low_first: Vec<BigUint> = digits.rchunks(RUN as usize).map(read).collect();
    let mut scale = BigUint::from(58u8).pow(RUN);
    while low_first.len() > 1 {
        let join = |pair: &[BigUint]| match pair {
            [low, high] => high * &scale + low,
            _ => pair[0].clone(),
        };
        low_first = low_first.chunks(2).map(join).collect();
        if low_first.len() > 1 {
            scale = &scale * &scale;
        }
    }
    low_first.pop().unwrap_or_default()
}

fn check_alphabet(text: &str) -> Result<(), Error> {
    match text
        .bytes()
        .position(|digit| DIGITS[usize::from(digit)] == NO_DIGIT)
    {
        None => Ok(()),
        Some(index) => Err(bad_text(format!(
            "character {} is not base58, which has letters and digits but no 0, O, I or l",
            index + 1
        ))),
    }
}

fn leading(bytes: &[u8], byte: u8) -> usize {
    bytes.iter().take_while(|&&other| other == byte).count()
}
