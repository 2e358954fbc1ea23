//! Base58 with Bitcoin's alphabet.
//!
//! IDs dominate the time that JSON takes, so they have forms of a fixed width, without a division
//! of the whole number. Long values are split in halves, since digit by digit takes quadratic time.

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

/// The most bytes that [`decode_short`] takes.
pub(super) const SHORT_BYTES: usize = 40;

/// An ID and its checksum are at most this many 32-bit words, and this many groups of 5 digits.
const ID_WORDS: usize = 9;
const ID_GROUPS: usize = 10;
pub(super) const ID_DIGITS: usize = 5 * ID_GROUPS;
const GROUP: u64 = 58u64.pow(5);

/// Row `n` is 2^(32n) in groups. Both count from the least significant.
const POWERS: [[u64; ID_GROUPS]; ID_WORDS] = {
    let mut powers = [[0; ID_GROUPS]; ID_WORDS];
    powers[0][0] = 1;
    let mut column_sums = powers[0];
    let mut row = 1;
    while row < ID_WORDS {
        let (mut column, mut carry) = (0, 0);
        while column < ID_GROUPS {
            let value = (powers[row - 1][column] << 32) + carry;
            (powers[row][column], carry) = (value % GROUP, value / GROUP);
            // So a column of products, with the carry into it, fits 64 bits.
            column_sums[column] += powers[row][column];
            assert!(column_sums[column] < u32::MAX as u64 - 16);
            column += 1;
        }
        row += 1;
    }
    powers
};

/// The spelling of every number of two digits.
static PAIRS: [[u8; 2]; 58 * 58] = {
    let mut pairs = [[0; 2]; 58 * 58];
    let mut pair = 0;
    while pair < pairs.len() {
        pairs[pair] = [ALPHABET[pair / 58], ALPHABET[pair % 58]];
        pair += 1;
    }
    pairs
};

/// Spells an ID or address and its checksum, at the end of `text`.
#[inline]
pub(super) fn encode_id<'a, const N: usize>(
    bytes: &[u8; N],
    checksum: [u8; 4],
    text: &'a mut [u8; ID_DIGITS],
) -> &'a [u8] {
    const { assert!(N.is_multiple_of(4) && N < 4 * ID_WORDS) };
    const PAIR: u32 = 58 * 58;

    let mut words = [0; ID_WORDS];
    words[0] = u32::from_be_bytes(checksum);
    for (word, bytes) in words[1..].iter_mut().zip(bytes.as_chunks().0.iter().rev()) {
        *word = u32::from_be_bytes(*bytes);
    }
    let mut groups = [0; ID_GROUPS];
    for (word, power) in words.iter().zip(&POWERS) {
        for (group, factor) in groups.iter_mut().zip(power) {
            *group += u64::from(*word) * factor;
        }
    }
    let mut carry = 0;
    for (sum, digits) in groups
        .iter()
        .zip(text.as_chunks_mut::<5>().0.iter_mut().rev())
    {
        let group = ((sum + carry) % GROUP) as u32;
        carry = (sum + carry) / GROUP;
        digits[0] = ALPHABET[(group / (PAIR * PAIR)) as usize];
        digits[1..3].copy_from_slice(&PAIRS[(group / PAIR % PAIR) as usize]);
        digits[3..].copy_from_slice(&PAIRS[(group % PAIR) as usize]);
    }
    let start = leading(text, ALPHABET[0]) - leading_zeros(bytes, checksum);
    &text[start..]
}

/// Reads just `N` bytes and a checksum. `None` for any other text.
#[inline]
pub(super) fn decode_id<const N: usize>(text: &[u8]) -> Option<([u8; N], [u8; 4])> {
    const SCALE: u128 = 58u128.pow(10);

    if text.len() > ID_DIGITS {
        return None;
    }
    let mut padded = [ALPHABET[0]; ID_DIGITS];
    padded[ID_DIGITS - text.len()..].copy_from_slice(text);
    let (mut words, mut any_digit) = ([0u64; SHORT_BYTES / 8], 0);
    for (count, digits) in padded.as_chunks::<10>().0.iter().enumerate() {
        let mut carry = 0u64;
        for &digit in digits {
            any_digit |= DIGITS[usize::from(digit)];
            carry = carry * 58 + u64::from(DIGITS[usize::from(digit)]);
        }
        for word in &mut words[..=count] {
            let value = u128::from(*word) * SCALE + u128::from(carry);
            (*word, carry) = (value as u64, (value >> 64) as u64);
        }
    }
    let mut number = [0; SHORT_BYTES];
    for (bytes, word) in number.as_chunks_mut().0.iter_mut().rev().zip(words) {
        *bytes = word.to_be_bytes();
    }
    let (rest, &checksum) = number.split_last_chunk()?;
    let (overflow, bytes) = rest.split_last_chunk()?;
    let is_exact = any_digit != NO_DIGIT
        && overflow.iter().fold(0, |any, byte| any | byte) == 0
        && leading(text, ALPHABET[0]) == leading_zeros(bytes, checksum);
    is_exact.then_some((*bytes, checksum))
}

#[inline]
fn leading_zeros<const N: usize>(bytes: &[u8; N], checksum: [u8; 4]) -> usize {
    match leading(bytes, 0) {
        zeros if zeros == N => N + leading(&checksum, 0),
        zeros => zeros,
    }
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

#[inline]
fn leading(bytes: &[u8], byte: u8) -> usize {
    bytes.iter().take_while(|&&other| other == byte).count()
}
