//! Identifiers and addresses, and the IDs that derive from others.

use super::hash;

include!("generated/ids.rs");

impl Id {
    /// All zeros: the ID of the P-Chain and of the primary network.
    pub const ZERO: Self = Self([0; 32]);

    /// The SHA-256 of `bytes`: the ID of a transaction or a block, given all its bytes.
    pub fn of(bytes: &[u8]) -> Self {
        Self(hash::sha256(&[bytes]))
    }

    pub(super) const fn from_hex(hex: &[u8; 64]) -> Self {
        match const_hex::const_decode_to_array(hex) {
            Ok(bytes) => Self(bytes),
            Err(_) => panic!("not 64 hex digits"),
        }
    }
}

impl NodeId {
    /// The ID of the node that holds this certificate, given in DER.
    pub fn from_certificate(certificate: &[u8]) -> Self {
        Self(hash::short(certificate))
    }
}

impl UtxoId {
    /// The ID that a node keeps the UTXO under, also called its input ID.
    pub fn id(&self) -> Id {
        let index = u64::from(self.output_index).to_be_bytes();
        Id(hash::sha256(&[&index, &self.tx_id.0]))
    }
}

impl UtxoIdView<'_> {
    /// The ID that a node keeps the UTXO under, also called its input ID.
    #[inline]
    pub fn id(&self) -> Id {
        self.to_owned().id()
    }
}
