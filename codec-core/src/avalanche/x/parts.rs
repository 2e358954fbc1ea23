//! What each type of X-Chain transaction is made of, and so what it spends and pays.
//!
//! No match on the transaction types has a `_` arm, so that a new type cannot be overlooked.

use alloc::{vec, vec::Vec};

use super::*;
use crate::avalanche::{Id, UtxoId, nftfx, propertyfx, secp256k1fx};

/// The fields of all the types. What a type lacks is empty.
pub(super) struct Parts<'a> {
    pub base: &'a BaseTx,
    /// The name of `base` in an error's path. A `BaseTx` is its own base.
    pub base_field: &'static str,
    /// The chain that funds come from or go to, and the name of its field.
    pub peer_chain: Option<(&'static str, Id)>,
    pub imported: &'a [TransferableInput],
    pub exported: &'a [TransferableOutput],
    pub operations: &'a [TransferableOp],
    pub initial_states: &'a [InitialState],
}

impl UnsignedTx {
    pub(super) fn parts(&self) -> Parts<'_> {
        let of = |base| Parts {
            base,
            base_field: "base",
            peer_chain: None,
            imported: &[],
            exported: &[],
            operations: &[],
            initial_states: &[],
        };
        match self {
            Self::Base(base) => Parts {
                base_field: "",
                ..of(base)
            },
            Self::CreateAsset(tx) => Parts {
                initial_states: &tx.initial_states,
                ..of(&tx.base)
            },
            Self::Operation(tx) => Parts {
                operations: &tx.operations,
                ..of(&tx.base)
            },
            Self::Import(tx) => Parts {
                peer_chain: Some(("source_chain", tx.source_chain)),
                imported: &tx.imported_inputs,
                ..of(&tx.base)
            },
            Self::Export(tx) => Parts {
                peer_chain: Some(("destination_chain", tx.destination_chain)),
                exported: &tx.exported_outputs,
                ..of(&tx.base)
            },
        }
    }

    /// The fields that every transaction of this chain begins with.
    pub fn base(&self) -> &BaseTx {
        self.parts().base
    }

    /// All its inputs: those of the base, then the imported ones.
    #[inline]
    pub fn inputs(&self) -> impl Iterator<Item = &TransferableInput> {
        let parts = self.parts();
        parts.base.inputs.iter().chain(parts.imported)
    }

    /// All the outputs that its inputs pay for: those of the base, then the exported ones.
    ///
    /// What it mints is only among [`Tx::produced_utxos`].
    #[inline]
    pub fn outputs(&self) -> impl Iterator<Item = &TransferableOutput> {
        let parts = self.parts();
        parts.base.outputs.iter().chain(parts.exported)
    }

    /// The UTXOs that the transaction uses up, by its inputs and then by its operations.
    #[inline]
    pub fn spent_utxos(&self) -> impl Iterator<Item = UtxoId> {
        let operations = self.parts().operations.iter();
        let inputs = self.inputs().map(|input| input.utxo_id);
        inputs.chain(operations.flat_map(|it| it.input_ids.iter().copied()))
    }

    /// How many signatures each credential must hold, in the credentials' order.
    pub fn signature_counts(&self) -> Vec<usize> {
        let operations = self.parts().operations.iter();
        let operations = operations.map(|it| it.operation.input().signature_indices.len());
        let inputs = self.inputs().map(TransferableInput::signature_count);
        inputs.chain(operations).collect()
    }

    /// Gives a credential the type that the node expects at `index`: that of the operation's fx.
    pub(super) fn credential(
        &self,
        index: usize,
        credential: secp256k1fx::Credential,
    ) -> Credential {
        let parts = self.parts();
        let operation = index.checked_sub(parts.base.inputs.len());
        let operation = operation.and_then(|index| parts.operations.get(index));
        match operation.map(|operation| &operation.operation) {
            None | Some(Operation::Mint(_)) => credential.into(),
            Some(Operation::NftMint(_) | Operation::NftTransfer(_)) => {
                nftfx::Credential { credential }.into()
            }
            Some(Operation::PropertyMint(_) | Operation::PropertyBurn(_)) => {
                propertyfx::Credential { credential }.into()
            }
        }
    }

    #[inline]
    pub(super) fn produced_utxos(&self, tx_id: Id) -> Vec<Utxo> {
        let parts = self.parts();
        let mut utxos = Utxo::of_outputs(tx_id, 0, &parts.base.outputs);
        let mut add = |asset_id, outputs| {
            for output in outputs {
                let output_index = utxos.len() as u32;
                let utxo_id = UtxoId {
                    tx_id,
                    output_index,
                };
                utxos.push(Utxo {
                    utxo_id,
                    asset_id,
                    output,
                });
            }
        };
        for state in parts.initial_states {
            add(tx_id, state.outputs.clone());
        }
        for operation in parts.operations {
            add(
                operation.asset_id,
                operation.operation.clone().into_outputs(),
            );
        }
        utxos
    }

    #[inline]
    pub(super) fn exported_utxos(&self, tx_id: Id) -> Vec<Utxo> {
        let parts = self.parts();
        Utxo::of_outputs(tx_id, parts.base.outputs.len(), parts.exported)
    }
}

