//! Whether a fulfillment meets a condition.

use alloc::{collections::BTreeMap, format};

use ed25519_dalek::{Signature, Verifier, VerifyingKey};
use sha2::{Digest, Sha256};

use super::{
    Condition, ExtraObjects, Fulfillment, Hash, InputRef, LegacySwap, MultiSignature, PublicKey,
    SignaturePair, Swap, SwapContract, SwapFulfillment, SwapSecret, TimeLock, Transaction,
    UnlockHash, UnlockType, rules, sighash::Preimage,
};
use crate::Error;

/// The point in the chain at which an output is spent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ChainTime {
    /// The block's height.
    pub height: u64,
    /// The block's Unix time.
    pub time: u64,
}

impl SwapSecret {
    /// The SHA-256 that a contract for this secret holds.
    pub fn hashed(&self) -> Hash {
        Hash(Sha256::digest(self.0).into())
    }
}

impl Transaction {
    /// Checks that an input may spend an output with the condition `parent`, as the node does.
    ///
    /// For [`InputRef::Mint`], `parent` is the mint condition in force. This does not run the
    /// rules of `validate`.
    ///
    /// # Errors
    ///
    /// The first check that fails, with its name as [`Error::rule`]; or, with no name, if there
    /// is no such input or the transaction cannot be encoded.
    pub fn verify(&self, input: InputRef, parent: &Condition, now: ChainTime) -> Result<(), Error> {
        let fulfillment = self.fulfillment(input)?;
        let spend = Spend {
            preimage: Preimage::of(self)?,
            input_index: input.index(),
            now,
        };
        let verdict = spend.check(parent, &fulfillment);
        verdict.map_err(|error| input.locate(error))
    }
}

struct Spend {
    preimage: Preimage,
    input_index: Option<u64>,
    now: ChainTime,
}

impl Spend {
    fn check(&self, mut condition: &Condition, fulfillment: &Fulfillment) -> Result<(), Error> {
        use Fulfillment::{AtomicSwap, SingleSignature};

        while let Condition::TimeLock(lock) = condition {
            self.check_unlocked(lock)?;
            if matches!(fulfillment, Fulfillment::Nil | AtomicSwap(_)) {
                return Err(wrong_fulfillment(condition, fulfillment));
            }
            condition = &lock.condition;
        }
        match (condition, fulfillment) {
            (Condition::Nil, SingleSignature(pair)) => self.check_single(pair),
            (Condition::UnlockHash(address), SingleSignature(pair)) => {
                rules::address_of_type(address, UnlockType::PUBLIC_KEY)?;
                check_owner(address, &pair.public_key)?;
                self.check_single(pair)
            }
            (Condition::UnlockHash(address), AtomicSwap(SwapFulfillment::Legacy(legacy))) => {
                self.check_swap_by_address(address, legacy)
            }
            (Condition::AtomicSwap(contract), AtomicSwap(either)) => {
                if let Some(shown) = either.contract().filter(|shown| *shown != contract) {
                    return Err(contract_mismatch(shown, &contract.unlock_hash()));
                }
                self.check_swap(contract, either.swap())
            }
            (Condition::MultiSignature(owners), Fulfillment::MultiSignature(signed)) => {
                self.check_multi(owners, &signed.pairs)
            }
            _ => Err(wrong_fulfillment(condition, fulfillment)),
        }
    }

    fn check_unlocked(&self, lock: &TimeLock) -> Result<(), Error> {
        let (unit, now) = if lock.lock_time < TimeLock::FIRST_TIMESTAMP {
            ("height", self.now.height)
        } else {
            ("time", self.now.time)
        };
        rules::require(lock.lock_time <= now, "locked", || {
            let until = lock.lock_time;
            format!("the output is locked until {unit} {until}, and the {unit} is {now}")
        })
    }

    fn check_single(&self, pair: &SignaturePair) -> Result<(), Error> {
        check_signature(&pair.public_key, &pair.signature, self.hash(None, None))
    }

    /// Under a swap condition the secret decides between claim and refund.
    fn check_swap(&self, contract: &SwapContract, swap: &Swap) -> Result<(), Error> {
        let secret = swap.revealed_secret();
        if let Some(secret) = secret {
            check_owner(&contract.receiver, &swap.public_key)?;
            check_secret(contract, secret)?;
        } else {
            let (until, now) = (contract.time_lock, self.now.time);
            rules::require(now > until, "premature-refund", || {
                format!("a refund is allowed after time {until}, and the time is {now}")
            })?;
            check_owner(&contract.sender, &swap.public_key)?;
        }
        self.check_swap_signature(swap, secret)
    }

