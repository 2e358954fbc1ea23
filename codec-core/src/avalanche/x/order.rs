//! Sorts an X-Chain transaction.

use super::{CreateAssetTx, Operation, OperationTx, UnsignedTx};
use crate::avalanche::order;

impl UnsignedTx {
    /// Puts every list into the order that the node demands.
    ///
    /// Sort before signing: the order is signed, and the credentials follow it. Repeats are kept,
    /// for `validate` to find.
    pub fn sort(&mut self) {
        match self {
            Self::Base(base) => base.sort(),
            Self::CreateAsset(tx) => tx.sort(),
            Self::Operation(tx) => tx.sort(),
            Self::Import(tx) => {
                tx.base.sort();
                order::inputs(&mut tx.imported_inputs);
            }
            Self::Export(tx) => {
                tx.base.sort();
                order::outputs(&mut tx.exported_outputs);
            }
        }
    }
}

impl CreateAssetTx {
    fn sort(&mut self) {
        self.base.sort();
        for state in &mut self.initial_states {
            for output in &mut state.outputs {
                output.owners_mut().addresses.sort();
            }
            order::by_bytes(&mut state.outputs);
        }
        self.initial_states.sort_by_key(|state| state.fx_index);
    }
}

impl OperationTx {
    fn sort(&mut self) {
        self.base.sort();
        for operation in &mut self.operations {
            operation.input_ids.sort();
            operation.operation.sort();
        }
        order::by_bytes(&mut self.operations);
    }
}

impl Operation {
    fn sort(&mut self) {
        self.input_mut().signature_indices.sort();
        match self {
            Self::Mint(mint) => {
                mint.mint_output.owners.addresses.sort();
                mint.transfer_output.owners.addresses.sort();
            }
            Self::NftMint(mint) => {
                for owners in &mut mint.outputs {
                    owners.addresses.sort();
                }
            }
            Self::NftTransfer(transfer) => transfer.output.owners.addresses.sort(),
            Self::PropertyMint(mint) => {
                mint.mint_output.owners.addresses.sort();
                mint.owned_output.owners.addresses.sort();
            }
            Self::PropertyBurn(_) => {}
        }
    }
}
