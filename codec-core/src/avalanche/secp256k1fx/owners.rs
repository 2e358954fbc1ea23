//! Building sets of owners, and the inputs that answer them.

use alloc::{collections::BTreeSet, format, vec, vec::Vec};

use super::{Input, OutputOwners, TransferInput, TransferOutput};
use crate::{Error, avalanche::Address};

impl OutputOwners {
    /// Any `threshold` of `addresses` may spend, at any time. Sorts them, and drops repeats.
    pub fn new(threshold: u32, addresses: impl IntoIterator<Item = Address>) -> Self {
        let addresses = BTreeSet::from_iter(addresses).into_iter().collect();
        Self {
            locktime: 0,
            threshold,
            addresses,
        }
    }

    /// Picks as many owners as must sign from among `signers`, or fails if there are too few.
    pub fn input(&self, signers: &[Address]) -> Result<Input, Error> {
        let signers = BTreeSet::from_iter(signers);
        let signature_indices: Vec<u32> = (0..)
            .zip(&self.addresses)
            .filter_map(|(index, address)| signers.contains(address).then_some(index))
            .take(self.threshold as usize)
            .collect();
        let (found, threshold) = (signature_indices.len(), self.threshold);
        if found < threshold as usize {
            let message = format!("{threshold} owners must sign, but the signers include {found}");
            return Err(Error::broken_rule("too-few-signers", message));
        }
        Ok(Input { signature_indices })
    }
}

/// One address may spend, at any time.
impl From<Address> for OutputOwners {
    fn from(address: Address) -> Self {
        Self {
            locktime: 0,
            threshold: 1,
            addresses: vec![address],
        }
    }
}

impl TransferOutput {
    pub(in crate::avalanche) fn spend(&self, signers: &[Address]) -> Result<TransferInput, Error> {
        Ok(TransferInput {
            amount: self.amount,
            input: self.owners.input(signers)?,
        })
    }
}
