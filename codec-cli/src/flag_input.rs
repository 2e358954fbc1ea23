//! The messages that flags such as `--utxo` take: a file, or the data itself.

use std::ffi::OsStr;

use codec_core::{Decode, Error, Limits, Message, json::Json};
use codec_inspect::spelling::{self, text};

use crate::{
    failure::{Failure, Result},
    source::{SizeLimit, Source},
};

/// Every message in `text`. A failure names the bad one as `noun` and its number.
pub fn flag_messages<M: Message + Json + for<'a> Decode<'a, M::Format>>(
    noun: &str,
    text: &str,
) -> Result<Vec<M>> {
    let lines = text.lines().filter(|line| !text::unquote(line).is_empty());
    lines
        .zip(1..)
        .map(|(line, number)| flag_message(&format!("{noun} {number}"), line))
        .collect()
}

/// The text of a flag that takes a file or the data itself.
pub fn flag_text(flag: &str, argument: &OsStr) -> Result<String> {
    let read = || {
        let mut source = Source::open(Some(argument))?;
        let bytes = source.read_all(SizeLimit {
            chosen: Limits::new().max_size(),
            of_type: None,
        })?;
        let text = text::decode(&bytes).into_owned();
        source.missing_file.map_or(Ok(text), Err)
    };
    read().map_err(|failure: Failure| failure.context(flag))
}

/// The one message in `text`.
pub fn flag_message<M: Message + Json + for<'a> Decode<'a, M::Format>>(
    flag: &str,
    text: &str,
) -> Result<M> {
    decode_flag(flag, text, |bytes| M::from_bytes(bytes))
}

/// The first reading of `text` that `decode` takes, or why it refused the likeliest.
pub fn decode_flag<T>(
    flag: &str,
    text: &str,
    decode: impl Fn(&[u8]) -> Result<T, Error>,
) -> Result<T> {
    let readings =
        spelling::read_text(text, None).map_err(|error| Failure::from(error).context(flag))?;
    let results = readings
        .candidates
        .iter()
        .map(|reading| decode(&reading.bytes).map_err(Failure::from));
    let result = results.reduce(|first, next| {
        if first.is_err() && next.is_ok() {
            next
        } else {
            first
        }
    });
    let result = result.expect("at least one reading");
    result.map_err(|failure| readings.doubt.map_or(failure, Failure::from).context(flag))
}
