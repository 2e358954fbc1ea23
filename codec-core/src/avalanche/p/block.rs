//! Reaching into a block of the P-Chain, whichever its type.

use super::{Block, BlockView, Tx, TxView};
use crate::avalanche::Id;

impl Block {
    /// The block before it.
    #[inline]
    pub fn parent_id(&self) -> Id {
        self.header().0
    }

    /// How many blocks come before it.
    #[inline]
    pub fn height(&self) -> u64 {
        self.header().1
    }

    /// When it was made, in Unix seconds. Apricot blocks have no time.
    #[inline]
    pub fn time(&self) -> Option<u64> {
        self.header().2
    }

    /// The block's transactions, in the order of execution: a proposal comes last.
    #[inline]
    pub fn txs(&self) -> impl Iterator<Item = &Tx> {
        let (txs, last): (&[Tx], _) = match self {
            Self::ApricotStandard(it) => (&it.txs, None),
            Self::BanffStandard(it) => (&it.block.txs, None),
            Self::ApricotProposal(it) => (&[], Some(&it.tx)),
            Self::ApricotAtomic(it) => (&[], Some(&it.tx)),
            Self::BanffProposal(it) => (&it.txs, Some(&it.block.tx)),
            Self::ApricotAbort(_)
            | Self::ApricotCommit(_)
            | Self::BanffAbort(_)
            | Self::BanffCommit(_) => (&[], None),
        };
        txs.iter().chain(last)
    }

    #[inline]
    fn header(&self) -> (Id, u64, Option<u64>) {
        match self {
            Self::ApricotProposal(it) => (it.parent_id, it.height, None),
            Self::ApricotAbort(it) => (it.parent_id, it.height, None),
            Self::ApricotCommit(it) => (it.parent_id, it.height, None),
            Self::ApricotStandard(it) => (it.parent_id, it.height, None),
            Self::ApricotAtomic(it) => (it.parent_id, it.height, None),
            Self::BanffProposal(it) => (it.block.parent_id, it.block.height, Some(it.time)),
            Self::BanffAbort(it) => (it.block.parent_id, it.block.height, Some(it.time)),
            Self::BanffCommit(it) => (it.block.parent_id, it.block.height, Some(it.time)),
            Self::BanffStandard(it) => (it.block.parent_id, it.block.height, Some(it.time)),
        }
    }
}

impl<'a> BlockView<'a> {
    /// The block before it.
    #[inline]
    pub fn parent_id(&self) -> Id {
        self.header().0
    }

    /// How many blocks come before it.
    #[inline]
    pub fn height(&self) -> u64 {
        self.header().1
    }

    /// When it was made, in Unix seconds. Apricot blocks have no time.
    #[inline]
    pub fn time(&self) -> Option<u64> {
        self.header().2
    }

    /// The block's transactions, in the order of execution: a proposal comes last.
    #[inline]
    pub fn txs(&self) -> impl Iterator<Item = TxView<'a>> + use<'a> {
        let (txs, last) = match *self {
            Self::ApricotStandard(it) => (Some(it.txs), None),
            Self::BanffStandard(it) => (Some(it.block.txs), None),
            Self::ApricotProposal(it) => (None, Some(it.tx)),
            Self::ApricotAtomic(it) => (None, Some(it.tx)),
            Self::BanffProposal(it) => (Some(it.txs), Some(it.block.tx)),
            Self::ApricotAbort(_)
            | Self::ApricotCommit(_)
            | Self::BanffAbort(_)
            | Self::BanffCommit(_) => (None, None),
        };
        txs.into_iter().flatten().chain(last)
    }

    #[inline]
    fn header(&self) -> (Id, u64, Option<u64>) {
        let (parent_id, height, time) = match self {
            Self::ApricotProposal(it) => (it.parent_id, it.height, None),
            Self::ApricotAbort(it) => (it.parent_id, it.height, None),
            Self::ApricotCommit(it) => (it.parent_id, it.height, None),
            Self::ApricotStandard(it) => (it.parent_id, it.height, None),
            Self::ApricotAtomic(it) => (it.parent_id, it.height, None),
            Self::BanffProposal(it) => (it.block.parent_id, it.block.height, Some(it.time)),
            Self::BanffAbort(it) => (it.block.parent_id, it.block.height, Some(it.time)),
            Self::BanffCommit(it) => (it.block.parent_id, it.block.height, Some(it.time)),
            Self::BanffStandard(it) => (it.block.parent_id, it.block.height, Some(it.time)),
        };
        (parent_id.to_owned(), height, time)
    }
}
