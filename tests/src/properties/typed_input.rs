//! The input of the fuzz targets `messages`, `json` and `engines`: a type's name, a line feed, then the data.
//!
//! With a name in place of an index, a saved input keeps its meaning when types are added.

use super::messages::{check_bytes, check_json, check_value};
use crate::{
    cases::{self, Case, NETWORKS},
    catalog::{self, Type},
};

/// The data is the type's bytes, and also the entropy of a value to decode them over.
pub fn messages(input: &[u8]) {
    let Some((ty, bytes)) = split(input) else {
        return;
    };
    let mut old = (ty.arbitrary)(bytes).ok();
    if let Some(value) = &old {
        check_value(ty, &**value);
    }
    drop(check_bytes(ty, bytes, &mut old));
}

/// The data is JSON text.
pub fn json(input: &[u8]) {
    if let Some((ty, text)) = split(input)
        && let Ok(text) = str::from_utf8(text)
    {
        drop(check_json(ty, text));
    }
}

/// The data is the type's bytes, and if it is text, also its JSON.
#[cfg(feature = "tools")]
pub fn engines(input: &[u8]) {
    let Some((ty, data)) = split(input) else {
        return;
    };
    super::engines::check_bytes(ty, data);
    if let Ok(text) = str::from_utf8(data) {
        super::engines::check_json(ty, text);
    }
}

/// Inputs for [`messages`], from the vectors.
pub fn message_seeds() -> Vec<Vec<u8>> {
    let encodings = |case: Case| [case.bytes().map(|bytes| (case.ty, bytes)), case.rivbin()];
    let seeds = all_cases().flat_map(encodings).flatten();
    seeds.map(|(ty, bytes)| join(ty, &bytes)).collect()
}

/// Inputs for [`json`], from the vectors.
pub fn json_seeds() -> Vec<Vec<u8>> {
    let seed = |case: Case| {
        let text = case
            .json_input()
            .or_else(|| Some(case.keys.get("json")?.to_string()))?;
        Some(join(case.ty, text.as_bytes()))
    };
    all_cases().filter_map(seed).collect()
}

fn all_cases() -> impl Iterator<Item = Case> {
    NETWORKS.iter().flat_map(|network| cases::of(network))
}

fn join(ty: &Type, data: &[u8]) -> Vec<u8> {
    [ty.name.as_bytes(), b"\n", data].concat()
}

fn split(input: &[u8]) -> Option<(&'static Type, &[u8])> {
    let end = input.iter().position(|byte| *byte == b'\n')?;
    let ty = catalog::find(str::from_utf8(&input[..end]).ok()?)?;
    Some((ty, &input[end + 1..]))
}
