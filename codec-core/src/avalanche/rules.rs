//! The rules that several chains share, and what their rule functions are built from.

use alloc::{format, string::String, vec::Vec};
use core::fmt::Display;

use super::{Address, Id, nftfx, order, secp256k1fx::OutputOwners};
use crate::{Error, Message, Text};

/// What the node's codec for new messages takes. Stored ones are read with a larger codec.
const MAX_NEW_SIZE: usize = 256 << 10;
const MAX_MEMO_LEN: usize = 256;
const NODE_ID_LEN: usize = 20;

pub(super) type Verdict = Result<(), Error>;

/// Checks the rules of fields that the schema marks `unchecked`, in the order given.
macro_rules! descend {
    ($value:ident: $($field:ident),+) => {$(
        $crate::avalanche::rules::field(stringify!($field), &$value.$field)?;
    )+};
}
pub(super) use descend;

#[cold]
pub(super) fn broken(rule: &'static str, field: &'static str, message: String) -> Verdict {
    Err(Error::broken_rule(rule, message).in_field(field))
}

#[cold]
pub(super) fn broken_at(
    rule: &'static str,
    field: &'static str,
    index: usize,
    message: String,
) -> Verdict {
    Err(Error::broken_rule(rule, message)
        .at_index(index)
        .in_field(field))
}

/// Runs `check` as the rules of the field `name`.
pub(super) fn within(name: &'static str, check: impl FnOnce() -> Verdict) -> Verdict {
    check().map_err(|error| error.in_field(name))
}

pub(super) fn field(name: &'static str, value: &impl Message) -> Verdict {
    within(name, || value.validate())
}

/// Runs `check` on each item of the list `name`.
pub(super) fn each<'a, T>(
    name: &'static str,
    items: &'a [T],
    mut check: impl FnMut(&'a T) -> Verdict,
) -> Verdict {
    items.iter().enumerate().try_for_each(|(index, item)| {
        check(item).map_err(|error| error.at_index(index).in_field(name))
    })
}

/// Each item's key is above that of the one before.
pub(super) fn ascending<'a, T, K: Display + Ord>(
    rule: &'static str,
    name: &'static str,
    items: &'a [T],
    key: impl Fn(&'a T) -> K,
) -> Verdict {
    for (index, (before, item)) in (1..).zip(items.iter().zip(items.iter().skip(1))) {
        let (before, key) = (key(before), key(item));
        if key == before {
            return broken_at(rule, name, index, format!("{key} is listed twice"));
        } else if key < before {
            return broken_at(
                rule,
                name,
                index,
                format!("{key} must come before {before}"),
            );
        }
    }
    Ok(())
}

/// Each item's bytes stand in the relation `in_order` to those of the next.
pub(super) fn ordered_by_bytes(
    rule: &'static str,
    name: &'static str,
    items: &[impl Message],
    in_order: fn(&[u8], &[u8]) -> bool,
) -> Verdict {
    if items.len() < 2 {
        return Ok(());
    }
    let (mut before, mut bytes) = (Vec::new(), Vec::new());
    for (index, item) in items.iter().enumerate() {
        bytes.clear();
        item.encode_into(&mut bytes)
            .map_err(|error| error.at_index(index).in_field(name))?;
        if index > 0 && !in_order(&before, &bytes) {
            let fault = if before == bytes {
                "repeat"
            } else {
                "sort before"
            };
            let message = format!("its bytes {fault} those of item {}", index - 1);
            return broken_at(rule, name, index, message);
        }
        core::mem::swap(&mut before, &mut bytes);
    }
    Ok(())
}

pub(super) fn outputs_sorted(name: &'static str, outputs: &[impl order::Output]) -> Verdict {
    ordered_by_bytes("outputs-unsorted", name, outputs, <[u8]>::le)
}

pub(super) fn inputs_sorted(name: &'static str, inputs: &[impl order::Input]) -> Verdict {
    ascending("inputs-unsorted", name, inputs, order::Input::utxo_id)
}

