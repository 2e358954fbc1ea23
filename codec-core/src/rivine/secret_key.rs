//! Ed25519 secret keys, and signing with them.

use alloc::boxed::Box;
use core::{fmt, str::FromStr};

use ed25519_dalek::{Signer, SigningKey};
use zeroize::{ZeroizeOnDrop, Zeroizing};

use super::{Hash, InputRef, PublicKey, Transaction, text::hex_into};
use crate::{Error, ErrorKind, wipe::wiping_stack};

/// An Ed25519 secret key. It is zeroed when dropped, and cannot be printed or read back.
///
/// It parses from 64 hex digits of seed, or from the 128 that Rivine's wallets keep: the seed and
/// then the public key.
// Boxed, so that moving it leaves no copies behind.
pub struct SecretKey(Box<SigningKey>);

impl SecretKey {
    /// The key with this RFC 8032 seed. That is not a wallet's seed phrase, which gives many keys.
    pub fn from_bytes(seed: &[u8; 32]) -> Self {
        wiping_stack(|| Self(Box::new(SigningKey::from_bytes(seed))))
    }

    /// The key that verifies this one's signatures.
    pub fn public_key(&self) -> PublicKey {
        PublicKey::ed25519(self.0.verifying_key().to_bytes())
    }

    /// Signs a signature hash. The same hash always gives the same signature.
    pub fn sign(&self, hash: &Hash) -> [u8; 64] {
        wiping_stack(|| self.0.sign(&hash.0).to_bytes())
    }
}

impl Clone for SecretKey {
    fn clone(&self) -> Self {
        wiping_stack(|| Self(self.0.clone()))
    }
}

impl ZeroizeOnDrop for SecretKey {}

impl fmt::Debug for SecretKey {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("SecretKey").finish_non_exhaustive()
    }
}

impl FromStr for SecretKey {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        wiping_stack(|| Self::parse(text))
    }
}

impl SecretKey {
    fn parse(text: &str) -> Result<Self, Error> {
        if text.len() == 128 {
            let mut pair = Zeroizing::new([0; 64]);
            hex_into(text, &mut *pair)?;
            let mismatch = "the second half of the secret key is not its public key";
            let key = SigningKey::from_keypair_bytes(&pair);
            return key
                .map(|key| Self(Box::new(key)))
                .map_err(|_| Error::new(ErrorKind::Text, mismatch));
        }
        let mut seed = Zeroizing::new([0; 32]);
        hex_into(text, &mut *seed)?;
        Ok(Self::from_bytes(&seed))
    }
}

impl Transaction {
    /// Signs one input, as the kind of fulfillment that stands there.
    ///
    /// Signatures do not cover each other, so inputs and the signers of a multisig may go in any
    /// order. All else must be final. See [`attach_signature`](Self::attach_signature) for where
    /// the signature goes.
    ///
    /// # Errors
    ///
    /// Those of [`signature_hash`](Self::signature_hash). The transaction is then as it was.
    pub fn sign(&mut self, input: InputRef, key: &SecretKey) -> Result<(), Error> {
        let signer = key.public_key();
        let hash = self.signature_hash(input, Some(&signer))?;
        self.attach_signature(input, &signer, &key.sign(&hash))
    }
}
