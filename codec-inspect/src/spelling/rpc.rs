//! A node's JSON-RPC reply, or the request that sent a transaction, pasted whole.

use serde_json::Value;

use super::{Error, Spelling};

/// The keys under which nodes put a message, or an object that leads to one.
const DATA_KEYS: [&str; 10] = [
    "result",
    "params",
    "tx",
    "block",
    "utxos",
    "bytes",
    "containers",
    "message",
    "hex",
    "data",
];

/// Whether `text` opens like a JSON object, or an array of objects or strings.
pub(super) fn is_reply(text: &str) -> bool {
    let inside = text.trim_start_matches(|character: char| {
        "[{".contains(character) || character.is_whitespace()
    });
    inside.len() < text.len() && inside.starts_with('"')
}

/// The text that spells the reply's message, and its spelling if the reply names it.
pub(super) fn bytes_in(text: &str) -> Result<(String, Option<Spelling>), Error> {
    let reply: Value = serde_json::from_str(text).map_err(|error| {
        Error(format!(
            "the input opens like a JSON reply, but is not JSON: {error}"
        ))
    })?;
    let mut value = &reply;
    let mut spelling = None;
    loop {
        value = match value {
            Value::String(data) => return Ok((data.clone(), spelling)),
            Value::Array(items) if items.len() == 1 => &items[0],
            Value::Array(items) if items.iter().all(Value::is_u64) && !items.is_empty() => {
                return Ok((value.to_string(), spelling));
            }
            Value::Array(items) => {
                return Err(Error(format!(
                    "the reply holds {} messages, not one; give them one a line, with --lines",
                    items.len()
                )));
            }
            Value::Object(fields) => {
                refuse_error(value)?;
                match fields.get("encoding").and_then(Value::as_str) {
                    Some("hex" | "hexc") => spelling = Some(Spelling::Hexc),
                    Some("hexnc") => spelling = Some(Spelling::Hex),
                    Some("cb58") => spelling = Some(Spelling::Cb58),
                    Some("base64") => spelling = Some(Spelling::Base64),
                    Some("json") => return Err(no_bytes()),
                    _ => {}
                }
                DATA_KEYS
                    .iter()
                    .find_map(|key| fields.get(*key))
                    .ok_or_else(no_bytes)?
            }
            Value::Null => return Err(Error("the reply's result is null".into())),
            _ => return Err(no_bytes()),
        };
    }
}

/// Fails with the node's own words if `text` is a reply that holds an error.
pub fn check(text: &str) -> Result<(), Error> {
    serde_json::from_str(text).map_or(Ok(()), |reply| refuse_error(&reply))
}

fn refuse_error(reply: &Value) -> Result<(), Error> {
    let Some(error) = reply.get("error").filter(|error| !error.is_null()) else {
        return Ok(());
    };
    let message = error.get("message").unwrap_or(error);
    let message = message
        .as_str()
        .map_or_else(|| message.to_string(), str::to_owned);
    let message: String = message.chars().take(400).collect();
    let code = error
        .get("code")
        .and_then(Value::as_i64)
        .map(|code| format!(" (code {code})"));
    Err(Error(format!(
        "the RPC reply holds an error: {message}{}",
        code.unwrap_or_default()
    )))
}

fn no_bytes() -> Error {
    Error(
        "the input is JSON with no bytes in it: `codec encode` turns a message's JSON into bytes, \
         and a node sends bytes when asked for \"encoding\":\"hex\""
            .into(),
    )
}
