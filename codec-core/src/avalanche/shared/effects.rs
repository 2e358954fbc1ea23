//! The UTXOs that an X- or P-Chain transaction makes, and what it burns.
//!
//! The chain supplies `inputs` and `outputs` on `UnsignedTx` and its view, and `produced_utxos` and
//! `exported_utxos` on `UnsignedTx`.

use alloc::vec::Vec;

use super::{TransferableInput, TransferableOutput, Tx, TxView, UnsignedTx, UnsignedTxView, Utxo};
use crate::{
    Error,
    avalanche::{Id, funds},
};

impl Tx {
    /// The UTXOs that the transaction adds to its own chain when it is accepted.
    #[inline]
    pub fn produced_utxos(&self) -> Result<Vec<Utxo>, Error> {
        Ok(self.unsigned.produced_utxos(self.id()?))
    }

    /// The UTXOs that the transaction sets aside for another chain to import.
    #[inline]
    pub fn exported_utxos(&self) -> Result<Vec<Utxo>, Error> {
        Ok(self.unsigned.exported_utxos(self.id()?))
    }
}

impl TxView<'_> {
    /// The UTXOs that the transaction adds to its own chain when it is accepted.
    #[inline]
    pub fn produced_utxos(&self) -> Vec<Utxo> {
        self.unsigned.to_owned().produced_utxos(self.id())
    }

    /// The UTXOs that the transaction sets aside for another chain to import.
    #[inline]
    pub fn exported_utxos(&self) -> Vec<Utxo> {
        self.unsigned.to_owned().exported_utxos(self.id())
    }
}

impl UnsignedTx {
    /// What the inputs hold of an asset beyond all [`outputs`](Self::outputs): the fee, and on the
    /// P-Chain any balance of L1 validators or rewards of a transformed subnet.
    ///
    /// Fails with `insufficient-funds` or `amount-overflow`.
    #[inline]
    pub fn burned(&self, asset_id: Id) -> Result<u64, Error> {
        funds::burned(
            asset_id,
            &mut self.inputs().map(TransferableInput::asset_and_amount),
            &mut self.outputs().map(TransferableOutput::asset_and_amount),
        )
    }
}

impl UnsignedTxView<'_> {
    /// What the inputs hold of an asset beyond all [`outputs`](Self::outputs): the fee, and on the
    /// P-Chain any balance of L1 validators or rewards of a transformed subnet.
    ///
    /// Fails with `insufficient-funds` or `amount-overflow`.
    #[inline]
    pub fn burned(&self, asset_id: Id) -> Result<u64, Error> {
        funds::burned(
            asset_id,
            &mut self
                .inputs()
                .map(|it| (it.asset_id.to_owned(), it.amount())),
            &mut self
                .outputs()
                .map(|it| (it.asset_id.to_owned(), it.amount())),
        )
    }
}
