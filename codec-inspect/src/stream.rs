//! Messages that stand back to back.

use crate::{
    failure::{Failure, Result},
    identify::Identifier,
    message_type::MessageType,
    outcome::{Fit, Outcome},
    spelling::{self, Readings, Spelling, hex_stream::HexStream, text},
};

/// Cuts an input into messages as its pieces come.
///
/// Raw bytes and plain hex of a named type take the memory of the largest message. Any other input
/// is held until it ends.
pub struct Stream<'c, 'a> {
    identifier: &'a Identifier<'c>,
    form: Form,
    /// The bytes, or while `form` is undecided or `Held`, the input as it came.
    buffer: Vec<u8>,
    /// How much of the buffer has been given out.
    start: usize,
    /// How many bytes came before the buffer.
    dropped: u64,
    /// How many bytes must be held before the next message is tried again.
    awaited: usize,
    at_end: bool,
    /// What ends the stream once the bytes before it are used up.
    fault: Option<Failure>,
    is_broken: bool,
}

enum Form {
    Undecided,
    Held,
    Raw,
    Hex(Box<HexStream>),
}

enum Next<'c> {
    Fits(Vec<Fit<'c>>),
    /// At least this many more bytes.
    Needs(usize),
}

impl<'c, 'a> Stream<'c, 'a> {
    /// A stream of the messages that `identifier` looks for.
    pub fn new(identifier: &'a Identifier<'c>) -> Self {
        Self {
            identifier,
            form: Form::Undecided,
            buffer: Vec::new(),
            start: 0,
            dropped: 0,
            awaited: 0,
            at_end: false,
            fault: None,
            is_broken: false,
        }
    }

    /// How much input waits for more of it.
    pub fn held(&self) -> usize {
        self.buffer.len() - self.start
    }

    /// Whether no more messages can come: the input has ended, or the end of one is unknown.
    pub fn is_over(&self) -> bool {
        self.at_end || self.is_broken
    }

    /// Takes the next piece of the input. An empty one is its end.
    pub fn push(&mut self, piece: &[u8]) {
        self.at_end = piece.is_empty();
        self.buffer.drain(..self.start);
        self.dropped += std::mem::take(&mut self.start) as u64;
        if let Err(error) = self.append(piece) {
            (self.fault, self.at_end) = (Some(error.into()), true);
        }
    }

    fn append(&mut self, piece: &[u8]) -> Result<(), spelling::Error> {
        match &mut self.form {
            Form::Hex(hex) if self.at_end => return hex.finish(),
            Form::Hex(hex) => return hex.read(piece, &mut self.buffer),
            _ => self.buffer.extend_from_slice(piece),
        }
        if matches!(self.form, Form::Undecided) && (self.buffer.len() >= 8 || self.at_end) {
            self.form = self.form_of(&self.buffer);
            if let Form::Hex(hex) = &mut self.form {
                return hex.read(&std::mem::take(&mut self.buffer), &mut self.buffer);
            }
        }
        if matches!(self.form, Form::Held) && self.at_end {
            self.form = Form::Raw;
            let input = std::mem::take(&mut self.buffer);
            self.buffer = spelling::read(&input, self.identifier.from)?
                .candidates
                .swap_remove(0)
                .bytes;
        }
        Ok(())
    }

    fn form_of(&self, start: &[u8]) -> Form {
        let is_raw = text::Utf16::detect(start).is_none() && text::is_binary(start);
        match self.identifier.from {
            _ if start.is_empty() => Form::Raw,
            _ if self.at_end || self.identifier.named().is_none() => Form::Held,
            Some(Spelling::Raw) => Form::Raw,
            None if is_raw => Form::Raw,
            None | Some(Spelling::Hex) if HexStream::suits(start) => Form::Hex(Box::default()),
            _ => Form::Held,
        }
    }

    /// The next message that is whole so far. After a bad one there is none, as its end is unknown.
    pub fn next_message(&mut self) -> Option<Result<Outcome<'c>>> {
        if self.is_broken || matches!(self.form, Form::Undecided | Form::Held) {
            return None;
        }
        let rest = &self.buffer[self.start..];
        let may_be_checksum = matches!(&self.form, Form::Hex(hex) if self.identifier.from.is_none() && hex.is_checksum(rest));
        let next = match self.identifier.named() {
            _ if rest.is_empty() || may_be_checksum => Ok(Next::Needs(1)),
            _ if rest.len() < self.awaited && !self.at_end => return None,
            Some(ty) => self.next_of(ty, rest),
            None => self.guess_next(rest).map(Next::Fits),
        };
        let failure = match next {
            Ok(Next::Fits(fits)) => {
 self.awaited = 0;
                let bytes = &fits[0].attempt.bytes;
                self.start += bytes.len();
                if let Form::Hex(hex) = &mut self.form {
                    hex.used(bytes);
                }
                return Some(Ok(Outcome::Fits(fits)));
            }
            Ok(Next::Needs(more)) => {
 self.awaited = rest.len().saturating_add(more);
 self.fault.take()?
}
            Err(failure) => self.fault.take().unwrap_or_else(|| {
                let start = self.dropped + self.start as u64;
                failure.hint(format!("this message begins at byte {start} of the stream, and nothing after it was read"))
            }),
        };
        self.is_broken = true;
        Some(Err(failure))
    }

    fn next_of(&self, ty: &'c dyn MessageType, rest: &[u8]) -> Result<Next<'c>> {
        let limits = self.identifier.limits;
        let len = match ty.prefix_len(rest, limits) {
            Ok(len) => len,
            Err(error) => {
                let needed = error.needed().filter(|_| !self.at_end);
                return needed
                    .map(Next::Needs)
                    .ok_or_else(|| self.identifier.failure(ty, rest, &error));
            }
        };
        // A last field that takes all that remains would take the next piece too.
        if len == rest.len()
            && !self.at_end
            && ty.prefix_len(&[rest, &[0]].concat(), limits) != Ok(len)
        {
            return Ok(Next::Needs(1));
        }
        if len == 0 {
            return Err(Failure::data(format!(
                "{} takes no bytes, so a stream of it has no end",
                ty.name()
            )));
        }
        let value = ty
            .decode(&rest[..len], limits)
            .map_err(|error| self.identifier.failure(ty, rest, &error))?;
        Ok(Next::Fits(vec![Fit::new(ty, &rest[..len], value)]))
    }

    /// A signed transaction begins with an unsigned one, so what follows each must decide.
    fn guess_next(&self, rest: &[u8]) -> Result<Vec<Fit<'c>>> {
        let identifier = self.identifier;
        let lengths = |bytes| {
            let lengths = identifier
                .first
                .iter()
                .map(move |ty| ty.prefix_len(bytes, identifier.limits));
            lengths.flatten().filter(|len| *len > 0)
        };
        let is_followed = |len: usize| len == rest.len() || lengths(&rest[len..]).next().is_some();
        let len = lengths(rest).max_by_key(|len| (is_followed(*len), *len));
        let readings = Readings::one(Spelling::Hex, rest[..len.unwrap_or(rest.len())].to_vec());
        match identifier.fits_among(&identifier.first, None, &readings)? {
            fits if fits.is_empty() => Err(identifier.diagnose(&identifier.likeliest(readings)?)),
            fits => Ok(fits),
        }
    }
}
