//! Reaching into the X-Chain's slots, and filling them.

use alloc::format;

use super::*;
use crate::{
    Error, List,
    avalanche::{
        Address, nftfx, propertyfx,
        secp256k1fx::{
            self, OutputOwners, OutputOwnersView, Signature, TransferInput, TransferInputView,
            TransferOutput, TransferOutputView,
        },
    },
    format::Avalanche,
};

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

    pub(super) fn into_output(self) -> Output {
        let Self::Transfer(output) = self;
        Output::Transfer(output)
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

    pub(super) fn signatures_mut(&mut self) -> Option<&mut [Signature]> {
        match self {
            Self::Credential(credential)
            | Self::NftCredential(nftfx::Credential { credential })
            | Self::PropertyCredential(propertyfx::Credential { credential }) => {
                Some(&mut credential.signatures)
            }
            _ => None,
        }
    }
}

impl<'a> VerifiableView<'a> {
    /// The signatures, if this is a credential.
    #[inline]
    pub fn signatures(&self) -> Option<List<'a, Signature, Avalanche>> {
        match self {
            Self::Credential(credential)
            | Self::NftCredential(nftfx::CredentialView { credential })
            | Self::PropertyCredential(propertyfx::CredentialView { credential }) => {
                Some(credential.signatures)
            }
            _ => None,
        }
    }
}

impl<'a> InputView<'a> {
    /// The amount, and which owners sign.
    #[inline]
    pub fn transfer(&self) -> TransferInputView<'a> {
        let Self::Transfer(input) = *self;
        input
    }
}

impl<'a> FungibleOutputView<'a> {
    /// The amount and its owners.
    #[inline]
    pub fn transfer(&self) -> TransferOutputView<'a> {
        let Self::Transfer(output) = *self;
        output
    }
}

impl<'a> OutputView<'a> {
    /// Who may use the output.
    #[inline]
    pub fn owners(&self) -> OutputOwnersView<'a> {
        match self {
            Self::Mint(output) => output.owners,
            Self::Transfer(output) => output.owners,
            Self::NftMint(output) => output.owners,
            Self::NftTransfer(output) => output.owners,
            Self::PropertyMint(output) => output.owners,
            Self::PropertyOwned(output) => output.owners,
        }
    }
}

impl<'a> OperationView<'a> {
    /// Which owners of the UTXO sign.
    #[inline]
    pub fn input(&self) -> secp256k1fx::InputView<'a> {
        match self {
            Self::Mint(operation) => operation.mint_input,
            Self::NftMint(operation) => operation.mint_input,
            Self::NftTransfer(operation) => operation.input,
            Self::PropertyMint(operation) => operation.mint_input,
            Self::PropertyBurn(operation) => operation.input,
        }
    }
}
