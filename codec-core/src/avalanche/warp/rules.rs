//! The rules of Warp messages that the schema cannot state.

use alloc::format;

use super::{L1ValidatorWeight, PChainOwner, RegisterL1Validator};
use crate::{
    Error,
    avalanche::rules::{self, Verdict, broken, descend, within},
};

pub(super) fn signers(bits: &[u8]) -> Verdict {
    match bits {
        [0, ..] => Err(Error::broken_rule(
            "signers-padded",
            "the bit set begins with a zero byte",
        )),
        _ => Ok(()),
    }
}

pub(super) fn owner(owner: &PChainOwner) -> Verdict {
    rules::owners(owner.threshold, &owner.addresses)
}

/// The node looks at the weight first, though it is the last field.
pub(super) fn register_validator(message: &RegisterL1Validator) -> Verdict {
    within("node_id", || rules::node_id(&message.node_id))?;
    descend!(message: remaining_balance_owner, disable_owner);
    Ok(())
}

pub(super) fn reserved_nonce(message: &L1ValidatorWeight) -> Verdict {
    if message.nonce == u64::MAX && message.weight != 0 {
        let text = format!(
            "the last nonce is kept for a removal, but the weight is {}",
            message.weight
        );
        return broken("reserved-nonce", "nonce", text);
    }
    Ok(())
}
