//! A C-Chain transaction against a network's constants.

use super::UnsignedTx;
use crate::{
    Error,
    avalanche::{NetworkConstants, rules::each},
};

impl UnsignedTx {
    /// Checks the network and chain IDs, that only the native asset moves, and that the inputs cover
    /// the outputs and the fee.
    ///
    /// This adds to [`validate`](crate::Message::validate), and does not run it.
    #[inline]
    pub fn check_network(&self, network: &NetworkConstants) -> Result<(), Error> {
        let native = |asset_id| network.check_native(asset_id);
        match self {
            Self::Import(tx) => {
                network.check_ids(tx.network_id, tx.blockchain_id, network.c_chain)?;
                network.check_peer("source_chain", tx.source_chain, tx.blockchain_id)?;
                each("outputs", &tx.outputs, |it| native(it.asset_id))?;
                each("imported_inputs", &tx.imported_inputs, |it| {
                    native(it.asset_id)
                })?;
            }
            Self::Export(tx) => {
                network.check_ids(tx.network_id, tx.blockchain_id, network.c_chain)?;
                network.check_peer("destination_chain", tx.destination_chain, tx.blockchain_id)?;
                each("inputs", &tx.inputs, |it| native(it.asset_id))?;
                each("exported_outputs", &tx.exported_outputs, |it| {
                    native(it.asset_id)
                })?;
            }
        }
        network.check_funds(&mut self.spent(), &mut self.paid())
    }
}
