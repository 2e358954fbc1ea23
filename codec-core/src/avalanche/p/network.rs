//! A P-Chain transaction against a network's constants.

use alloc::{format, vec, vec::Vec};

use super::{TransferableInput, TransferableOutput, UnsignedTx, parts::Deposit};
use crate::{
    Error,
    avalanche::{
        Id, NetworkConstants,
        rules::{broken, each, within},
    },
};

impl UnsignedTx {
    /// Checks the network and chain IDs, the staking asset, and that the inputs cover the outputs,
    /// the balances of L1 validators and the fee.
    ///
    /// This adds to [`validate`](crate::Message::validate), and does not run it.
    #[inline]
    pub fn check_network(&self, network: &NetworkConstants) -> Result<(), Error> {
        let parts = self.parts();
        // Nodes issue the others themselves, and pay no fee.
        let Some(base) = parts.base else {
            return Ok(());
        };
        within(parts.base_field, || {
            network.check_ids(base.network_id, base.blockchain_id, Some(Id::ZERO))
        })?;
        if let Some((field, peer)) = parts.peer_chain {
            network.check_peer(field, peer, Id::ZERO)?;
        }
        if parts.subnet_id == Id::ZERO {
            each("stake", parts.stake, |output| {
                network.check_native(output.asset_id)
            })?;
        }
        if let Some(Deposit::RewardPool(tx)) = parts.deposit
            && tx.asset_id == network.native_asset
        {
            let message = format!("a subnet cannot be staked in {}", tx.asset_id);
            return broken("native-asset", "asset_id", message);
        }
        let outputs = self.outputs().map(TransferableOutput::asset_and_amount);
        network.check_funds(
            &mut self.inputs().map(TransferableInput::asset_and_amount),
            &mut outputs.chain(self.deposits(network.native_asset)),
        )
    }

    pub(super) fn deposits(&self, native_asset: Id) -> Vec<(Id, u64)> {
        match self.parts().deposit {
            None => Vec::new(),
            Some(Deposit::L1Balance(balance)) => vec![(native_asset, balance)],
            Some(Deposit::L1Validators(validators)) => validators
                .iter()
                .map(|it| (native_asset, it.balance))
                .collect(),
            Some(Deposit::RewardPool(tx)) => {
                vec![(
                    tx.asset_id,
                    tx.maximum_supply.saturating_sub(tx.initial_supply),
                )]
            }
        }
    }
}
