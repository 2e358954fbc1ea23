//! Reaching into a block of the X-Chain.

use super::{Block, BlockView, Tx, TxView};
use crate::avalanche::Id;

impl Block {
    /// The block before it.
    #[inline]
    pub fn parent_id(&self) -> Id {
        let Self::Standard(block) = self;
        block.parent_id
    }

    /// How many blocks come before it.
    #[inline]
    pub fn height(&self) -> u64 {
        let Self::Standard(block) = self;
        block.height
    }

    /// When it was made, in Unix seconds.
    #[inline]
    pub fn time(&self) -> u64 {
        let Self::Standard(block) = self;
        block.time
    }

    /// The block's transactions, in the order of execution.
    #[inline]
    pub fn txs(&self) -> impl Iterator<Item = &Tx> {
        let Self::Standard(block) = self;
        block.txs.iter()
    }
}

impl<'a> BlockView<'a> {
    /// The block before it.
    #[inline]
    pub fn parent_id(&self) -> Id {
        let Self::Standard(block) = self;
        block.parent_id.to_owned()
    }

    /// How many blocks come before it.
    #[inline]
    pub fn height(&self) -> u64 {
        let Self::Standard(block) = self;
        block.height
    }

    /// When it was made, in Unix seconds.
    #[inline]
    pub fn time(&self) -> u64 {
        let Self::Standard(block) = self;
        block.time
    }

    /// The block's transactions, in the order of execution.
    #[inline]
    pub fn txs(&self) -> impl Iterator<Item = TxView<'a>> + use<'a> {
        let Self::Standard(block) = self;
        block.txs.iter()
    }
}
