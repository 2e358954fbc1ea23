//! Sorts a C-Chain transaction.

use core::fmt;

use super::{EvmInput, EvmOutput, UnsignedTx};
use crate::avalanche::{EthAddress, Id, order};

impl UnsignedTx {
    /// Puts every list into the order that the node demands.
    ///
    /// Sort before signing: the order is signed, and the credentials follow it. Repeats are kept,
    /// for `validate` to find.
    pub fn sort(&mut self) {
        match self {
            Self::Import(tx) => {
                order::inputs(&mut tx.imported_inputs);
                tx.outputs.sort_by_key(EvmOutput::balance);
            }
            Self::Export(tx) => {
                tx.inputs.sort_by_key(EvmInput::balance);
                order::outputs(&mut tx.exported_outputs);
            }
        }
    }
}

/// One asset of one account, which is what EVM inputs and outputs are ordered by.
#[derive(Eq, Ord, PartialEq, PartialOrd)]
pub(super) struct Balance(EthAddress, Id);

impl fmt::Display for Balance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} with the asset {}", self.0, self.1)
    }
}

impl EvmInput {
    pub(super) fn balance(&self) -> Balance {
        Balance(self.address, self.asset_id)
    }
}

impl EvmOutput {
    pub(super) fn balance(&self) -> Balance {
        Balance(self.address, self.asset_id)
    }
}
