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
    let numbered = codec_inspect::messages(text).into_iter().zip(1..);
    numbered
        .map(|(message, number)| {
            message.map_err(|failure| failure.context(format!("{noun} {number}")))
        })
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
    let message = match <[_; 1]>::try_from(codec_inspect::messages(text)) {
        Ok([message]) => message,
        Err(all) => Err(Failure::data(format!(
            "expected one message, found {}",
            all.len()
        ))),
    };
    message.map_err(|failure| failure.context(flag))
}

/// The first reading of `text` that `decode` takes, or why it refused the likeliest.
pub fn decode_flag<T>(
    flag: &str,
    text: &str,
    decode: impl Fn(&[u8]) -> Result<T, Error>,
) -> Result<T> {
    let readings = spelling::read_text(text, None).map_err(Failure::from);
    readings
        .and_then(|readings| codec_inspect::first_reading(readings, decode))
        .map_err(|failure| failure.context(flag))
}
