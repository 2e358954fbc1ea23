//! Who must sign for what a transaction spends, and whether they did.

use alloc::{collections::BTreeMap, format, vec::Vec};
use core::{fmt, mem};

use super::{
    Address, EthAddress, Id, PublicKey, SecretKey, UtxoId,
    rules::{Verdict, broken, broken_at},
    secp256k1fx::{Input, OutputOwners, Signature, TransferInput, TransferOutput},
};
use crate::Error;

/// The chain state that a transaction's credentials are checked against.
#[derive(Debug)]
pub struct Spending<'a, Utxo> {
    utxos: &'a [Utxo],
    pub(super) time: u64,
    pub(super) authority: Option<&'a OutputOwners>,
}

impl<'a, Utxo> Spending<'a, Utxo> {
    /// Spends from among `utxos`, in any order, at the Unix time `time`.
    pub fn new(utxos: &'a [Utxo], time: u64) -> Self {
        Self {
            utxos,
            time,
            authority: None,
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

/// Who one signature must be by.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
pub(super) enum Signer {
    Owner(Address),
    Account(EthAddress),
}

impl Signer {
    /// What `key` is called, in the same kind of address.
    fn name_of(self, key: &PublicKey) -> Self {
        match self {
            Self::Owner(_) => Self::Owner(key.address()),
            Self::Account(_) => Self::Account(key.eth_address()),
        }
    }
}

impl fmt::Display for Signer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Owner(address) => address.fmt(f),
            Self::Account(address) => address.fmt(f),
        }
    }
}

/// The signers of each credential in turn.
pub(super) type Needed = Vec<Vec<Signer>>;

/// Adds to `needed` what `signers` gives for each item of the list `name`.
pub(super) fn collect<T>(
    needed: &mut Needed,
    name: &'static str,
    items: &[T],
    mut signers: impl FnMut(&T) -> Result<Vec<Signer>, Error>,
) -> Verdict {
    super::rules::each(name, items, |item| {
        signers(item).map(|signers| needed.push(signers))
    })
}

/// The owners that `input` names, if they may spend at `time`.
pub(super) fn owners(
    input: &Input,
    owners: &OutputOwners,
    time: u64,
) -> Result<Vec<Signer>, Error> {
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
        Some(address) => Ok(Signer::Owner(*address)),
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

pub(super) fn transfer(
    input: &TransferInput,
    output: &TransferOutput,
    time: u64,
) -> Result<Vec<Signer>, Error> {
    if input.amount != output.amount {
        let message = format!(
            "the input claims {}, but the UTXO holds {}",
            input.amount, output.amount
        );
        return Err(Error::broken_rule("wrong-amount", message));
    }
    owners(&input.input, &output.owners, time)
}

pub(super) fn choose_keys<'k>(
    needed: &Needed,
    keys: &[&'k SecretKey],
) -> Result<Vec<Vec<&'k SecretKey>>, Error> {
    let mut by_signer = BTreeMap::new();
    for &key in keys {
        let public = key.public_key();
        by_signer.insert(Signer::Owner(public.address()), key);
        by_signer.insert(Signer::Account(public.eth_address()), key);
    }
    let find = |signer| {
        let missing =
            || Error::broken_rule("missing-key", format!("no key was given for {signer}"));
        by_signer.get(signer).copied().ok_or_else(missing)
    };
    needed
        .iter()
        .map(|signers| signers.iter().map(find).collect())
        .collect()
}

pub(super) fn sign<'k>(
    hash: &[u8; 32],
    keys: &[impl AsRef<[&'k SecretKey]>],
) -> Vec<Vec<Signature>> {
    // All signatures are over one hash, so a key that owns many inputs signs only once.
    let mut made = BTreeMap::new();
    let mut sign = |key: &&SecretKey| {
        *made
            .entry(key.public_key().to_bytes())
            .or_insert_with(|| key.sign_hash(hash))
    };
    keys.iter()
        .map(|keys| keys.as_ref().iter().map(&mut sign).collect())
        .collect()
}

/// Takes the signatures of each credential, or `None` where it is some other type.
pub(super) fn recover<'a>(
    hash: &[u8; 32],
    credentials: impl Iterator<Item = Option<&'a [Signature]>>,
) -> Result<Vec<Vec<PublicKey>>, Error> {
    let keys_of = |signatures: Option<&[Signature]>| {
        let signatures = signatures.ok_or_else(|| {
            Error::broken_rule("credential-type", "this type holds no signatures")
        })?;
        let key_of = |(index, signature): (usize, &Signature)| {
            signature
                .recover(hash)
                .map_err(|error| error.at_index(index).in_field("signatures"))
        };
        signatures
            .iter()
            .enumerate()
            .map(key_of)
            .collect::<Result<_, _>>()
    };
    let keys = credentials.enumerate().map(|(index, signatures)| {
        keys_of(signatures).map_err(|error| error.at_index(index).in_field("credentials"))
    });
    keys.collect()
}

pub(super) fn check_type<C>(index: usize, expected: &C, found: &C) -> Verdict {
    if mem::discriminant(expected) != mem::discriminant(found) {
        let message = "expected the credential type of the feature extension that is spent from";
        return broken_at("credential-type", "credentials", index, message.into());
    }
    Ok(())
}

pub(super) fn check_signers(needed: &Needed, found: &[Vec<PublicKey>]) -> Verdict {
    let check = |needed: &[Signer], found: &[PublicKey]| {
        if needed.len() != found.len() {
            let message = format!("{} signatures; expected {}", found.len(), needed.len());
            return broken("signature-count", "signatures", message);
        }
        for (index, (&needed, key)) in needed.iter().zip(found).enumerate() {
            let found = needed.name_of(key);
            if found != needed {
                let message = format!("signed by {found}; expected {needed}");
                return broken_at("wrong-signer", "signatures", index, message);
            }
        }
        Ok(())
    };
    needed
        .iter()
        .zip(found)
        .enumerate()
        .try_for_each(|(index, (needed, found))| {
            check(needed, found).map_err(|error| error.at_index(index).in_field("credentials"))
        })
}
