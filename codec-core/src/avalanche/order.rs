//! The order that the node demands of a transaction's lists.

use super::{UtxoId, secp256k1fx::OutputOwners};
use crate::Message;

/// A chain's `TransferableOutput`.
pub(super) trait Output: Message {
    fn owners_mut(&mut self) -> &mut OutputOwners;
}

/// A chain's `TransferableInput`.
pub(super) trait Input: Message {
    fn utxo_id(&self) -> UtxoId;
    fn signature_indices_mut(&mut self) -> &mut [u32];
}

pub(super) fn outputs(outputs: &mut [impl Output]) {
    for output in outputs.iter_mut() {
        output.owners_mut().addresses.sort();
    }
    by_bytes(outputs);
}

pub(super) fn inputs(inputs: &mut [impl Input]) {
    for input in inputs.iter_mut() {
        input.signature_indices_mut().sort();
    }
    inputs.sort_by_key(Input::utxo_id);
}

pub(super) fn by_bytes(items: &mut [impl Message]) {
    // An item that does not encode has no place in the order, and fails the transaction later.
    items.sort_by_cached_key(|item| item.to_bytes().ok());
}
