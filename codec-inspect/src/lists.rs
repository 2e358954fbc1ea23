//! The types that are a counted list of messages, each of which gets an answer of its own.

use codec_core::{avalanche::c::Batch, rivine::TransactionSet};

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

/// The number of items, if `value` is a list.
pub fn len(value: &Value) -> Option<usize> {
    let batch = value.downcast::<Batch>().map(|batch| batch.txs.len());
    batch.or_else(|| Some(value.downcast::<TransactionSet>()?.0.len()))
}

/// The item at `index`, if `value` is a list that has one.
pub fn item(value: &Value, index: usize) -> Option<Value> {
    Some(match value.downcast::<Batch>() {
        Some(batch) => Value::new(batch.txs.get(index)?.clone()),
        None => Value::new(value.downcast::<TransactionSet>()?.0.get(index)?.clone()),
    })
}
