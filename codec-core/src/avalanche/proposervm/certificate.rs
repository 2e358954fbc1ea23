//! Reads a proposer's certificate as far as its public key.
//!
//! The node skips every other field unread, so a full X.509 parser would refuse blocks that it
//! accepts.

use alloc::{format, vec::Vec};

use num_bigint::BigUint;

use crate::{Error, avalanche::rules::Verdict};

const MAX_LEN: usize = 2048;

const INTEGER: u8 = 0x02;
const BIT_STRING: u8 = 0x03;
const OBJECT_ID: u8 = 0x06;
const SEQUENCE: u8 = 0x30;
const VERSION: u8 = 0xa0;

/// 1.2.840.113549.1.1.1
const RSA: &[u8] = &[0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 0x01, 0x01, 0x01];
/// 1.2.840.10045.2.1
const ELLIPTIC_CURVE: &[u8] = &[0x2a, 0x86, 0x48, 0xce, 0x3d, 0x02, 0x01];

pub(super) fn check(certificate: &[u8]) -> Verdict {
    let fault = match certificate.len() {
        0 => return Ok(()),
        len if len > MAX_LEN => &format!("{len} bytes; expected at most {MAX_LEN}"),
        _ => match public_key(certificate) {
            None => "not an X.509 certificate in DER",
            Some((RSA, key)) if is_allowed_rsa(&key) => return Ok(()),
            Some((RSA, _)) => {
                "an RSA key needs an odd modulus of 2,048 or 4,096 bits, and the exponent 65537"
            }
            Some((ELLIPTIC_CURVE, key)) if is_p256(&key) => return Ok(()),
            Some((ELLIPTIC_CURVE, _)) => "the key is not an uncompressed point of P-256",
            Some(_) => "the key is neither RSA nor P-256",
        },
    };
    Err(Error::broken_rule("bad-certificate", fault))
}

/// The algorithm and the bytes of the subject's key.
fn public_key(certificate: &[u8]) -> Option<(&[u8], Vec<u8>)> {
    let mut fields = Der(certificate).take(SEQUENCE)?.take(SEQUENCE)?;
    if fields.0.first() == Some(&VERSION) {
        fields.take(VERSION)?;
    }
    // The serial number, the signature's algorithm, the issuer, the validity and the subject.
    for tag in [INTEGER, SEQUENCE, SEQUENCE, SEQUENCE, SEQUENCE] {
        fields.take(tag)?;
    }
    let mut key_info = fields.take(SEQUENCE)?;
    let algorithm = key_info.take(SEQUENCE)?.take(OBJECT_ID)?.0;
    Some((algorithm, right_aligned(key_info.take(BIT_STRING)?.0)?))
}

/// The bits of a BIT STRING, with the padding moved from its end to its front.
fn right_aligned(content: &[u8]) -> Option<Vec<u8>> {
    let (&padding, bits) = content.split_first()?;
    if padding > 7 || bits.last()?.trailing_zeros() < padding.into() {
        return None;
    }
    let pairs = [0].iter().chain(bits).zip(bits);
    Some(
        pairs
            .map(|(&high, &low)| (u16::from_be_bytes([high, low]) >> padding) as u8)
            .collect(),
    )
}

fn is_allowed_rsa(key: &[u8]) -> bool {
    let numbers = Der(key)
        .take(SEQUENCE)
        .and_then(|mut key| Some((key.take(INTEGER)?.0, key.take(INTEGER)?.0)));
    // The zero byte is the sign, which DER writes only before a set top bit.
    matches!(numbers, Some(([0, modulus @ ..], [1, 0, 1]))
        if matches!(modulus.len(), 256 | 512) && modulus[0] >= 0x80 && modulus[modulus.len() - 1] % 2 == 1)
}

/// Whether y² = x³ − 3x + b in the field of P-256.
fn is_p256(key: &[u8]) -> bool {
    const P: &[u8] = b"ffffffff00000001000000000000000000000000ffffffffffffffffffffffff";
    const B: &[u8] = b"5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b";

    let ([4, point @ ..], 65) = (key, key.len()) else {
        return false;
    };
    let [x, y] = [&point[..32], &point[32..]].map(BigUint::from_bytes_be);
    let [p, b] = [P, B].map(|hex| BigUint::parse_bytes(hex, 16).expect("hex digits"));
    x < p && y < p && (y.pow(2) + &x * 3u8) % &p == (x.pow(3) + b) % &p
}

/// The DER elements that are still to be read.
struct Der<'a>(&'a [u8]);

impl Der<'_> {
    /// The content of the next element, if it has this tag and the shortest form of its length.
    fn take(&mut self, tag: u8) -> Option<Self> {
        let (len, rest) = match self.0.strip_prefix(&[tag])? {
            [len @ 0..=0x7f, rest @ ..] | [0x81, len @ 0x80..=0xff, rest @ ..] => {
                (u16::from(*len), rest)
            }
            [0x82, high @ 1..=0xff, low, rest @ ..] => (u16::from_be_bytes([*high, *low]), rest),
            // A longer length would not fit in a certificate.
            _ => return None,
        };
        let (content, rest) = rest.split_at_checked(len.into())?;
        self.0 = rest;
        Some(Self(content))
    }
}
