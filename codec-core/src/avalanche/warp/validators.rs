//! Signing and checking Warp messages against a set of validators.

use alloc::{collections::BTreeMap, format, vec, vec::Vec};

use blst::min_pk::{AggregatePublicKey, AggregateSignature, PublicKey};

use super::{BitSetSignature, Message, Signature, rules};
use crate::{
    Error, Message as _,
    avalanche::bls::{self, bad_bls},
};

/// The part of the total weight that must sign.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Quorum {
    /// Above the line.
    pub numerator: u64,
    /// Below the line.
    pub denominator: u64,
}

/// 67%, which the P-Chain demands.
impl Default for Quorum {
    fn default() -> Self {
        Self {
            numerator: 67,
            denominator: 100,
        }
    }
}

/// A chain's validators, in the order that the bits of a [`BitSetSignature`] count them.
#[derive(Clone, Debug)]
pub struct ValidatorSet {
    /// Keys with their weights, ascending by the uncompressed key.
    signers: Vec<(PublicKey, u64)>,
    total_weight: u64,
}

impl ValidatorSet {
    /// Takes each validator's compressed BLS key, if it has one, and its weight, in any order.
    ///
    /// Validators that share a key count as one. Those without a key count only towards the total.
    /// The keys must be ones whose proofs of possession were checked, as the P-Chain's are.
    pub fn new(
        validators: impl IntoIterator<Item = (Option<[u8; 48]>, u64)>,
    ) -> Result<Self, Error> {
        let (mut signers, mut total_weight) = (BTreeMap::new(), 0u64);
        for (index, (key, weight)) in validators.into_iter().enumerate() {
            total_weight = total_weight.checked_add(weight).ok_or_else(|| {
                let message =
                    format!("the total weight passes 64 bits at {total_weight} + {weight}");
                Error::broken_rule("amount-overflow", message).at_index(index)
            })?;
            if let Some(key) = key {
                let key = bls::public_key(&key).map_err(|fault| bad_bls(fault).at_index(index))?;
                signers.entry(key.serialize()).or_insert((key, 0)).1 += weight;
            }
        }
        Ok(Self {
            signers: signers.into_values().collect(),
            total_weight,
        })
    }

    /// Joins the signatures that validators made of one message, each given with its key.
    ///
    /// It does not check them: [`Message::verify`] checks the result.
    pub fn aggregate(&self, signatures: &[([u8; 48], [u8; 96])]) -> Result<Signature, Error> {
        let mut by_position = BTreeMap::new();
        for (index, (key, signature)) in signatures.iter().enumerate() {
            let at_index = |fault| bad_bls(fault).at_index(index);
            let position = self.position(key).map_err(at_index)?;
            by_position.insert(position, bls::signature(signature).map_err(at_index)?);
        }
        let sum = AggregateSignature::aggregate(&Vec::from_iter(by_position.values()), false)
            .map_err(|_| bad_bls("there are no signatures to join"))?;

        let mut signers = vec![0; by_position.keys().last().map_or(0, |last| last / 8 + 1)];
        for position in by_position.keys() {
            signers[position / 8] |= 1 << (position % 8);
        }
        signers.reverse();
        Ok(BitSetSignature {
            signers,
            signature: sum.to_signature().compress(),
        }
        .into())
    }

    fn position(&self, key: &[u8; 48]) -> Result<usize, &'static str> {
        self.signers
            .binary_search_by_key(&bls::public_key(key)?.serialize(), |(key, _)| {
                key.serialize()
            })
            .map_err(|_| "the BLS key is no validator's")
    }

    /// The keys that `signature` names, if they have enough weight.
    fn quorum_keys(
        &self,
        signature: &BitSetSignature,
        quorum: Quorum,
    ) -> Result<Vec<&PublicKey>, Error> {
        rules::signers(&signature.signers)?;
        let (mut keys, mut signed) = (Vec::new(), 0);
        for index in signature.signer_indices() {
            let Some((key, weight)) = self.signers.get(index) else {
                let message = format!(
                    "bit {index} is set, but the keys number {}",
                    self.signers.len()
                );
                return Err(Error::broken_rule("unknown-signer", message));
            };
            keys.push(key);
            signed += u128::from(*weight);
        }
        let (
            Quorum {
                numerator,
                denominator,
            },
            total,
        ) = (quorum, self.total_weight);
        if signed * u128::from(denominator) < u128::from(total) * u128::from(numerator) {
            let message = format!(
                "a weight of {signed} out of {total} signed; expected {numerator}/{denominator}"
            );
            return Err(Error::broken_rule("insufficient-weight", message));
        }
        Ok(keys)
    }
}

impl Message {
    /// Checks that a quorum of the source chain's validators signed the message.
    ///
    /// The network ID and the source chain are the caller's to check.
    pub fn verify(&self, validators: &ValidatorSet, quorum: Quorum) -> Result<(), Error> {
        let Signature::BitSet(signature) = &self.signature;
        let keys = validators
            .quorum_keys(signature, quorum)
            .map_err(|error| error.in_field("signers").in_field("signature"))?;
        let bytes = self.unsigned.to_bytes()?;
        let check = || {
            let key =
                AggregatePublicKey::aggregate(&keys, false).map_err(|_| "no validator signed")?;
            let signature = bls::signature(&signature.signature)?;
            bls::verify(&signature, &key.to_public_key(), &bytes, bls::MESSAGE_SUITE)
        };
        check().map_err(|fault| bad_bls(fault).in_field("signature"))
    }
}
