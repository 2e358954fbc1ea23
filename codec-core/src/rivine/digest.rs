//! BLAKE2b-256, and the Merkle tree that Rivine builds from it.

use blake2::{Blake2b256, Digest};

/// A name padded with zeros, which keeps hashes of different things apart.
pub(super) type Specifier = [u8; 16];

pub(super) const fn specifier(name: &str) -> Specifier {
    let mut padded = [0; 16];
    let (start, _) = padded.split_at_mut(name.len());
    start.copy_from_slice(name.as_bytes());
    padded
}

/// A length, count or index as the Sia encoding writes it.
pub(super) fn sia_number(number: usize) -> [u8; 8] {
    (number as u64).to_le_bytes()
}

#[derive(Clone, Default)]
pub(super) struct Hasher(Blake2b256);

impl Hasher {
    pub(super) fn chain(mut self, parts: &[&[u8]]) -> Self {
        for part in parts {
            self.0.update(part);
        }
        self
    }

    pub(super) fn finish(self) -> [u8; 32] {
        self.0.finalize().into()
    }
}

/// The hash of the parts, joined.
pub(super) fn digest(parts: &[&[u8]]) -> [u8; 32] {
    Hasher::default().chain(parts).finish()
}

/// Takes leaves one by one, and keeps only the roots of its full subtrees.
pub(super) struct MerkleTree {
    leaves: usize,
    /// Entry `n` covers 2^n leaves, and is in use when bit `n` of `leaves` is set.
    subtrees: [[u8; 32]; usize::BITS as usize],
}

impl MerkleTree {
    pub(super) fn new() -> Self {
        Self {
            leaves: 0,
            subtrees: [[0; 32]; usize::BITS as usize],
        }
    }

    /// Adds one leaf: the parts, joined.
    pub(super) fn push(&mut self, parts: &[&[u8]]) {
        let leaf = Hasher::default().chain(&[&[0]]).chain(parts).finish();
        let height = self.leaves.trailing_ones() as usize;
        self.subtrees[height] = self.subtrees[..height].iter().fold(leaf, join);
        self.leaves += 1;
    }

    pub(super) fn root(&self) -> [u8; 32] {
        let mut in_use = (self.subtrees.iter().enumerate())
            .filter(|(height, _)| self.leaves >> height & 1 == 1)
            .map(|(_, root)| root);
        let smallest = in_use.next().copied().unwrap_or_default();
        in_use.fold(smallest, join)
    }
}

fn join(right: [u8; 32], left: &[u8; 32]) -> [u8; 32] {
    digest(&[&[1], left, &right])
}
