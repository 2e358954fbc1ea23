//! Amounts: their arithmetic and their text.

use alloc::{format, vec::Vec};
use core::{cmp::Ordering, fmt, str::FromStr};

use num_bigint::BigUint;

use crate::{Error, ErrorKind};

pub(super) mod wire;

/// An amount in the chain's smallest unit: a whole number below 2^2048.
///
/// It prints and parses as decimal digits. Amounts that fit a `u128` take no heap.
///
/// ```
/// use codec_core::rivine::Currency;
///
/// let balance: Currency = "5000000000".parse()?;
/// let fee = Currency::new(100_000_000);
/// assert_eq!(balance.checked_sub(&fee), Some(Currency::new(4_900_000_000)));
/// assert_eq!(fee.checked_sub(&balance), None);
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Currency(Magnitude);

/// Big-endian bytes. Each amount has one form, so that equality can be derived.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Magnitude {
    Small([u8; SMALL_LEN]),
    /// Longer than `Small`, with no leading zero.
    Large(Vec<u8>),
}

const SMALL_LEN: usize = size_of::<u128>();
const MAX_LEN: usize = 256;
/// The decimal digits of 2^2048.
const MAX_DIGITS: usize = 617;

impl Currency {
    /// Nothing.
    pub const ZERO: Self = Self::new(0);

    /// An amount that fits a machine integer.
    pub const fn new(amount: u128) -> Self {
        Self(Magnitude::Small(amount.to_be_bytes()))
    }

    /// The amount with these big-endian bytes, or `None` if it is 2^2048 or more.
    pub fn from_be_bytes(bytes: &[u8]) -> Option<Self> {
        let zeros = bytes.iter().take_while(|byte| **byte == 0).count();
        (bytes.len() - zeros <= MAX_LEN).then(|| Self::from_canonical(&bytes[zeros..]))
    }

    #[inline]
    fn from_canonical(bytes: &[u8]) -> Self {
        match small(bytes) {
            Some(amount) => Self::new(amount),
            None => Self(Magnitude::Large(bytes.to_vec())),
        }
    }

    /// The big-endian bytes, with no leading zero. Zero has none.
    #[inline]
    pub fn as_be_bytes(&self) -> &[u8] {
        match &self.0 {
            Magnitude::Small(bytes) => {
                &bytes[u128::from_be_bytes(*bytes).leading_zeros() as usize / 8..]
            }
            Magnitude::Large(bytes) => bytes,
        }
    }

    /// The amount, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        match self.0 {
            Magnitude::Small(bytes) => Some(u128::from_be_bytes(bytes)),
            Magnitude::Large(_) => None,
        }
    }

    /// Whether the amount is zero.
    pub fn is_zero(&self) -> bool {
        self.to_u128() == Some(0)
    }

    /// The sum, or `None` if it is 2^2048 or more.
    pub fn checked_add(&self, other: &Self) -> Option<Self> {
        self.combine(other, u128::checked_add, |left, right| left + right)
    }

    /// The difference, or `None` if `other` is larger.
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        if other > self {
            return None;
        }
        self.combine(other, u128::checked_sub, |left, right| left - right)
    }

    /// The product, or `None` if it is 2^2048 or more.
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        self.combine(other, u128::checked_mul, |left, right| left * right)
    }

    /// The quotient, rounded down, or `None` if `other` is zero.
    pub fn checked_div(&self, other: &Self) -> Option<Self> {
        if other.is_zero() {
            return None;
        }
        self.combine(other, u128::checked_div, |left, right| left / right)
    }

    /// The total, or `None` if it is 2^2048 or more.
    pub fn checked_sum<'a>(amounts: impl IntoIterator<Item = &'a Self>) -> Option<Self> {
        let mut amounts = amounts.into_iter();
        amounts.try_fold(Self::ZERO, |total, amount| total.checked_add(amount))
    }

    fn combine(
        &self,
        other: &Self,
        narrow: fn(u128, u128) -> Option<u128>,
        wide: fn(BigUint, BigUint) -> BigUint,
    ) -> Option<Self> {
        let both = self.to_u128().zip(other.to_u128());
        match both.and_then(|(left, right)| narrow(left, right)) {
            Some(amount) => Some(Self::new(amount)),
            None => Self::from_be_bytes(&wide(self.widen(), other.widen()).to_bytes_be()),
        }
    }

    fn widen(&self) -> BigUint {
        BigUint::from_bytes_be(self.as_be_bytes())
    }
}

#[inline]
fn small(bytes: &[u8]) -> Option<u128> {
    let append = |amount: u128, byte: &u8| amount << 8 | u128::from(*byte);
    (bytes.len() <= SMALL_LEN).then(|| bytes.iter().fold(0, append))
}

impl Default for Currency {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<u64> for Currency {
    fn from(amount: u64) -> Self {
        Self::new(amount.into())
    }
}

impl Ord for Currency {
    fn cmp(&self, other: &Self) -> Ordering {
        let (left, right) = (self.as_be_bytes(), other.as_be_bytes());
        (left.len(), left).cmp(&(right.len(), right))
    }
}

impl PartialOrd for Currency {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Currency {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_u128() {
            Some(amount) => fmt::Display::fmt(&amount, formatter),
            None => fmt::Display::fmt(&self.widen(), formatter),
        }
    }
}

impl fmt::Debug for Currency {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Currency({self})")
    }
}

impl FromStr for Currency {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refuse = |reason| Error::new(ErrorKind::Text, format!("an amount {reason}"));
        if text.is_empty() || !text.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(refuse("is decimal digits only, in the smallest unit"));
        }
        if text.len() > 1 && text.starts_with('0') {
            return Err(refuse("may not start with 0: the node reads that as octal"));
        }
        if let Ok(amount) = text.parse() {
            return Ok(Self::new(amount));
        }
        // The length comes first because parsing takes quadratic time.
        (text.len() <= MAX_DIGITS)
            .then(|| BigUint::parse_bytes(text.as_bytes(), 10))
            .flatten()
            .and_then(|amount| Self::from_be_bytes(&amount.to_bytes_be()))
            .ok_or_else(|| refuse("must be below 2^2048"))
    }
}

#[cfg(feature = "arbitrary")]
impl<'a> arbitrary::Arbitrary<'a> for Currency {
    fn arbitrary(source: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        let bytes: &[u8] = source.arbitrary()?;
        Ok(Self::from_be_bytes(bytes).unwrap_or_default())
    }
}
