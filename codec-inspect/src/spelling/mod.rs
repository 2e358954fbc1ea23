//! Turns bytes as people bring them into the bytes that they spell.
//!
//! Text can fit two spellings (cb58 is also base64; hex may end in a checksum by design or by
//! chance), so the result is every reading. The caller keeps the one that decodes.

mod array;
mod checksum;
mod curl;
mod document;
mod error;
mod hex;
pub(crate) mod hex_stream;
mod kind;
mod radix;
mod readings;
pub mod rpc;
pub mod text;

use std::borrow::Cow;

use self::rpc::{Content, Wanted};
pub(crate) use self::{
    document::{entries, json_entries},
    readings::read_clean,
};
pub use self::{
    error::Error,
    kind::Spelling,
    readings::{Reading, Readings},
};

/// Reads a whole input of one message, text or binary, in the spelling `from` or else in those that fit.
pub fn read(input: &[u8], from: Option<Spelling>) -> Result<Readings, Error> {
    text_or_raw(input, from, |text| read_text(&text, from), |raw| raw)
}

/// Text that spells what a file does: its own text, or the hex of a binary file.
pub fn file_text(file: &[u8]) -> Result<String, Error> {
    let as_text = |text: Cow<'_, str>| {
        if !text::is_unicode(file) {
            read_text(&text, None)?;
        }
        Ok(text.into_owned())
    };
    text_or_raw(file, None, as_text, |_| const_hex::encode(file))
}

/// Gives `input` to `as_text`, or to `as_raw` if it is no text that spells anything.
pub(crate) fn text_or_raw<'a, T>(
    input: &'a [u8],
    from: Option<Spelling>,
    as_text: impl FnOnce(Cow<'a, str>) -> Result<T, Error>,
    as_raw: impl FnOnce(Readings) -> T,
) -> Result<T, Error> {
    if input.is_empty() {
        return Err(readings::empty());
    }
    let raw = || Ok(as_raw(Readings::one(Spelling::Raw, input.to_vec())));
    if from == Some(Spelling::Raw) {
        return raw();
    }
    let text = text::decode(input);
    if from.is_none() && text::is_binary(text.as_bytes()) {
        return raw();
    }
    let is_json = document::opens_like_json(text::unquote(text::unfence(&text)));
    match as_text(text) {
        Err(_) if is_json && !text::is_unicode(input) => Err(not_unicode()),
        Err(_) if from.is_none() && !text::is_unicode(input) => raw(),
        result => result,
    }
}

/// Reads the text of one message in the spelling `from`, or else in those that fit.
pub fn read_text(text: &str, from: Option<Spelling>) -> Result<Readings, Error> {
    let mut entries = entries(text, Wanted::Any(from), &|_| false)?;
    if entries.len() != 1 {
        let count = entries.len();
        return Err(Error(format!("the reply holds {count} messages, not one")));
    }
    match entries.remove(0)?.content {
        Content::Bytes(readings) => Ok(readings),
        Content::Json(_) => Err(Error("the input is JSON with no bytes in it".into())),
    }
}

/// The error for text in another encoding, such as a code page.
pub fn not_unicode() -> Error {
    Error("the input is not text in UTF-8 or UTF-16".into())
}

/// Why the last 4 of `bytes` are not the checksum of the rest, if they are not.
pub fn checksum_error(bytes: &[u8]) -> Option<Error> {
    checksum::strip(bytes).err()
}
