//! The types that are a counted list of messages, each of which gets an answer of its own.

use codec_core::{
    avalanche::c::{Batch, UnsignedTx},
    rivine::TransactionSet,
};

use crate::message_type::Value;

/// The name of each list's type, and of its items'.
const LISTS: [(&str, &str); 2] = [
    ("avalanche.c.Batch", "avalanche.c.Tx"),
    ("rivine.TransactionSet", "rivine.Transaction"),
];

pub fn list_of(item: &str) -> Option<&'static str> {
    LISTS
        .iter()
        .find(|names| names.1 == item)
        .map(|names| names.0)
}

pub fn item_of(list: &str) -> Option<&'static str> {
    LISTS
        .iter()
        .find(|names| names.0 == list)
        .map(|names| names.1)
}

pub fn is_list(value: &Value) -> bool {
    value.is::<Batch>() || value.is::<TransactionSet>()
}

/// Whether `value` is a list that other bytes decode to by chance, and so is believed only if named.
pub fn is_chance(value: &Value) -> bool {
    match value.downcast::<Batch>().map(|batch| &batch.txs[..]) {
        Some([]) => true,
        // A damaged export of network 1 opens as a batch of one export does. Read so, its network
        // ID is the start of its chain's ID, which is a hash.
        Some([only]) if matches!(only.unsigned, UnsignedTx::Export(_)) => {
            !(1..1 << 20).contains(&only.unsigned.network_id())
        }
        Some(_) => false,
        None => value
            .downcast::<TransactionSet>()
            .is_some_and(|set| set.0.is_empty()),
    }
}

/// The item at `index`, if `value` is a list that has one.
pub fn item(value: &Value, index: usize) -> Option<Value> {
    Some(match value.downcast::<Batch>() {
        Some(batch) => Value::new(batch.txs.get(index)?.clone()),
        None => Value::new(value.downcast::<TransactionSet>()?.0.get(index)?.clone()),
    })
}
