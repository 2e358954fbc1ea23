//! secp256k1 keys and signatures.

use alloc::{boxed::Box, format, vec, vec::Vec};
use core::{
    fmt,
    hash::{Hash, Hasher},
    str::FromStr,
};

use k256::{
    ecdsa::{self, RecoveryId, SigningKey, VerifyingKey},
    elliptic_curve::scalar::IsHigh,
};
use sha3::{Digest, Keccak256};
use zeroize::{ZeroizeOnDrop, Zeroizing};

use super::{Address, EthAddress, Network, cb58, hash, secp256k1fx::Signature, text::bad_text};
use crate::{Error, ErrorKind, wipe::wiping_stack};

/// A secp256k1 secret key. It is zeroed when dropped, and has no way to be printed.
// Boxed, so that moving it leaves no copies behind.
pub struct SecretKey(Box<SigningKey>);

impl SecretKey {
    /// Takes a big-endian number above zero and below the order of the curve.
    pub fn from_bytes(bytes: &[u8; 32]) -> Result<Self, Error> {
        wiping_stack(|| SigningKey::from_slice(bytes).map(|key| Self(Box::new(key))))
            .map_err(|_| bad_signature("the secret key is zero, or not below the curve's order"))
    }

    /// The public half.
    pub fn public_key(&self) -> PublicKey {
        PublicKey(*self.0.verifying_key())
    }

    /// The address that this key signs for.
    pub fn address(&self) -> Address {
        self.public_key().address()
    }

    /// Signs a hash as the node does: the nonce follows RFC 6979, and s is low.
    pub fn sign_hash(&self, hash: &[u8; 32]) -> Signature {
        let (signature, recovery_id) = wiping_stack(|| self.0.sign_prehash_recoverable(hash));
        Signature::join(&signature, recovery_id)
    }
}

impl ZeroizeOnDrop for SecretKey {}

impl fmt::Debug for SecretKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretKey").finish_non_exhaustive()
    }
}

/// Takes `PrivateKey-` and cb58, or 64 hex digits with or without `0x`.
impl FromStr for SecretKey {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        wiping_stack(|| Self::parse(text))
    }
}

impl SecretKey {
    fn parse(text: &str) -> Result<Self, Error> {
        if let Some(digits) = text.strip_prefix("PrivateKey-") {
            let mut scratch = Zeroizing::new(cb58::SCRATCH);
            return Self::from_bytes(cb58::decode_array(digits, &mut scratch)?);
        }
        let mut bytes = Zeroizing::new([0; 32]);
        const_hex::decode_to_slice(text, &mut *bytes).map_err(|_| {
            bad_text("expected a secret key as `PrivateKey-` and cb58, or as 64 hex digits")
        })?;
        Self::from_bytes(&bytes)
    }
}

/// A secp256k1 public key. It prints as its 33 compressed bytes in hex.
#[derive(Clone, Copy, Eq, PartialEq)]
pub struct PublicKey(VerifyingKey);

impl PublicKey {
    /// Takes a point in SEC 1 form: 33 bytes compressed, or 65 uncompressed.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let key = match bytes {
            [2..=4, ..] => VerifyingKey::from_sec1_bytes(bytes).ok(),
            _ => None,
        };
        key.map(Self).ok_or_else(|| {
            bad_signature("the public key is not a point of secp256k1 in 33 or 65 bytes")
        })
    }

    /// The compressed form.
    pub fn to_bytes(&self) -> [u8; 33] {
        let mut bytes = [0; 33];
        bytes.copy_from_slice(self.0.to_sec1_point(true).as_bytes());
        bytes
    }

    /// The address that owns UTXOs.
    pub fn address(&self) -> Address {
        Address(hash::short(&self.to_bytes()))
    }

    /// The address of its account on the C-Chain.
    pub fn eth_address(&self) -> EthAddress {
        let hash = Keccak256::digest(&self.0.to_sec1_point(false).as_bytes()[1..]);
        let mut address = EthAddress::default();
        address.0.copy_from_slice(&hash[12..]);
        address
    }
}

impl Hash for PublicKey {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.to_bytes().hash(state);
    }
}

impl fmt::Display for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&const_hex::encode_prefixed(self.to_bytes()))
    }
}

impl fmt::Debug for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PublicKey({self})")
    }
}

impl FromStr for PublicKey {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let bytes =
            const_hex::decode(text).map_err(|_| bad_text("expected a public key in hex"))?;
        Self::from_bytes(&bytes)
    }
}

