//! Reaching into a proposer block, whichever its type.

use super::{Block, BlockView, Body, BodyView};
use crate::{
    Error, Message,
    avalanche::{Id, NodeId, p, x},
};

impl Block {
    /// What the proposer put in. An option has no proposer.
    pub fn body(&self) -> Option<&Body> {
        match self {
            Self::Stateless(block) => Some(&block.body),
            Self::Granite(block) => Some(&block.body.body),
            Self::Option(_) => None,
        }
    }

    /// The proposer block before it.
    pub fn parent_id(&self) -> Id {
        match self {
            Self::Stateless(block) => block.body.parent_id,
            Self::Granite(block) => block.body.body.parent_id,
            Self::Option(option) => option.parent_id,
        }
    }

    /// The node that signed the block, if one did.
    pub fn proposer(&self) -> Option<NodeId> {
        let certificate = &self.body()?.certificate;
        (!certificate.is_empty()).then(|| NodeId::from_certificate(certificate))
    }

    /// The bytes of the chain's own block.
    pub fn inner_bytes(&self) -> &[u8] {
        match self {
            Self::Stateless(block) => &block.body.block,
            Self::Granite(block) => &block.body.body.block,
            Self::Option(option) => &option.block,
        }
    }

    /// Decodes the inner block as the P-Chain's.
    pub fn p_block(&self) -> Result<p::Block, Error> {
        p::Block::from_bytes(self.inner_bytes()).map_err(|error| error.in_field("block"))
    }

    /// Decodes the inner block as the X-Chain's.
    pub fn x_block(&self) -> Result<x::Block, Error> {
        x::Block::from_bytes(self.inner_bytes()).map_err(|error| error.in_field("block"))
    }
}

impl<'a> BlockView<'a> {
    /// What the proposer put in. An option has no proposer.
    #[inline]
    pub fn body(&self) -> Option<BodyView<'a>> {
        match self {
            Self::Stateless(block) => Some(block.body),
            Self::Granite(block) => Some(block.body.body),
            Self::Option(_) => None,
        }
    }

    /// The proposer block before it.
    #[inline]
    pub fn parent_id(&self) -> Id {
        match self {
            Self::Stateless(block) => block.body.parent_id.to_owned(),
            Self::Granite(block) => block.body.body.parent_id.to_owned(),
            Self::Option(option) => option.parent_id.to_owned(),
        }
    }

    /// The node that signed the block, if one did.
    #[inline]
    pub fn proposer(&self) -> Option<NodeId> {
        let certificate = self.body()?.certificate;
        (!certificate.is_empty()).then(|| NodeId::from_certificate(certificate))
    }

    /// Views the inner block as the P-Chain's.
    #[inline]
    pub fn p_block(&self) -> Result<p::BlockView<'a>, Error> {
        p::Block::view(self.inner_bytes()).map_err(|error| error.in_field("block"))
    }

    /// Views the inner block as the X-Chain's.
    #[inline]
    pub fn x_block(&self) -> Result<x::BlockView<'a>, Error> {
        x::Block::view(self.inner_bytes()).map_err(|error| error.in_field("block"))
    }

    /// The bytes of the chain's own block, to be viewed in turn.
    pub fn inner_bytes(&self) -> &'a [u8] {
        match self {
            Self::Stateless(block) => block.body.block,
            Self::Granite(block) => block.body.body.block,
            Self::Option(option) => option.block,
        }
    }
}
