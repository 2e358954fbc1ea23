//! Keeps the keys of each JSON object distinct. Go drops a key that is there twice, which would
//! lose bytes here.

use std::collections::BTreeSet;

use super::items::{Body, Item, Struct};
use super::names::distinct;

const TAG: &str = "type";
const OTHER_TAG: &str = "@type";

pub fn settle_keys(items: &mut [Item]) {
    let mut keys = vec![None; items.len()];
    for index in 0..items.len() {
        settle(items, index, &mut keys);
    }
    for item in items {
        let has_tag = |payload: usize| {
            keys[payload]
                .as_ref()
                .is_some_and(|keys| keys.contains(TAG))
        };
        if let Body::Enum { variants, tag } = &mut item.body {
            *tag = variants
                .iter()
                .any(|variant| variant.payload.item().is_some_and(has_tag))
                .then_some(OTHER_TAG);
        }
    }
}

/// Returns all keys of the item's object.
fn settle(
    items: &mut [Item],
    index: usize,
    settled: &mut [Option<BTreeSet<String>>],
) -> BTreeSet<String> {
    if let Some(keys) = &settled[index] {
        return keys.clone();
    }
    let Body::Struct(Struct {
        upgrade,
        mut fields,
        mut ignored,
    }) = items[index].body.clone()
    else {
        return BTreeSet::new();
    };
    let mut keys = BTreeSet::from_iter(upgrade.map(|_| "upgrade".to_owned()));
    for field in fields.iter_mut().filter(|field| !field.flatten) {
        field.key = distinct(&field.key, "", &mut keys);
    }
    for field in fields.iter_mut().filter(|field| field.flatten) {
        let inner = field
            .shape
            .item()
            .map(|inner| settle(items, inner, settled))
            .unwrap_or_default();
        field.flatten = keys.is_disjoint(&inner);
        match field.flatten {
            true => keys.extend(inner),
            false => field.key = distinct(&field.key, "", &mut keys),
        }
    }
    ignored.retain(|key| key != TAG && !keys.contains(key));
    ignored.sort();
    ignored.dedup();
    items[index].body = Body::Struct(Struct {
        upgrade,
        fields,
        ignored,
    });
    settled[index] = Some(keys.clone());
    keys
}
