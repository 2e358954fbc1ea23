//! Byte arrays as specifications, source code and debuggers print them.

use std::borrow::Cow;

use super::{
    error::Error,
    hex,
    text::{Excerpt, is_blank},
};

const OPENING: [char; 2] = ['[', '{'];
const CLOSING: [char; 2] = [']', '}'];

pub fn resembles(text: &str) -> bool {
    text.contains(['[', '{', ']', '}', ','])
}

/// `text` with each comment replaced by as many spaces, so that offsets stay true.
pub fn without_comments(text: &str) -> Cow<'_, str> {
    // In base64 `//` is data, and all after it would be lost.
    let is_prose = text.contains([' ', '\t', '#', '*']) || resembles(text);
    if !is_prose || !text.contains(['/', '#']) {
        return Cow::Borrowed(text);
    }
    let mut tokens = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(start) = rest.find(['/', '#']) {
        let (code, comment) = rest.split_at(start);
        tokens.push_str(code);
        let length = if let Some(body) = comment.strip_prefix("/*") {
            body.find("*/").map_or(comment.len(), |end| end + 4)
        } else if comment.starts_with("//")
            || (comment.starts_with('#') && !tokens.ends_with(char::is_alphanumeric))
        {
            comment.find(['\n', '\r']).unwrap_or(comment.len())
        } else {
            tokens.push_str(&comment[..1]);
            rest = &comment[1..];
            continue;
        };
        tokens.extend(std::iter::repeat_n(' ', length));
        rest = &comment[length..];
    }
    Cow::Owned(tokens + rest)
}

/// Reads `tokens`, which is `excerpt` with its comments blanked.
pub fn read(excerpt: Excerpt<'_>, tokens: &str) -> Result<Vec<u8>, Error> {
    let (start, body) = body(excerpt, tokens)?;
    let is_separator = |character| character == ',' || is_blank(character);
    let items = || {
        let pieces = body
            .split_inclusive(is_separator)
            .scan(start, move |offset, piece| {
                let at = std::mem::replace(offset, *offset + piece.len());
                Some((at, piece.trim_end_matches(is_separator)))
            });
        pieces.filter(|(_, item)| !item.is_empty())
    };
    let bare_is_hex = items().all(|(_, item)| item.len() <= 2)
        && items().any(|(_, item)| !is_plain_decimal(item));
    items()
        .map(|(offset, item)| {
            byte(item, bare_is_hex).ok_or_else(|| {
                let shown: String = item.chars().take(24).collect();
                let position = excerpt.position(offset);
                Error(format!(
                    "{shown:?} at {position} is not a byte: expected 0x00 to 0xff, or 0 to 255"
                ))
            })
        })
        .collect()
}

/// The items between the brackets, and their offset. A declaration may stand round them.
fn body<'a>(excerpt: Excerpt<'_>, tokens: &'a str) -> Result<(usize, &'a str), Error> {
    let value = tokens.find('=').map_or(0, |equals| equals + 1);
    let start = tokens[value..]
        .rfind(OPENING)
        .map_or(0, |bracket| value + bracket + 1);
    if start > 0 && !is_type_or_call(&tokens[value..start - 1]) {
        let position = excerpt.position(start - 1);
        return Err(Error(format!(
            "expected one flat array of bytes, but another opens at {position}"
        )));
    }
    // Some published examples lack their closing bracket.
    let end = tokens[start..]
        .find(CLOSING)
        .map_or(tokens.len(), |bracket| start + bracket);
    let after = tokens[end..].trim_start_matches(CLOSING);
    let after = after.strip_prefix(".to_vec()").unwrap_or(after);
    let after =
        after.trim_start_matches(|character| is_blank(character) || ");,".contains(character));
    match after.chars().next() {
        Some(extra) => {
            Err(excerpt.bad_character(tokens.len() - after.len(), extra, "nothing after the array"))
        }
        None => Ok((start, &tokens[start..end])),
    }
}

/// Whether `text` is like `[]byte`, `[32]uint8`, `&`, `vec!` or `bytes(`, and so hides no data.
fn is_type_or_call(text: &str) -> bool {
    let starts_with_letter = |part: &str| part.starts_with(char::is_alphabetic);
    !text.contains([',', '=', '{', '}'])
        && !text
            .trim_start()
            .starts_with(|first: char| first.is_ascii_digit())
        && text.matches('[').count() == text.matches(']').count()
        && text.split(']').skip(1).all(starts_with_letter)
}

fn is_plain_decimal(item: &str) -> bool {
    item.bytes().all(|digit| digit.is_ascii_digit()) && (item == "0" || !item.starts_with('0'))
}

fn byte(item: &str, bare_is_hex: bool) -> Option<u8> {
    let item = item
        .strip_suffix("u8")
        .map_or(item, |number| number.trim_end_matches('_'));
    let (digits, radix) = match hex::without_prefix(item) {
        // `0x0007` is two bytes to its writer, and would be one here.
        Some(digits) if digits.len() <= 2 => (digits, 16),
        None if bare_is_hex => (item, 16),
        // `010` is 8 in Go and 10 in Rust.
        None if is_plain_decimal(item) => (item, 10),
        _ => return None,
    };
    u8::from_str_radix(digits, radix)
        .ok()
        .filter(|_| !digits.starts_with('+'))
}
