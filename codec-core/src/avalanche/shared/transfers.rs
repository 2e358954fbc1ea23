//! The methods of the types that `shared/transfers.toml` gives both the X-Chain and the P-Chain.
//!
//! The chain supplies `transfer` and `transfer_mut` on `Input` and `FungibleOutput`, `transfer` on
//! their views, and `into_output` on `FungibleOutput`.

use alloc::vec::Vec;

use super::{
    BaseTx, TransferableInput, TransferableInputView, TransferableOutput, TransferableOutputView,
    Utxo, UtxoView,
};
use crate::{
    Error,
    avalanche::{
        Id, UtxoId, order,
        secp256k1fx::{OutputOwners, OutputOwnersView, TransferOutput},
    },
};

impl BaseTx {
    /// A transaction for the given network and chain that moves nothing yet.
    pub fn new(network_id: u32, blockchain_id: Id) -> Self {
        Self {
            network_id,
            blockchain_id,
            outputs: Vec::new(),
            inputs: Vec::new(),
            memo: Vec::new(),
        }
    }

    /// Puts the inputs and the outputs into the order that the node demands.
    pub fn sort(&mut self) {
        order::outputs(&mut self.outputs);
        order::inputs(&mut self.inputs);
    }

    #[cfg(feature = "json")]
    pub(super) fn choose_prefix(&self, context: &mut crate::json::Context<'_>) {
        crate::avalanche::json::set_network_id(context, self.network_id);
    }
}

impl TransferableOutput {
    /// Pays `amount` of an asset to one address, or to a set of owners.
    pub fn new(asset_id: Id, amount: u64, owners: impl Into<OutputOwners>) -> Self {
        let owners = owners.into();
        let output = TransferOutput { amount, owners }.into();
        Self { asset_id, output }
    }

    /// How much it pays.
    pub fn amount(&self) -> u64 {
        self.output.transfer().amount
    }

    /// Whom it pays.
    #[inline]
    pub fn owners(&self) -> &OutputOwners {
        &self.output.transfer().owners
    }

    pub(in crate::avalanche) fn asset_and_amount(&self) -> (Id, u64) {
        (self.asset_id, self.amount())
    }
}

impl<'a> TransferableOutputView<'a> {
    /// How much it pays.
    #[inline]
    pub fn amount(&self) -> u64 {
        self.output.transfer().amount
    }

    /// Whom it pays.
    #[inline]
    pub fn owners(&self) -> OutputOwnersView<'a> {
        self.output.transfer().owners
    }
}

impl TransferableInput {
    /// How much it spends.
    pub fn amount(&self) -> u64 {
        self.input.transfer().amount
    }

    pub(in crate::avalanche) fn asset_and_amount(&self) -> (Id, u64) {
        (self.asset_id, self.amount())
    }

    pub(in crate::avalanche) fn signature_count(&self) -> usize {
        self.input.transfer().input.signature_indices.len()
    }
}

impl TransferableInputView<'_> {
    /// How much it spends.
    #[inline]
    pub fn amount(&self) -> u64 {
        self.input.transfer().amount
    }

    #[inline]
    pub(in crate::avalanche) fn signature_count(&self) -> usize {
        self.input.transfer().input.signature_indices.len()
    }
}

impl Utxo {
    /// The ID that a node keeps the UTXO under. It never fails.
    pub fn id(&self) -> Result<Id, Error> {
        Ok(self.utxo_id.id())
    }

    /// The UTXOs that `outputs` become, when `first` outputs of the transaction come before them.
    #[inline]
    pub(in crate::avalanche) fn of_outputs(
        tx_id: Id,
        first: usize,
        outputs: &[TransferableOutput],
    ) -> Vec<Self> {
        let utxo = |(output_index, output): (u32, &TransferableOutput)| Self {
            utxo_id: UtxoId {
                tx_id,
                output_index,
            },
            asset_id: output.asset_id,
            output: output.output.clone().into_output(),
        };
        (first as u32..).zip(outputs).map(utxo).collect()
    }
}

impl UtxoView<'_> {
    /// The ID that a node keeps the UTXO under.
    #[inline]
    pub fn id(&self) -> Id {
        self.utxo_id.id()
    }
}

impl order::Output for TransferableOutput {
    fn owners_mut(&mut self) -> &mut OutputOwners {
        &mut self.output.transfer_mut().owners
    }
}

impl order::Input for TransferableInput {
    fn utxo_id(&self) -> UtxoId {
        self.utxo_id
    }

    fn signature_indices_mut(&mut self) -> &mut [u32] {
        &mut self.input.transfer_mut().input.signature_indices
    }
}
