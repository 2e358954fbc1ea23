//! The flags that name the Avalanche network which a transaction is checked against.

use clap::Args;
use codec_core::avalanche::{Id, NetworkConstants};

use crate::failure::{Failure, Result};

#[derive(Args)]
pub struct ConstantsFlags {
    /// Also check the network and chain IDs, the staking asset and the funds against this network
    #[arg(long, ignore_case = true, help_heading = "Avalanche")]
    chain: Option<BuiltIn>,

    /// In place of --chain, with --asset: the ID of any other network
    #[arg(long, value_name = "N", help_heading = "Avalanche")]
    network_id: Option<u32>,

    /// The asset that its fees and stakes are paid in
    #[arg(long, value_name = "ID", help_heading = "Avalanche")]
    asset: Option<Id>,

    /// The ID of its X-Chain [default: any]
    #[arg(long, value_name = "ID", help_heading = "Avalanche")]
    x_chain: Option<Id>,

    /// The ID of its C-Chain [default: any]
    #[arg(long, value_name = "ID", help_heading = "Avalanche")]
    c_chain: Option<Id>,

    /// The least that the transaction must burn, in nAVAX [default: 0]
    #[arg(long, value_name = "AMOUNT", help_heading = "Avalanche")]
    fee: Option<u64>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum BuiltIn {
    Mainnet,
    Fuji,
}

impl ConstantsFlags {
    /// `None` if none of the flags was given.
    pub fn read(&self) -> Result<Option<NetworkConstants>> {
        let mut constants = match (self.chain, self.network_id, self.asset) {
            (Some(BuiltIn::Mainnet), ..) => NetworkConstants::MAINNET,
            (Some(BuiltIn::Fuji), ..) => NetworkConstants::FUJI,
            (None, Some(network_id), Some(asset)) => NetworkConstants::new(network_id, asset),
            _ => return Self::refuse(&self.given()).map(|()| None),
        };
        constants.network_id = self.network_id.unwrap_or(constants.network_id);
        constants.native_asset = self.asset.unwrap_or(constants.native_asset);
        constants.x_chain = self.x_chain.or(constants.x_chain);
        constants.c_chain = self.c_chain.or(constants.c_chain);
        Ok(Some(constants.with_fee(self.fee.unwrap_or(0))))
    }

    /// Each flag, and whether it was given.
    pub fn given(&self) -> [(&'static str, bool); 6] {
        [
            ("--chain", self.chain.is_some()),
            ("--network-id", self.network_id.is_some()),
            ("--asset", self.asset.is_some()),
            ("--x-chain", self.x_chain.is_some()),
            ("--c-chain", self.c_chain.is_some()),
            ("--fee", self.fee.is_some()),
        ]
    }

    /// Refuses flags that mean nothing without a network.
    pub fn refuse(flags: &[(&str, bool)]) -> Result<()> {
        match flags.iter().find(|(_, given)| *given) {
            Some((flag, _)) => Err(Failure::usage(format!("{flag} needs a network"))
                .hint("pass --chain mainnet, --chain fuji, or both --network-id and --asset")),
            None => Ok(()),
        }
    }
}
