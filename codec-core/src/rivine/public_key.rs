//! Public keys. Their bytes are written by hand because the two encodings lay them out
//! differently: Sia names the algorithm in 16 bytes and counts the key, while rivbin numbers the
//! algorithm and lets that fix the key's size.

use alloc::{format, vec::Vec};

use super::digest::{Specifier, specifier};
use crate::{
    Error, ErrorKind, Message,
    format::{Format, Rivbin, Sia},
    wire::{Decode, Encode, Items, Layout, Observer, Reader, Shape, View, Writer},
};

/// The longest byte string that the node's Sia reader takes.
const MAX_KEY_LEN: usize = 5_000_000;

/// A signature scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[non_exhaustive]
pub enum Algorithm {
    /// None. Such a key decodes, but is never valid.
    Nil,
    /// Ed25519, with keys of 32 bytes.
    Ed25519,
}

impl Algorithm {
    /// In the order of their numbers in rivbin.
    pub(super) const ALL: [Self; 2] = [Self::Nil, Self::Ed25519];

    pub(super) const fn name(self) -> &'static str {
        match self {
            Self::Nil => "",
            Self::Ed25519 => "ed25519",
        }
    }

    #[inline]
    pub(super) fn specifier(self) -> Specifier {
        match self {
            Self::Nil => const { specifier(Self::Nil.name()) },
            Self::Ed25519 => const { specifier(Self::Ed25519.name()) },
        }
    }

    #[inline]
    pub(super) fn with_specifier(specifier: &Specifier) -> Option<Self> {
        let mut known = Self::ALL.into_iter();
        known.find(|algorithm| algorithm.specifier() == *specifier)
    }

    #[inline]
    pub(super) fn with_number(number: u8) -> Option<Self> {
        Self::ALL.get(usize::from(number)).copied()
    }

    #[inline]
    pub(super) fn key_len(self) -> usize {
        match self {
            Self::Nil => 0,
            Self::Ed25519 => 32,
        }
    }
}

/// A public key. Its text is the algorithm's name, a colon and hex digits: `ed25519:bdc6…`.
#[derive(Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
pub struct PublicKey {
    /// The scheme that the key belongs to.
    pub algorithm: Algorithm,
    /// Of any length in the Sia encoding. Rivbin and the rules need the algorithm's own.
    pub key: Vec<u8>,
}

impl PublicKey {
    pub(super) fn check_algorithm(&self) -> Result<(), Error> {
        if self.algorithm != Algorithm::Ed25519 {
            let message = "the key's algorithm is nil, not ed25519";
            return Err(Error::broken_rule("key-algorithm", message));
        }
        Ok(())
    }

    /// The Ed25519 key with these bytes.
    pub fn ed25519(key: [u8; 32]) -> Self {
        Self {
            algorithm: Algorithm::Ed25519,
            key: key.to_vec(),
        }
    }
}

/// A [`PublicKey`] that borrows its bytes from the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PublicKeyView<'a> {
    /// The scheme that the key belongs to.
    pub algorithm: Algorithm,
    /// The key's bytes.
    pub key: &'a [u8],
}

impl<'a> PublicKeyView<'a> {
    /// The owned key.
    #[inline]
    pub fn to_owned(&self) -> PublicKey {
        PublicKey {
            algorithm: self.algorithm,
            key: self.key.to_vec(),
        }
    }

    #[inline]
    fn read<F: Format>(reader: &mut Reader<'a, impl Observer>) -> Result<Self, Error> {
        let algorithm = reader.field("algorithm", read_algorithm::<F>)?;
        let key = reader.field("key", |reader| {
            if is_rivbin::<F>() {
                return reader.take(algorithm.key_len());
            }
            let start = reader.offset();
            let key: &[u8] = reader.read(F::default())?;
            check_key_len(key).map_err(|error| error.at(start))?;
            Ok(key)
        })?;
        Ok(Self { algorithm, key })
    }
}

#[inline]
pub(super) fn is_rivbin<F: Format>() -> bool {
    F::NAME == Rivbin::NAME
}

#[inline]
fn read_algorithm<F: Format>(reader: &mut Reader<'_, impl Observer>) -> Result<Algorithm, Error> {
    let start = reader.offset();
    let (known, bytes): (_, &[u8]) = if is_rivbin::<F>() {
        let number = reader.take_array::<1>()?;
        (Algorithm::with_number(number[0]), number)
    } else {
        let specifier = reader.take_array()?;
        (Algorithm::with_specifier(specifier), specifier)
    };
    let algorithm = known.ok_or_else(|| unknown_algorithm(bytes).at(start))?;
    reader.note(&format_args!("{algorithm:?}"));
    Ok(algorithm)
}

#[cold]
fn unknown_algorithm(bytes: &[u8]) -> Error {
    let message = format!("unknown key algorithm {}", const_hex::encode(bytes));
    Error::new(ErrorKind::InvalidValue, message).with_hint("expected ed25519 or nil")
}

#[inline]
fn check_key_len(key: &[u8]) -> Result<(), Error> {
    if key.len() > MAX_KEY_LEN {
        return Err(bad_key_len(key.len(), "at most", MAX_KEY_LEN));
    }
    Ok(())
}

#[cold]
fn bad_key_len(len: usize, bound: &str, allowed: usize) -> Error {
    let message = format!("the key has {len} bytes, and this encoding takes {bound} {allowed}");
    Error::new(ErrorKind::BadLength, message)
}

impl Message for PublicKey {
    type Format = Sia;
}

impl<F: Format> Shape<F> for PublicKey {}

impl<F: Format> Encode<F> for PublicKey {
    #[inline]
    fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
        if !is_rivbin::<F>() {
            check_key_len(&self.key)?;
            writer.write_bytes(&self.algorithm.specifier());
            return writer.write(&self.key, F::default());
        }
        if self.key.len() != self.algorithm.key_len() {
            return Err(bad_key_len(
                self.key.len(),
                "exactly",
                self.algorithm.key_len(),
            ));
        }
        writer.write_bytes(&[self.algorithm as u8]);
        writer.write_bytes(&self.key);
        Ok(())
    }

    fn check_rules(&self) -> Result<(), Error> {
        self.check_algorithm()?;
        match self.key.len() {
            32 => Ok(()),
            len => Err(Error::broken_rule(
                "key-size",
                format!("the key has {len} bytes, not 32"),
            )),
        }
    }
}

impl<'de, F: Format> Decode<'de, F> for PublicKey {
    #[inline]
    fn decode(reader: &mut Reader<'de, impl Observer>, _: impl Layout) -> Result<Self, Error> {
        Ok(PublicKeyView::read::<F>(reader)?.to_owned())
    }

    #[inline]
    fn decode_over(
        &mut self,
        reader: &mut Reader<'de, impl Observer>,
        _: impl Layout,
    ) -> Result<(), Error> {
        let read = PublicKeyView::read::<F>(reader)?;
        self.algorithm = read.algorithm;
        self.key.clear();
        self.key.extend_from_slice(read.key);
        Ok(())
    }
}

impl<'de, F: Format> View<'de, F> for PublicKey {
    type View = PublicKeyView<'de>;
    type Items = Items;

    #[inline]
    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        _: impl Layout,
    ) -> Result<Self::View, Error> {
        PublicKeyView::read::<F>(reader)
    }

    #[inline]
    fn from_view(view: &Self::View) -> Self {
        view.to_owned()
    }
}
