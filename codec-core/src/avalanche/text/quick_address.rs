//! Addresses such as `X-avax1…`, for JSON, which is full of them.
//!
//! The `bech32` crate takes five bits at a time through several iterators. This takes ten, for the
//! one length and the usual spelling. The crate reads all else, and words the errors.

use super::prefix::Hrp;

const CHARSET: &[u8; 32] = b"qpzry9x8gf2tvdw0s3jn54khce6mua7l";
const NO_DIGIT: u8 = u8::MAX;
const DIGITS: [u8; 256] = {
    let mut digits = [NO_DIGIT; 256];
    let mut digit = 0;
    while digit < CHARSET.len() {
        digits[CHARSET[digit] as usize] = digit as u8;
        digit += 1;
    }
    digits
};

const DATA_DIGITS: usize = 32;
const CHECKSUM_DIGITS: usize = 6;
/// The separator, the data and the checksum.
const TAIL: usize = 1 + DATA_DIGITS + CHECKSUM_DIGITS;
const MAX_LEN: usize = "X-".len() + Hrp::MAX_LEN + TAIL;

/// What the top ten bits of the checksum add to it when they are shifted out.
static FEEDBACK: [u32; 1024] = {
    const GENERATOR: [u32; 5] = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3];

    let mut table = [0; 1024];
    let mut top = 0;
    while top < table.len() {
        let (mut checksum, mut shifts) = ((top as u32) << 20, 0);
        while shifts < 2 {
            let (out, mut bit) = (checksum >> 25, 0);
            checksum = (checksum & 0x1ff_ffff) << 5;
            while bit < GENERATOR.len() {
                checksum ^= GENERATOR[bit] * (out >> bit & 1);
                bit += 1;
            }
            shifts += 1;
        }
        table[top] = checksum;
        top += 1;
    }
    table
};

#[derive(Clone, Copy)]
struct Checksum(u32);

impl Checksum {
    fn of_prefix(hrp: &[u8]) -> Self {
        let add = |sum: Self, digit_of: fn(u8) -> u8| {
            let (pairs, odd) = hrp.as_chunks();
            let bits =
                |[high, low]: [u8; 2]| u32::from(digit_of(high)) << 5 | u32::from(digit_of(low));
            let sum = pairs
                .iter()
                .fold(sum, |sum, pair| sum.add_pair(bits(*pair)));
            odd.iter()
                .fold(sum, |sum, byte| sum.add_digit(digit_of(*byte)))
        };
        add(add(Self(1), |byte| byte >> 5).add_digit(0), |byte| {
            byte & 31
        })
    }

    fn add_digit(self, digit: u8) -> Self {
        // With five zeros on top, the first of the table's two shifts adds nothing.
        let feedback = FEEDBACK[(self.0 >> 25 & 31) as usize];
        Self((self.0 & 0x1ff_ffff) << 5 ^ u32::from(digit) ^ feedback)
    }

    fn add_pair(self, bits: u32) -> Self {
        Self((self.0 & 0xf_ffff) << 10 ^ bits ^ FEEDBACK[(self.0 >> 20 & 1023) as usize])
    }
}

/// Spells an address for the chain of this letter. `hrp` is that of an [`Hrp`].
pub(in crate::avalanche) fn encode<'a>(
    chain: u8,
    hrp: &str,
    address: &[u8; 20],
    room: &'a mut [u8; MAX_LEN],
) -> &'a [u8] {
    let start = MAX_LEN - TAIL - hrp.len() - 2;
    let (head, tail) = room.split_at_mut(MAX_LEN - TAIL);
    head[start..start + 2].copy_from_slice(&[chain, b'-']);
    head[start + 2..].copy_from_slice(hrp.as_bytes());
    tail[0] = b'1';
    let (data, checksum_digits) = tail[1..].split_at_mut(DATA_DIGITS);

    let spell = |bits: u64, digits: &mut [u8]| {
        for (place, digit) in digits.iter_mut().rev().enumerate() {
            *digit = CHARSET[(bits >> (5 * place) & 31) as usize];
        }
    };
    let mut checksum = Checksum::of_prefix(hrp.as_bytes());
    for (&[a, b, c, d, e], digits) in address
        .as_chunks()
        .0
        .iter()
        .zip(data.as_chunks_mut::<8>().0)
    {
        let bits = u64::from_be_bytes([0, 0, 0, a, b, c, d, e]);
        spell(bits, digits);
        for shift in [30, 20, 10, 0] {
            checksum = checksum.add_pair((bits >> shift & 1023) as u32);
        }
    }
    spell(
        checksum.add_pair(0).add_pair(0).add_pair(1).0.into(),
        checksum_digits,
    );
    &room[start..]
}

/// Reads a good address of the X, P or C-Chain with a prefix of small letters. `None` for all else.
pub(in crate::avalanche) fn decode(text: &[u8]) -> Option<[u8; 20]> {
    let ([b'X' | b'P' | b'C', b'-', hrp @ ..], [b'1', digits @ ..]) =
        text.split_last_chunk::<TAIL>()?
    else {
        return None;
    };
    if !(1..=Hrp::MAX_LEN).contains(&hrp.len()) || !hrp.iter().all(u8::is_ascii_lowercase) {
        return None;
    }
    let (mut checksum, mut any_digit) = (Checksum::of_prefix(hrp), 0);
    let mut bits_of = |digits: &[u8]| {
        digits.as_chunks::<2>().0.iter().fold(0u64, |bits, pair| {
            let [high, low] = pair.map(|digit| DIGITS[usize::from(digit)]);
            let pair = u32::from(high) << 5 | u32::from(low);
            (checksum, any_digit) = (checksum.add_pair(pair), any_digit | high | low);
            bits << 10 | u64::from(pair)
        })
    };
    let mut address = [0; 20];
    for (bytes, digits) in
        (address.as_chunks_mut::<5>().0.iter_mut()).zip(digits.as_chunks::<8>().0)
    {
        bytes.copy_from_slice(&bits_of(digits).to_be_bytes()[3..]);
    }
    bits_of(&digits[DATA_DIGITS..]);
    (checksum.0 == 1 && any_digit != NO_DIGIT).then_some(address)
}
