//! The UTXOs that a C-Chain transaction makes, and what it burns.

use alloc::vec::Vec;

use super::{TransferableInput, TransferableOutput, Tx, TxView, UnsignedTx, UnsignedTxView, Utxo};
use crate::{
    Error,
    avalanche::{Id, funds},
};

impl Tx {
    /// The UTXOs that the transaction sets aside for another chain to import.
    #[inline]
    pub fn exported_utxos(&self) -> Result<Vec<Utxo>, Error> {
        Ok(Utxo::of_outputs(self.id()?, 0, self.unsigned.exported()))
    }
}

impl TxView<'_> {
    /// The UTXOs that the transaction sets aside for another chain to import.
    #[inline]
    pub fn exported_utxos(&self) -> Vec<Utxo> {
        Utxo::of_outputs(self.id(), 0, self.unsigned.to_owned().exported())
    }
}

impl UnsignedTx {
    /// What the inputs hold of an asset beyond the outputs, accounts included: of AVAX, the fee.
    ///
    /// Fails with `insufficient-funds` or `amount-overflow`.
    #[inline]
    pub fn burned(&self, asset_id: Id) -> Result<u64, Error> {
        funds::burned(asset_id, &mut self.spent(), &mut self.paid())
    }

    pub(super) fn spent(&self) -> impl Iterator<Item = (Id, u64)> {
        let accounts = self.evm_inputs().map(|it| (it.asset_id, it.amount));
        accounts.chain(self.inputs().map(TransferableInput::asset_and_amount))
    }

    pub(super) fn paid(&self) -> impl Iterator<Item = (Id, u64)> {
        let accounts = self.evm_outputs().map(|it| (it.asset_id, it.amount));
        accounts.chain(self.outputs().map(TransferableOutput::asset_and_amount))
    }
}

impl UnsignedTxView<'_> {
    /// What the inputs hold of an asset beyond the outputs, accounts included: of AVAX, the fee.
    ///
    /// Fails with `insufficient-funds` or `amount-overflow`.
    #[inline]
    pub fn burned(&self, asset_id: Id) -> Result<u64, Error> {
        self.to_owned().burned(asset_id)
    }
}
