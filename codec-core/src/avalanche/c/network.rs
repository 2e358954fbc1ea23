//! A C-Chain transaction against a network's constants, and what it burns.

use super::{TransferableInput, TransferableOutput, UnsignedTx};
use crate::{
    Error,
    avalanche::{Id, NetworkConstants, funds, rules::each},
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

    /// What the inputs hold of an asset beyond the outputs, accounts included: of AVAX, the fee.
    ///
    /// Fails with `insufficient-funds` or `amount-overflow`.
    #[inline]
    pub fn burned(&self, asset_id: Id) -> Result<u64, Error> {
        funds::burned(asset_id, &mut self.spent(), &mut self.paid())
    }

    fn spent(&self) -> impl Iterator<Item = (Id, u64)> {
        let accounts = self.evm_inputs().map(|it| (it.asset_id, it.amount));
        accounts.chain(self.inputs().map(TransferableInput::asset_and_amount))
    }

    fn paid(&self) -> impl Iterator<Item = (Id, u64)> {
        let accounts = self.evm_outputs().map(|it| (it.asset_id, it.amount));
        accounts.chain(self.outputs().map(TransferableOutput::asset_and_amount))
    }
}
