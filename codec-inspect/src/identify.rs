//! Decides which reading of the input, and which type, is meant.

use std::rc::Rc;

use codec_core::{Error, ErrorKind, Limits};

use crate::{
    catalog::{Catalog, RivineFormat},
    failure::{Failure, Result, one_of},
    message_type::{Guess, MessageType, Value},
    spelling::{self, Readings, Spelling},
};

/// Two extra zeros shift any bytes into the start of some transaction, whose first fields take
/// any value. A failed repair is believed only if it got this much further than the bytes as given.
const REPAIR_MARGIN: usize = 64;

/// One reading of the input, taken as one type.
#[derive(Clone)]
pub struct Attempt<'c> {
    /// The type.
    pub ty: &'c dyn MessageType,
    /// How the input spelled the bytes.
    pub spelling: Spelling,
    /// The message's bytes.
    pub bytes: Rc<[u8]>,
    /// The input lacked its codec version, and `bytes` have it put in front.
    pub repaired: bool,
}

/// An attempt that decoded.
pub struct Fit<'c> {
    /// The type and the bytes.
    pub attempt: Attempt<'c>,
    /// What they decoded to.
    pub value: Value,
}

/// The attempt that got furthest, when none decoded.
pub struct Miss<'c> {
    /// The type and the bytes.
    pub attempt: Attempt<'c>,
    error: Error,
}

/// What a message was found to be.
pub enum Outcome<'c> {
    /// At least one, and all of the same bytes.
    Fits(Vec<Fit<'c>>),
    /// No type fits.
    Miss(Miss<'c>),
}

/// The types that a command has an answer for, and what to say of the others.
#[derive(Clone, Copy)]
pub struct Scope {
    /// Whether it has an answer for this type.
    pub includes: fn(&dyn MessageType) -> bool,
    /// Follows the name of a type that it has none for.
    pub otherwise: &'static str,
}

impl Scope {
    /// Every type.
    pub const ALL: Self = Self {
        includes: |_| true,
        otherwise: "",
    };

    /// Refuses a type that is out of scope.
    pub fn check(self, ty: &dyn MessageType) -> Result<()> {
        if (self.includes)(ty) {
            return Ok(());
        }
        Err(Failure::usage(format!("{} {}", ty.name(), self.otherwise)))
    }
}

/// The answer that all the types that fit give.
pub struct Agreed<'c, T> {
    /// The first of them.
    pub fit: Fit<'c>,
    /// The answer.
    pub answer: T,
    /// What was assumed on the way, for whoever asked.
    pub remarks: Vec<String>,
}

/// Decides which reading of an input, and which type, is meant.
pub struct Identifier<'c> {
    catalog: &'c Catalog,
    /// The type that was named, or else the whole-message types.
    types: Vec<&'c dyn MessageType>,
    named: Option<&'c dyn MessageType>,
    format: Option<RivineFormat>,
    /// The spelling, if it is not to be detected.
    pub from: Option<Spelling>,
    /// The bounds on each message.
    pub limits: Limits,
}

impl<'c> Identifier<'c> {
    /// Looks for the type of this name, or else guesses among those of `catalog`.
    pub fn new(
        catalog: &'c Catalog,
        name: Option<&str>,
        format: Option<RivineFormat>,
    ) -> Result<Self> {
        let named = name.map(|name| catalog.find(name, format)).transpose()?;
        let types: Vec<_> = match named {
            Some(ty) => vec![ty],
            None => catalog
                .types(format)
                .filter(|ty| ty.guess() != Guess::Never)
                .collect(),
        };
        if types.is_empty() {
            return Err(Failure::usage("no type is a whole message").hint("choose with --type"));
        }
        Ok(Self {
            catalog,
            types,
            named,
            format,
            from: None,
            limits: Limits::new(),
        })
    }

