//! Reaching into the C-Chain's slots, and filling them.

use alloc::{vec, vec::Vec};

use super::*;
use crate::{
    List,
    avalanche::{
        UtxoId,
        secp256k1fx::{self, Signature},
        x,
    },
    format::Avalanche,
};

impl UnsignedTx {
    /// The network that the transaction is meant for.
    pub fn network_id(&self) -> u32 {
        let (Self::Import(ImportTx { network_id, .. }) | Self::Export(ExportTx { network_id, .. })) =
            self;
        *network_id
    }

    /// The exported UTXOs that an import spends. An export takes from accounts instead.
    #[inline]
    pub fn inputs(&self) -> impl Iterator<Item = &TransferableInput> {
        match self {
            Self::Import(tx) => tx.imported_inputs.iter(),
            Self::Export(_) => [].iter(),
        }
    }

    /// What an export sends to another chain. An import pays into accounts instead.
    #[inline]
    pub fn outputs(&self) -> impl Iterator<Item = &TransferableOutput> {
        self.exported().iter()
    }

    /// What an export takes from accounts.
    #[inline]
    pub fn evm_inputs(&self) -> impl Iterator<Item = &EvmInput> {
        match self {
            Self::Import(_) => [].iter(),
            Self::Export(tx) => tx.inputs.iter(),
        }
    }

    /// What an import pays into accounts.
    #[inline]
    pub fn evm_outputs(&self) -> impl Iterator<Item = &EvmOutput> {
        match self {
            Self::Import(tx) => tx.outputs.iter(),
            Self::Export(_) => [].iter(),
        }
    }

    /// The UTXOs that the transaction uses up.
    #[inline]
    pub fn spent_utxos(&self) -> impl Iterator<Item = UtxoId> {
        self.inputs().map(|input| input.utxo_id)
    }

    /// How many signatures each credential must hold, in the credentials' order.
    pub fn signature_counts(&self) -> Vec<usize> {
        match self {
            Self::Import(_) => self
                .inputs()
                .map(TransferableInput::signature_count)
                .collect(),
            Self::Export(tx) => vec![1; tx.inputs.len()],
        }
    }

    pub(super) fn exported(&self) -> &[TransferableOutput] {
        match self {
            Self::Import(_) => &[],
            Self::Export(tx) => &tx.exported_outputs,
        }
    }

    /// This chain has one type of credential, whatever the position.
    pub(super) fn credential(&self, _: usize, credential: secp256k1fx::Credential) -> Credential {
        credential.into()
    }
}

impl<'a> UnsignedTxView<'a> {
    /// The network that the transaction is meant for.
    #[inline]
    pub fn network_id(&self) -> u32 {
        match self {
            Self::Import(tx) => tx.network_id,
            Self::Export(tx) => tx.network_id,
        }
    }

    /// The exported UTXOs that an import spends. An export takes from accounts instead.
    #[inline]
    pub fn inputs(&self) -> impl Iterator<Item = x::TransferableInputView<'a>> + use<'a> {
        let list = match self {
            Self::Import(tx) => Some(tx.imported_inputs),
            Self::Export(_) => None,
        };
        list.into_iter().flatten()
    }

    /// What an export sends to another chain. An import pays into accounts instead.
    #[inline]
    pub fn outputs(&self) -> impl Iterator<Item = x::TransferableOutputView<'a>> + use<'a> {
        let list = match self {
            Self::Export(tx) => Some(tx.exported_outputs),
            Self::Import(_) => None,
        };
        list.into_iter().flatten()
    }

    /// What an export takes from accounts.
    #[inline]
    pub fn evm_inputs(&self) -> impl Iterator<Item = EvmInputView<'a>> + use<'a> {
        let list = match self {
            Self::Export(tx) => Some(tx.inputs),
            Self::Import(_) => None,
        };
        list.into_iter().flatten()
    }

    /// What an import pays into accounts.
    #[inline]
    pub fn evm_outputs(&self) -> impl Iterator<Item = EvmOutputView<'a>> + use<'a> {
        let list = match self {
            Self::Import(tx) => Some(tx.outputs),
            Self::Export(_) => None,
        };
        list.into_iter().flatten()
    }

    /// The UTXOs that the transaction uses up.
    #[inline]
    pub fn spent_utxos(&self) -> impl Iterator<Item = UtxoId> + use<'a> {
        self.inputs().map(|input| input.utxo_id.to_owned())
    }

    /// How many signatures each credential must hold, in the credentials' order.
    #[inline]
    pub fn signature_counts(&self) -> Vec<usize> {
        match self {
            Self::Import(_) => self.inputs().map(|input| input.signature_count()).collect(),
            Self::Export(tx) => vec![1; tx.inputs.len()],
        }
    }
}

impl Verifiable {
    /// The signatures, if this is a credential.
    pub fn signatures(&self) -> Option<&[Signature]> {
        match self {
            Self::Credential(credential) => Some(&credential.signatures),
            _ => None,
        }
    }

    pub(super) fn signatures_mut(&mut self) -> Option<&mut [Signature]> {
        match self {
            Self::Credential(credential) => Some(&mut credential.signatures),
            _ => None,
        }
    }
}

impl<'a> VerifiableView<'a> {
    /// The signatures, if this is a credential.
    #[inline]
    pub fn signatures(&self) -> Option<List<'a, Signature, Avalanche>> {
        match self {
            Self::Credential(credential) => Some(credential.signatures),
            _ => None,
        }
    }
}