    /// Under a contract's address the time decides, and the secret is checked last.
    fn check_swap_by_address(&self, address: &UnlockHash, shown: &LegacySwap) -> Result<(), Error> {
        let LegacySwap { contract, swap } = shown;
        rules::address_of_type(address, UnlockType::ATOMIC_SWAP)?;
        if contract.unlock_hash() != *address {
            return Err(contract_mismatch(contract, address));
        }
        if self.now.time > contract.time_lock {
            check_owner(&contract.sender, &swap.public_key)?;
            return self.check_swap_signature(swap, None);
        }
        check_owner(&contract.receiver, &swap.public_key)?;
        self.check_swap_signature(swap, Some(&swap.secret))?;
        check_secret(contract, &swap.secret)
    }

    fn check_swap_signature(&self, swap: &Swap, secret: Option<&SwapSecret>) -> Result<(), Error> {
        let hash = self.hash(Some(&swap.public_key), secret);
        check_signature(&swap.public_key, &swap.signature, hash)
    }

    fn check_multi(&self, owners: &MultiSignature, pairs: &[SignaturePair]) -> Result<(), Error> {
        let (needed, found) = (owners.minimum_signatures, pairs.len() as u64);
        rules::require(found >= needed, "too-few-signatures", || {
            format!("the condition needs {needed} signatures, and there are {found}")
        })?;
        let mut unused = BTreeMap::new();
        for owner in &owners.unlock_hashes {
            *unused.entry(*owner).or_insert(0_usize) += 1;
        }
        rules::each("fulfillment.pairs", pairs, |pair| {
            let left = unused.entry(pair.public_key.unlock_hash()).or_default();
            rules::require(*left > 0, "wrong-key", || {
                let key = &pair.public_key;
                format!("{key} is not an owner, or signs more often than it is listed")
            })?;
            *left -= 1;
            Ok(())
        })?;
        rules::each("fulfillment.pairs", pairs, |pair| {
            let hash = self.hash(Some(&pair.public_key), None);
            check_signature(&pair.public_key, &pair.signature, hash)
        })
    }

    fn hash(&self, key: Option<&PublicKey>, secret: Option<&SwapSecret>) -> Result<Hash, Error> {
        self.preimage.hash(ExtraObjects {
            input_index: self.input_index,
            public_key: key,
            secret,
        })
    }
}

fn check_signature(
    key: &PublicKey,
    signature: &[u8],
    hash: Result<Hash, Error>,
) -> Result<(), Error> {
    key.check_algorithm()?;
    let point = cut_or_pad(&key.key);
    rules::require(point != [0; 32], "zero-key", || {
        "the public key is all zeros".into()
    })?;
    let (hash, signature) = (hash?, Signature::from_bytes(&cut_or_pad(signature)));
    // Not `verify_strict`, which refuses small-order points that RFC 8032 allows.
    let verdict = VerifyingKey::from_bytes(&point).and_then(|it| it.verify(&hash.0, &signature));
    rules::require(verdict.is_ok(), "bad-signature", || {
        format!("the signature is not one that {key} made of the hash {hash}")
    })
}

/// The node copies into a fixed array. Wrong sizes break a rule, not the signature.
fn cut_or_pad<const N: usize>(bytes: &[u8]) -> [u8; N] {
    core::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0))
}

fn check_owner(owner: &UnlockHash, key: &PublicKey) -> Result<(), Error> {
    let signer = key.unlock_hash();
    rules::require(signer == *owner, "wrong-key", || {
        format!("the key has the address {signer}, but \"{owner}\" must sign")
    })
}

fn check_secret(contract: &SwapContract, secret: &SwapSecret) -> Result<(), Error> {
    let (found, expected) = (secret.hashed(), contract.hashed_secret);
    rules::require(found == expected, "wrong-secret", || {
        format!("the secret hashes to {found}, not to {expected}")
    })
}

fn contract_mismatch(shown: &SwapContract, expected: &UnlockHash) -> Error {
    let shown = shown.unlock_hash();
    let message = format!("the fulfillment's contract has the address {shown}, not {expected}");
    Error::broken_rule("contract-mismatch", message)
}

fn wrong_fulfillment(condition: &Condition, fulfillment: &Fulfillment) -> Error {
    let shown = match fulfillment {
        Fulfillment::Nil => "a nil fulfillment",
        Fulfillment::SingleSignature(_) => "a single signature",
        Fulfillment::AtomicSwap(SwapFulfillment::Current(_)) => "an atomic swap",
        Fulfillment::AtomicSwap(SwapFulfillment::Legacy(_)) => "a legacy atomic swap",
        Fulfillment::MultiSignature(_) => "a multisig fulfillment",
    };
    let message = format!("{shown} cannot meet {}", rules::describe(condition));
    Error::broken_rule("fulfillment-type", message)
}
