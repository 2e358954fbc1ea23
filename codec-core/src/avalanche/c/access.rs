//! Reaching into the C-Chain's slots, and filling them.

use alloc::{vec, vec::Vec};

use super::{Credential, ExportTx, ImportTx, UnsignedTx, Verifiable};
use crate::avalanche::secp256k1fx::{self, Signature};

impl_from!(UnsignedTx { Import(ImportTx), Export(ExportTx) });
impl_from!(Verifiable { Credential(secp256k1fx::Credential) });

impl UnsignedTx {
    /// The network that the transaction is meant for.
    pub fn network_id(&self) -> u32 {
        let (Self::Import(ImportTx { network_id, .. }) | Self::Export(ExportTx { network_id, .. })) =
            self;
        *network_id
    }

    /// How many signatures each credential must hold, in the credentials' order.
    pub fn signature_counts(&self) -> Vec<usize> {
        match self {
            Self::Import(tx) => {
                let inputs = tx
                    .imported_inputs
                    .iter()
                    .map(|input| &input.input.transfer().input);
                inputs.map(|input| input.signature_indices.len()).collect()
            }
            Self::Export(tx) => vec![1; tx.inputs.len()],
        }
    }

    /// This chain has one type of credential, whatever the position.
    pub(super) fn credential(&self, _: usize, credential: secp256k1fx::Credential) -> Credential {
        credential.into()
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
}
