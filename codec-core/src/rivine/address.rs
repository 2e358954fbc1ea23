//! The unlock hash of each key and condition.

use alloc::vec::Vec;

use super::{
    Condition, InputLock, MultiSignature, PublicKey, SwapContract, UnlockHash, UnlockType,
    digest::{MerkleTree, digest, sia_number},
};

impl UnlockHash {
    pub(super) const LEN: usize = 33;

    pub(super) fn to_array(self) -> [u8; Self::LEN] {
        let mut bytes = [self.kind.0; Self::LEN];
        bytes[1..].copy_from_slice(&self.hash);
        bytes
    }
}

impl PublicKey {
    /// The address that this key can spend from.
    pub fn unlock_hash(&self) -> UnlockHash {
        let (algorithm, key_len) = (self.algorithm.specifier(), sia_number(self.key.len()));
        let encoded_len = sia_number(algorithm.len() + key_len.len() + self.key.len());
        UnlockHash {
            kind: UnlockType::PUBLIC_KEY,
            hash: digest(&[&encoded_len, &algorithm, &key_len, &self.key]),
        }
    }
}

impl SwapContract {
    pub(super) const LEN: usize = 106;

    /// The contract's bytes, which are the same in both encodings.
    pub(super) fn to_array(self) -> [u8; Self::LEN] {
        let mut bytes = [0; Self::LEN];
        bytes[..33].copy_from_slice(&self.sender.to_array());
        bytes[33..66].copy_from_slice(&self.receiver.to_array());
        bytes[66..98].copy_from_slice(&self.hashed_secret.0);
        bytes[98..].copy_from_slice(&self.time_lock.to_le_bytes());
        bytes
    }

    /// The contract's address, which a legacy swap fulfillment can spend from.
    pub fn unlock_hash(&self) -> UnlockHash {
        UnlockHash {
            kind: UnlockType::ATOMIC_SWAP,
            hash: digest(&[&sia_number(Self::LEN), &self.to_array()]),
        }
    }
}

impl MultiSignature {
    /// The address of the shared wallet, whatever the order of its owners.
    ///
    /// It only names the wallet. Pay to the condition itself: nothing can spend an unlock hash
    /// condition that holds this address.
    pub fn unlock_hash(&self) -> UnlockHash {
        let mut owners: Vec<_> = self.unlock_hashes.iter().collect();
        owners.sort_unstable();
        let mut tree = MerkleTree::new();
        tree.push(&[&sia_number(owners.len())]);
        for owner in owners {
            tree.push(&[&owner.to_array()]);
        }
        tree.push(&[&self.minimum_signatures.to_le_bytes()]);
        UnlockHash {
            kind: UnlockType::MULTI_SIGNATURE,
            hash: tree.root(),
        }
    }
}

impl Condition {
    /// The address under which explorers and wallets file the output. A time lock has that of
    /// the condition inside it.
    pub fn unlock_hash(&self) -> UnlockHash {
        let mut condition = self;
        loop {
            match condition {
                Self::Nil => return UnlockHash::default(),
                Self::UnlockHash(address) => return *address,
                Self::AtomicSwap(contract) => return contract.unlock_hash(),
                Self::TimeLock(lock) => condition = &lock.condition,
                Self::MultiSignature(owners) => return owners.unlock_hash(),
            }
        }
    }
}

impl InputLock {
    /// The address that this lock spends from.
    pub fn unlock_hash(&self) -> UnlockHash {
        match self {
            Self::SingleSignature { public_key, .. } => public_key.unlock_hash(),
            Self::AtomicSwap { contract, .. } => contract.unlock_hash(),
        }
    }
}
