//! The ID of a proposer block, and the hash that its proposer signs.

use super::{Block, BlockView, OptionBlock, StatelessBlock, StatelessGraniteBlock};
use crate::{
    Error, Message,
    avalanche::{Id, hash},
};

impl Block {
    /// The block's ID, which does not cover the signature.
    pub fn id(&self) -> Result<Id, Error> {
        let bytes = self.to_bytes()?;
        let covered = match self {
            Self::Stateless(block) => without(&block.signature, &bytes),
            Self::Granite(block) => without(&block.signature, &bytes),
            Self::Option(_) => &bytes,
        };
        Ok(Id(hash::sha256(&[covered])))
    }

    /// The hash that the certificate's key signs, for the chain that the block belongs to.
    pub fn signing_hash(&self, chain_id: Id) -> Result<[u8; 32], Error> {
        let header = [chain_id.0, self.parent_id().0, self.id()?.0];
        Ok(hash::of_unversioned(header.as_flattened()))
    }
}

impl BlockView<'_> {
    /// The block's ID, hashed from the viewed bytes.
    pub fn id(&self) -> Id {
        Id(match self {
            Self::Stateless(block) => {
                hash::of_fields::<StatelessBlock>(without(block.signature, block.wire_bytes()))
            }
            Self::Granite(block) => hash::of_fields::<StatelessGraniteBlock>(without(
                block.signature,
                block.wire_bytes(),
            )),
            Self::Option(option) => hash::of_fields::<OptionBlock>(option.wire_bytes()),
        })
    }
}

/// A block's bytes without the signature at their end, and without its length.
fn without<'a>(signature: &[u8], bytes: &'a [u8]) -> &'a [u8] {
    &bytes[..bytes.len() - signature.len() - size_of::<u32>()]
}
