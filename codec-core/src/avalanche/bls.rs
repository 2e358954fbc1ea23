//! BLS12-381 keys and signatures, as validators use them.

use alloc::boxed::Box;
use core::fmt;

use blst::{BLST_ERROR, min_pk};
use zeroize::ZeroizeOnDrop;

use super::{p::ProofOfPossession, warp::UnsignedMessage};
use crate::{Error, ErrorKind, Message, wipe::wiping_stack};

const POSSESSION_SUITE: &[u8] = b"BLS_POP_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_";
pub(super) const MESSAGE_SUITE: &[u8] = b"BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_";

/// A validator's BLS secret key. It is zeroed when dropped, and has no way to be printed.
// Boxed, so that moving it leaves no copies behind.
pub struct BlsSecretKey(Box<min_pk::SecretKey>);

impl BlsSecretKey {
    /// Takes a big-endian number above zero and below the order of the group.
    pub fn from_bytes(bytes: &[u8; 32]) -> Result<Self, Error> {
        wiping_stack(|| min_pk::SecretKey::from_bytes(bytes).map(|key| Self(Box::new(key))))
            .map_err(|_| bad_bls("the BLS secret key is zero, or not below the group's order"))
    }

    /// The compressed public key.
    pub fn public_key(&self) -> [u8; 48] {
        self.0.sk_to_pk().compress()
    }

    /// The public key with its proof, as a transaction that adds a validator carries them.
    pub fn proof_of_possession(&self) -> ProofOfPossession {
        let public_key = self.public_key();
        let proof_of_possession = self.0.sign(&public_key, POSSESSION_SUITE, &[]).compress();
        ProofOfPossession {
            public_key,
            proof_of_possession,
        }
    }

    /// This validator's signature of a Warp message.
    pub fn sign(&self, message: &UnsignedMessage) -> Result<[u8; 96], Error> {
        Ok(self
            .0
            .sign(&message.to_bytes()?, MESSAGE_SUITE, &[])
            .compress())
    }
}

impl ZeroizeOnDrop for BlsSecretKey {}

impl fmt::Debug for BlsSecretKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BlsSecretKey").finish_non_exhaustive()
    }
}

impl ProofOfPossession {
    /// Checks that the proof was made with the secret of this key.
    pub fn verify(&self) -> Result<(), Error> {
        self.check().map_err(bad_bls)
    }

    pub(super) fn check(&self) -> Result<(), &'static str> {
        let key = public_key(&self.public_key)?;
        verify(
            &signature(&self.proof_of_possession)?,
            &key,
            &self.public_key,
            POSSESSION_SUITE,
        )
    }
}

pub(super) fn public_key(bytes: &[u8; 48]) -> Result<min_pk::PublicKey, &'static str> {
    min_pk::PublicKey::uncompress(bytes)
        .and_then(|key| key.validate().map(|()| key))
        .map_err(|_| "the BLS key is not a compressed point of G1, or is infinity")
}

pub(super) fn signature(bytes: &[u8; 96]) -> Result<min_pk::Signature, &'static str> {
    min_pk::Signature::uncompress(bytes)
        .and_then(|signature| signature.validate(false).map(|()| signature))
        .map_err(|_| "the BLS signature is not a compressed point of G2")
}

/// Both points are already known to be in their groups.
pub(super) fn verify(
    signature: &min_pk::Signature,
    key: &min_pk::PublicKey,
    message: &[u8],
    suite: &[u8],
) -> Result<(), &'static str> {
    match signature.verify(false, message, suite, &[], key, false) {
        BLST_ERROR::BLST_SUCCESS => Ok(()),
        _ => Err("the BLS signature is not this key's over these bytes"),
    }
}

pub(super) fn bad_bls(message: &'static str) -> Error {
    Error::new(ErrorKind::Signature, message)
}
