//! What each type of P-Chain transaction is made of.
//!
//! These are the only matches on the transaction types, and none has a `_` arm: a new type does not
//! compile until it says here what it spends, pays, needs authorized and sorts.

use alloc::vec::Vec;

use super::*;
use crate::{
    List,
    avalanche::{Id, order},
    format::Avalanche,
};

impl UnsignedTx {
    pub(super) fn parts(&self) -> Parts<'_> {
        let of = Parts::of;
        match self {
            Self::AddValidator(tx) => of(&tx.base).staking(Id::ZERO, &tx.stake),
            Self::AddSubnetValidator(tx) => of(&tx.base).authorized("subnet_auth", &tx.subnet_auth),
            Self::AddDelegator(tx) => of(&tx.base).staking(Id::ZERO, &tx.stake),
            Self::CreateChain(tx) => of(&tx.base).authorized("subnet_auth", &tx.subnet_auth),
            Self::CreateSubnet(tx) => of(&tx.base),
            Self::Import(tx) => of(&tx.base).importing(tx.source_chain, &tx.imported_inputs),
            Self::Export(tx) => of(&tx.base).exporting(tx.destination_chain, &tx.exported_outputs),
            Self::RemoveSubnetValidator(tx) => {
                of(&tx.base).authorized("subnet_auth", &tx.subnet_auth)
            }
            Self::TransformSubnet(tx) => of(&tx.base)
                .authorized("subnet_auth", &tx.subnet_auth)
                .depositing(Deposit::RewardPool(tx)),
            Self::AddPermissionlessValidator(tx) => of(&tx.base).staking(tx.subnet_id, &tx.stake),
            Self::AddPermissionlessDelegator(tx) => of(&tx.base).staking(tx.subnet_id, &tx.stake),
            Self::TransferSubnetOwnership(tx) => {
                of(&tx.base).authorized("subnet_auth", &tx.subnet_auth)
            }
            Self::Base(tx) => Parts {
                base: Some(tx),
                ..Parts::default()
            },
            Self::ConvertSubnetToL1(tx) => of(&tx.base)
                .authorized("subnet_auth", &tx.subnet_auth)
                .depositing(Deposit::L1Validators(&tx.validators)),
            Self::RegisterL1Validator(tx) => {
                of(&tx.base).depositing(Deposit::L1Balance(tx.balance))
            }
            Self::SetL1ValidatorWeight(tx) => of(&tx.base),
            Self::IncreaseL1ValidatorBalance(tx) => {
                of(&tx.base).depositing(Deposit::L1Balance(tx.balance))
            }
            Self::DisableL1Validator(tx) => {
                of(&tx.base).authorized("disable_auth", &tx.disable_auth)
            }
            Self::AddAutoRenewedValidator(tx) => of(&tx.base).staking(Id::ZERO, &tx.stake),
            Self::SetAutoRenewedValidatorConfig(tx) => of(&tx.base).authorized("auth", &tx.auth),
            Self::AdvanceTime(_)
            | Self::RewardValidator(_)
            | Self::RewardAutoRenewedValidator(_) => Parts::default(),
        }
    }

    /// Puts every list into the order that the node demands.
    ///
    /// Sort before signing: the order is signed, and the credentials follow it. Repeats are kept,
    /// for `validate` to find.
    pub fn sort(&mut self) {
        match self {
            Self::AddValidator(tx) => {
                sort(&mut [&mut tx.base, &mut tx.stake, &mut tx.rewards_owner])
            }
            Self::AddSubnetValidator(tx) => sort(&mut [&mut tx.base, &mut tx.subnet_auth]),
            Self::AddDelegator(tx) => {
                sort(&mut [&mut tx.base, &mut tx.stake, &mut tx.rewards_owner])
            }
            Self::CreateChain(tx) => sort(&mut [&mut tx.base, &mut tx.subnet_auth, &mut tx.fx_ids]),
            Self::CreateSubnet(tx) => sort(&mut [&mut tx.base, &mut tx.owner]),
            Self::Import(tx) => sort(&mut [&mut tx.base, &mut tx.imported_inputs]),
            Self::Export(tx) => sort(&mut [&mut tx.base, &mut tx.exported_outputs]),
            Self::RemoveSubnetValidator(tx) => sort(&mut [&mut tx.base, &mut tx.subnet_auth]),
            Self::TransformSubnet(tx) => sort(&mut [&mut tx.base, &mut tx.subnet_auth]),
            Self::AddPermissionlessValidator(tx) => sort(&mut [
                &mut tx.base,
                &mut tx.stake,
                &mut tx.validation_rewards_owner,
                &mut tx.delegation_rewards_owner,
            ]),
            Self::AddPermissionlessDelegator(tx) => {
                sort(&mut [&mut tx.base, &mut tx.stake, &mut tx.rewards_owner])
            }
            Self::TransferSubnetOwnership(tx) => {
                sort(&mut [&mut tx.base, &mut tx.subnet_auth, &mut tx.new_owner])
            }
            Self::Base(tx) => sort(&mut [tx]),
            Self::ConvertSubnetToL1(tx) => {
                sort(&mut [&mut tx.base, &mut tx.subnet_auth, &mut tx.validators])
            }
            Self::RegisterL1Validator(tx) => sort(&mut [&mut tx.base]),
            Self::SetL1ValidatorWeight(tx) => sort(&mut [&mut tx.base]),
            Self::IncreaseL1ValidatorBalance(tx) => sort(&mut [&mut tx.base]),
            Self::DisableL1Validator(tx) => sort(&mut [&mut tx.base, &mut tx.disable_auth]),
            Self::AddAutoRenewedValidator(tx) => sort(&mut [
                &mut tx.base,
                &mut tx.stake,
                &mut tx.validation_rewards_owner,
                &mut tx.delegation_rewards_owner,
                &mut tx.validator_authority,
            ]),
            Self::SetAutoRenewedValidatorConfig(tx) => sort(&mut [&mut tx.base, &mut tx.auth]),
            Self::AdvanceTime(_)
            | Self::RewardValidator(_)
            | Self::RewardAutoRenewedValidator(_) => {}
        }
    }
}

