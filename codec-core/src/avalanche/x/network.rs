//! An X-Chain transaction against a network's constants.

use super::{TransferableInput, TransferableOutput, UnsignedTx};
use crate::{
    Error,
    avalanche::{NetworkConstants, rules::within},
};

impl UnsignedTx {
    /// Checks the network and chain IDs, and that the inputs cover the outputs and the fee.
    ///
    /// This adds to [`validate`](crate::Message::validate), and does not run it.
    #[inline]
    pub fn check_network(&self, network: &NetworkConstants) -> Result<(), Error> {
        let parts = self.parts();
        let base = parts.base;
        within(parts.base_field, || {
            network.check_ids(base.network_id, base.blockchain_id, network.x_chain)
        })?;
        if let Some((field, peer)) = parts.peer_chain {
            network.check_peer(field, peer, base.blockchain_id)?;
        }
        network.check_funds(
            &mut self.inputs().map(TransferableInput::asset_and_amount),
            &mut self.outputs().map(TransferableOutput::asset_and_amount),
        )
    }
}
