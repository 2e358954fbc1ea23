//! How hashes, addresses and keys are printed and parsed.

use alloc::{format, vec::Vec};
use core::{fmt, str::FromStr};

use super::{
    Algorithm, BlockId, BlockIdView, Hash, HashView, OutputId, OutputIdView, PublicKey,
    PublicKeyView, SwapSecret, SwapSecretView, TransactionId, TransactionIdView, UnlockHash,
    UnlockHashView, UnlockType, digest::digest,
};
use crate::{Error, ErrorKind, format::Format};

const CHECKSUM_LEN: usize = 6;
pub(super) const ADDRESS_LEN: usize = UnlockHash::LEN + CHECKSUM_LEN;

/// Fills `bytes` from exactly twice as many hex digits. Errors do not quote the text, which may
/// be a secret key.
pub(super) fn hex_into(text: &str, bytes: &mut [u8]) -> Result<(), Error> {
    // Checked here because `const_hex` would take a `0x`, which the node refuses.
    if let Some(index) = text.bytes().position(|digit| !digit.is_ascii_hexdigit()) {
        let message = format!("character {} is not a hex digit", index + 1);
        return Err(Error::new(ErrorKind::Text, message));
    }
    let expected = bytes.len() * 2;
    const_hex::decode_to_slice(text, bytes).map_err(|_| {
        let message = format!("expected {expected} hex digits, found {}", text.len());
        Error::new(ErrorKind::Text, message)
    })
}

/// The bytes of any even number of hex digits.
pub(super) fn hex_to_vec(text: &str) -> Result<Vec<u8>, Error> {
    let mut bytes = alloc::vec![0; text.len().div_ceil(2)];
    hex_into(text, &mut bytes)?;
    Ok(bytes)
}

#[cold]
fn bad_length(name: &str, found: usize) -> Error {
    Error::new(
        ErrorKind::BadLength,
        format!("{found} bytes; `{name}` has 32"),
    )
}

macro_rules! spelled_in_hex {
    ($($name:ident),*) => {$(
        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.pad(const_hex::Buffer::<32>::new().format(&self.0))
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(formatter, "{}({self})", stringify!($name))
            }
        }

        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                let mut bytes = [0; 32];
                hex_into(text, &mut bytes)?;
                Ok(Self(bytes))
            }
        }

        impl From<[u8; 32]> for $name {
            fn from(bytes: [u8; 32]) -> Self {
                Self(bytes)
            }
        }

        impl TryFrom<&[u8]> for $name {
            type Error = Error;

            fn try_from(bytes: &[u8]) -> Result<Self, Error> {
                let bad_length = |_| bad_length(stringify!($name), bytes.len());
                bytes.try_into().map(Self).map_err(bad_length)
            }
        }

        impl AsRef<[u8]> for $name {
            fn as_ref(&self) -> &[u8] {
                &self.0
            }
        }
    )*};
}

spelled_in_hex!(Hash, TransactionId, BlockId, OutputId, SwapSecret);

macro_rules! display_as_owned {
    ($($view:ident),*) => {$(
        impl<F: Format> fmt::Display for $view<'_, F> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.to_owned(), f)
            }
        }
    )*};
}

display_as_owned!(
    HashView,
    TransactionIdView,
    BlockIdView,
    OutputIdView,
    SwapSecretView,
    UnlockHashView
);

impl fmt::Display for PublicKeyView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_owned(), f)
    }
}

impl UnlockHash {
    pub(super) fn with_checksum(&self) -> [u8; ADDRESS_LEN] {
        let address = self.to_array();
        let mut bytes = [0; ADDRESS_LEN];
        bytes[..Self::LEN].copy_from_slice(&address);
        bytes[Self::LEN..].copy_from_slice(&digest(&[&address])[..CHECKSUM_LEN]);
        bytes
    }
}

impl fmt::Display for UnlockHash {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.kind == UnlockType::NIL {
            return formatter.pad("");
        }
        formatter.pad(const_hex::Buffer::<ADDRESS_LEN>::new().format(&self.with_checksum()))
    }
}

/// Unlike `Display`, shows the hash of a type 0 address too.
impl fmt::Debug for UnlockHash {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut buffer = const_hex::Buffer::<ADDRESS_LEN>::new();
        let text = buffer.format(&self.with_checksum());
        write!(formatter, "UnlockHash({text})")
    }
}

impl FromStr for UnlockHash {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut bytes = [0; ADDRESS_LEN];
        if !text.is_empty() {
            hex_into(text, &mut bytes)?;
        }
        if bytes == [0; ADDRESS_LEN] {
            return Ok(Self::default());
        }
        let address = Self {
            kind: UnlockType(bytes[0]),
            hash: core::array::from_fn(|index| bytes[1 + index]),
        };
        let fault = if address.kind == UnlockType::NIL {
            "an unlock hash of type 0 must be empty or all zeros"
        } else if address.with_checksum() != bytes {
            // The right checksum is not shown: pasting it in would hide the typo.
            "the unlock hash does not match its checksum"
        } else {
            return Ok(address);
        };
        Err(Error::new(ErrorKind::Text, fault))
    }
}

impl fmt::Display for PublicKey {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, key) = (self.algorithm.name(), const_hex::encode(&self.key));
        write!(formatter, "{name}:{key}")
    }
}

impl fmt::Debug for PublicKey {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "PublicKey({self})")
    }
}

impl FromStr for PublicKey {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parts = text.split_once(':').and_then(|(name, key)| {
            let algorithm = Algorithm::ALL.into_iter().find(|it| it.name() == name)?;
            Some((algorithm, key))
        });
        let Some((algorithm, key)) = parts else {
            let message = "a public key is `ed25519:` and then hex digits";
            return Err(Error::new(ErrorKind::Text, message));
        };
        let key = hex_to_vec(key)?;
        Ok(Self { algorithm, key })
    }
}
