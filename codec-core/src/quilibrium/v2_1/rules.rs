//! The rules that have a condition or span several fields. The schemas declare the rest.

use alloc::{format, vec::Vec};

use super::{
    Capability, ComputeUpdate, FeeBasis, FeeType, HypergraphUpdate, KeySignature, MintBehavior,
    MintTransaction, PendingTransaction, ProofBasis, ProposalVote, QuorumCertificate, ShardMerge,
    ShardSplit, TokenBehavior, TokenConfiguration, TokenMintStrategy, Transaction,
    TraversalSubProof,
};
use crate::{Error, Message};

type Verdict = Result<(), Error>;

const BLS_SIGNATURE_LEN: usize = 74;

pub(super) fn protocol_identifier(capability: &Capability) -> Verdict {
    if capability.protocol_identifier == 0 {
        let error = Error::broken_rule("protocol-identifier-zero", "no protocol has the number 0");
        return Err(error.in_field("protocol_identifier"));
    }
    Ok(())
}

pub(super) fn aggregate_length(signature: &[u8]) -> Verdict {
    const PROOF_LEN: usize = 516;
    const MAX_PROOFS: usize = 64;
    // The node subtracts in 32 bits, and 58 - 74 wraps to a multiple of 516.
    const WRAPPING_LEN: usize = 58;

    let len = signature.len();
    let has_whole_proofs = len
        .checked_sub(BLS_SIGNATURE_LEN)
        .is_some_and(|rest| rest.is_multiple_of(PROOF_LEN) && rest / PROOF_LEN <= MAX_PROOFS);
    if has_whole_proofs || len == WRAPPING_LEN {
        return Ok(());
    }
    let message = format!(
        "the length is {len}; expected {BLS_SIGNATURE_LEN} plus up to {MAX_PROOFS} times {PROOF_LEN}"
    );
    Err(Error::broken_rule("limit", message))
}

/// Of the parent key's signature, the node looks at the size and the length alone.
pub(super) fn key_signature(signature: &KeySignature) -> Verdict {
    const MAX_SIZE: usize = 675;

    let (size, len, expected) = match signature {
        KeySignature::Absent => {
            let message = "the parent key's signature is absent";
            return Err(Error::broken_rule("signature-missing", message));
        }
        KeySignature::Ed448Signature(it) => (it.encoded_len(), it.signature.len(), 114),
        KeySignature::BLS48581Signature(it) => {
            (it.encoded_len(), it.signature.len(), BLS_SIGNATURE_LEN)
        }
        KeySignature::Decaf448Signature(it) => (it.encoded_len(), it.signature.len(), 112),
    };
    if size > MAX_SIZE {
        let message = format!("the size is {size} bytes; expected at most {MAX_SIZE}");
        return Err(Error::broken_rule("limit", message));
    }
    if len != expected {
        let message = format!("the length is {len}; expected {expected}");
        return Err(Error::broken_rule("signature-length", message).in_field("signature"));
    }
    Ok(())
}

/// A shard's votes carry a longer signature, which the node does not look into.
pub(super) fn global_vote_signature(vote: &ProposalVote) -> Verdict {
    match &vote.public_key_signature_bls48581 {
        Some(signature) if vote.filter.is_empty() => {
            descend(signature, "public_key_signature_bls48581")
        }
        _ => Ok(()),
    }
}

pub(super) fn quorum_signature(certificate: &QuorumCertificate) -> Verdict {
    let Some(aggregate) = &certificate.aggregate_signature else {
        return Ok(());
    };
    if certificate.filter.is_empty() {
        return descend(aggregate, "aggregate_signature");
    }
    let len = aggregate.signature.len();
    if len < BLS_SIGNATURE_LEN {
        let message = format!("the length is {len}; expected at least {BLS_SIGNATURE_LEN}");
        let error = Error::broken_rule("signature-length", message);
        return Err(error.in_field("signature").in_field("aggregate_signature"));
    }
    Ok(())
}

pub(super) fn equal_counts(proof: &TraversalSubProof) -> Verdict {
    let (commits, ys, paths) = (proof.commits.len(), proof.ys.len(), proof.paths.len());
    if commits != ys || commits != paths {
        let message = format!(
            "there are {commits} commits, {ys} ys and {paths} paths; expected equal counts"
        );
        return Err(Error::broken_rule("counts-differ", message));
    }
    Ok(())
}

pub(super) fn split_extends_shard(split: &ShardSplit) -> Verdict {
    let parent_len = split.shard_address.len();
    let allowed = parent_len + 1..=parent_len + 2;
    for (index, shard) in split.proposed_shards.iter().enumerate() {
        let len = shard.len();
        if !allowed.contains(&len) {
            let message =
                format!("the length is {len}; expected 1 or 2 more than the shard's {parent_len}");
            let error = Error::broken_rule("proposed-shards-length", message);
            return Err(error.at_index(index).in_field("proposed_shards"));
        }
    }
    start_with(&split.proposed_shards, &split.shard_address)
        .map_err(|error| error.in_field("proposed_shards"))
}

