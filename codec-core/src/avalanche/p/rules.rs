//! The P-Chain's rules that span several fields, in the order that the node checks them.

use alloc::format;

use super::*;
use crate::{
    Error, Message,
    avalanche::{
        Id,
        rules::{self, Verdict, broken, descend, each, field, within},
    },
};

pub(super) fn base(base: &BaseTx) -> Verdict {
    rules::memo(&base.memo)?;
    each("outputs", &base.outputs, Message::validate)?;
    each("inputs", &base.inputs, Message::validate)?;
    rules::outputs_sorted("outputs", &base.outputs)?;
    rules::inputs_sorted("inputs", &base.inputs)
}

pub(super) fn import(tx: &ImportTx) -> Verdict {
    descend!(tx: base);
    rules::inputs("imported_inputs", &tx.imported_inputs)
}

pub(super) fn export(tx: &ExportTx) -> Verdict {
    descend!(tx: base);
    each("exported_outputs", &tx.exported_outputs, |output| {
        output.validate()?;
        match output.output {
            Output::Transfer(_) => Ok(()),
            Output::Locked(LockOut { locktime, .. }) => {
                let message = format!("funds locked until {locktime} cannot leave the chain");
                broken("locked-export", "output", message)
            }
        }
    })?;
    rules::outputs_sorted("exported_outputs", &tx.exported_outputs)
}

/// Of a transaction that stands in a credential's place, the node checks only the validator.
pub(super) fn verifiable(value: &Verifiable) -> Verdict {
    match value {
        Verifiable::AddValidatorTx(tx) => field("validator", &tx.validator),
        Verifiable::AddDelegatorTx(tx) => field("validator", &tx.validator),
        Verifiable::AddPermissionlessValidatorTx(tx) => field("validator", &tx.validator),
        Verifiable::AddPermissionlessDelegatorTx(tx) => field("validator", &tx.validator),
        Verifiable::AddSubnetValidatorTx(tx) => within("validator", || {
            not_primary_network(&tx.validator)?;
            tx.validator.validate()
        }),
        _ => Ok(()),
    }
}

// Staking

pub(super) fn add_validator(tx: &AddValidatorTx) -> Verdict {
    descend!(tx: base, validator, rewards_owner);
    staked_weight(&tx.validator, &tx.stake)
}

pub(super) fn add_delegator(tx: &AddDelegatorTx) -> Verdict {
    descend!(tx: base, validator, rewards_owner);
    staked_weight(&tx.validator, &tx.stake)
}

pub(super) fn add_permissionless_validator(tx: &AddPermissionlessValidatorTx) -> Verdict {
    descend!(tx: base, validator, signer, validation_rewards_owner, delegation_rewards_owner);
    signer_fits(&tx.signer, tx.subnet_id)?;
    staked_weight(&tx.validator, &tx.stake)
}

pub(super) fn add_permissionless_delegator(tx: &AddPermissionlessDelegatorTx) -> Verdict {
    descend!(tx: base, validator, rewards_owner);
    staked_weight(&tx.validator, &tx.stake)
}

pub(super) fn add_auto_renewed_validator(tx: &AddAutoRenewedValidatorTx) -> Verdict {
    descend!(tx: base, signer, validation_rewards_owner, delegation_rewards_owner, validator_authority);
    signer_fits(&tx.signer, Id::ZERO)?;
    total_stake(&tx.stake).map(drop)
}

pub(super) fn set_auto_renewed_config(tx: &SetAutoRenewedValidatorConfigTx) -> Verdict {
    descend!(tx: base, auth);
    Ok(())
}

pub(super) fn names_a_node(validator: &Validator) -> Verdict {
    within("node_id", || rules::node_id(&validator.node_id.0))
}

fn signer_fits(signer: &Signer, subnet_id: Id) -> Verdict {
    let message = match (signer, subnet_id == Id::ZERO) {
        (Signer::Empty(_), true) => "a validator of the primary network needs a BLS key".into(),
        (Signer::ProofOfPossession(_), false) => {
            format!("a validator of the subnet {subnet_id} may not have a BLS key")
        }
        _ => return Ok(()),
    };
    broken("signer-mismatch", "signer", message)
}

