//! Addresses as people see them: `X-avax1…`.

use alloc::format;
use core::{fmt, str::FromStr};

use bech32::{Bech32, primitives::decode::CheckedHrpstring};

use super::{bad_text, prefix::Hrp};
use crate::{
    Error,
    avalanche::{Address, Id},
};

/// The chain that an address is written for.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Chain {
    /// The X-Chain.
    X,
    /// The P-Chain.
    P,
    /// The C-Chain.
    C,
    /// Any chain, by its ID.
    Id(Id),
}

impl fmt::Display for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::X => f.pad("X"),
            Self::P => f.pad("P"),
            Self::C => f.pad("C"),
            Self::Id(id) => id.fmt(f),
        }
    }
}

impl FromStr for Chain {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "X" => Ok(Self::X),
            "P" => Ok(Self::P),
            "C" => Ok(Self::C),
            id => id
                .parse()
                .map(Self::Id)
                .map_err(|_| bad_text("expected the chain as X, P, C or a chain ID in cb58")),
        }
    }
}

/// An address with the chain and the network that it is written for, such as `X-avax1…`.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct ChainAddress {
    /// What stands before the hyphen.
    pub chain: Chain,
    /// The prefix that names the network.
    pub hrp: Hrp,
    /// The 20 bytes, which are the same on every chain and network.
    pub address: Address,
}

impl Address {
    /// The address as it is written for one chain of one network.
    pub fn on(self, chain: Chain, hrp: Hrp) -> ChainAddress {
        ChainAddress {
            chain,
            hrp,
            address: self,
        }
    }
}

impl fmt::Display for ChainAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-", self.chain)?;
        // `Hrp` is short enough, so only the formatter can fail.
        bech32::encode_lower_to_fmt::<Bech32, _>(f, self.hrp.0, &self.address.0)
            .map_err(|_| fmt::Error)
    }
}

impl FromStr for ChainAddress {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let Some((chain, bech32)) = text.split_once('-') else {
            return Err(bad_text(
                "an address begins with its chain and a hyphen, as in `X-avax1…`",
            ));
        };
        let chain = chain.parse()?;
        let checked = CheckedHrpstring::new::<Bech32>(bech32).map_err(bad_bech32)?;

        let mut address = Address::default();
        let bits = checked.data_part_ascii_no_checksum().len() * 5;
        if bits != address.0.len() * 8 {
            return Err(bad_text(format!(
                "the address holds {bits} bits; expected 20 bytes"
            )));
        }
        for (slot, byte) in address.0.iter_mut().zip(checked.byte_iter()) {
            *slot = byte;
        }
        Ok(Self {
            chain,
            hrp: Hrp::checked(checked.hrp())?,
            address,
        })
    }
}

fn bad_bech32(error: bech32::primitives::decode::CheckedHrpstringError) -> Error {
    use bech32::primitives::decode::CheckedHrpstringError::Checksum;

    bad_text(match error {
        Checksum(_) => "the address's bech32 checksum is wrong",
        _ => {
            "the address is not bech32: a prefix, `1`, then letters and digits but 1, b, i and o, all in one case"
        }
    })
}
