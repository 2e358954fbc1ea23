//! The IDs of transactions, outputs, blocks and payouts.
//!
//! They are all hashed from bytes: a view's own, or those that an owned value encodes to.

use alloc::vec::Vec;

use super::{
    Block, BlockId, BlockView, Hash, OutputId, Transaction, TransactionId, TransactionView,
    UnlockHash,
    digest::{Hasher, MerkleTree, Specifier, digest, sia_number, specifier},
    transaction::minting_specifier,
};
use crate::{
    Error, Limits, Message,
    format::{Format, Sia},
};

const UNLIMITED: Limits = Limits::new()
    .with_max_size(usize::MAX)
    .with_max_depth(usize::MAX)
    .with_max_heap(usize::MAX);
const COIN_OUTPUT: Specifier = specifier("coin output");
const BLOCK_STAKE_OUTPUT: Specifier = specifier("blstake output");

impl<'a, F: Format> TransactionView<'a, F> {
    /// The first byte on the wire.
    pub fn version(&self) -> u8 {
        match self {
            Self::V0(_) => 0,
            Self::V1(_) => 1,
            Self::MinterDefinition(_) => 128,
            Self::CoinCreation(_) => 129,
            Self::CoinDestruction(_) => 130,
        }
    }

    /// The bytes of its fields in the input: all but the version and version 1's length.
    pub fn wire_bytes(&self) -> &'a [u8] {
        match self {
            Self::V0(data) => data.wire_bytes(),
            Self::V1(data) => data.wire_bytes(),
            Self::MinterDefinition(data) => data.wire_bytes(),
            Self::CoinCreation(data) => data.wire_bytes(),
            Self::CoinDestruction(data) => data.wire_bytes(),
        }
    }

    /// A copy of the whole transaction's bytes, made without encoding it again.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.with_whole_bytes(|parts| parts.concat())
    }

    /// The transaction's ID.
    pub fn id(&self) -> TransactionId {
        TransactionId(self.hash_after(&[]).finish())
    }

    /// The IDs of its coin outputs, in their order.
    pub fn coin_output_ids(&self) -> impl ExactSizeIterator<Item = OutputId> + use<F> {
        let count = match self {
            Self::V0(data) => data.coin_outputs.len(),
            Self::V1(data) => data.coin_outputs.len(),
            Self::MinterDefinition(_) => 0,
            Self::CoinCreation(data) => data.coin_outputs.len(),
            Self::CoinDestruction(data) => data.coin_outputs.len(),
        };
        numbered(self.hash_after(&COIN_OUTPUT), count)
    }

    /// The IDs of its block stake outputs, in their order.
    pub fn block_stake_output_ids(&self) -> impl ExactSizeIterator<Item = OutputId> + use<F> {
        let count = match self {
            Self::V0(data) => data.block_stake_outputs.len(),
            Self::V1(data) => data.block_stake_outputs.len(),
            Self::MinterDefinition(_) | Self::CoinCreation(_) | Self::CoinDestruction(_) => 0,
        };
        numbered(self.hash_after(&BLOCK_STAKE_OUTPUT), count)
    }

    fn with_whole_bytes<T>(&self, read: impl FnOnce(&[&[u8]]) -> T) -> T {
        let (version, fields) = ([self.version()], self.wire_bytes());
        match self {
            Self::V1(_) => read(&[&version, &sia_number(fields.len()), fields]),
            _ => read(&[&version, fields]),
        }
    }

    /// Only version 1 hashes its version byte. A minting version has its name there instead.
    fn hash_after(&self, prefix: &[u8]) -> Hasher {
        let hasher = Hasher::default().chain(&[prefix]);
        match (self, minting_specifier(self.version())) {
            (Self::V1(_), _) => self.with_whole_bytes(|parts| hasher.chain(parts)),
            (_, Some(name)) => hasher.chain(&[name, self.wire_bytes()]),
            (_, None) => hasher.chain(&[self.wire_bytes()]),
        }
    }
}

/// The hashes of one start followed by each index. The start is hashed once, not once an ID.
fn numbered(start: Hasher, count: usize) -> impl ExactSizeIterator<Item = OutputId> {
    (0..count).map(move |index| OutputId(start.clone().chain(&[&sia_number(index)]).finish()))
}

impl<F: Format> BlockView<'_, F> {
    /// The root of the tree over its miner payouts and then its transactions.
    pub fn merkle_root(&self) -> Hash {
        let mut tree = MerkleTree::new();
        // A leaf is in the Sia encoding even when the block came in rivbin.
        for payout in self.miner_payouts {
            let value = payout.value.as_be_bytes();
            let address: UnlockHash = payout.unlock_hash.to_owned();
            tree.push(&[&sia_number(value.len()), value, &address.to_array()]);
        }
        for transaction in self.transactions {
            transaction.with_whole_bytes(|parts| tree.push(parts));
        }
        Hash(tree.root())
    }

    /// The block's ID.
    pub fn id(&self) -> BlockId {
        // The indexes come before the timestamp here, and after it on the wire.
        BlockId(digest(&[
            &self.parent_id.to_owned().0,
            &self.pobs_indexes.block_height.to_le_bytes(),
            &self.pobs_indexes.transaction_index.to_le_bytes(),
            &self.pobs_indexes.output_index.to_le_bytes(),
            &self.timestamp.to_le_bytes(),
            &self.merkle_root().0,
        ]))
    }

    /// The IDs of its miner payouts, in their order.
    pub fn miner_payout_ids(&self) -> impl ExactSizeIterator<Item = OutputId> + use<F> {
        let start = Hasher::default().chain(&[&self.id().0]);
        numbered(start, self.miner_payouts.len())
    }
}

/// Evaluates `$read` on the view of an owned value's bytes.
macro_rules! through_view {
    ($owned:expr, |$view:ident| $read:expr) => {{
        let bytes = $owned.to_bytes()?;
        // The limits are for bytes from outside, and this value is already in memory.
        let $view = Self::view_limited_as::<Sia>(&bytes, UNLIMITED)?;
        Ok($read)
    }};
}

/// These fail only if the transaction cannot be encoded.
impl Transaction {
    /// The transaction's ID. Signing changes it.
    pub fn id(&self) -> Result<TransactionId, Error> {
        through_view!(self, |view| view.id())
    }

    /// The IDs of its coin outputs, in their order. Signing changes them.
    pub fn coin_output_ids(&self) -> Result<Vec<OutputId>, Error> {
        through_view!(self, |view| view.coin_output_ids().collect())
    }

    /// The IDs of its block stake outputs, in their order. Signing changes them.
    pub fn block_stake_output_ids(&self) -> Result<Vec<OutputId>, Error> {
        through_view!(self, |view| view.block_stake_output_ids().collect())
    }
}

/// These fail only if the block cannot be encoded.
impl Block {
    /// The block's ID.
    pub fn id(&self) -> Result<BlockId, Error> {
        through_view!(self, |view| view.id())
    }

    /// The root of the tree over its miner payouts and then its transactions.
    pub fn merkle_root(&self) -> Result<Hash, Error> {
        through_view!(self, |view| view.merkle_root())
    }

    /// The IDs of its miner payouts, in their order.
    pub fn miner_payout_ids(&self) -> Result<Vec<OutputId>, Error> {
        through_view!(self, |view| view.miner_payout_ids().collect())
    }
}
