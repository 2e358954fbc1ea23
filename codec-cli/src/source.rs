//! Finds the input, and reads it without going past the size limit.

use std::{
    ffi::OsStr,
    fs::File,
    io::{self, Cursor, IsTerminal, Read},
    path::Path,
};

use codec_inspect::spelling::text::{self, Utf16};

use crate::failure::{Failure, Result, remark};

/// Room for comments and indentation round a message, however low the limit is set.
const TEXT_ALLOWANCE: usize = 1 << 20;

/// A file, standard input, or the argument itself.
pub struct Source {
    name: String,
    reader: Box<dyn Read + Send>,
    /// The size, if this is a regular file.
    pub file_size: Option<u64>,
    /// Set if this is an argument that may have been meant as a file's name.
    pub missing_file: Option<Failure>,
}

impl Source {
    pub fn open(argument: Option<&OsStr>) -> Result<Self> {
        let Some(argument) = argument.filter(|argument| *argument != "-") else {
            if io::stdin().is_terminal() {
                remark("reading standard input; end it with Ctrl-D");
            }
            return Ok(Self::new("standard input", io::stdin()));
        };
        let path = Path::new(argument);
        if path.exists() {
            return Self::file(path);
        }
        let data = argument.to_string_lossy();
        let missing_file = resembles_path(&data).then(|| {
            Failure::usage(format!("no such file: {data}"))
                .hint("nor is the argument itself a message")
        });
        Ok(Self {
            missing_file,
            ..Self::new("the argument", Cursor::new(data.into_owned()))
        })
    }

    fn file(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        let metadata = file.metadata().ok().filter(|metadata| metadata.is_file());
        Ok(Self {
            file_size: metadata.map(|metadata| metadata.len()),
            ..Self::new(&name, file)
        })
    }

    fn new(name: &str, reader: impl Read + Send + 'static) -> Self {
        Self {
            name: name.into(),
            reader: Box::new(reader),
            file_size: None,
            missing_file: None,
        }
    }

    /// All of the input, unless it is too long to spell a message within the limit.
    pub fn read_all(&mut self, size_limit: SizeLimit) -> Result<Vec<u8>> {
        let mut input = Vec::new();
        self.read_up_to(4096, &mut input)?;
        let is_raw = Utf16::detect(&input).is_none() && text::is_binary(&input);
        let limit = if is_raw {
            size_limit.message()
        } else {
            size_limit.text()
        };
        if self.file_size.is_none_or(|size| size <= limit as u64) {
            self.read_up_to(limit.saturating_add(1), &mut input)?;
            if input.len() <= limit {
                return Ok(input);
            }
        }
        Err(size_limit.exceeded())
    }

    fn read_up_to(&mut self, length: usize, input: &mut Vec<u8>) -> Result<()> {
        let wanted = length.saturating_sub(input.len()) as u64;
        let result = self.reader.by_ref().take(wanted).read_to_end(input);
        result
            .map(drop)
            .map_err(|error| unreadable(&self.name, &error))
    }

    /// Waits for some more of the input. Gives 0 at its end.
    pub fn read_some(&mut self, buffer: &mut [u8]) -> Result<usize> {
        loop {
            match self.reader.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result.map_err(|error| unreadable(&self.name, &error)),
            }
        }
    }
}

/// How much input is worth reading for one message.
#[derive(Clone, Copy)]
pub struct SizeLimit {
    /// From `--max-size`.
    pub chosen: usize,
    /// The message type's own, which no flag raises.
    pub of_type: Option<usize>,
}

impl SizeLimit {
    /// Far enough past the type's limit for a byte array with comments, if that is the tighter.
    fn message(self) -> usize {
        self.of_type
            .map_or(self.chosen, |own| self.chosen.min(own.saturating_mul(8)))
    }

    /// The longest text: the message's hex, and a little more.
    pub fn text(self) -> usize {
        self.message()
            .saturating_mul(2)
            .saturating_add(TEXT_ALLOWANCE)
    }

    pub fn exceeded(self) -> Failure {
        let failure = |limit| {
            Failure::data(format!(
                "the input exceeds the size limit of {limit} bytes a message"
            ))
        };
        match self.of_type {
            Some(own) if own <= self.chosen => {
                failure(own).hint("the network allows this type no more")
            }
            _ => failure(self.chosen).hint("--max-size raises the limit"),
        }
    }
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::usage(format!("cannot read {name}: {error}"))
}

/// Whether an argument, should it turn out not to be data, reads as a mistyped file name.
fn resembles_path(argument: &str) -> bool {
    let is_data = argument.starts_with("0x")
        || argument.contains(['[', '{', '"', ',', '=', '\n'])
        || argument.contains("AAAA")
        || argument.parse::<f64>().is_ok();
    let is_word = argument.len() < 16
        && argument.starts_with(char::is_alphabetic)
        && argument.contains(|character| matches!(character, 'g'..='z'));
    let has_extension = Path::new(argument).extension().is_some();
    let is_nested = argument.contains(['/', '\\']) && !argument.contains('+');
    has_extension && !argument.contains(['[', '{', '"']) || !is_data && (is_word || is_nested)
}