impl<'a> UnsignedTxView<'a> {
    #[inline]
    pub(super) fn parts(&self) -> PartsView<'a> {
        let of = PartsView::of;
        match *self {
            Self::AddValidator(tx) => of(tx.base).paying(tx.stake),
            Self::AddSubnetValidator(tx) => of(tx.base).authorized(tx.subnet_auth),
            Self::AddDelegator(tx) => of(tx.base).paying(tx.stake),
            Self::CreateChain(tx) => of(tx.base).authorized(tx.subnet_auth),
            Self::CreateSubnet(tx) => of(tx.base),
            Self::Import(tx) => of(tx.base).importing(tx.imported_inputs),
            Self::Export(tx) => of(tx.base).paying(tx.exported_outputs),
            Self::RemoveSubnetValidator(tx) => of(tx.base).authorized(tx.subnet_auth),
            Self::TransformSubnet(tx) => of(tx.base).authorized(tx.subnet_auth),
            Self::AddPermissionlessValidator(tx) => of(tx.base).paying(tx.stake),
            Self::AddPermissionlessDelegator(tx) => of(tx.base).paying(tx.stake),
            Self::TransferSubnetOwnership(tx) => of(tx.base).authorized(tx.subnet_auth),
            Self::Base(tx) => of(tx),
            Self::ConvertSubnetToL1(tx) => of(tx.base).authorized(tx.subnet_auth),
            Self::RegisterL1Validator(tx) => of(tx.base),
            Self::SetL1ValidatorWeight(tx) => of(tx.base),
            Self::IncreaseL1ValidatorBalance(tx) => of(tx.base),
            Self::DisableL1Validator(tx) => of(tx.base).authorized(tx.disable_auth),
            Self::AddAutoRenewedValidator(tx) => of(tx.base).paying(tx.stake),
            Self::SetAutoRenewedValidatorConfig(tx) => of(tx.base).authorized(tx.auth),
            Self::AdvanceTime(_)
            | Self::RewardValidator(_)
            | Self::RewardAutoRenewedValidator(_) => PartsView::default(),
        }
    }
}

/// The fields that several types have. What a type lacks is empty.
#[derive(Default)]
pub(super) struct Parts<'a> {
    pub base: Option<&'a BaseTx>,
    /// The name of `base` in an error's path. A `BaseTx` is its own base.
    pub base_field: &'static str,
    /// The chain that funds come from or go to, and the name of its field.
    pub peer_chain: Option<(&'static str, Id)>,
    pub imported: &'a [TransferableInput],
    pub exported: &'a [TransferableOutput],
    pub stake: &'a [TransferableOutput],
    /// The subnet that `stake` is on.
    pub subnet_id: Id,
    /// The authorization, and the name of its field.
    pub authorization: Option<(&'static str, &'a SubnetAuth)>,
    pub deposit: Option<Deposit<'a>>,
}