    /// The type that was named.
    pub fn named(&self) -> Option<&'c dyn MessageType> {
        self.named
    }

    /// The answer that all the types in `scope` that fit give.
    pub fn agree<T: PartialEq>(
        &self,
        outcome: Outcome<'c>,
        scope: Scope,
        answer: impl Fn(&Fit<'c>) -> Result<T>,
    ) -> Result<Agreed<'c, T>> {
        let mut fits = match outcome {
            Outcome::Fits(fits) => fits,
            Outcome::Miss(miss) => return Err(self.diagnose(&miss)),
        };
        if !fits.iter().any(|fit| (scope.includes)(fit.attempt.ty)) {
            scope.check(fits[0].attempt.ty)?;
        }
        fits.retain(|fit| (scope.includes)(fit.attempt.ty));
        let agreed = answer(&fits[0]);
        let names = || {
            one_of(&Vec::from_iter(
                fits.iter().map(|fit| fit.attempt.ty.name()),
            ))
        };
        if fits[1..].iter().any(|other| answer(other) != agreed) {
            let message = format!("several types fit, with different answers: {}", names());
            return Err(Failure::usage(message).hint("choose with --type"));
        }
        let mut remarks = Vec::new();
        if self.named.is_none() {
            remarks.push(format!("read as {}", names()));
        }
        if fits[0].attempt.repaired {
            remarks.push("the input lacks its codec version, so 0000 was put in front".into());
        }
        Ok(Agreed {
            fit: fits.swap_remove(0),
            answer: agreed?,
            remarks,
        })
    }

    /// Tries each reading as each type.
    pub fn identify(&self, readings: Readings) -> Result<Outcome<'c>> {
        let candidates: Vec<(Spelling, Rc<[u8]>)> = readings
            .candidates
            .into_iter()
            .map(|reading| (reading.spelling, reading.bytes.into()))
            .collect();
        let attempts = || {
            candidates.iter().flat_map(|(spelling, bytes)| {
                let attempt = |&ty| Attempt {
                    ty,
                    spelling: *spelling,
                    bytes: bytes.clone(),
                    repaired: false,
                };
                self.types.iter().map(attempt)
            })
        };
        let mut misses = Vec::new();
        let is_fallback = |attempt: &Attempt| attempt.ty.guess() == Guess::Fallback;
        let mut fits = self.decode_each(
            attempts().filter(|attempt| !is_fallback(attempt)),
            &mut misses,
        );
        if fits.is_empty() {
            fits = self.decode_each(attempts().filter(is_fallback), &mut misses);
        }
        if fits.is_empty() && self.from.is_none() {
            let repairable =
                attempts().filter(|attempt| attempt.ty.name().ends_with(".UnsignedTx"));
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
        attempts: impl Iterator<Item = Attempt<'c>>,
        misses: &mut Vec<Miss<'c>>,
    ) -> Vec<Fit<'c>> {
        let mut fits = Vec::new();
        for attempt in attempts {
            match attempt.ty.decode(&attempt.bytes, self.limits) {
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
            failure = failure.context(format!("no type fits; {} got furthest", attempt.ty.name()));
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

    fn fits(&self, ty: &dyn MessageType, bytes: &[u8]) -> bool {
        ty.decode(bytes, self.limits).is_ok()
    }

    fn version_hint(&self, given: &Attempt) -> Option<String> {
        self.types.iter().filter(|ty| ty.is_in("avalanche")).find_map(|&ty| {
            let name = ty.name();
            let repaired = with_version(&Attempt { ty, ..given.clone() });
            if let Some(repaired) = repaired.filter(|repaired| self.fits(ty, &repaired.bytes)) {
                let version = const_hex::encode(&repaired.bytes[..2]);
                return Some(format!("the codec version is missing: with {version} in front, the bytes decode as {name}"));
            }
            let rest = given.bytes.strip_prefix(&[0, 0])?;
            self.fits(ty, rest).then(|| {
                format!("there is an extra codec version: without the leading 0000, the bytes decode as {name}")
            })
        })
    }

    fn other_type_hint(&self, given: &Attempt) -> Option<String> {
        let fitting = |format, whole| -> Vec<&str> {
            let types = self
                .catalog
                .types(format)
                .filter(|ty| (ty.guess() != Guess::Never) == whole);
            types
                .filter(|ty| self.fits(*ty, &given.bytes))
                .map(|ty| ty.name())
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

impl Miss<'_> {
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

fn with_version<'c>(attempt: &Attempt<'c>) -> Option<Attempt<'c>> {
    let bytes = [&attempt.ty.version()?.to_be_bytes()[..], &attempt.bytes]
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
