//! Reaching into the P-Chain's slots, and filling them.

use alloc::vec::Vec;

use super::*;
use crate::{
    Error, Message,
    avalanche::{
        Address,
        secp256k1fx::{self, OutputOwners, Signature, TransferInput, TransferOutput},
        warp,
    },
};

impl_from!(UnsignedTx {
    AddValidator(AddValidatorTx),
    AddSubnetValidator(AddSubnetValidatorTx),
    AddDelegator(AddDelegatorTx),
    CreateChain(CreateChainTx),
    CreateSubnet(CreateSubnetTx),
    Import(ImportTx),
    Export(ExportTx),
    AdvanceTime(AdvanceTimeTx),
    RewardValidator(RewardValidatorTx),
    RemoveSubnetValidator(RemoveSubnetValidatorTx),
    TransformSubnet(TransformSubnetTx),
    AddPermissionlessValidator(AddPermissionlessValidatorTx),
    AddPermissionlessDelegator(AddPermissionlessDelegatorTx),
    TransferSubnetOwnership(TransferSubnetOwnershipTx),
    Base(BaseTx),
    ConvertSubnetToL1(ConvertSubnetToL1Tx),
    RegisterL1Validator(RegisterL1ValidatorTx),
    SetL1ValidatorWeight(SetL1ValidatorWeightTx),
    IncreaseL1ValidatorBalance(IncreaseL1ValidatorBalanceTx),
    DisableL1Validator(DisableL1ValidatorTx),
    AddAutoRenewedValidator(AddAutoRenewedValidatorTx),
    SetAutoRenewedValidatorConfig(SetAutoRenewedValidatorConfigTx),
    RewardAutoRenewedValidator(RewardAutoRenewedValidatorTx),
});
impl_from!(Block {
    ApricotProposal(ApricotProposalBlock),
    ApricotAbort(ApricotAbortBlock),
    ApricotCommit(ApricotCommitBlock),
    ApricotStandard(ApricotStandardBlock),
    ApricotAtomic(ApricotAtomicBlock),
    BanffProposal(BanffProposalBlock),
    BanffAbort(BanffAbortBlock),
    BanffCommit(BanffCommitBlock),
    BanffStandard(BanffStandardBlock),
});
impl_from!(Input { Transfer(TransferInput), Locked(LockIn) });
impl_from!(Output { Transfer(TransferOutput), Locked(LockOut) });
impl_from!(Owner { Secp256k1(OutputOwners) });
impl_from!(Signer { Empty(EmptySigner), ProofOfPossession(ProofOfPossession) });
impl_from!(Verifiable { Credential(secp256k1fx::Credential), Input(secp256k1fx::Input) });

/// Matches `$tx` by either kind of reference.
macro_rules! base_of {
    ($tx:expr) => {
        match $tx {
            UnsignedTx::Base(base)
            | UnsignedTx::AddValidator(AddValidatorTx { base, .. })
            | UnsignedTx::AddSubnetValidator(AddSubnetValidatorTx { base, .. })
            | UnsignedTx::AddDelegator(AddDelegatorTx { base, .. })
            | UnsignedTx::CreateChain(CreateChainTx { base, .. })
            | UnsignedTx::CreateSubnet(CreateSubnetTx { base, .. })
            | UnsignedTx::Import(ImportTx { base, .. })
            | UnsignedTx::Export(ExportTx { base, .. })
            | UnsignedTx::RemoveSubnetValidator(RemoveSubnetValidatorTx { base, .. })
            | UnsignedTx::TransformSubnet(TransformSubnetTx { base, .. })
            | UnsignedTx::AddPermissionlessValidator(AddPermissionlessValidatorTx {
                base, ..
            })
            | UnsignedTx::AddPermissionlessDelegator(AddPermissionlessDelegatorTx {
                base, ..
            })
            | UnsignedTx::TransferSubnetOwnership(TransferSubnetOwnershipTx { base, .. })
            | UnsignedTx::ConvertSubnetToL1(ConvertSubnetToL1Tx { base, .. })
            | UnsignedTx::RegisterL1Validator(RegisterL1ValidatorTx { base, .. })
            | UnsignedTx::SetL1ValidatorWeight(SetL1ValidatorWeightTx { base, .. })
            | UnsignedTx::IncreaseL1ValidatorBalance(IncreaseL1ValidatorBalanceTx {
                base, ..
            })
            | UnsignedTx::DisableL1Validator(DisableL1ValidatorTx { base, .. })
            | UnsignedTx::AddAutoRenewedValidator(AddAutoRenewedValidatorTx { base, .. })
            | UnsignedTx::SetAutoRenewedValidatorConfig(SetAutoRenewedValidatorConfigTx {
                base,
                ..
            }) => Some(base),
            UnsignedTx::AdvanceTime(_)
            | UnsignedTx::RewardValidator(_)
            | UnsignedTx::RewardAutoRenewedValidator(_) => None,
        }
    };
}