/// Funds that the inputs must cover, though no output holds them.
#[derive(Clone, Copy)]
pub(super) enum Deposit<'a> {
    /// What one validator's continuous fee is paid from.
    L1Balance(u64),
    /// The same, for each of these.
    L1Validators(&'a [L1Validator]),
    /// All of the subnet's asset that is not yet in circulation.
    RewardPool(&'a TransformSubnetTx),
}

impl<'a> Parts<'a> {
    fn of(base: &'a BaseTx) -> Self {
        Self {
            base: Some(base),
            base_field: "base",
            ..Self::default()
        }
    }

    fn importing(mut self, source: Id, inputs: &'a [TransferableInput]) -> Self {
        (self.peer_chain, self.imported) = (Some(("source_chain", source)), inputs);
        self
    }

    fn exporting(mut self, destination: Id, outputs: &'a [TransferableOutput]) -> Self {
        (self.peer_chain, self.exported) = (Some(("destination_chain", destination)), outputs);
        self
    }

    fn staking(mut self, subnet_id: Id, stake: &'a [TransferableOutput]) -> Self {
        (self.subnet_id, self.stake) = (subnet_id, stake);
        self
    }

    fn authorized(mut self, field: &'static str, authorization: &'a SubnetAuth) -> Self {
        self.authorization = Some((field, authorization));
        self
    }

    fn depositing(mut self, deposit: Deposit<'a>) -> Self {
        self.deposit = Some(deposit);
        self
    }

    pub fn inputs(&self) -> &'a [TransferableInput] {
        self.base.map_or(&[], |base| &base.inputs)
    }

    pub fn outputs(&self) -> &'a [TransferableOutput] {
        self.base.map_or(&[], |base| &base.outputs)
    }
}

#[derive(Default)]
pub(super) struct PartsView<'a> {
    pub base: Option<BaseTxView<'a>>,
    pub imported: Option<List<'a, TransferableInput, Avalanche>>,
    /// The stake, or what is exported.
    pub further_outputs: Option<List<'a, TransferableOutput, Avalanche>>,
    pub authorization: Option<VerifiableView<'a>>,
}

impl<'a> PartsView<'a> {
    #[inline]
    fn of(base: BaseTxView<'a>) -> Self {
        Self {
            base: Some(base),
            ..Self::default()
        }
    }

    #[inline]
    fn importing(mut self, inputs: List<'a, TransferableInput, Avalanche>) -> Self {
        self.imported = Some(inputs);
        self
    }

    #[inline]
    fn paying(mut self, outputs: List<'a, TransferableOutput, Avalanche>) -> Self {
        self.further_outputs = Some(outputs);
        self
    }

    #[inline]
    fn authorized(mut self, authorization: VerifiableView<'a>) -> Self {
        self.authorization = Some(authorization);
        self
    }
}

/// A field that has an order.
trait Sort {
    fn put_in_order(&mut self);
}

fn sort(fields: &mut [&mut dyn Sort]) {
    for field in fields {
        field.put_in_order();
    }
}

impl Sort for BaseTx {
    fn put_in_order(&mut self) {
        self.sort();
    }
}

impl Sort for Vec<TransferableInput> {
    fn put_in_order(&mut self) {
        order::inputs(self);
    }
}

impl Sort for Vec<TransferableOutput> {
    fn put_in_order(&mut self) {
        order::outputs(self);
    }
}

impl Sort for Vec<Id> {
    fn put_in_order(&mut self) {
        self.sort();
    }
}

impl Sort for Owner {
    fn put_in_order(&mut self) {
        let Self::Secp256k1(owners) = self;
        owners.addresses.sort();
    }
}

impl Sort for SubnetAuth {
    fn put_in_order(&mut self) {
        if let Self::Input(input) = self {
            input.signature_indices.sort();
        }
    }
}

impl Sort for Vec<L1Validator> {
    fn put_in_order(&mut self) {
        for validator in self.iter_mut() {
            validator.remaining_balance_owner.addresses.sort();
            validator.deactivation_owner.addresses.sort();
        }
        self.sort_by(|a, b| a.node_id.cmp(&b.node_id));
    }
}