#[cfg(feature = "bls")]
pub(super) fn proof_of_possession(proof: &ProofOfPossession) -> Verdict {
    proof
        .check()
        .map_err(|message| Error::broken_rule("bad-proof-of-possession", message))
}

/// The proof is not checked without the `bls` feature.
#[cfg(not(feature = "bls"))]
pub(super) fn proof_of_possession(_: &ProofOfPossession) -> Verdict {
    Ok(())
}

fn staked_weight(validator: &Validator, stake: &[TransferableOutput]) -> Verdict {
    let (weight, total) = (validator.weight, total_stake(stake)?);
    if weight != total {
        let message = format!("the weight is {weight}, but the stake is {total}");
        return within("validator", || broken("weight-mismatch", "weight", message));
    }
    Ok(())
}

/// Checks the stake, and adds it up.
fn total_stake(stake: &[TransferableOutput]) -> Result<u64, Error> {
    each("stake", stake, Message::validate)?;
    let (mut total, mut asset) = (0u64, None);
    each("stake", stake, |output| {
        let amount = output.amount();
        total = total.checked_add(amount).ok_or_else(|| {
            let message = format!("the stake passes 64 bits at {total} + {amount}");
            Error::broken_rule("amount-overflow", message)
        })?;
        rules::one_asset(&mut asset, output.asset_id)
    })?;
    rules::outputs_sorted("stake", stake)?;
    Ok(total)
}

// Subnets and L1s

pub(super) fn not_primary_network(validator: &SubnetValidator) -> Verdict {
    if validator.subnet_id == Id::ZERO {
        let message = "the zero ID is the primary network's; expected a subnet";
        return broken("primary-network", "subnet_id", message.into());
    }
    Ok(())
}

pub(super) fn add_subnet_validator(tx: &AddSubnetValidatorTx) -> Verdict {
    within("validator", || not_primary_network(&tx.validator))?;
    descend!(tx: base, validator, subnet_auth);
    Ok(())
}

pub(super) fn remove_subnet_validator(tx: &RemoveSubnetValidatorTx) -> Verdict {
    descend!(tx: base, subnet_auth);
    Ok(())
}

pub(super) fn create_chain(tx: &CreateChainTx) -> Verdict {
    rules::name_characters("chain_name", &tx.chain_name)?;
    descend!(tx: base, subnet_auth);
    Ok(())
}

pub(super) fn transfer_subnet_ownership(tx: &TransferSubnetOwnershipTx) -> Verdict {
    descend!(tx: base, subnet_auth, new_owner);
    Ok(())
}

pub(super) fn transform_subnet(tx: &TransformSubnetTx) -> Verdict {
    macro_rules! at_most {
        ($rule:literal, $low:ident, $high:ident) => {
            if tx.$low > tx.$high {
                let message = format!(
                    "{} is above the {} of {}",
                    tx.$low,
                    stringify!($high),
                    tx.$high
                );
                return broken($rule, stringify!($low), message);
            }
        };
    }
    at_most!("initial-supply-above-max", initial_supply, maximum_supply);
    at_most!(
        "min-rate-above-max",
        min_consumption_rate,
        max_consumption_rate
    );
    at_most!(
        "min-stake-above-supply",
        min_validator_stake,
        initial_supply
    );
    at_most!(
        "min-stake-above-max",
        min_validator_stake,
        max_validator_stake
    );
    at_most!(
        "max-stake-above-supply",
        max_validator_stake,
        maximum_supply
    );
    at_most!(
        "min-duration-above-max",
        min_stake_duration,
        max_stake_duration
    );
    descend!(tx: base, subnet_auth);
    Ok(())
}

pub(super) fn convert_subnet(tx: &ConvertSubnetToL1Tx) -> Verdict {
    rules::ascending(
        "validators-unsorted",
        "validators",
        &tx.validators,
        |validator| const_hex::encode_prefixed(&validator.node_id),
    )?;
    descend!(tx: base);
    each("validators", &tx.validators, Message::validate)?;
    field("subnet_auth", &tx.subnet_auth)
}

pub(super) fn increase_balance(tx: &IncreaseL1ValidatorBalanceTx) -> Verdict {
    field("base", &tx.base)
}

/// The node meets the size first, and looks at the credentials only when it executes them.
pub(super) fn tx(tx: &Tx) -> Verdict {
    rules::size(tx)?;
    rules::field("unsigned", &tx.unsigned)
}
