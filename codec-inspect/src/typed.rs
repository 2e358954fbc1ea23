//! The messages in an input whose Rust type is known, such as the UTXOs that a transaction spends.

use codec_core::{
    Decode, Error, Message,
    json::{self, Json},
};

use crate::{
    failure::{Failure, Result},
    spelling::{
        self, Readings,
        rpc::{Content, Entries, Wanted},
        text,
    },
};

/// Each `M` in `text`: one a line, or in JSON of any layout, as bytes or as JSON.
pub fn messages<M>(text: &str) -> Vec<Result<M>>
where
    M: Message + Json + for<'a> Decode<'a, M::Format>,
{
    let is_message = |json: &json::Value<'_>| M::from_json(json).is_ok();
    let read = |entry: Result<spelling::rpc::Entry<'_>, spelling::Error>| match entry?.content {
        Content::Bytes(readings) => first_reading(readings, |bytes| M::from_bytes(bytes)),
        Content::Json(json) => Ok(M::from_json(&json)?),
    };
    let in_text = |text| -> Entries<'_> {
        spelling::entries(text, Wanted::Any(None), &is_message)
            .unwrap_or_else(|error| vec![Err(error)])
    };
    let read_all = |text| Vec::from_iter(in_text(text).into_iter().map(read));
    let lines = text::unfence(text).split(['\n', '\r']);
    let mut lines = lines.filter(|line| !text::unquote(line).is_empty());
    let Some(mut all) = lines.next().map(read_all) else {
        return Vec::new();
    };
    if all.iter().any(Result::is_err) {
        // The first line is no message, but the whole text may be.
        let whole = read_all(text);
        if whole.iter().any(Result::is_ok)
            || whole.is_empty()
            || text::unquote(text::unfence(text)).starts_with(['{', '['])
        {
            return whole;
        }
    }
    all.extend(lines.flat_map(read_all));
    all
}

/// The first reading that `decode` takes, or why it refused the likeliest.
pub fn first_reading<T>(
    readings: Readings,
    decode: impl Fn(&[u8]) -> Result<T, Error>,
) -> Result<T> {
    let results = readings
        .candidates
        .iter()
        .map(|reading| decode(&reading.bytes));
    let result = results.reduce(|first, next| {
        if first.is_err() && next.is_ok() {
            next
        } else {
            first
        }
    });
    let result = result.expect("at least one reading");
    result.map_err(|error| readings.doubt.map_or(error.into(), Failure::from))
}