impl Signature {
    /// The key that signed `hash`. Like the node, it refuses a high s.
    pub fn recover(&self, hash: &[u8; 32]) -> Result<PublicKey, Error> {
        if self.is_open() {
            return Err(bad_signature("a signature is still missing"));
        }
        let [r_and_s @ .., v] = &self.0;
        let signature = parse_scalars(r_and_s)?;
        if signature.s().is_high().into() {
            return Err(bad_signature("s is above half of the curve's order"));
        }
        let recovery_id = parse_recovery_id(*v)?;
        VerifyingKey::recover_from_prehash(hash, &signature, recovery_id)
            .map(PublicKey)
            .map_err(|_| bad_signature("no key can have made this signature"))
    }

    /// The keys that a node of `network` would take as the signer of `hash`.
    ///
    /// The first is that of [`recover`](Self::recover). On Flare the key that would have signed the
    /// hash's hex digits as an Ethereum message follows.
    pub fn possible_signers(
        &self,
        hash: &[u8; 32],
        network: Network,
    ) -> Result<Vec<PublicKey>, Error> {
        let mut keys = vec![self.recover(hash)?];
        match network {
            Network::Flare | Network::Songbird => {
                let prefixed = Keccak256::new_with_prefix(b"\x19Ethereum Signed Message:\n64")
                    .chain_update(const_hex::encode(hash));
                keys.extend(self.recover(&prefixed.finalize().into()));
            }
            Network::Avalanche | Network::Metal | Network::Camino => {}
        }
        Ok(keys)
    }

    /// Every signature that another signer's bytes may stand for, each with s made low.
    ///
    /// The 65 bytes of r, s and the recovery ID give one. DER and the 64 bytes of r and s give one
    /// for each recovery ID, and only the signer's address tells which is meant.
    pub fn readings(bytes: &[u8]) -> Result<Vec<Self>, Error> {
        let (signature, recovery_id) =
            match (ecdsa::Signature::from_der(bytes), bytes.split_first_chunk()) {
                (Ok(signature), _) => (signature, None),
                (_, Some((r_and_s, []))) => (parse_scalars(r_and_s)?, None),
                (_, Some((r_and_s, &[v]))) => (parse_scalars(r_and_s)?, Some(v)),
                _ => {
                    return Err(bad_signature(
                        "expected a signature of 65 or 64 bytes, or in DER",
                    ));
                }
            };
        let low = signature.normalize_s();
        let with = |v| parse_recovery_id(v).map(|recovery_id| Self::join(&low, recovery_id));
        match recovery_id {
            // Negating s mirrors the point that the recovery ID names.
            Some(v) => Ok(vec![with(
                parse_recovery_id(v)?.to_byte() ^ u8::from(low != signature),
            )?]),
            None => (0..=RecoveryId::MAX).map(with).collect(),
        }
    }

    /// Completes the r and s of a signer that gives no more, such as a hardware module.
    ///
    /// Makes s low and finds the recovery ID. Fails if `key` did not sign `hash`.
    pub fn from_scalars(
        r_and_s: &[u8; 64],
        hash: &[u8; 32],
        key: &PublicKey,
    ) -> Result<Self, Error> {
        Self::readings(r_and_s)?
            .into_iter()
            .find(|signature| signature.recover(hash).is_ok_and(|signer| signer == *key))
            .ok_or_else(|| bad_signature("the signature is not this key's over this hash"))
    }

    fn join(signature: &ecdsa::Signature, recovery_id: RecoveryId) -> Self {
        let mut bytes = [recovery_id.to_byte(); 65];
        bytes[..64].copy_from_slice(&signature.to_bytes());
        Self(bytes)
    }
}

fn parse_scalars(r_and_s: &[u8; 64]) -> Result<ecdsa::Signature, Error> {
    ecdsa::Signature::from_slice(r_and_s)
        .map_err(|_| bad_signature("r or s is zero, or not below the curve's order"))
}

fn parse_recovery_id(v: u8) -> Result<RecoveryId, Error> {
    RecoveryId::from_byte(v).ok_or_else(|| {
        let message = format!("the recovery ID is {v}; expected 0 to 3, with no offset of 27");
        Error::new(ErrorKind::Signature, message)
    })
}

fn bad_signature(message: &'static str) -> Error {
    Error::new(ErrorKind::Signature, message)
}
