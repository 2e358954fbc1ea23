//! Decides which reading of the input, and which type, is meant.

use std::rc::Rc;

use codec_cli::spelling::{self, Readings, Spelling};
use codec_core::{Error, ErrorKind, Limits};

use crate::{
    catalog::{self, AnyValue, Entry, RivineFormat, one_of},
    failure::{Failure, Result},
};

/// Two extra zeros shift any bytes into the start of some transaction, whose first fields take
/// any value. A failed repair is believed only if it got this much further than the bytes as given.
const REPAIR_MARGIN: usize = 64;

/// One reading of the input, taken as one type.
#[derive(Clone)]
pub struct Attempt {
    pub entry: &'static Entry,
    pub spelling: Spelling,
    pub bytes: Rc<[u8]>,
    /// The input lacked its codec version, and `bytes` have it put in front.
    pub repaired: bool,
}

/// An attempt that decoded.
pub struct Fit {
    pub attempt: Attempt,
    pub value: AnyValue,
}

/// The attempt that got furthest, when none decoded.
pub struct Miss {
    pub attempt: Attempt,
    error: Error,
}

pub enum Outcome {
    /// At least one, and all of the same bytes.
    Fits(Vec<Fit>),
    Miss(Miss),
}

pub struct Identifier {
    /// The type that was named, or else the whole-message types.
    entries: Vec<&'static Entry>,
    pub named: Option<&'static Entry>,
    format: Option<RivineFormat>,
    pub from: Option<Spelling>,
    pub limits: Limits,
}

impl Identifier {
    pub fn new(
        name: Option<&str>,
        format: Option<RivineFormat>,
        from: Option<Spelling>,
        limits: Limits,
    ) -> Result<Self> {
        let named = name.map(|name| catalog::find(name, format)).transpose()?;
        let entries = match named {
            Some(entry) => vec![entry],
            None => catalog::entries(format)
                .filter(|entry| entry.whole)
                .collect(),
        };
        Ok(Self {
            entries,
            named,
            format,
            from,
            limits,
        })
    }

    pub fn identify(&self, readings: Readings) -> Result<Outcome> {
        let candidates: Vec<(Spelling, Rc<[u8]>)> = readings
            .candidates
            .into_iter()
            .map(|reading| (reading.spelling, reading.bytes.into()))
            .collect();
        let attempts = || {
            candidates.iter().flat_map(|(spelling, bytes)| {
                let attempt = |&entry| Attempt {
                    entry,
                    spelling: *spelling,
                    bytes: bytes.clone(),
                    repaired: false,
                };
                self.entries.iter().map(attempt)
            })
        };
        let mut misses = Vec::new();
        let mut fits = self.decode_each(attempts(), &mut misses);
        if fits.is_empty() && self.from.is_none() {
            let repairable =
                attempts().filter(|attempt| attempt.entry.name.ends_with(".UnsignedTx"));
            fits = self.decode_each(
                repairable.filter_map(|attempt| with_version(&attempt)),
                &mut misses,
            );
        }
        if let Some(first) = fits.first() {
            return match fits
                .iter()
                .find(|fit| fit.attempt.spelling != first.attempt.spelling)
            {
                None => Ok(Outcome::Fits(fits)),
                Some(other) => {
                    let (first, other) = (first.attempt.spelling, other.attempt.spelling);
                    Err(Failure::usage(format!(
                        "the input is a message both as {first} and as {other}"
                    ))
                    .hint(format!("choose with --from {first} or --from {other}")))
                }
            };
        }
        if let Some(doubt) = readings.doubt {
            return Err(doubt.into());
        }
        // Of the readings that fail, only the likeliest is worth a diagnosis.
        misses.retain(|miss| miss.attempt.spelling == candidates[0].0);
        let furthest = misses.into_iter().rev().max_by_key(Miss::progress);
        Ok(Outcome::Miss(
            furthest.expect("at least one reading and one type"),
        ))
    }

    fn decode_each(
        &self,
        attempts: impl Iterator<Item = Attempt>,
        misses: &mut Vec<Miss>,
    ) -> Vec<Fit> {
        let mut fits = Vec::new();
        for attempt in attempts {
            match (attempt.entry.decode)(&attempt.bytes, self.limits) {
                Ok(value) => fits.push(Fit { attempt, value }),
                Err(error) => misses.push(Miss { attempt, error }),
            }
        }
        fits
    }

