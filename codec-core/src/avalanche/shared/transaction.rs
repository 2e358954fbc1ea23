//! The IDs and signatures of a `Tx` and an `UnsignedTx`. Each chain has this module.
//!
//! The chain supplies `credential`, `signature_counts` and `signatories_of_credentials` on
//! `UnsignedTx`, and `signatures` and `signatures_mut` on `Credential`.

#[cfg(feature = "sign")]
use alloc::{collections::BTreeMap, format};
use alloc::{vec, vec::Vec};

#[cfg(feature = "sign")]
use super::Utxo;
use super::{Credential, Tx, TxView, UnsignedTx};
#[cfg(feature = "sign")]
use crate::avalanche::{PublicKey, SecretKey, Signatories, Spending, rules};
use crate::{
    Error,
    avalanche::{
        Id, SignedTx, hash,
        secp256k1fx::{self, Signature},
    },
};

impl SignedTx for Tx {
    type Unsigned = UnsignedTx;

    fn unsigned(&self) -> &UnsignedTx {
        &self.unsigned
    }

    fn signatures(&self) -> impl Iterator<Item = Option<&[Signature]>> {
        self.credentials.iter().map(Credential::signatures)
    }

    fn signatures_mut(&mut self) -> impl Iterator<Item = Option<&mut [Signature]>> {
        self.credentials.iter_mut().map(Credential::signatures_mut)
    }
}

impl Tx {
    /// The transaction's ID: the hash of its signed bytes.
    pub fn id(&self) -> Result<Id, Error> {
        SignedTx::id(self)
    }

    /// The key behind each signature, one list for each credential.
    ///
    /// Nearly any signature gives some key: [`verify`](Self::verify) tells whether it is the right
    /// one.
    #[cfg(feature = "sign")]
    pub fn signers(&self) -> Result<Vec<Vec<PublicKey>>, Error> {
        SignedTx::signers(self)
    }

    /// Checks that the credentials unlock all that the transaction spends.
    ///
    /// This runs neither [`validate`](crate::Message::validate) nor
    /// [`check_network`](UnsignedTx::check_network).
    #[cfg(feature = "sign")]
    pub fn verify(&self, spending: &Spending<'_, Utxo>) -> Result<(), Error> {
        let signatories = self.unsigned.look_up_signatories(spending);
        rules::within("unsigned", || signatories.require_all())?;
        rules::credential_count(signatories.credentials.len(), self.credentials.len())?;
        for (index, found) in self.credentials.iter().enumerate() {
            let signatures = Vec::new();
            let expected = self
                .unsigned
                .credential(index, secp256k1fx::Credential { signatures });
            if core::mem::discriminant(&expected) != core::mem::discriminant(found) {
                let message =
                    "expected the credential type of the feature extension that is spent from";
                return rules::broken_at("credential-type", "credentials", index, message.into());
            }
        }
        self.check_signers(&signatories)
    }
}

impl TxView<'_> {
    /// The transaction's ID, hashed from the viewed bytes, also inside a block.
    #[inline]
    pub fn id(&self) -> Id {
        Id(hash::of_unversioned(self.wire_bytes()))
    }

    /// A copy of the viewed bytes as a whole message: with the codec version, also inside a block.
    #[inline]
    pub fn to_bytes(&self) -> Vec<u8> {
        [&hash::CODEC_VERSION, self.wire_bytes()].concat()
    }
}

impl UnsignedTx {
    /// The hash that every signature of the transaction signs.
    pub fn signing_hash(&self) -> Result<[u8; 32], Error> {
        hash::of_message(self)
    }

    /// Attaches signatures made elsewhere, one list for each credential.
    pub fn with_signatures(self, signatures: Vec<Vec<Signature>>) -> Tx {
        let mut credentials = Vec::with_capacity(signatures.len());
        for signatures in signatures {
            let credential = secp256k1fx::Credential { signatures };
            credentials.push(self.credential(credentials.len(), credential));
        }
        Tx {
            unsigned: self,
            credentials,
        }
    }

    /// The transaction with an open place for each signature, to be [signed in turns](SignedTx).
    #[inline]
    pub fn with_open_places(self) -> Tx {
        let counts = self.signature_counts().into_iter();
        self.with_signatures(counts.map(|count| vec![Signature::OPEN; count]).collect())
    }
}

#[cfg(feature = "sign")]
impl UnsignedTx {
    /// Who must sign where, as far as `spending` tells: a signer may know its own UTXOs only.
    ///
    /// Fails if no signature could make the spend good.
    pub fn signatories(&self, spending: &Spending<'_, Utxo>) -> Result<Signatories, Error> {
        let signatories = self.look_up_signatories(spending);
        signatories.require_possible().map(|()| signatories)
    }

    /// Signs with the given keys, one list for each credential, without asking whether they are the
    /// right ones.
    pub fn sign(self, keys: &[&[&SecretKey]]) -> Result<Tx, Error> {
        let (hash, mut made) = (self.signing_hash()?, BTreeMap::new());
        // All signatures are over one hash, so a key that owns many inputs signs only once.
        let mut sign = |key: &&SecretKey| {
            let entry = made.entry(key.public_key().to_bytes());
            *entry.or_insert_with(|| key.sign_hash(&hash))
        };
        let signatures = keys.iter().map(|keys| keys.iter().map(&mut sign).collect());
        Ok(self.with_signatures(signatures.collect()))
    }

    /// Signs with whichever of `keys` the spent outputs ask for.
    ///
    /// Fails if one is missing, or if no signature could make the spend good.
    pub fn sign_for(self, spending: &Spending<'_, Utxo>, keys: &[&SecretKey]) -> Result<Tx, Error> {
        let signatories = self.look_up_signatories(spending);
        signatories.require_all()?;
        let mut tx = self.with_open_places();
        tx.sign_open(&signatories, keys)?;
        if let Some(missing) = tx.open_places().find_map(|place| signatories.at(place)) {
            let message = format!("no key was given for {missing}");
            return Err(Error::broken_rule("missing-key", message));
        }
        Ok(tx)
    }

    fn look_up_signatories(&self, spending: &Spending<'_, Utxo>) -> Signatories {
        Signatories {
            credentials: self.signatories_of_credentials(spending),
            network: spending.network,
        }
    }
}
