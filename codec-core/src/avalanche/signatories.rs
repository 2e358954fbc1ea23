//! Who must sign in each place of a transaction, and whether they did.

use alloc::{collections::BTreeMap, format, vec::Vec};
use core::fmt;

use super::{
    Address, EthAddress, Network, Place, PublicKey, SecretKey,
    rules::{self, Verdict, broken},
    secp256k1fx::Signature,
};
use crate::Error;

/// Who one signature must be by.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
#[non_exhaustive]
pub enum Signatory {
    /// An owner of a UTXO, a subnet or a validator.
    Owner(Address),
    /// An account of the C-Chain.
    Account(EthAddress),
}

impl Signatory {
    /// Whether `key` is this signatory's.
    pub fn has_key(self, key: &PublicKey) -> bool {
        self.name_of(key) == self
    }

    /// What `key` is called, in the same kind of address.
    fn name_of(self, key: &PublicKey) -> Self {
        match self {
            Self::Owner(_) => Self::Owner(key.address()),
            Self::Account(_) => Self::Account(key.eth_address()),
        }
    }

    fn names_of(key: &PublicKey) -> [Self; 2] {
        [Self::Owner(key.address()), Self::Account(key.eth_address())]
    }
}

impl fmt::Display for Signatory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Owner(address) => address.fmt(f),
            Self::Account(address) => address.fmt(f),
        }
    }
}

/// The signatories of one credential, or why they cannot be told.
pub(super) type OfCredential = Result<Vec<Signatory>, Error>;

/// Who must sign in each [`Place`] of one transaction.
///
/// A chain's `UnsignedTx::signatories` looks them up in the spent UTXOs. For a type of your own,
/// collect one `Vec<Signatory>` for each credential.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Signatories {
    pub(super) credentials: Vec<OfCredential>,
    pub(super) network: Network,
}

impl FromIterator<Vec<Signatory>> for Signatories {
    fn from_iter<I: IntoIterator<Item = Vec<Signatory>>>(credentials: I) -> Self {
        Self {
            credentials: credentials.into_iter().map(Ok).collect(),
            network: Network::default(),
        }
    }
}

type Places<'i, 's> = &'i mut dyn Iterator<Item = (Place, &'s mut Signature)>;

impl Signatories {
    /// Who must sign in `place`, if that is known.
    pub fn at(&self, place: Place) -> Option<Signatory> {
        let signatories = self.credentials.get(place.credential)?.as_ref().ok()?;
        signatories.get(place.index).copied()
    }

    /// Fails with `unknown-utxo` or `unknown-authority` unless every signatory is known.
    pub fn require_all(&self) -> Result<(), Error> {
        self.first_error(|_| true)
    }

    /// Fails if no signature could make the spend good, whatever the UTXOs that were not given.
    pub(super) fn require_possible(&self) -> Verdict {
        self.first_error(|error| {
            !matches!(error.rule(), Some("unknown-utxo" | "unknown-authority"))
        })
    }

    fn first_error(&self, counts: fn(&Error) -> bool) -> Verdict {
        let mut errors = self.credentials.iter().filter_map(|it| it.as_ref().err());
        errors
            .find(|error| counts(error))
            .cloned()
            .map_or(Ok(()), Err)
    }

    pub(super) fn sign(
        &self,
        places: Places<'_, '_>,
        hash: &[u8; 32],
        keys: &[&SecretKey],
    ) -> usize {
        let mut by_name = BTreeMap::new();
        for &key in keys {
            by_name.extend(Signatory::names_of(&key.public_key()).map(|name| (name, key)));
        }
        // All signatures are over one hash, so a key that owns many inputs signs only once.
        let mut made = BTreeMap::new();
        self.fill(places, &mut |name| {
            let key = by_name.get(&name)?;
            Some(*made.entry(name).or_insert_with(|| key.sign_hash(hash)))
        })
    }

    pub(super) fn attach(
        &self,
        places: Places<'_, '_>,
        hash: &[u8; 32],
        signature: &[u8],
    ) -> Result<usize, Error> {
        let mut by_name = BTreeMap::new();
        for reading in Signature::readings(signature)? {
            for key in reading
                .possible_signers(hash, self.network)
                .unwrap_or_default()
            {
                by_name.extend(Signatory::names_of(&key).map(|name| (name, reading)));
            }
        }
        let mut known = self.credentials.iter().flatten().flatten();
        if !known.any(|name| by_name.contains_key(name)) {
            let message = "no signatory of this transaction made this signature over its hash";
            return Err(Error::broken_rule("wrong-signer", message));
        }
        Ok(self.fill(places, &mut |name| by_name.get(&name).copied()))
    }

    fn fill(
        &self,
        places: Places<'_, '_>,
        signature_of: &mut dyn FnMut(Signatory) -> Option<Signature>,
    ) -> usize {
        let mut filled = 0;
        for (place, held) in places {
            if held.is_open()
                && let Some(signature) = self.at(place).and_then(&mut *signature_of)
            {
                *held = signature;
                filled += 1;
            }
        }
        filled
    }

    pub(super) fn check(&self, hash: &[u8; 32], credentials: &[Option<&[Signature]>]) -> Verdict {
        self.require_all()?;
        rules::credential_count(self.credentials.len(), credentials.len())?;
        let keys = recover(hash, &mut credentials.iter().copied())?;
        for (credential, needed) in self.credentials.iter().flatten().enumerate() {
            let (keys, signatures) = (&keys[credential], credentials[credential].unwrap_or(&[]));
            if needed.len() != keys.len() {
                let message = format!("{} signatures; expected {}", keys.len(), needed.len());
                return broken("signature-count", "signatures", message)
                    .map_err(|error| error.at_index(credential).in_field("credentials"));
            }
            for (index, &needed) in needed.iter().enumerate() {
                let found = needed.name_of(&keys[index]);
                let signed_other_hash = || {
                    let keys = signatures[index].possible_signers(hash, self.network);
                    keys.is_ok_and(|keys| keys.iter().any(|key| needed.has_key(key)))
                };
                if found != needed && !signed_other_hash() {
                    let message = format!("signed by {found}; expected {needed}");
                    let error = Error::broken_rule("wrong-signer", message);
                    return Err(Place { credential, index }.locate(error));
                }
            }
        }
        Ok(())
    }
}

/// Takes the signatures of each credential, or `None` where it is some other type.
pub(super) fn recover(
    hash: &[u8; 32],
    credentials: &mut dyn Iterator<Item = Option<&[Signature]>>,
) -> Result<Vec<Vec<PublicKey>>, Error> {
    let mut keys = Vec::new();
    for (credential, signatures) in credentials.enumerate() {
        let signatures = signatures.ok_or_else(|| {
            let error = Error::broken_rule("credential-type", "this type holds no signatures");
            error.at_index(credential).in_field("credentials")
        })?;
        let key_of = |(index, signature): (usize, &Signature)| {
            let place = Place { credential, index };
            signature.recover(hash).map_err(|error| place.locate(error))
        };
        keys.push(
            signatures
                .iter()
                .enumerate()
                .map(key_of)
                .collect::<Result<_, _>>()?,
        );
    }
    Ok(keys)
}
