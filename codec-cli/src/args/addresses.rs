//! How Avalanche addresses are printed.

use clap::Args;
use codec_core::avalanche::{Hrp, Network, Prefixes};

/// How Avalanche addresses are printed.
#[derive(Args)]
pub struct Addresses {
    /// Whose table of address prefixes to use
    #[arg(long, default_value = "avalanche", ignore_case = true)]
    network: NetworkName,

    /// The address prefix, whatever the network ID
    #[arg(long, value_name = "NAME")]
    hrp: Option<Hrp>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum NetworkName {
    Avalanche,
    Metal,
    Camino,
    Flare,
    Songbird,
}

impl Addresses {
    pub fn network(&self) -> Network {
        match self.network {
            NetworkName::Avalanche => Network::Avalanche,
            NetworkName::Metal => Network::Metal,
            NetworkName::Camino => Network::Camino,
            NetworkName::Flare => Network::Flare,
            NetworkName::Songbird => Network::Songbird,
        }
    }

    pub fn prefixes(&self) -> Prefixes {
        self.hrp
            .map_or(Prefixes::of(self.network()), Prefixes::fixed)
    }
}