impl Operation {
    #[inline]
    fn into_outputs(self) -> Vec<Output> {
        match self {
            Self::Mint(mint) => vec![mint.mint_output.into(), mint.transfer_output.into()],
            Self::NftMint(mint) => {
                let token = |owners| nftfx::TransferOutput {
                    group_id: mint.group_id,
                    payload: mint.payload.clone(),
                    owners,
                };
                mint.outputs
                    .into_iter()
                    .map(token)
                    .map(Output::from)
                    .collect()
            }
            Self::NftTransfer(transfer) => vec![transfer.output.into()],
            Self::PropertyMint(mint) => vec![mint.mint_output.into(), mint.owned_output.into()],
            Self::PropertyBurn(_) => Vec::new(),
        }
    }
}

impl<'a> UnsignedTxView<'a> {
    /// The fields that every transaction of this chain begins with.
    #[inline]
    pub fn base(&self) -> BaseTxView<'a> {
        match *self {
            Self::Base(base) => base,
            Self::CreateAsset(tx) => tx.base,
            Self::Operation(tx) => tx.base,
            Self::Import(tx) => tx.base,
            Self::Export(tx) => tx.base,
        }
    }

    /// All its inputs: those of the base, then the imported ones.
    #[inline]
    pub fn inputs(&self) -> impl Iterator<Item = TransferableInputView<'a>> + use<'a> {
        let imported = match self {
            Self::Import(tx) => Some(tx.imported_inputs),
            Self::Base(_) | Self::CreateAsset(_) | Self::Operation(_) | Self::Export(_) => None,
        };
        [Some(self.base().inputs), imported]
            .into_iter()
            .flatten()
            .flatten()
    }

    /// All the outputs that its inputs pay for: those of the base, then the exported ones.
    ///
    /// What it mints is only among [`TxView::produced_utxos`].
    #[inline]
    pub fn outputs(&self) -> impl Iterator<Item = TransferableOutputView<'a>> + use<'a> {
        let exported = match self {
            Self::Export(tx) => Some(tx.exported_outputs),
            Self::Base(_) | Self::CreateAsset(_) | Self::Operation(_) | Self::Import(_) => None,
        };
        [Some(self.base().outputs), exported]
            .into_iter()
            .flatten()
            .flatten()
    }

    /// The UTXOs that the transaction uses up, by its inputs and then by its operations.
    #[inline]
    pub fn spent_utxos(&self) -> impl Iterator<Item = UtxoId> + use<'a> {
        let inputs = self.inputs().map(|input| input.utxo_id);
        let operations = self.operations().flat_map(|operation| operation.input_ids);
        inputs.chain(operations).map(|utxo_id| utxo_id.to_owned())
    }

    /// How many signatures each credential must hold, in the credentials' order.
    #[inline]
    pub fn signature_counts(&self) -> Vec<usize> {
        let operations = self.operations();
        let operations = operations.map(|it| it.operation.input().signature_indices.len());
        let inputs = self.inputs().map(|input| input.signature_count());
        inputs.chain(operations).collect()
    }

    #[inline]
    fn operations(&self) -> impl Iterator<Item = TransferableOpView<'a>> + use<'a> {
        let operations = match self {
            Self::Operation(tx) => Some(tx.operations),
            Self::Base(_) | Self::CreateAsset(_) | Self::Import(_) | Self::Export(_) => None,
        };
        operations.into_iter().flatten()
    }
}
