//! A message as people read it.

use std::borrow::Cow;

use codec_core::{
    Explanation, Limits,
    avalanche::{Chain, Network, Prefixes},
    json::Context,
};

use crate::{
    failure::{Failure, Result},
    message_type::{MessageType, Value},
    terminal,
};

/// Most transactions fit, so that their text is not moved while it grows.
const USUAL_JSON_SIZE: usize = 4096;

/// The value's JSON, safe to show on a terminal.
pub fn json_text(
    ty: &dyn MessageType,
    value: &Value,
    prefixes: Prefixes,
    indented: bool,
) -> Result<String> {
    let context = Context::with_settings(&prefixes);
    let text = if indented {
        serde_json::to_string_pretty(&ty.to_json(value, context)?).map_err(Failure::data)?
    } else {
        let mut text = Vec::with_capacity(USUAL_JSON_SIZE);
        ty.write_json(value, context, &mut text)?;
        String::from_utf8(text).map_err(Failure::data)?
    };
    Ok(match terminal::escape_lines(&text) {
        Cow::Owned(escaped) => escaped,
        Cow::Borrowed(_) => text,
    })
}

/// What each byte is, with Avalanche addresses spelled for their chain.
pub fn explanation(
    ty: &dyn MessageType,
    bytes: &[u8],
    limits: Limits,
    prefixes: Prefixes,
) -> Explanation {
    let mut explanation = ty.explain(bytes, limits);
    if ty.is_in("avalanche") {
        let chains = [("avalanche.x", Chain::X), ("avalanche.c", Chain::C)];
        let chain = chains.into_iter().find(|(family, _)| ty.is_in(family));
        prefixes.respell(&mut explanation, chain.map_or(Chain::P, |(_, chain)| chain));
    } else if ty.is_in("camino") {
        let is_chosen = prefixes != Prefixes::default();
        let prefixes = if is_chosen {
            prefixes
        } else {
            Prefixes::of(Network::Camino)
        };
        prefixes.respell(&mut explanation, Chain::P);
    }
    explanation
}