pub(super) fn merge_extends_parent(merge: &ShardMerge) -> Verdict {
    start_with(&merge.shard_addresses, &merge.parent_address)
        .map_err(|error| error.in_field("shard_addresses"))
}

fn start_with(shards: &[Vec<u8>], parent: &[u8]) -> Verdict {
    for (index, shard) in shards.iter().enumerate() {
        let common = shard.iter().zip(parent).take_while(|(a, b)| a == b).count();
        if common < parent.len() {
            let message = format!("the address departs from its parent's after {common} bytes");
            return Err(Error::broken_rule("shard-prefix", message).at_index(index));
        }
    }
    Ok(())
}

pub(super) fn hypergraph_update_changes(update: &HypergraphUpdate) -> Verdict {
    changes_something(update.config.is_some(), &update.rdf_schema)
}

pub(super) fn compute_update_changes(update: &ComputeUpdate) -> Verdict {
    changes_something(update.config.is_some(), &update.rdf_schema)
}

fn changes_something(has_config: bool, rdf_schema: &[u8]) -> Verdict {
    if !has_config && rdf_schema.is_empty() {
        let message = "the update has neither a configuration nor a schema";
        return Err(Error::broken_rule("update-empty", message));
    }
    Ok(())
}

pub(super) fn per_unit_baseline(fee: &FeeBasis) -> Verdict {
    if fee.fee_type == FeeType::PER_UNIT && fee.baseline.is_empty() {
        return Err(needed("baseline-empty", "baseline", "a fee per unit"));
    }
    Ok(())
}

/// Each way of minting needs some fields, and the others are not looked at.
pub(super) fn mint_requirements(strategy: &TokenMintStrategy) -> Verdict {
    match strategy.mint_behavior {
        MintBehavior::AUTHORITY | MintBehavior::SIGNATURE => {
            let case = "minting by authority or by signature";
            match &strategy.authority {
                Some(authority) => descend(authority, "authority"),
                None => Err(needed("authority-missing", "authority", case)),
            }
        }
        MintBehavior::PAYMENT => {
            let case = "minting by payment";
            if strategy.payment_address.is_empty() {
                return Err(needed("payment-address-empty", "payment_address", case));
            }
            match &strategy.fee_basis {
                Some(fee_basis) => descend(fee_basis, "fee_basis"),
                None => Err(needed("fee-basis-missing", "fee_basis", case)),
            }
        }
        _ => Ok(()),
    }
}

pub(super) fn verkle_root(strategy: &TokenMintStrategy) -> Verdict {
    if strategy.proof_basis == ProofBasis::VERKLE_MULTIPROOF && strategy.verkle_root.is_empty() {
        let case = "minting by Verkle multiproof";
        return Err(needed("verkle-root-empty", "verkle_root", case));
    }
    Ok(())
}

/// Coins come either from minting or from a fixed supply.
pub(super) fn coin_source(token: &TokenConfiguration) -> Verdict {
    if token.behavior.contains(TokenBehavior::MINTABLE) {
        let case = "a mintable token";
        return match &token.mint_strategy {
            Some(strategy) => descend(strategy, "mint_strategy"),
            None => Err(needed("mint-strategy-missing", "mint_strategy", case)),
        };
    }
    if token.supply.is_empty() {
        let case = "a token that cannot be minted";
        return Err(needed("supply-empty", "supply", case));
    }
    Ok(())
}

pub(super) fn divisible_units(token: &TokenConfiguration) -> Verdict {
    if token.behavior.contains(TokenBehavior::DIVISIBLE) && token.units.is_empty() {
        return Err(needed("units-empty", "units", "a divisible token"));
    }
    Ok(())
}

pub(super) fn transaction_fees(transaction: &Transaction) -> Verdict {
    one_fee_an_output(transaction.fees.len(), transaction.outputs.len())
}

pub(super) fn pending_fees(transaction: &PendingTransaction) -> Verdict {
    one_fee_an_output(transaction.fees.len(), transaction.outputs.len())
}

pub(super) fn mint_fees(transaction: &MintTransaction) -> Verdict {
    one_fee_an_output(transaction.fees.len(), transaction.outputs.len())
}

fn one_fee_an_output(fees: usize, outputs: usize) -> Verdict {
    if fees != outputs {
        let message = format!("the count is {fees}; expected {outputs}, one for each output");
        return Err(Error::broken_rule("fees-count", message).in_field("fees"));
    }
    Ok(())
}

fn descend(nested: &impl Message, field: &'static str) -> Verdict {
    nested.validate().map_err(|error| error.in_field(field))
}

fn needed(rule: &'static str, field: &'static str, case: &str) -> Error {
    Error::broken_rule(rule, format!("{case} needs a value")).in_field(field)
}
