//! The inner loops over text, a word at a time: strings, keys and digits.

const ONES: u64 = u64::MAX / 255;
const HIGH_BITS: u64 = ONES << 7;

/// The index of the first byte that `marks` marks, or else the length.
///
/// `marks` sets high bits in a word. Only the lowest one counts, so a borrow may spoil the others.
#[inline(always)]
fn position(bytes: &[u8], marks: impl Fn(u64) -> u64) -> usize {
    let (words, tail) = bytes.as_chunks();
    for (index, word) in words.iter().enumerate() {
        let marked = marks(u64::from_le_bytes(*word)) & HIGH_BITS;
        if marked != 0 {
            return 8 * index + marked.trailing_zeros() as usize / 8;
        }
    }
    let is_plain = |byte: &&u8| marks(u64::from(**byte)) & 0x80 == 0;
    8 * words.len() + tail.iter().take_while(is_plain).count()
}

#[inline(always)]
fn mark_equal(word: u64, byte: u8) -> u64 {
    (word ^ (ONES * u64::from(byte))).wrapping_sub(ONES) & !word
}

/// How many bytes come before the first quote. For a short string this is quicker than `memchr`.
#[inline]
pub(super) fn quote_position(bytes: &[u8]) -> usize {
    position(bytes, |word| mark_equal(word, b'"'))
}

/// How many bytes come before the first quote, backslash or control character.
pub(super) fn plain_len(bytes: &[u8]) -> usize {
    const BLOCK: usize = 32;

    let within = |bytes| {
        position(bytes, |word| {
            let control = word.wrapping_sub(ONES * u64::from(b' ')) & !word;
            mark_equal(word, b'"') | mark_equal(word, b'\\') | control
        })
    };
    let len = within(&bytes[..bytes.len().min(BLOCK)]);
    if len < BLOCK {
        return len;
    }
    // Hex is long, and a test without an early exit is vectorized.
    let is_special = |byte: u8| u8::from((byte == b'"') | (byte == b'\\') | (byte < b' '));
    let is_plain =
        |block: &&[u8; BLOCK]| block.iter().fold(0, |any, &byte| any | is_special(byte)) == 0;
    let blocks = bytes[BLOCK..].as_chunks().0.iter().take_while(is_plain);
    let len = BLOCK * (1 + blocks.count());
    len + within(&bytes[len..])
}

/// `==`. Keys are short, and two loads that overlap cost less than a call of `memcmp`.
#[inline(always)]
pub(super) fn is_same_key(left: &[u8], right: &[u8]) -> bool {
    #[inline(always)]
    fn ends<const N: usize>(left: &[u8], right: &[u8]) -> bool {
        left.first_chunk::<N>() == right.first_chunk()
            && left.last_chunk::<N>() == right.last_chunk()
    }

    left.len() == right.len()
        && match left.len() {
            8..=16 => ends::<8>(left, right),
            4..8 => ends::<4>(left, right),
            17..=32 => ends::<16>(left, right),
            _ => left.iter().zip(right).all(|(left, right)| left == right),
        }
}

/// The number that the bytes begin with, and its length. A leading zero is a number of its own.
#[inline]
pub(super) fn leading_number(bytes: &[u8]) -> Option<(u64, usize)> {
    match *bytes {
        [b'1'..=b'9', b'0'..=b'9', ..] => match bytes.first_chunk() {
            Some(window) => number_in(window),
            None => number_near_end(bytes),
        },
        [digit @ b'0'..=b'9', ..] => Some((u64::from(digit - b'0'), 1)),
        _ => None,
    }
}

/// More than the digits of any `u64`.
const WINDOW: usize = 24;

#[inline(never)]
fn number_near_end(bytes: &[u8]) -> Option<(u64, usize)> {
    let mut window = [0; WINDOW];
    window[..bytes.len()].copy_from_slice(bytes);
    number_in(&window)
}

fn number_in(window: &[u8; WINDOW]) -> Option<(u64, usize)> {
    const SCALES: [u64; 9] = [
        1,
        10,
        100,
        1_000,
        10_000,
        100_000,
        1_000_000,
        10_000_000,
        100_000_000,
    ];

    let mut number = 0u64;
    for (index, word) in window.as_chunks().0.iter().enumerate() {
        let digits = u64::from_le_bytes(*word) ^ (ONES * u64::from(b'0'));
        let others = (digits.wrapping_add(ONES * (0x80 - 10)) | digits) & HIGH_BITS;
        let count = others.trailing_zeros() / 8;
        // Joins neighbours: digits to pairs, pairs to fours, fours to eight.
        let digits = digits.unbounded_shl(64 - 8 * count);
        let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
        let eight = (fours * 10_000 + (fours >> 32)) & 0xffff_ffff;
        number = number
            .checked_mul(SCALES[count as usize])?
            .checked_add(eight)?;
        if count < 8 {
            return Some((number, 8 * index + count as usize));
        }
    }
    None
}