/// The rules of each output, then their order.
pub(super) fn outputs(name: &'static str, outputs: &[impl order::Output]) -> Verdict {
    each(name, outputs, Message::validate)?;
    outputs_sorted(name, outputs)
}

/// The rules of each input, then their order.
pub(super) fn inputs(name: &'static str, inputs: &[impl order::Input]) -> Verdict {
    each(name, inputs, Message::validate)?;
    inputs_sorted(name, inputs)
}

pub(super) fn size(message: &impl Message) -> Verdict {
    match message.encoded_len() {
        ..=MAX_NEW_SIZE => Ok(()),
        size => Err(too_large(size)),
    }
}

#[cold]
fn too_large(size: usize) -> Error {
    let message = format!("{size} bytes; a node takes a new message of at most {MAX_NEW_SIZE}");
    Error::broken_rule("too-large", message)
}

pub(super) fn memo(memo: &[u8]) -> Verdict {
    if memo.len() > MAX_MEMO_LEN {
        let message = format!("{} bytes; expected at most {MAX_MEMO_LEN}", memo.len());
        return broken("memo-too-long", "memo", message);
    }
    Ok(())
}

pub(super) fn owners(threshold: u32, addresses: &[Address]) -> Verdict {
    let count = addresses.len();
    if threshold as usize > count {
        let message = format!("the threshold is {threshold}, but the addresses number {count}");
        return broken("threshold-too-high", "threshold", message);
    }
    if threshold == 0 && count > 0 {
        let message = format!("the threshold is 0, but the addresses number {count}");
        return broken("threshold-zero", "threshold", message);
    }
    ascending("addresses-unsorted", "addresses", addresses, |address| {
        address
    })
}

pub(super) fn output_owners(value: &OutputOwners) -> Verdict {
    owners(value.threshold, &value.addresses)
}

/// The node looks at the input last.
pub(super) fn nft_mint_input(operation: &nftfx::MintOperation) -> Verdict {
    field("mint_input", &operation.mint_input)
}

/// A node ID that travels as a byte string.
pub(super) fn node_id(bytes: &[u8]) -> Verdict {
    if bytes.len() != NODE_ID_LEN {
        let message = format!("{} bytes; a node ID has {NODE_ID_LEN}", bytes.len());
        return Err(Error::broken_rule("node-id-length", message));
    }
    if bytes == [0; NODE_ID_LEN] {
        return Err(Error::broken_rule(
            "empty-node-id",
            "the node ID is all zeros",
        ));
    }
    Ok(())
}

pub(super) fn name_characters(field: &'static str, name: &Text) -> Verdict {
    let allowed = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b' ';
    characters(
        "name-character",
        field,
        name,
        allowed,
        "an ASCII letter, a digit or a space",
    )
}

pub(super) fn characters(
    rule: &'static str,
    field: &'static str,
    text: &Text,
    allowed: fn(&u8) -> bool,
    expected: &str,
) -> Verdict {
    match text.as_bytes().iter().find(|byte| !allowed(byte)) {
        Some(byte) => broken(
            rule,
            field,
            format!("`{}` is not {expected}", byte.escape_ascii()),
        ),
        None => Ok(()),
    }
}

pub(super) fn credential_count(needed: usize, found: usize) -> Verdict {
    if needed != found {
        let message = format!("the credentials number {found}; expected {needed}");
        return broken("credential-count", "credentials", message);
    }
    Ok(())
}

/// `asset_id` is the asset that was seen first, or becomes it.
pub(super) fn one_asset(first: &mut Option<Id>, asset_id: Id) -> Verdict {
    let first = *first.get_or_insert(asset_id);
    if asset_id != first {
        return broken(
            "mixed-assets",
            "asset_id",
            format!("{asset_id} is a second asset beside {first}"),
        );
    }
    Ok(())
}