/// Matches `$tx` by either kind of reference.
macro_rules! authorization_of {
    ($tx:expr) => {
        match $tx {
            UnsignedTx::AddSubnetValidator(AddSubnetValidatorTx {
                subnet_auth: auth, ..
            })
            | UnsignedTx::CreateChain(CreateChainTx {
                subnet_auth: auth, ..
            })
            | UnsignedTx::RemoveSubnetValidator(RemoveSubnetValidatorTx {
                subnet_auth: auth,
                ..
            })
            | UnsignedTx::TransformSubnet(TransformSubnetTx {
                subnet_auth: auth, ..
            })
            | UnsignedTx::TransferSubnetOwnership(TransferSubnetOwnershipTx {
                subnet_auth: auth,
                ..
            })
            | UnsignedTx::ConvertSubnetToL1(ConvertSubnetToL1Tx {
                subnet_auth: auth, ..
            })
            | UnsignedTx::DisableL1Validator(DisableL1ValidatorTx {
                disable_auth: auth, ..
            })
            | UnsignedTx::SetAutoRenewedValidatorConfig(SetAutoRenewedValidatorConfigTx {
                auth,
                ..
            }) => Some(auth),
            _ => None,
        }
    };
}

impl UnsignedTx {
    /// The fields that a transaction begins with, unless it is one that nodes issue themselves.
    pub fn base(&self) -> Option<&BaseTx> {
        base_of!(self)
    }

    pub(super) fn base_mut(&mut self) -> Option<&mut BaseTx> {
        base_of!(self)
    }

    /// The authorization, if the transaction changes a subnet or a validator that has owners.
    pub fn authorization(&self) -> Option<&SubnetAuth> {
        authorization_of!(self)
    }

    pub(super) fn authorization_mut(&mut self) -> Option<&mut SubnetAuth> {
        authorization_of!(self)
    }

    /// How many signatures each credential must hold, in the credentials' order.
    pub fn signature_counts(&self) -> Vec<usize> {
        let authorization = self.authorization().map(|auth| match auth {
            Verifiable::Input(input) => input.signature_indices.len(),
            _ => 0,
        });
        let inputs = self.inputs().iter().chain(self.imported_inputs());
        inputs
            .map(|input| input.input.transfer().input.signature_indices.len())
            .chain(authorization)
            .collect()
    }

    pub(super) fn inputs(&self) -> &[TransferableInput] {
        self.base().map_or(&[], |base| &base.inputs)
    }

    pub(super) fn imported_inputs(&self) -> &[TransferableInput] {
        match self {
            Self::Import(tx) => &tx.imported_inputs,
            _ => &[],
        }
    }

    /// This chain has one type of credential, whatever the position.
    pub(super) fn credential(&self, _: usize, credential: secp256k1fx::Credential) -> Credential {
        credential.into()
    }
}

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

impl Block {
    /// The block's transactions, in the order of execution: a proposal comes last.
    pub fn txs(&self) -> impl Iterator<Item = &Tx> {
        let (txs, last): (&[Tx], _) = match self {
            Self::ApricotStandard(block)
            | Self::BanffStandard(BanffStandardBlock { block, .. }) => (&block.txs, None),
            Self::ApricotProposal(ApricotProposalBlock { tx, .. })
            | Self::ApricotAtomic(ApricotAtomicBlock { tx, .. }) => (&[], Some(tx)),
            Self::BanffProposal(block) => (&block.txs, Some(&block.block.tx)),
            Self::ApricotAbort(_)
            | Self::ApricotCommit(_)
            | Self::BanffAbort(_)
            | Self::BanffCommit(_) => (&[], None),
        };
        txs.iter().chain(last)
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
}
