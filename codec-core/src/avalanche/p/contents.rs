//! What a P-Chain transaction spends and pays, whichever its type.

use alloc::vec::Vec;

use super::*;
use crate::avalanche::{Id, UtxoId, secp256k1fx};

impl UnsignedTx {
    /// The fields that a transaction begins with, unless it is one that nodes issue themselves.
    pub fn base(&self) -> Option<&BaseTx> {
        self.parts().base
    }

    /// The authorization, if the transaction changes a subnet or a validator that has owners.
    pub fn authorization(&self) -> Option<&SubnetAuth> {
        Some(self.parts().authorization?.1)
    }

    /// All its inputs: those of the base, then the imported ones.
    #[inline]
    pub fn inputs(&self) -> impl Iterator<Item = &TransferableInput> {
        let parts = self.parts();
        parts.inputs().iter().chain(parts.imported)
    }

    /// All its outputs, by output index: those of the base, then the stake or the exported ones.
    #[inline]
    pub fn outputs(&self) -> impl Iterator<Item = &TransferableOutput> {
        let parts = self.parts();
        parts
            .outputs()
            .iter()
            .chain(parts.stake)
            .chain(parts.exported)
    }

    /// The UTXOs that the transaction uses up.
    #[inline]
    pub fn spent_utxos(&self) -> impl Iterator<Item = UtxoId> {
        self.inputs().map(|input| input.utxo_id)
    }

    /// How many signatures each credential must hold, in the credentials' order.
    pub fn signature_counts(&self) -> Vec<usize> {
        let authorization = self.authorization().map(|auth| match auth {
            Verifiable::Input(input) => input.signature_indices.len(),
            _ => 0,
        });
        let inputs = self.inputs().map(TransferableInput::signature_count);
        inputs.chain(authorization).collect()
    }

    /// This chain has one type of credential, whatever the position.
    pub(super) fn credential(&self, _: usize, credential: secp256k1fx::Credential) -> Credential {
        credential.into()
    }

    #[inline]
    pub(super) fn produced_utxos(&self, tx_id: Id) -> Vec<Utxo> {
        Utxo::of_outputs(tx_id, 0, self.parts().outputs())
    }

    #[inline]
    pub(super) fn exported_utxos(&self, tx_id: Id) -> Vec<Utxo> {
        let parts = self.parts();
        Utxo::of_outputs(tx_id, parts.outputs().len(), parts.exported)
    }
}

impl<'a> UnsignedTxView<'a> {
    /// The fields that a transaction begins with, unless it is one that nodes issue themselves.
    #[inline]
    pub fn base(&self) -> Option<BaseTxView<'a>> {
        self.parts().base
    }

    /// The authorization, if the transaction changes a subnet or a validator that has owners.
    #[inline]
    pub fn authorization(&self) -> Option<VerifiableView<'a>> {
        self.parts().authorization
    }

    /// All its inputs: those of the base, then the imported ones.
    #[inline]
    pub fn inputs(&self) -> impl Iterator<Item = TransferableInputView<'a>> + use<'a> {
        let parts = self.parts();
        let lists = [parts.base.map(|base| base.inputs), parts.imported];
        lists.into_iter().flatten().flatten()
    }

    /// All its outputs, by output index: those of the base, then the stake or the exported ones.
    #[inline]
    pub fn outputs(&self) -> impl Iterator<Item = TransferableOutputView<'a>> + use<'a> {
        let parts = self.parts();
        let lists = [parts.base.map(|base| base.outputs), parts.further_outputs];
        lists.into_iter().flatten().flatten()
    }

    /// The UTXOs that the transaction uses up.
    #[inline]
    pub fn spent_utxos(&self) -> impl Iterator<Item = UtxoId> + use<'a> {
        self.inputs().map(|input| input.utxo_id.to_owned())
    }

    /// How many signatures each credential must hold, in the credentials' order.
    #[inline]
    pub fn signature_counts(&self) -> Vec<usize> {
        let authorization = self.authorization().map(|auth| match auth {
            VerifiableView::Input(input) => input.signature_indices.len(),
            _ => 0,
        });
        let inputs = self.inputs().map(|input| input.signature_count());
        inputs.chain(authorization).collect()
    }
}

#[cfg(feature = "json")]
impl Genesis {
    /// The genesis has no network ID of its own, but its transactions do.
    pub(super) fn choose_prefix(&self, context: &mut crate::json::Context<'_>) {
        let mut txs = self.validators.iter().chain(&self.chains);
        if let Some(base) = txs.find_map(|tx| tx.unsigned.base()) {
            base.choose_prefix(context);
        }
    }
}
