//! Secret keys: read from files or the environment, wiped after use, and never repeated.

use std::{
    env,
    ffi::OsString,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
    str::FromStr,
};

use clap::Args;
use codec_inspect::spelling::text;
use zeroize::Zeroizing;

use crate::failure::{Failure, Result};

const VARIABLE: &str = "CODEC_SECRET_KEY";
const MAX_FILE_SIZE: usize = 1 << 20;
/// The fewest letters and digits in a row that a key has in any spelling.
const SHORTEST_KEY: usize = 36;

#[derive(Args)]
pub struct Keys {
    /// A file of secret keys, one a line; may be repeated [default: the variable CODEC_SECRET_KEY]
    #[arg(long, value_name = "FILE")]
    key_file: Vec<PathBuf>,
}

impl Keys {
    /// At least one key, in the order given.
    pub fn read<K: FromStr<Err = codec_core::Error>>(&self) -> Result<Vec<K>> {
        if self.key_file.is_empty() {
            let text = env::var(VARIABLE)
                .map_err(|_| no_key(Failure::usage("no secret key was given")))?;
            return parse(&Zeroizing::new(text), VARIABLE);
        }
        let mut keys = Vec::new();
        for path in &self.key_file {
            keys.extend(parse(&read_file(path)?, &path.display().to_string())?);
        }
        Ok(keys)
    }
}

fn read_file(path: &Path) -> Result<Zeroizing<String>> {
    // Reserved once, since growing would leave copies behind.
    let mut bytes = Zeroizing::new(Vec::with_capacity(MAX_FILE_SIZE + 1));
    let read = File::open(path)
        .and_then(|file| file.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes));
    let name = path.to_string_lossy();
    match read {
        Ok(0..=MAX_FILE_SIZE) => Ok(Zeroizing::new(text::decode(&bytes).into_owned())),
        Ok(_) => Err(Failure::data(format!(
            "{name} is too large to be a key file"
        ))),
        Err(_) if resembles_secret(&name) && !name.contains(['/', '.']) => {
            Err(secret_in_argument())
        }
        Err(error) => Err(Failure::usage(format!(
            "cannot read the key file {name}: {error}"
        ))),
    }
}

fn parse<K: FromStr<Err = codec_core::Error>>(text: &str, origin: &str) -> Result<Vec<K>> {
    let lines = text
        .lines()
        .zip(1..)
        .flat_map(|(line, number)| line.split('\r').map(move |line| (line, number)));
    let keys = lines
        .map(|(line, number)| (text::unquote(line), number))
        .filter(|(line, _)| !line.is_empty() && !line.starts_with('#'))
        .map(|(line, number)| {
            let key = line
                .strip_prefix("0x")
                .or(line.strip_prefix("0X"))
                .unwrap_or(line);
            key.parse()
                .map_err(|error| Failure::data(format!("{origin}, line {number}: {error}")))
        })
        .collect::<Result<Vec<K>>>()?;
    if keys.is_empty() {
        Err(Failure::data(format!("{origin} holds no key")))
    } else {
        Ok(keys)
    }
}

fn no_key(failure: Failure) -> Failure {
    failure.hint(format!(
        "put the key in a file and pass --key-file FILE, or set {VARIABLE}"
    ))
}

pub fn secret_in_argument() -> Failure {
    no_key(Failure::usage(
        "a secret key may not be an argument, which other users and the shell's history see",
    ))
}

/// Refuses what is certainly a secret key before anything can quote it.
pub fn refuse_in_arguments(mut arguments: impl Iterator<Item = OsString>) -> Result<()> {
    let holds_key = |argument: OsString| {
        argument
            .to_string_lossy()
            .split_once("PrivateKey-")
            .is_some_and(|(_, rest)| resembles_secret(rest))
    };
    if arguments.any(holds_key) {
        Err(secret_in_argument())
    } else {
        Ok(())
    }
}

fn ends_word(character: char) -> bool {
    !character.is_ascii_alphanumeric()
}

pub fn resembles_secret(text: &str) -> bool {
    text.split(ends_word).any(|word| word.len() >= SHORTEST_KEY)
}

/// `text` without the words that could be keys.
pub fn redact(text: &str) -> String {
    let pieces = text.split_inclusive(ends_word).map(|piece| {
        match piece.trim_end_matches(ends_word).len() {
            length @ SHORTEST_KEY.. => format!("…{}", &piece[length..]),
            _ => piece.to_owned(),
        }
    });
    pieces.collect()
}
