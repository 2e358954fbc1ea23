//! What every signed transaction can do, a custom VM's too.

#[cfg(feature = "sign")]
use alloc::vec::Vec;

use super::{Id, hash, secp256k1fx::Signature};
#[cfg(feature = "sign")]
use super::{PublicKey, SecretKey, Signatories, signatories};
use crate::{Error, Message, avalanche::Place};

/// A transaction with secp256k1 signatures. The `Tx` of each chain is one, and three short methods
/// make a type of yours another.
///
/// A signature stands in a [`Place`], which is *open* while it holds [`Signature::OPEN`]. Signing
/// fills open places and touches nothing else, so the signers may take turns in any order.
pub trait SignedTx: Message {
    /// What the signatures cover. It is hashed as a whole message, so with its codec version.
    type Unsigned: Message;

    /// The part that is signed.
    fn unsigned(&self) -> &Self::Unsigned;

    /// The signatures of each credential, or `None` for one of a type that holds none.
    fn signatures(&self) -> impl Iterator<Item = Option<&[Signature]>>;

    /// The same as [`signatures`](Self::signatures), to write to.
    fn signatures_mut(&mut self) -> impl Iterator<Item = Option<&mut [Signature]>>;

    /// The transaction's ID: the hash of its signed bytes.
    fn id(&self) -> Result<Id, Error> {
        hash::of_message(self).map(Id)
    }

    /// The hash that every signature signs.
    fn signing_hash(&self) -> Result<[u8; 32], Error> {
        hash::of_message(self.unsigned())
    }

    /// Every place with what it holds, in wire order.
    fn places(&self) -> impl Iterator<Item = (Place, &Signature)> {
        Place::number(self.signatures())
    }

    /// The same as [`places`](Self::places), to write to.
    fn places_mut(&mut self) -> impl Iterator<Item = (Place, &mut Signature)> {
        Place::number(self.signatures_mut())
    }

    /// The places that still wait for a signature.
    fn open_places(&self) -> impl Iterator<Item = Place> {
        let places = self.places();
        places.filter_map(|(place, signature)| signature.is_open().then_some(place))
    }

    /// The key behind each signature, one list for each credential. An open place is an error.
    ///
    /// Nearly any signature gives some key: [`check_signers`](Self::check_signers) tells whether it
    /// is the right one.
    #[cfg(feature = "sign")]
    fn signers(&self) -> Result<Vec<Vec<PublicKey>>, Error> {
        signatories::recover(&self.signing_hash()?, &mut self.signatures())
    }

    /// Fills each open place whose signatory's key is among `keys`, and tells how many it filled.
    #[cfg(feature = "sign")]
    fn sign_open(
        &mut self,
        signatories: &Signatories,
        keys: &[&SecretKey],
    ) -> Result<usize, Error> {
        let hash = self.signing_hash()?;
        Ok(signatories.sign(&mut self.places_mut(), &hash, keys))
    }

    /// Puts a signature made elsewhere into each open place of its signer, and tells how many.
    ///
    /// It takes the forms of [`Signature::readings`], and finds the recovery ID. The error is
    /// `wrong-signer` if no signatory made it.
    #[cfg(feature = "sign")]
    fn attach(&mut self, signatories: &Signatories, signature: &[u8]) -> Result<usize, Error> {
        let hash = self.signing_hash()?;
        signatories.attach(&mut self.places_mut(), &hash, signature)
    }

    /// Checks that every signatory has signed, in its own place, and nobody else has.
    #[cfg(feature = "sign")]
    fn check_signers(&self, signatories: &Signatories) -> Result<(), Error> {
        let credentials: Vec<_> = self.signatures().collect();
        signatories.check(&self.signing_hash()?, &credentials)
    }
}
