//! Sorts a P-Chain transaction.

use super::{Owner, TransferableOutput, UnsignedTx, Verifiable};
use crate::avalanche::order;

impl UnsignedTx {
    /// Puts every list into the order that the node demands.
    ///
    /// Sort before signing: the order is signed, and the credentials follow it. Repeats are kept,
    /// for `validate` to find.
    pub fn sort(&mut self) {
        if let Some(base) = self.base_mut() {
            base.sort();
        }
        if let Some(Verifiable::Input(input)) = self.authorization_mut() {
            input.signature_indices.sort();
        }
        match self {
            Self::AddValidator(tx) => staker(&mut tx.stake, [&mut tx.rewards_owner]),
            Self::AddDelegator(tx) => staker(&mut tx.stake, [&mut tx.rewards_owner]),
            Self::AddPermissionlessDelegator(tx) => staker(&mut tx.stake, [&mut tx.rewards_owner]),
            Self::AddPermissionlessValidator(tx) => staker(
                &mut tx.stake,
                [
                    &mut tx.validation_rewards_owner,
                    &mut tx.delegation_rewards_owner,
                ],
            ),
            Self::AddAutoRenewedValidator(tx) => staker(
                &mut tx.stake,
                [
                    &mut tx.validation_rewards_owner,
                    &mut tx.delegation_rewards_owner,
                    &mut tx.validator_authority,
                ],
            ),
            Self::CreateChain(tx) => tx.fx_ids.sort(),
            Self::CreateSubnet(tx) => owner(&mut tx.owner),
            Self::TransferSubnetOwnership(tx) => owner(&mut tx.new_owner),
            Self::Import(tx) => order::inputs(&mut tx.imported_inputs),
            Self::Export(tx) => order::outputs(&mut tx.exported_outputs),
            Self::ConvertSubnetToL1(tx) => {
                for validator in &mut tx.validators {
                    validator.remaining_balance_owner.addresses.sort();
                    validator.deactivation_owner.addresses.sort();
                }
                tx.validators.sort_by(|a, b| a.node_id.cmp(&b.node_id));
            }
            Self::AddSubnetValidator(_)
            | Self::AdvanceTime(_)
            | Self::RewardValidator(_)
            | Self::RemoveSubnetValidator(_)
            | Self::TransformSubnet(_)
            | Self::Base(_)
            | Self::RegisterL1Validator(_)
            | Self::SetL1ValidatorWeight(_)
            | Self::IncreaseL1ValidatorBalance(_)
            | Self::DisableL1Validator(_)
            | Self::SetAutoRenewedValidatorConfig(_)
            | Self::RewardAutoRenewedValidator(_) => {}
        }
    }
}

fn staker<const N: usize>(stake: &mut [TransferableOutput], owners: [&mut Owner; N]) {
    order::outputs(stake);
    owners.into_iter().for_each(owner);
}

fn owner(Owner::Secp256k1(owners): &mut Owner) {
    owners.addresses.sort();
}
