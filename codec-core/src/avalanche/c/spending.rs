//! Who must sign a C-Chain transaction.

use alloc::{vec, vec::Vec};

use super::{UnsignedTx, Utxo};
use crate::avalanche::{
    signatories::{OfCredential, Signatory},
    spending::{Spending, of_each},
};

impl UnsignedTx {
    pub(super) fn signatories_of_credentials(
        &self,
        spending: &Spending<'_, Utxo>,
    ) -> Vec<OfCredential> {
        match self {
            Self::Import(tx) => {
                let mut unspent = Utxo::index(spending);
                of_each("", "imported_inputs", &tx.imported_inputs, |input| {
                    input.signers(&mut unspent, spending.time)
                })
            }
            Self::Export(tx) => of_each("", "inputs", &tx.inputs, |input| {
                Ok(vec![Signatory::Account(input.address)])
            }),
        }
    }
}
