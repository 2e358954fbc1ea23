//! Who must sign a C-Chain transaction.

use alloc::vec;

use super::{UnsignedTx, Utxo};
use crate::{
    Error,
    avalanche::spending::{self, Needed, Signer, Spending},
};

impl UnsignedTx {
    pub(super) fn signers_needed(&self, spending: &Spending<'_, Utxo>) -> Result<Needed, Error> {
        match self {
            Self::Import(tx) => {
                let (mut unspent, mut needed) = (Utxo::index(spending), Needed::new());
                spending::collect(
                    &mut needed,
                    "imported_inputs",
                    &tx.imported_inputs,
                    |input| input.signers(&mut unspent, spending.time),
                )?;
                Ok(needed)
            }
            Self::Export(tx) => Ok(tx
                .inputs
                .iter()
                .map(|input| vec![Signer::Account(input.address)])
                .collect()),
        }
    }
}
