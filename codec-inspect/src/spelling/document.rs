//! Tells what kind of text an input is: spelled bytes, JSON, or a `curl` command.

use codec_core::{
    ErrorKind,
    json::{self, Value},
};
use serde::de::IgnoredAny;

use super::{
    array, curl,
    error::Error,
    readings::{self, read_data},
    rpc::{self, Content, Entries, Entry, Wanted},
    text::{Excerpt, is_blank},
};

/// The messages in `text`. `is_message` tells JSON that is one from JSON that may carry some.
pub fn entries<'a>(
    text: &'a str,
    wanted: Wanted,
    is_message: &dyn Fn(&Value<'_>) -> bool,
) -> Result<Entries<'a>, Error> {
    let whole = Excerpt::new(text).unfenced();
    let excerpt = whole.unquoted();
    if curl::resembles(excerpt.text) {
        // A quote at its end closes an argument.
        let command = whole
            .text
            .trim_matches(|character| is_blank(character) || character == '`');
        let body = curl::body(command)?;
        let entries = in_json(&body, wanted, is_message)
            .map_err(|error| Error(format!("in the curl command's body: {error}")))?;
        return Ok(rpc::into_owned(entries));
    }
    match wanted {
        Wanted::Any(from) if !opens_like_json(excerpt.text) => {
            let content = Content::Bytes(read_data(excerpt, from)?);
            Ok(vec![Ok(Entry::bare(content))])
        }
        _ => in_json(excerpt.text, wanted, is_message)
            .map_err(|error| Error(format!("the input opens like JSON: {error}"))),
    }
}

/// The messages in `text`, which must be JSON, or a `curl` command that sends some.
pub fn json_entries<'a>(
    text: &'a str,
    is_message: &dyn Fn(&Value<'_>) -> bool,
) -> Result<Result<Entries<'a>, codec_core::Error>, Error> {
    let excerpt = Excerpt::new(text).unfenced();
    let json = excerpt
        .text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(is_blank);
    if json.is_empty() {
        Err(readings::empty())
    } else if curl::resembles(excerpt.unquoted().text) {
        entries(text, Wanted::Json, is_message).map(Ok)
    } else {
        Ok(in_json(json, Wanted::Json, is_message))
    }
}

/// Whether `text` opens like a JSON object, or an array of objects or strings.
pub fn opens_like_json(text: &str) -> bool {
    // JSON has no comments, but its parser is the one to say so.
    let text = if text.starts_with(['/', '#']) {
        array::without_comments(text)
    } else {
        text.into()
    };
    let text = text.trim_start();
    let inside = text.trim_start_matches(|character: char| {
        "[{".contains(character) || character.is_whitespace()
    });
    inside.len() < text.len() && inside.starts_with('"')
}

fn in_json<'a>(
    text: &'a str,
    wanted: Wanted,
    is_message: &dyn Fn(&Value<'_>) -> bool,
) -> Result<Entries<'a>, codec_core::Error> {
    let documents = match json::parse(text) {
        Ok(document) => vec![document],
        Err(error) => one_after_another(text).unwrap_or(Err(error))?,
    };
    Ok(rpc::entries(documents, wanted, is_message))
}

/// Objects that each start a line, as the pages of a reply or the tool's own answers do.
fn one_after_another(text: &str) -> Option<Result<Vec<Value<'_>>, codec_core::Error>> {
    let mut stream = serde_json::Deserializer::from_str(text).into_iter::<IgnoredAny>();
    let (mut documents, mut start) = (Vec::new(), 0);
    while let Some(skipped) = stream.next() {
        let (gap, _) = text[start..].split_once('{')?;
        if !gap.trim().is_empty() || start > 0 && !gap.contains(['\n', '\r']) {
            return None;
        }
        if let Err(error) = skipped {
            let error = codec_core::Error::new(ErrorKind::Json, format!("invalid JSON: {error}"));
            return (start > 0).then_some(Err(error));
        }
        documents.push(json::parse(&text[start..stream.byte_offset()]).ok()?);
        start = stream.byte_offset();
    }
    (documents.len() > 1).then_some(Ok(documents))
}
