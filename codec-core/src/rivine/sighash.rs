//! What a signature covers.

use alloc::{format, vec::Vec};

use super::{
    CoinInput, Fulfillment, Hash, InputRef, InputV0, OutputId, PublicKey, SwapSecret, Transaction,
    digest::digest, transaction::minting_specifier,
};
use crate::{
    Error, ErrorKind,
    format::{Format, Rivbin, Sia},
    wire::{self, Encode},
};

/// What a signer adds to the transaction before hashing it, which ties the signature to one use.
///
/// [`Transaction::signature_hash`] works these out from the input's fulfillment.
#[derive(Clone, Copy, Debug, Default)]
pub struct ExtraObjects<'a> {
    /// The input's place in its own list. A mint fulfillment has none.
    pub input_index: Option<u64>,
    /// The signer's key, for a multisig or an atomic swap.
    pub public_key: Option<&'a PublicKey>,
    /// The secret, for the claim of an atomic swap.
    pub secret: Option<&'a SwapSecret>,
}

impl Transaction {
    /// The hash that `signer` signs with Ed25519 to fulfil an input.
    ///
    /// The input's fulfillment says what kind of signature it is; a nil one counts as a single
    /// signature. Only a multisig needs `signer`, since the others name their key.
    ///
    /// # Errors
    ///
    /// If there is no such input, if a multisig has no `signer`, with the rule `wrong-key` if the
    /// fulfillment names another key, or if the transaction cannot be encoded.
    pub fn signature_hash(
        &self,
        input: InputRef,
        signer: Option<&PublicKey>,
    ) -> Result<Hash, Error> {
        let fulfillment = self.fulfillment(input)?;
        let extra = extra_objects(&fulfillment, input, signer).map_err(|e| input.locate(e))?;
        self.signature_hash_with(extra)
    }

    /// The signature hash for extra objects of the caller's choice.
    ///
    /// # Errors
    ///
    /// If the transaction or the key cannot be encoded.
    pub fn signature_hash_with(&self, extra: ExtraObjects<'_>) -> Result<Hash, Error> {
        Preimage::of(self)?.hash(extra)
    }

    /// The bytes whose BLAKE2b-256 is a signature hash, for a signer that wants to see them.
    ///
    /// # Errors
    ///
    /// If the transaction or the key cannot be encoded.
    pub fn signature_preimage(&self, extra: ExtraObjects<'_>) -> Result<Vec<u8>, Error> {
        let preimage = Preimage::of(self)?;
        let extra = preimage.encode_extra(extra)?;
        Ok([preimage.before, extra, preimage.after].concat())
    }
}

fn extra_objects<'a>(
    fulfillment: &'a Fulfillment,
    input: InputRef,
    signer: Option<&'a PublicKey>,
) -> Result<ExtraObjects<'a>, Error> {
    let (public_key, secret) = match fulfillment {
        Fulfillment::Nil => (None, None),
        Fulfillment::SingleSignature(pair) => {
            check_signer(&pair.public_key, signer)?;
            (None, None)
        }
        Fulfillment::AtomicSwap(either) => {
            let swap = either.swap();
            check_signer(&swap.public_key, signer)?;
            (Some(&swap.public_key), swap.revealed_secret())
        }
        Fulfillment::MultiSignature(_) if signer.is_some() => (signer, None),
        Fulfillment::MultiSignature(_) => {
            let message = "each signer of a multisig has a hash of its own; give its public key";
            return Err(Error::new(ErrorKind::InvalidValue, message));
        }
    };
    Ok(ExtraObjects {
        input_index: input.index(),
        public_key,
        secret,
    })
}

pub(super) fn check_signer(named: &PublicKey, signer: Option<&PublicKey>) -> Result<(), Error> {
    match signer {
        Some(signer) if signer != named => Err(Error::broken_rule(
            "wrong-key",
            format!("the fulfillment is for {named}, not for {signer}"),
        )),
        _ => Ok(()),
    }
}

/// The signed bytes on both sides of the extra objects, which all signers of a transaction share.
#[derive(Default)]
pub(super) struct Preimage {
    before: Vec<u8>,
    after: Vec<u8>,
    in_rivbin: bool,
}

impl Preimage {
    pub(super) fn of(transaction: &Transaction) -> Result<Self, Error> {
        let mut preimage = Self::default();
        let version = transaction.version();
        if version != 0 {
            preimage.before.push(version);
        }
        let specifier = minting_specifier(version);
        preimage.before.extend(specifier.into_iter().flatten());
        match transaction {
            Transaction::V0(data) => {
                preimage.append_locks(&data.coin_inputs);
                preimage.append(&data.coin_outputs, Sia)?;
                preimage.append_locks(&data.block_stake_inputs);
                preimage.append(&data.block_stake_outputs, Sia)?;
                preimage.append(&data.miner_fees, Sia)?;
                preimage.append(&data.arbitrary_data, Sia)?;
            }
            Transaction::V1(data) => {
                preimage.append(&parent_ids(&data.coin_inputs), Sia)?;
                preimage.append(&data.coin_outputs, Sia)?;
                preimage.append(&parent_ids(&data.block_stake_inputs), Sia)?;
                preimage.append(&data.block_stake_outputs, Sia)?;
                preimage.append(&data.miner_fees, Sia)?;
                preimage.append(&data.arbitrary_data, Sia)?;
            }
            Transaction::MinterDefinition(data) => {
                preimage.before.extend(data.nonce);
                preimage.append(&data.mint_condition, Sia)?;
                preimage.append(&data.miner_fees, Sia)?;
                preimage.append(&data.arbitrary_data, Sia)?;
            }
            Transaction::CoinCreation(data) => {
                preimage.before.extend(data.nonce);
                preimage.append(&data.coin_outputs, Sia)?;
                preimage.append(&data.miner_fees, Sia)?;
                preimage.append(&data.arbitrary_data, Sia)?;
            }
            Transaction::CoinDestruction(data) => {
                preimage.in_rivbin = true;
                preimage.append(&parent_ids(&data.coin_inputs), Rivbin)?;
                preimage.append(&data.coin_outputs, Rivbin)?;
                preimage.append(&data.miner_fees, Rivbin)?;
                preimage.append(&data.arbitrary_data, Rivbin)?;
            }
        }
        Ok(preimage)
    }

    fn append<F: Format>(&mut self, part: &impl Encode<F>, format: F) -> Result<(), Error> {
        self.after.extend(wire::to_vec(part, format)?);
        Ok(())
    }

    /// Version 0 signs each input's address too, and no count.
    fn append_locks(&mut self, inputs: &[InputV0]) {
        for input in inputs {
            self.after.extend(input.parent_id.0);
            self.after.extend(input.unlocker.unlock_hash().to_array());
        }
    }

    fn encode_extra(&self, extra: ExtraObjects<'_>) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        bytes.extend(extra.input_index.into_iter().flat_map(u64::to_le_bytes));
        match extra.public_key {
            Some(key) if self.in_rivbin => bytes.extend(wire::to_vec(key, Rivbin)?),
            Some(key) => bytes.extend(wire::to_vec(key, Sia)?),
            None => {}
        }
        bytes.extend(extra.secret.into_iter().flat_map(|secret| secret.0));
        Ok(bytes)
    }

    pub(super) fn hash(&self, extra: ExtraObjects<'_>) -> Result<Hash, Error> {
        let extra = self.encode_extra(extra)?;
        Ok(Hash(digest(&[&self.before, &extra, &self.after])))
    }
}

fn parent_ids(inputs: &[CoinInput]) -> Vec<OutputId> {
    inputs.iter().map(|input| input.parent_id).collect()
}
