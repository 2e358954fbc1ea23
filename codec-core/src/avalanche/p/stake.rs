//! The UTXOs that a stake is paid back as.

use alloc::vec::Vec;

use super::{Tx, TxView, UnsignedTx, Utxo};
use crate::{Error, avalanche::Id};

impl Tx {
    /// The UTXOs that the stake becomes when the staking ends. Rewards are not among them.
    #[inline]
    pub fn staked_utxos(&self) -> Result<Vec<Utxo>, Error> {
        Ok(self.unsigned.staked_utxos(self.id()?))
    }
}

impl TxView<'_> {
    /// The UTXOs that the stake becomes when the staking ends. Rewards are not among them.
    #[inline]
    pub fn staked_utxos(&self) -> Vec<Utxo> {
        self.unsigned.to_owned().staked_utxos(self.id())
    }
}

impl UnsignedTx {
    #[inline]
    fn staked_utxos(&self, tx_id: Id) -> Vec<Utxo> {
        let parts = self.parts();
        Utxo::of_outputs(tx_id, parts.outputs().len(), parts.stake)
    }
}
