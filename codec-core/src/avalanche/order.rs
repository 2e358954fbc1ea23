//! The order that the node demands of a transaction's lists.
//!
//! Each chain's `UnsignedTx::sort` does it all. These are for a transaction type of your own. Sort
//! before signing: the order is signed, and the credentials follow it. Repeats are kept.

use super::{UtxoId, secp256k1fx::OutputOwners};
use crate::Message;

/// A chain's `TransferableOutput`.
pub trait Output: Message {
    /// Whom it pays.
    fn owners_mut(&mut self) -> &mut OutputOwners;
}

/// A chain's `TransferableInput`.
pub trait Input: Message {
    /// The UTXO that it spends.
    fn utxo_id(&self) -> UtxoId;

    /// Which of that UTXO's owners sign.
    fn signature_indices_mut(&mut self) -> &mut [u32];
}

/// Sorts the addresses of each output, and then the outputs by their bytes.
pub fn outputs(outputs: &mut [impl Output]) {
    for output in outputs.iter_mut() {
        output.owners_mut().addresses.sort();
    }
    by_bytes(outputs);
}

/// Sorts the signature indices of each input, and then the inputs by their UTXOs.
pub fn inputs(inputs: &mut [impl Input]) {
    for input in inputs.iter_mut() {
        input.signature_indices_mut().sort();
    }
    inputs.sort_by_key(Input::utxo_id);
}

/// Sorts by the encoded bytes, as the node does with operations and initial states.
pub fn by_bytes(items: &mut [impl Message]) {
    // An item that does not encode has no place in the order, and fails the transaction later.
    items.sort_by_cached_key(|item| item.to_bytes().ok());
}
