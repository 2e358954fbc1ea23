//! Reaching into a vertex, whichever its version.

use super::{StandardVertex, StopVertex, Tx, Vertex, VertexTx, VertexTxView, VertexView};
use crate::{
    Error, List, Message,
    avalanche::{Id, hash},
    format::Avalanche,
};

impl Vertex {
    /// The vertex's ID: the hash of its bytes.
    pub fn id(&self) -> Result<Id, Error> {
        hash::of_message(self).map(Id)
    }

    /// One more than the height of its highest parent.
    pub fn height(&self) -> u64 {
        let (Self::Standard(StandardVertex { height, .. }) | Self::Stop(StopVertex { height, .. })) =
            self;
        *height
    }

    /// The vertices that it builds on.
    pub fn parent_ids(&self) -> &[Id] {
        let (Self::Standard(StandardVertex { parent_ids, .. })
        | Self::Stop(StopVertex { parent_ids, .. })) = self;
        parent_ids
    }

    /// Its transactions, still encoded. The stop vertex has none.
    pub fn txs(&self) -> &[VertexTx] {
        match self {
            Self::Standard(vertex) => &vertex.txs,
            Self::Stop(_) => &[],
        }
    }
}

impl<'a> VertexView<'a> {
    /// One more than the height of its highest parent.
    #[inline]
    pub fn height(&self) -> u64 {
        match self {
            Self::Standard(vertex) => vertex.height,
            Self::Stop(vertex) => vertex.height,
        }
    }

    /// The vertices that it builds on.
    #[inline]
    pub fn parent_ids(&self) -> List<'a, Id, Avalanche> {
        match self {
            Self::Standard(vertex) => vertex.parent_ids,
            Self::Stop(vertex) => vertex.parent_ids,
        }
    }

    /// Its transactions, still encoded. The stop vertex has none.
    #[inline]
    pub fn txs(&self) -> impl Iterator<Item = VertexTxView<'a, Avalanche>> + use<'a> {
        let txs = match self {
            Self::Standard(vertex) => Some(vertex.txs),
            Self::Stop(_) => None,
        };
        txs.into_iter().flatten()
    }

    /// The vertex's ID, hashed from the viewed bytes.
    pub fn id(&self) -> Id {
        let (version, fields) = match self {
            Self::Standard(vertex) => (0u16, vertex.wire_bytes()),
            Self::Stop(vertex) => (1, vertex.wire_bytes()),
        };
        Id(hash::sha256(&[&version.to_be_bytes(), fields]))
    }
}

impl VertexTx {
    /// The transaction's ID: the hash of these bytes.
    pub fn id(&self) -> Id {
        Id::of(&self.0)
    }

    /// Decodes the transaction.
    pub fn decode(&self) -> Result<Tx, Error> {
        Tx::from_bytes(&self.0)
    }
}
