//! Reaching into the X-Chain's slots, and filling them.

use alloc::{format, vec::Vec};

use super::*;
use crate::{
    Error,
    avalanche::{
        Address, nftfx, propertyfx,
        secp256k1fx::{self, OutputOwners, Signature, TransferInput, TransferOutput},
    },
};

impl_from!(UnsignedTx {
    Base(BaseTx),
    CreateAsset(CreateAssetTx),
    Operation(OperationTx),
    Import(ImportTx),
    Export(ExportTx),
});
impl_from!(Block { Standard(StandardBlock) });
impl_from!(Input { Transfer(TransferInput) });
impl_from!(FungibleOutput { Transfer(TransferOutput) });
impl_from!(Output {
    Mint(secp256k1fx::MintOutput),
    Transfer(TransferOutput),
    NftMint(nftfx::MintOutput),
    NftTransfer(nftfx::TransferOutput),
    PropertyMint(propertyfx::MintOutput),
    PropertyOwned(propertyfx::OwnedOutput),
});
impl_from!(Operation {
    Mint(secp256k1fx::MintOperation),
    NftMint(nftfx::MintOperation),
    NftTransfer(nftfx::TransferOperation),
    PropertyMint(propertyfx::MintOperation),
    PropertyBurn(propertyfx::BurnOperation),
});
impl_from!(Verifiable {
    Credential(secp256k1fx::Credential),
    NftCredential(nftfx::Credential),
    PropertyCredential(propertyfx::Credential),
});

impl UnsignedTx {
    /// The fields that every transaction of this chain begins with.
    pub fn base(&self) -> &BaseTx {
        match self {
            Self::Base(base)
            | Self::CreateAsset(CreateAssetTx { base, .. })
            | Self::Operation(OperationTx { base, .. })
            | Self::Import(ImportTx { base, .. })
            | Self::Export(ExportTx { base, .. }) => base,
        }
    }

    /// How many signatures each credential must hold, in the credentials' order.
    pub fn signature_counts(&self) -> Vec<usize> {
        let inputs = self.base().inputs.iter().chain(self.imported_inputs());
        inputs
            .map(|input| &input.input.transfer().input)
            .chain(
                self.operations()
                    .iter()
                    .map(|operation| operation.operation.input()),
            )
            .map(|input| input.signature_indices.len())
            .collect()
    }

    pub(super) fn imported_inputs(&self) -> &[TransferableInput] {
        match self {
            Self::Import(tx) => &tx.imported_inputs,
            _ => &[],
        }
    }

    pub(super) fn operations(&self) -> &[TransferableOp] {
        match self {
            Self::Operation(tx) => &tx.operations,
            _ => &[],
        }
    }

    /// Gives a credential the type that the node expects at `index`: that of the operation's fx.
    pub(super) fn credential(
        &self,
        index: usize,
        credential: secp256k1fx::Credential,
    ) -> Credential {
        let operation = index.checked_sub(self.base().inputs.len());
        let operation = operation.and_then(|index| self.operations().get(index));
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
}

impl Block {
    /// The block's transactions, in the order of execution.
    pub fn txs(&self) -> impl Iterator<Item = &Tx> {
        let Self::Standard(block) = self;
        block.txs.iter()
    }
}

impl Utxo {
    /// An input that spends the UTXO, to be signed by those of its owners that are among `signers`.
    pub fn spend(&self, signers: &[Address]) -> Result<TransferableInput, Error> {
        let input = self.transfer()?.spend(signers)?.into();
        Ok(TransferableInput {
            utxo_id: self.utxo_id,
            asset_id: self.asset_id,
            input,
        })
    }

    pub(super) fn transfer(&self) -> Result<&TransferOutput, Error> {
        match &self.output {
            Output::Transfer(output) => Ok(output),
            _ => {
                let message = format!(
                    "{} has no amount; only an operation can use it",
                    self.utxo_id
                );
                Err(Error::broken_rule("wrong-utxo-type", message))
            }
        }
    }
}

impl Input {
    /// The amount, and which owners sign.
    pub fn transfer(&self) -> &TransferInput {
        let Self::Transfer(input) = self;
        input
    }

    pub(super) fn transfer_mut(&mut self) -> &mut TransferInput {
        let Self::Transfer(input) = self;
        input
    }
}

impl FungibleOutput {
    /// The amount and its owners.
    pub fn transfer(&self) -> &TransferOutput {
        let Self::Transfer(output) = self;
        output
    }

    pub(super) fn transfer_mut(&mut self) -> &mut TransferOutput {
        let Self::Transfer(output) = self;
        output
    }
}

/// Matches `$output` by either kind of reference.
macro_rules! owners_of {
    ($output:expr) => {
        match $output {
            Output::Mint(secp256k1fx::MintOutput { owners })
            | Output::Transfer(TransferOutput { owners, .. })
            | Output::NftMint(nftfx::MintOutput { owners, .. })
            | Output::NftTransfer(nftfx::TransferOutput { owners, .. })
            | Output::PropertyMint(propertyfx::MintOutput { owners })
            | Output::PropertyOwned(propertyfx::OwnedOutput { owners }) => owners,
        }
    };
}

impl Output {
    /// Who may use the output.
    pub fn owners(&self) -> &OutputOwners {
        owners_of!(self)
    }

    pub(super) fn owners_mut(&mut self) -> &mut OutputOwners {
        owners_of!(self)
    }
}

/// Matches `$operation` by either kind of reference.
macro_rules! input_of {
    ($operation:expr) => {
        match $operation {
            Operation::Mint(secp256k1fx::MintOperation {
                mint_input: input, ..
            })
            | Operation::NftMint(nftfx::MintOperation {
                mint_input: input, ..
            })
            | Operation::NftTransfer(nftfx::TransferOperation { input, .. })
            | Operation::PropertyMint(propertyfx::MintOperation {
                mint_input: input, ..
            })
            | Operation::PropertyBurn(propertyfx::BurnOperation { input }) => input,
        }
    };
}

impl Operation {
    /// Which owners of the UTXO sign.
    pub fn input(&self) -> &secp256k1fx::Input {
        input_of!(self)
    }

    pub(super) fn input_mut(&mut self) -> &mut secp256k1fx::Input {
        input_of!(self)
    }
}

impl Verifiable {
    /// The signatures, if this is a credential.
    pub fn signatures(&self) -> Option<&[Signature]> {
        match self {
            Self::Credential(credential)
            | Self::NftCredential(nftfx::Credential { credential })
            | Self::PropertyCredential(propertyfx::Credential { credential }) => {
                Some(&credential.signatures)
            }
            _ => None,
        }
    }
}
