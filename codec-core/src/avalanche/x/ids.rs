//! The IDs of the X-Chain's blocks and first assets.

use super::{Block, BlockView, GenesisAsset, StandardBlock};
use crate::{
    Error, Message,
    avalanche::{Id, hash},
};

impl Block {
    /// The block's ID: the hash of its bytes.
    pub fn id(&self) -> Result<Id, Error> {
        hash::of_message(self).map(Id)
    }
}

impl BlockView<'_> {
    /// The block's ID, hashed from the viewed bytes.
    pub fn id(&self) -> Id {
        let Self::Standard(block) = self;
        Id(hash::of_fields::<StandardBlock>(block.wire_bytes()))
    }
}

impl GenesisAsset {
    /// The asset's ID: that of its transaction, with no credentials.
    pub fn id(&self) -> Result<Id, Error> {
        let mut bytes = self.tx.to_bytes()?;
        bytes.extend(0u32.to_be_bytes());
        Ok(Id(hash::of_unversioned(&bytes)))
    }
}
