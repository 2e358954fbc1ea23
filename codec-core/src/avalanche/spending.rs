//! The outputs that a transaction spends, and whom they ask to sign.

use alloc::{collections::BTreeMap, format, vec::Vec};

use super::{
    Id, Network, UtxoId,
    secp256k1fx::{Input, OutputOwners, TransferInput, TransferOutput},
    signatories::{OfCredential, Signatory},
};
use crate::Error;

/// The chain state that a transaction's credentials are checked against.
#[derive(Debug)]
pub struct Spending<'a, Utxo> {
    utxos: &'a [Utxo],
    pub(super) time: u64,
    pub(super) authority: Option<&'a OutputOwners>,
    pub(super) network: Network,
}

impl<'a, Utxo> Spending<'a, Utxo> {
    /// Spends from among `utxos`, in any order, at the Unix time `time`.
    pub fn new(utxos: &'a [Utxo], time: u64) -> Self {
        Self {
            utxos,
            time,
            authority: None,
            network: Network::default(),
        }
    }

    /// Adds the owners of the subnet or validator that a P-Chain transaction changes.
    #[must_use]
    pub fn with_authority(self, owners: &'a OutputOwners) -> Self {
        Self {
            authority: Some(owners),
            ..self
        }
    }

    /// Takes the signatures that a node of `network` takes: on Flare, Ethereum-prefixed ones too.
    #[must_use]
    pub fn with_network(self, network: Network) -> Self {
        Self { network, ..self }
    }

    /// Indexes the UTXOs by what `key` gives: their own ID and their asset's.
    pub(super) fn unspent(&self, key: fn(&Utxo) -> (UtxoId, Id)) -> Unspent<'a, Utxo> {
        let entry = |utxo| {
            let (utxo_id, asset_id) = key(utxo);
            (utxo_id, (asset_id, Some(utxo)))
        };
        Unspent(self.utxos.iter().map(entry).collect())
    }
}

/// The UTXOs with their assets. Each can be taken once.
pub(super) struct Unspent<'a, Utxo>(BTreeMap<UtxoId, (Id, Option<&'a Utxo>)>);

impl<'a, Utxo> Unspent<'a, Utxo> {
    pub(super) fn take(&mut self, utxo_id: UtxoId, asset_id: Id) -> Result<&'a Utxo, Error> {
        let Some((held, utxo)) = self.0.get_mut(&utxo_id) else {
            let message = format!("{utxo_id} is not among the given UTXOs");
            return Err(Error::broken_rule("unknown-utxo", message));
        };
        if *held != asset_id {
            let message = format!("{utxo_id} holds the asset {held}, not {asset_id}");
            return Err(Error::broken_rule("wrong-asset", message));
        }
        utxo.take()
            .ok_or_else(|| Error::broken_rule("double-spend", format!("{utxo_id} is spent twice")))
    }
}

/// What `signatories` gives for each item of the list `name`, which stands in the field `parent`.
pub(super) fn of_each<T>(
    parent: &'static str,
    name: &'static str,
    items: &[T],
    mut signatories: impl FnMut(&T) -> OfCredential,
) -> Vec<OfCredential> {
    let of_item = |(index, item)| {
        signatories(item).map_err(|error| error.at_index(index).in_field(name).in_field(parent))
    };
    items.iter().enumerate().map(of_item).collect()
}

/// The owners that `input` names, if they may spend at `time`.
pub(super) fn owners(input: &Input, owners: &OutputOwners, time: u64) -> OfCredential {
    let OutputOwners {
        locktime,
        threshold,
        addresses,
    } = owners;
    if *locktime > time {
        let message = format!("the owners cannot spend before {locktime}, and the time is {time}");
        return Err(Error::broken_rule("time-locked", message));
    }
    let named = input.signature_indices.len();
    if named != *threshold as usize {
        let rule = if named < *threshold as usize {
            "too-few-signers"
        } else {
            "too-many-signers"
        };
        let message = format!("{threshold} owners must sign, but the indices name {named}");
        return Err(Error::broken_rule(rule, message));
    }
    // Otherwise one owner could be counted twice.
    crate::Message::validate(input)?;
    let signer = |&index: &u32| match addresses.get(index as usize) {
        Some(address) => Ok(Signatory::Owner(*address)),
        None => {
            let message = format!(
                "the index is {index}, but the owners number {}",
                addresses.len()
            );
            Err(Error::broken_rule("unknown-signer", message))
        }
    };
    input.signature_indices.iter().map(signer).collect()
}

pub(super) fn transfer(input: &TransferInput, output: &TransferOutput, time: u64) -> OfCredential {
    if input.amount != output.amount {
        let message = format!(
            "the input claims {}, but the UTXO holds {}",
            input.amount, output.amount
        );
        return Err(Error::broken_rule("wrong-amount", message));
    }
    owners(&input.input, &output.owners, time)
}
