//! Hex digits, in one run or in groups.

use super::{
    error::Error,
    text::{Excerpt, is_blank},
};

pub fn without_prefix(text: &str) -> Option<&str> {
    text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))
}

fn is_separator(character: char) -> bool {
    character == ':' || is_blank(character)
}

/// One run of digits and nothing else.
pub fn read_clean(text: &str) -> Option<Vec<u8>> {
    let digits = without_prefix(text).unwrap_or(text);
    // `decode` would take a second prefix.
    if digits.is_empty() || without_prefix(digits).is_some() {
        return None;
    }
    const_hex::decode(digits).ok()
}

/// Reads `tokens`, which is `excerpt` with its comments blanked.
pub fn read(excerpt: Excerpt<'_>, tokens: &str) -> Result<Vec<u8>, Error> {
    let mut digits = Vec::with_capacity(tokens.len());
    let mut split_byte = None;
    let mut offset = 0;
    let mut groups = tokens.split_inclusive(is_separator).peekable();
    while let Some(piece) = groups.next() {
        let group = piece.trim_end_matches(is_separator);
        let run = without_prefix(group).unwrap_or(group);
        if let Some((at, bad)) = run
            .char_indices()
            .find(|(_, digit)| !digit.is_ascii_hexdigit())
        {
            return Err(excerpt.bad_character(
                offset + group.len() - run.len() + at,
                bad,
                "a hex digit",
            ));
        }
        // Go prints a byte below 16 as `0x7`.
        if run.len() == 1 && group.len() == 3 && (offset > 0 || groups.peek().is_some()) {
            digits.push(b'0');
        }
        digits.extend_from_slice(run.as_bytes());
        // A line may wrap anywhere, but `0 7` is likelier two bytes than one.
        if run.len() == 1 && digits.len() % 2 == 1 && piece.ends_with([' ', ':', '\t']) {
            split_byte.get_or_insert(offset);
        }
        offset += piece.len();
    }
    match (const_hex::decode(&digits), split_byte) {
        (Err(_), _) => Err(Error(format!(
            "odd number of hex digits ({}): a byte takes two, so one is missing or extra",
            digits.len()
        ))),
        (Ok(_), Some(offset)) => Err(Error(format!(
            "a lone hex digit at {}: a byte takes two, and decimal bytes need brackets or commas",
            excerpt.position(offset)
        ))),
        (Ok(bytes), None) => Ok(bytes),
    }
}

pub fn is_digits_alone(text: &str) -> bool {
    text.chars()
        .all(|character| character.is_ascii_hexdigit() || is_separator(character))
}

/// Whether `text` is hex but for a few slips.
pub fn resembles(text: &str) -> bool {
    // `A` proves nothing: it is how base64 writes zeros.
    let telling = || {
        text.chars()
            .filter(|character| *character != 'A' && !is_separator(*character))
    };
    // Most messages open with a zero byte, and none does with what `00` is in base64.
    without_prefix(text).is_some()
        || text.starts_with("00")
        || telling().filter(char::is_ascii_hexdigit).count() * 4 >= telling().count() * 3
}