    /// The miss's error, with the causes that people most often run into.
    pub fn diagnose(&self, miss: &Miss) -> Failure {
        let Miss { attempt, error } = miss;
        let mut failure = Failure::from(error);
        if error.kind() == ErrorKind::SizeLimit && attempt.bytes.len() > self.limits.max_size() {
            return failure;
        }
        if self.named.is_none() {
            failure = failure.context(format!("no type fits; {} got furthest", attempt.entry.name));
        }
        if attempt.repaired {
            return failure
                .hint("the input lacks its codec version; offsets count the 2 bytes put in front");
        }
        let hints = [
            checksum_hint(miss),
            self.version_hint(attempt),
            self.other_type_hint(attempt),
            self.spelling_hint(attempt),
        ];
        hints.into_iter().flatten().fold(failure, Failure::hint)
    }

    fn fits(&self, entry: &Entry, bytes: &[u8]) -> bool {
        (entry.decode)(bytes, self.limits).is_ok()
    }

    fn version_hint(&self, given: &Attempt) -> Option<String> {
        self.entries.iter().filter(|entry| entry.is_in("avalanche")).find_map(|&entry| {
            let name = entry.name;
            let repaired = with_version(&Attempt { entry, ..given.clone() });
            if let Some(repaired) = repaired.filter(|repaired| self.fits(entry, &repaired.bytes)) {
                let version = const_hex::encode(&repaired.bytes[..2]);
                return Some(format!("the codec version is missing: with {version} in front, the bytes decode as {name}"));
            }
            let rest = given.bytes.strip_prefix(&[0, 0])?;
            self.fits(entry, rest).then(|| {
                format!("there is an extra codec version: without the leading 0000, the bytes decode as {name}")
            })
        })
    }

    fn other_type_hint(&self, given: &Attempt) -> Option<String> {
        let fitting = |format, whole| -> Vec<&str> {
            let entries = catalog::entries(format).filter(|entry| entry.whole == whole);
            entries
                .filter(|entry| self.fits(entry, &given.bytes))
                .map(|entry| entry.name)
                .take(4)
                .collect()
        };
        let formats = match self.format {
            None => [
                (None, ""),
                (Some(RivineFormat::Rivbin), " with --format rivbin"),
            ],
            Some(_) => [
                (None, " without --format"),
                (Some(RivineFormat::Rivbin), " with --format rivbin"),
            ],
        };
        [true, false].into_iter().find_map(|whole| {
            formats.into_iter().find_map(|(format, flag)| {
                let names = fitting(format, whole);
                (!names.is_empty())
                    .then(|| format!("the bytes decode as --type {}{flag}", one_of(&names)))
            })
        })
    }

    fn spelling_hint(&self, given: &Attempt) -> Option<String> {
        let is_surprise =
            self.from.is_none() && matches!(given.spelling, Spelling::Base64 | Spelling::Raw);
        is_surprise.then(|| {
            format!(
                "the input was read as {}; --from names another spelling",
                given.spelling
            )
        })
    }
}

impl Miss {
    fn progress(&self) -> usize {
        // The size limit is checked first, and its offset says nothing of the bytes.
        let offset = self
            .error
            .offset()
            .filter(|_| self.error.kind() != ErrorKind::SizeLimit)
            .unwrap_or(0);
        if self.attempt.repaired {
            offset.saturating_sub(REPAIR_MARGIN)
        } else {
            offset
        }
    }
}

fn with_version(attempt: &Attempt) -> Option<Attempt> {
    let bytes = [&attempt.entry.version?.to_be_bytes()[..], &attempt.bytes]
        .concat()
        .into();
    Some(Attempt {
        bytes,
        repaired: true,
        ..attempt.clone()
    })
}

fn checksum_hint(Miss { attempt, error }: &Miss) -> Option<String> {
    let four_left =
        error.kind() == ErrorKind::TrailingBytes && error.offset()? + 4 == attempt.bytes.len();
    (four_left && attempt.spelling == Spelling::Hex).then(|| {
        match spelling::checksum_error(&attempt.bytes) {
            Some(mismatch) => format!("4 bytes may be a node's checksum, but {mismatch}"),
            None => "the last 4 bytes are a node's checksum: pass --from hexc".into(),
        }
    })
}
