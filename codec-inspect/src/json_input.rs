//! A message's JSON, alone or in a node's reply.

use codec_core::json::{self, Value};

use crate::{
    failure::{Failure, Result},
    message_type::MessageType,
    spelling::{rpc, text},
};

/// The bytes of the message that `text` describes.
pub fn encode_json(ty: &dyn MessageType, text: &str) -> Result<Vec<u8>> {
    if text.chars().all(text::is_blank) {
        return Err(Failure::data("the input is empty"));
    }
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(text::is_blank);
    let json = json::parse(text).map_err(|error| match text.trim_start() {
        start if start.starts_with("0x") || start.starts_with("00") => {
            Failure::from(error).hint("the input looks like bytes, which `codec decode` takes")
        }
        _ => error.into(),
    })?;
    if member(&json, "error").is_some() && is_reply(&json) {
        rpc::check(text)?;
    }
    Ok(ty.encode(&ty.read_json(message_in(&json))?)?)
}

/// A message can have a field named `error` too, but then it has others that a reply does not.
fn is_reply(json: &Value<'_>) -> bool {
    let is_rpc_key = |key: &str| ["jsonrpc", "id", "result", "error"].contains(&key);
    matches!(json, Value::Object(members) if member(json, "jsonrpc").is_some() || members.iter().all(|(key, _)| is_rpc_key(key)))
}

/// The message inside a node's reply, or else `json` itself.
fn message_in<'j, 'a>(json: &'j Value<'a>) -> &'j Value<'a> {
    let result = member(json, "jsonrpc")
        .and(member(json, "result"))
        .unwrap_or(json);
    let message = member(result, "tx").or(member(result, "block"));
    member(result, "encoding").and(message).unwrap_or(result)
}

fn member<'j, 'a>(json: &'j Value<'a>, key: &str) -> Option<&'j Value<'a>> {
    let Value::Object(members) = json else {
        return None;
    };
    members
        .iter()
        .find(|(name, _)| name == key)
        .map(|(_, value)| value)
}
