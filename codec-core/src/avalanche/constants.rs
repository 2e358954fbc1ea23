//! The constants of a network, and the rules that need no more than those.

use alloc::format;

use super::{
    Id, fuji,
    funds::{self, Amounts},
    mainnet,
    rules::{Verdict, broken},
};

/// What each chain's `UnsignedTx::check_network` checks a transaction against.
///
/// ```
/// use codec_core::avalanche::{Id, NetworkConstants};
///
/// let fuji = NetworkConstants::FUJI.with_fee(1_000_000);
/// let mut local = NetworkConstants::new(12345, Id([1; 32]));
/// local.x_chain = Some(Id([2; 32]));
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub struct NetworkConstants {
    /// The network ID.
    pub network_id: u32,
    /// The asset that fees and stakes are paid in.
    pub native_asset: Id,
    /// The X-Chain's ID. Without it, any passes.
    pub x_chain: Option<Id>,
    /// The C-Chain's ID. Without it, any passes.
    pub c_chain: Option<Id>,
    /// The least that the transaction must burn. It starts at 0, since fees vary with the
    /// transaction and the load.
    pub fee: u64,
}

impl NetworkConstants {
    /// Avalanche's main network.
    pub const MAINNET: Self = Self {
        x_chain: Some(mainnet::X_CHAIN),
        c_chain: Some(mainnet::C_CHAIN),
        ..Self::new(mainnet::NETWORK_ID, mainnet::AVAX)
    };

    /// Avalanche's test network.
    pub const FUJI: Self = Self {
        x_chain: Some(fuji::X_CHAIN),
        c_chain: Some(fuji::C_CHAIN),
        ..Self::new(fuji::NETWORK_ID, fuji::AVAX)
    };

    /// Any other network.
    pub const fn new(network_id: u32, native_asset: Id) -> Self {
        Self {
            network_id,
            native_asset,
            x_chain: None,
            c_chain: None,
            fee: 0,
        }
    }

    /// Sets the fee, in the native asset's smallest unit.
    #[must_use]
    pub const fn with_fee(self, fee: u64) -> Self {
        Self { fee, ..self }
    }

    /// A transaction names this network, and `own_chain` if its ID is known.
    pub(super) fn check_ids(&self, network_id: u32, chain: Id, own_chain: Option<Id>) -> Verdict {
        if network_id != self.network_id {
            let message = format!(
                "the network ID is {network_id}; expected {}",
                self.network_id
            );
            return broken("wrong-network", "network_id", message);
        }
        match own_chain {
            Some(expected) if chain != expected => {
                let message = format!("the chain is {chain}; expected {expected}");
                broken("wrong-chain", "blockchain_id", message)
            }
            _ => Ok(()),
        }
    }

    /// Funds cross only between the X-, P- and C-Chain of one network.
    pub(super) fn check_peer(&self, field: &'static str, peer: Id, own_chain: Id) -> Verdict {
        if peer == own_chain {
            let message = format!("{peer} is the transaction's own chain");
            return broken("same-chain", field, message);
        }
        let chains = [self.x_chain, Some(Id::ZERO), self.c_chain];
        if !chains.contains(&Some(peer)) && !chains.contains(&None) {
            let message = format!("{peer} is not the X-, P- or C-Chain of this network");
            return broken("unknown-chain", field, message);
        }
        Ok(())
    }

    pub(super) fn check_native(&self, asset_id: Id) -> Verdict {
        if asset_id != self.native_asset {
            let message = format!("the asset is {asset_id}; expected {}", self.native_asset);
            return broken("not-native-asset", "asset_id", message);
        }
        Ok(())
    }

    pub(super) fn check_funds(&self, inputs: Amounts<'_>, outputs: Amounts<'_>) -> Verdict {
        let mut with_fee = outputs.chain([(self.native_asset, self.fee)]);
        funds::cover(inputs, &mut with_fee, "outputs and fee")
    }
}
