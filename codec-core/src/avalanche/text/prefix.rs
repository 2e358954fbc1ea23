//! The prefixes that tell an address's network.

use alloc::format;
use core::{fmt, str::FromStr};

use super::bad_text;
use crate::Error;

/// The human-readable part of a bech32 address, such as `avax`. It is kept in lower case.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub struct Hrp(pub(super) bech32::Hrp);

impl Hrp {
    /// What bech32's 90 characters leave beside a separator, 20 bytes and a checksum.
    pub(super) const MAX_LEN: usize = 51;

    pub(super) fn checked(hrp: bech32::Hrp) -> Result<Self, Error> {
        if hrp.len() > Self::MAX_LEN {
            return Err(Self::malformed());
        }
        if hrp.byte_iter().any(|byte| byte.is_ascii_uppercase()) {
            return Ok(Self(bech32::Hrp::parse_unchecked(&hrp.to_lowercase())));
        }
        Ok(Self(hrp))
    }

    fn malformed() -> Error {
        let max = Self::MAX_LEN;
        bad_text(format!(
            "an address prefix is 1 to {max} visible ASCII characters, all in one case"
        ))
    }

    /// The prefix as text.
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

impl fmt::Display for Hrp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Hrp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Hrp({self})")
    }
}

impl FromStr for Hrp {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::checked(bech32::Hrp::parse(text).map_err(|_| Self::malformed())?)
    }
}

/// A family of networks with its own table of prefixes.
///
/// The bytes do not tell which is meant: Metal and Songbird use Avalanche's network IDs.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Network {
    /// Avalanche.
    #[default]
    Avalanche,
    /// Metal Blockchain.
    Metal,
    /// Camino.
    Camino,
    /// Flare, whose nodes also take Ethereum-prefixed signatures.
    Flare,
    /// Flare's table and signatures, with Songbird as the main network.
    Songbird,
}

impl Network {
    /// The prefix of addresses on the network with this ID.
    pub fn hrp(self, network_id: u32) -> Hrp {
        Hrp(bech32::Hrp::parse_unchecked(match (self, network_id) {
            (Self::Metal, 1) => "metal",
            (Self::Metal, 5) => "tahoe",
            (Self::Avalanche | Self::Flare | Self::Songbird, 2) => "cascade",
            (Self::Avalanche | Self::Flare | Self::Songbird, 3) => "denali",
            (Self::Avalanche | Self::Flare | Self::Songbird, 4) => "everest",
            (Self::Camino, 1000) => "camino",
            (Self::Camino, 1001) => "columbus",
            (Self::Camino, 1002) => "kopernikus",
            (Self::Flare | Self::Songbird, 5) => "songbird",
            (Self::Flare | Self::Songbird, 7) => "coston",
            (Self::Flare | Self::Songbird, 14) => "flare",
            (Self::Flare | Self::Songbird, 114) => "costwo",
            (Self::Flare | Self::Songbird, 162) => "localflare",
            (_, 1) => "avax",
            (_, 5) => "fuji",
            (_, 10) => "testing",
            (_, 12345) => "local",
            _ => "custom",
        }))
    }

    fn mainnet_id(self) -> u32 {
        match self {
            Self::Avalanche | Self::Metal => 1,
            Self::Camino => 1000,
            Self::Flare => 14,
            Self::Songbird => 5,
        }
    }
}

/// Chooses the prefix of the addresses in JSON and in explanations.
///
/// Hand it to `json::Context::with_settings`. The default is Avalanche's table.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub struct Prefixes {
    network: Network,
    fixed: Option<Hrp>,
}

impl Prefixes {
    /// Looks each transaction's network ID up in the table of `network`.
    pub fn of(network: Network) -> Self {
        Self {
            network,
            fixed: None,
        }
    }

    /// Uses `hrp`, whatever the network ID.
    pub fn fixed(hrp: Hrp) -> Self {
        Self {
            fixed: Some(hrp),
            ..Self::default()
        }
    }

    /// The prefix for a network ID. A value that has none, such as a UTXO, gets the main network's.
    pub fn hrp(&self, network_id: Option<u32>) -> Hrp {
        let network_id = network_id.unwrap_or(self.network.mainnet_id());
        self.fixed.unwrap_or_else(|| self.network.hrp(network_id))
    }
}
