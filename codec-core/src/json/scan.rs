//! The inner loops over text: the end of a string, and the digits of a number.

const BLOCK: usize = 16;

const fn is_special(byte: u8) -> bool {
    (byte == b'"') | (byte == b'\\') | (byte < b' ')
}

/// How many bytes come before the first quote, backslash or control character.
#[inline]
pub(super) fn plain_len(bytes: &[u8]) -> usize {
    let mut rest = bytes;
    // A test without an early exit is vectorized, and IDs and hex are long.
    while let Some((block, after)) = rest.split_first_chunk::<BLOCK>()
        && block
            .iter()
            .fold(0, |any, &byte| any | u8::from(is_special(byte)))
            == 0
    {
        rest = after;
    }
    while let Some((word, after)) = rest.split_first_chunk() {
        let special = special_in(u64::from_le_bytes(*word));
        if special != 0 {
            return bytes.len() - rest.len() + special.trailing_zeros() as usize / 8;
        }
        rest = after;
    }
    let plain = rest.iter().take_while(|&&byte| !is_special(byte)).count();
    bytes.len() - rest.len() + plain
}

/// The lowest bit set is in the first special byte. A borrow may set bits above it.
const fn special_in(word: u64) -> u64 {
    const ONES: u64 = u64::MAX / 255;

    let quote = (word ^ (ONES * b'"' as u64)).wrapping_sub(ONES);
    let backslash = (word ^ (ONES * b'\\' as u64)).wrapping_sub(ONES);
    let control = word.wrapping_sub(ONES * b' ' as u64);
    (quote | backslash | control) & !word & (ONES << 7)
}

/// The number that the bytes begin with, and its length. A leading zero is a number of its own.
#[inline]
pub(super) fn leading_number(bytes: &[u8]) -> Option<(u64, usize)> {
    /// So many digits cannot overflow.
    const SAFE_LEN: usize = 19;

    let digit_at = |index: usize| {
        bytes
            .get(index)
            .map(|byte| byte.wrapping_sub(b'0'))
            .filter(|digit| *digit < 10)
    };
    let (mut number, mut len) = (u64::from(digit_at(0)?), 1);
    if number == 0 {
        return Some((0, 1));
    }
    while let Some(digit) = digit_at(len) {
        if len == SAFE_LEN {
            return Some((number.checked_mul(10)?.checked_add(digit.into())?, len + 1));
        }
        (number, len) = (number * 10 + u64::from(digit), len + 1);
    }
    Some((number, len))
}
