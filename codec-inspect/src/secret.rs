//! Tells a secret key that was given by mistake, so that it is not repeated or passed on.

use crate::{
    catalog::Catalog,
    identify::Identifier,
    outcome::{Found, Outcome},
    spelling::{self, text},
};

/// Of secp256k1, Ed25519 and Ed448 keys, and of the last two with their public half.
const KEY_LENGTHS: [usize; 4] = [32, 57, 64, 114];
/// The fewest and the most characters that such a key has in any spelling.
const SHORTEST_KEY: usize = 36;
const LONGEST_KEY: usize = 240;
const PHRASE_LENGTHS: [usize; 5] = [12, 15, 18, 21, 24];

/// How much a text looks like a secret key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Secret {
    /// It says that it is one, or is a recovery phrase.
    Certain,
    /// It has a key's length, which an ID has too.
    Possible,
}

impl Secret {
    /// Whether `input` may hold a secret key.
    pub fn find(input: &str) -> Option<Self> {
        if is_labelled(input) || is_phrase(input) || input.lines().any(is_phrase) {
            return Some(Self::Certain);
        }
        // A message's hex is often wrapped at a key's length.
        (input.lines().any(ends_in_key) && !is_long_message(input)).then_some(Self::Possible)
    }
}

/// `PrivateKey-…`, `"privateKey": "…"`, `SECRET_KEY=…` or a PEM block.
fn is_labelled(input: &str) -> bool {
    let input = input.to_ascii_lowercase();
    let is_in_key = |character: char| character.is_ascii_alphanumeric() || "+/".contains(character);
    let mut labels = input.match_indices("key").filter_map(|(start, key)| {
        let before = input[..start].trim_end_matches([' ', '_', '-']);
        let is_label = ["private", "priv", "secret"]
            .iter()
            .any(|word| before.ends_with(word));
        is_label.then(|| &input[start + key.len()..])
    });
    labels.any(|rest| {
        let value = rest.trim_start_matches(|character| !is_in_key(character));
        value
            .find(|character| !is_in_key(character))
            .unwrap_or(value.len())
            >= SHORTEST_KEY
    })
}

fn is_phrase(input: &str) -> bool {
    let words = || text::unquote(input).split_whitespace();
    let is_word =
        |word: &str| (3..=8).contains(&word.len()) && word.bytes().all(|b| b.is_ascii_lowercase());
    let is_hex = |word: &str| word.bytes().all(|byte| byte.is_ascii_hexdigit());
    words().all(is_word) && PHRASE_LENGTHS.contains(&words().count()) && !words().all(is_hex)
}

/// A key alone, or after a name and `=`.
fn ends_in_key(line: &str) -> bool {
    let line = text::unquote(line);
    let assigned = line.split_once('=').map(|(_, value)| text::unquote(value));
    [Some(line), assigned].into_iter().flatten().any(|word| {
        (SHORTEST_KEY..=LONGEST_KEY).contains(&word.len())
            && !word.starts_with('{')
            && spelling::read_text(word, None).is_ok_and(|readings| {
                let mut candidates = readings.candidates.iter();
                candidates.any(|reading| KEY_LENGTHS.contains(&reading.bytes.len()))
            })
    })
}

fn is_long_message(input: &str) -> bool {
    let catalog = Catalog::shipped();
    let identifier = Identifier::new(&catalog, None, None).expect("some types are guessed");
    match identifier.find_in_text(input) {
        Ok(Found::One(Outcome::Fits(fits))) => fits[0].attempt.bytes.len() > KEY_LENGTHS[0],
        Ok(Found::Many(mut outcomes)) => matches!(outcomes.next(), Some(Ok(Outcome::Fits(_)))),
        _ => false,
    }
}
