//! Reaching into the P-Chain's slots, and filling them.

use super::*;
use crate::{
    Error, List, Message,
    avalanche::{
        Address,
        secp256k1fx::{
            OutputOwners, OutputOwnersView, Signature, TransferInput, TransferInputView,
            TransferOutput, TransferOutputView,
        },
        warp,
    },
    format::Avalanche,
};

impl RegisterL1ValidatorTx {
    /// Decodes `message`.
    pub fn warp_message(&self) -> Result<warp::Message, Error> {
        warp::Message::from_bytes(&self.message).map_err(|error| error.in_field("message"))
    }
}

impl SetL1ValidatorWeightTx {
    /// Decodes `message`.
    pub fn warp_message(&self) -> Result<warp::Message, Error> {
        warp::Message::from_bytes(&self.message).map_err(|error| error.in_field("message"))
    }
}

impl Utxo {
    /// An input that spends the UTXO, to be signed by those of its owners that are among `signers`.
    ///
    /// A locked output gives a locked input, which is also right once the lock has ended.
    pub fn spend(&self, signers: &[Address]) -> Result<TransferableInput, Error> {
        let input = self.output.transfer().spend(signers)?;
        let input = match self.output {
            Output::Transfer(_) => input.into(),
            Output::Locked(LockOut { locktime, .. }) => LockIn { locktime, input }.into(),
        };
        Ok(TransferableInput {
            utxo_id: self.utxo_id,
            asset_id: self.asset_id,
            input,
        })
    }
}

impl Input {
    /// The amount and which owners sign, whether locked or not.
    pub fn transfer(&self) -> &TransferInput {
        let (Self::Transfer(input) | Self::Locked(LockIn { input, .. })) = self;
        input
    }

    pub(super) fn transfer_mut(&mut self) -> &mut TransferInput {
        let (Self::Transfer(input) | Self::Locked(LockIn { input, .. })) = self;
        input
    }
}

impl Output {
    /// The amount and its owners, whether locked or not.
    pub fn transfer(&self) -> &TransferOutput {
        let (Self::Transfer(output) | Self::Locked(LockOut { output, .. })) = self;
        output
    }

    pub(super) fn transfer_mut(&mut self) -> &mut TransferOutput {
        let (Self::Transfer(output) | Self::Locked(LockOut { output, .. })) = self;
        output
    }

    /// Until when the funds can only be staked, in Unix seconds; 0 if they have no such lock.
    #[inline]
    pub fn stake_locktime(&self) -> u64 {
        match self {
            Self::Transfer(_) => 0,
            Self::Locked(locked) => locked.locktime,
        }
    }

    pub(super) fn into_output(self) -> Self {
        self
    }
}

impl Owner {
    /// The addresses, and how many of them must sign.
    pub fn owners(&self) -> &OutputOwners {
        let Self::Secp256k1(owners) = self;
        owners
    }
}

/// One address is the owner.
impl From<Address> for Owner {
    fn from(address: Address) -> Self {
        Self::Secp256k1(address.into())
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

impl<'a> RegisterL1ValidatorTxView<'a> {
    /// Views `message`.
    #[inline]
    pub fn warp_message(&self) -> Result<warp::MessageView<'a>, Error> {
        warp::Message::view(self.message).map_err(|error| error.in_field("message"))
    }
}

impl<'a> SetL1ValidatorWeightTxView<'a> {
    /// Views `message`.
    #[inline]
    pub fn warp_message(&self) -> Result<warp::MessageView<'a>, Error> {
        warp::Message::view(self.message).map_err(|error| error.in_field("message"))
    }
}

impl<'a> InputView<'a> {
    /// The amount and which owners sign, whether locked or not.
    #[inline]
    pub fn transfer(&self) -> TransferInputView<'a> {
        let (Self::Transfer(input) | Self::Locked(LockInView { input, .. })) = *self;
        input
    }
}

impl<'a> OutputView<'a> {
    /// The amount and its owners, whether locked or not.
    #[inline]
    pub fn transfer(&self) -> TransferOutputView<'a> {
        let (Self::Transfer(output) | Self::Locked(LockOutView { output, .. })) = *self;
        output
    }

    /// Until when the funds can only be staked, in Unix seconds; 0 if they have no such lock.
    #[inline]
    pub fn stake_locktime(&self) -> u64 {
        match self {
            Self::Transfer(_) => 0,
            Self::Locked(locked) => locked.locktime,
        }
    }
}

impl<'a> OwnerView<'a> {
    /// The addresses, and how many of them must sign.
    #[inline]
    pub fn owners(&self) -> OutputOwnersView<'a> {
        let Self::Secp256k1(owners) = *self;
        owners
    }
}
