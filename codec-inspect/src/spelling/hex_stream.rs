//! Hex that is read a piece at a time, for input of any length.

use sha2::{Digest, Sha256};

use super::error::Error;

#[derive(Default)]
pub struct HexStream {
    /// Digits that make no whole byte yet.
    digits: Vec<u8>,
    position: u64,
    /// Of the bytes that were passed to `used`.
    hasher: Sha256,
}

impl HexStream {
    /// Whether an input that begins with `start` is hex with nothing else to take out.
    pub fn suits(start: &[u8]) -> bool {
        Self::default().read(start, &mut Vec::new()).is_ok()
    }

    /// Appends the bytes that `text` completes, up to its first bad character.
    pub fn read(&mut self, text: &[u8], bytes: &mut Vec<u8>) -> Result<(), Error> {
        let mut outcome = Ok(());
        for &character in text {
            self.position += 1;
            match character {
                _ if character.is_ascii_hexdigit() => self.digits.push(character),
                _ if character.is_ascii_whitespace() => {}
                b'x' | b'X' if self.digits.len() % 2 == 1 && self.digits.ends_with(b"0") => {
                    self.digits.pop();
                }
                _ => {
                    outcome = Err(Error(format!(
                        "bad character '{}' at position {}: expected a hex digit",
                        character.escape_ascii(),
                        self.position
                    )));
                    break;
                }
            }
        }
        let whole = self.digits.len() / 2 * 2;
        bytes.extend(const_hex::decode(&self.digits[..whole]).expect("pairs of hex digits"));
        self.digits.drain(..whole);
        outcome
    }

    pub fn finish(&self) -> Result<(), Error> {
        if self.digits.is_empty() {
            return Ok(());
        }
        Err(Error(
            "odd number of hex digits: a byte takes two, so one is missing or extra".into(),
        ))
    }

    /// Notes bytes that were read as messages.
    pub fn used(&mut self, bytes: &[u8]) {
        self.hasher.update(bytes);
    }

    /// Whether `rest` is the checksum of all that was used.
    pub fn is_checksum(&self, rest: &[u8]) -> bool {
        rest.len() == 4 && self.hasher.clone().finalize().ends_with(rest)
    }
}
