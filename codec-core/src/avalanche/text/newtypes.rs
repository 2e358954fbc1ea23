//! How IDs, addresses and signatures print and parse.

use alloc::format;
use core::{fmt, str::FromStr};

use super::{address::ChainAddress, bad_text, cb58};
use crate::{
    Error, ErrorKind,
    avalanche::{
        Address, EthAddress, Id, NodeId, UtxoId,
        ids::{AddressView, EthAddressView, IdView, NodeIdView, UtxoIdView},
        secp256k1fx::{Signature, SignatureView},
    },
    format::Format,
};

const NODE_PREFIX: &str = "NodeID-";

macro_rules! impl_byte_newtypes {
    ($($name:ident[$len:literal]),*) => {$(
        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({self})", stringify!($name))
            }
        }

        impl From<[u8; $len]> for $name {
            fn from(bytes: [u8; $len]) -> Self {
                Self(bytes)
            }
        }

        impl TryFrom<&[u8]> for $name {
            type Error = Error;

            fn try_from(bytes: &[u8]) -> Result<Self, Error> {
                let bad_length = |_| bad_length(stringify!($name), $len, bytes.len());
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

impl_byte_newtypes!(
    Id[32],
    NodeId[20],
    Address[20],
    EthAddress[20],
    Signature[65]
);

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
    IdView,
    NodeIdView,
    AddressView,
    EthAddressView,
    SignatureView,
    UtxoIdView
);

#[cold]
fn bad_length(name: &str, expected: usize, found: usize) -> Error {
    let message = format!("{found} bytes; `{name}` has {expected}");
    Error::new(ErrorKind::BadLength, message)
}

fn parse_cb58<const N: usize>(text: &str) -> Result<[u8; N], Error> {
    cb58::decode_id(text)
}

fn parse_hex<const N: usize>(text: &str) -> Result<[u8; N], Error> {
    const_hex::decode_to_array(text)
        .map_err(|error| bad_text(format!("expected `0x` and {} hex digits: {error}", N * 2)))
}

fn display_hex<const N: usize>(bytes: &[u8; N], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.pad(const_hex::Buffer::<N, true>::new().format(bytes))
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        cb58::display(&self.0, f)
    }
}

impl FromStr for Id {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse_cb58(text).map(Self)
    }
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{NODE_PREFIX}{}",
            fmt::from_fn(|f| cb58::display(&self.0, f))
        )
    }
}

impl FromStr for NodeId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.strip_prefix(NODE_PREFIX) {
            Some(digits) => parse_cb58(digits).map(Self),
            None => Err(bad_text("a node ID begins with `NodeID-`")),
        }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        cb58::display(&self.0, f)
    }
}

/// Takes bare cb58, or `X-avax1…` with any chain and prefix.
impl FromStr for Address {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        // The cb58 of an address has at most 33 digits, and its bech32 at least 40.
        if text.contains('-') || text.len() >= 40 {
            text.parse().map(|parsed: ChainAddress| parsed.address)
        } else {
            parse_cb58(text).map(Self)
        }
    }
}

impl fmt::Display for EthAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display_hex(&self.0, f)
    }
}

/// Takes digits of either case. Like the node, it does not read the case as a checksum.
impl FromStr for EthAddress {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse_hex(text).map(Self)
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display_hex(&self.0, f)
    }
}

impl FromStr for Signature {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse_hex(text).map(Self)
    }
}

/// The transaction's ID, a colon, and the output's index.
impl fmt::Display for UtxoId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.tx_id, self.output_index)
    }
}

impl FromStr for UtxoId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let malformed = || bad_text("expected a transaction ID, a colon, and an output index");
        let (tx_id, index) = text.split_once(':').ok_or_else(malformed)?;
        let output_index = index.parse().map_err(|_| malformed())?;
        Ok(Self {
            tx_id: tx_id.parse()?,
            output_index,
        })
    }
}
