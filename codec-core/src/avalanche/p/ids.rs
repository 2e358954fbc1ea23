//! The IDs of the P-Chain's blocks, conversions and L1 validators.

use super::*;
use crate::{
    Error,
    avalanche::{
        Id, hash,
        warp::{ConversionData, ConversionValidator},
    },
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
        Id(match self {
            Self::ApricotProposal(block) => {
                hash::of_fields::<ApricotProposalBlock>(block.wire_bytes())
            }
            Self::ApricotAbort(block) => hash::of_fields::<ApricotAbortBlock>(block.wire_bytes()),
            Self::ApricotCommit(block) => hash::of_fields::<ApricotCommitBlock>(block.wire_bytes()),
            Self::ApricotStandard(block) => {
                hash::of_fields::<ApricotStandardBlock>(block.wire_bytes())
            }
            Self::ApricotAtomic(block) => hash::of_fields::<ApricotAtomicBlock>(block.wire_bytes()),
            Self::BanffProposal(block) => hash::of_fields::<BanffProposalBlock>(block.wire_bytes()),
            Self::BanffAbort(block) => hash::of_fields::<BanffAbortBlock>(block.wire_bytes()),
            Self::BanffCommit(block) => hash::of_fields::<BanffCommitBlock>(block.wire_bytes()),
            Self::BanffStandard(block) => hash::of_fields::<BanffStandardBlock>(block.wire_bytes()),
        })
    }
}

impl ConvertSubnetToL1Tx {
    /// The validation ID of the validator at `index`.
    pub fn validation_id(&self, index: u32) -> Id {
        Id(hash::sha256(&[&self.subnet_id.0, &index.to_be_bytes()]))
    }

    /// What the ID of this conversion covers.
    pub fn conversion_data(&self) -> ConversionData {
        let summary = |validator: &L1Validator| ConversionValidator {
            node_id: validator.node_id.clone(),
            bls_public_key: validator.signer.public_key,
            weight: validator.weight,
        };
        ConversionData {
            subnet_id: self.subnet_id,
            manager_chain_id: self.chain_id,
            manager_address: self.address.clone(),
            validators: self.validators.iter().map(summary).collect(),
        }
    }
}
