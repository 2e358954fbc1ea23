//! Why no type fits, and what was likely meant.

use codec_core::{Error, ErrorKind};

use crate::{
    evidence,
    failure::{Failure, Result, one_of},
    identify::{Identifier, with_version},
    message_type::{Guess, MessageType, RivineFormat},
    outcome::{Attempt, Miss, Repair},
    spelling::{self, Readings, Spelling},
};

/// Two extra zeros shift any bytes into the start of some transaction, whose first fields take
/// any value. A failed repair is believed only if it got this much further than the bytes as given.
const REPAIR_MARGIN: usize = 64;

const RIVINE_TRANSACTION: &str = "rivine.Transaction";

impl<'c> Identifier<'c> {
    /// For readings that no type fits: the attempt with the most evidence, if any has enough.
    pub(crate) fn likeliest(&self, readings: Readings) -> Result<Miss<'c>> {
        if let Some(doubt) = readings.doubt {
            return Err(doubt.into());
        }
        // Of the readings that fail, only the likeliest is worth a diagnosis.
        let reading = &readings.candidates[0];
        let is_guess = self.named().is_none() && self.catalog.is_shipped();
        let mut best: Option<((usize, usize), Miss<'c>)> = None;
        for repair in [None, Some(Repair::Version)] {
            for ty in self.candidates() {
                let Some(bytes) = self.repaired(ty, &reading.bytes, repair) else {
                    continue;
                };
                let Err(error) = ty.decode(&bytes, self.limits) else {
                    continue;
                };
                let weight = if is_guess {
                    self.weigh(ty, &bytes, reading.spelling, &error)
                } else {
                    0
                };
                let rank = (weight, progress(&error, repair));
                if best.as_ref().is_none_or(|(best, _)| rank > *best) {
                    let attempt = Attempt {
                        ty,
                        bytes: bytes.into(),
                        repair,
                    };
                    let spelling = reading.spelling;
                    best = Some((
                        rank,
                        Miss {
                            attempt,
                            spelling,
                            error,
                        },
                    ));
                }
            }
        }
        let is_too_large = reading.bytes.len() > self.limits.max_size();
        match best {
            Some(((weight, _), miss))
                if !is_guess || is_too_large || weight >= evidence::ENOUGH =>
            {
                Ok(miss)
            }
            _ => Err(self.no_evidence(&reading.bytes, reading.spelling)),
        }
    }

    fn weigh(
        &self,
        ty: &dyn MessageType,
        bytes: &[u8],
        spelling: Spelling,
        error: &Error,
    ) -> usize {
        if has_avalanche_checksum(spelling) && !ty.is_in("avalanche") && !ty.is_in("camino") {
            return 0;
        }
        if ty.name() == RIVINE_TRANSACTION && evidence::opens_rivine_frame(bytes) {
            return usize::MAX;
        }
        evidence::weigh(ty, bytes, error, self.limits)
    }

    fn no_evidence(&self, bytes: &[u8], spelling: Spelling) -> Failure {
        let failure = Failure::data(
            "no type fits, and there is no evidence for any: too few versions and type IDs match",
        );
        let mut hints = Vec::from_iter(self.other_type_hint(bytes, &|_| true));
        hints.extend(self.version_hint(bytes));
        if hints.is_empty() {
            if let [0, 0, 0, 0, 0, type_id, ..] = bytes {
                hints.push(format!("the bytes open as any Avalanche VM's may, with codec version 0 and type ID {type_id}"));
            }
            hints.extend(self.rivine_version_hint(bytes, spelling));
            hints.extend(self.spelling_hint(spelling));
            hints.push(
                "for a custom VM's or your own types, pass their schema with --schema".into(),
            );
            hints.push("--type shows where the bytes fail as one type".into());
        }
        hints.into_iter().fold(failure, Failure::hint)
    }

    /// The miss's error, with the causes that people most often run into.
    pub fn diagnose(&self, miss: &Miss<'_>) -> Failure {
        let Miss {
            attempt,
            error,
            spelling,
        } = miss;
        let mut failure = self.failure(attempt.ty, &attempt.bytes, error);
        if error.kind() == ErrorKind::SizeLimit && attempt.bytes.len() > self.limits.max_size() {
            return failure;
        }
        if self.named().is_none() {
            failure = failure.context(format!("no type fits; {} got furthest", attempt.ty.name()));
        }
        if attempt.repair.is_some() {
            return failure
                .hint("the input lacks its codec version; offsets count the 2 bytes put in front");
        }
        // Any 32 bytes are an ID, which is worth saying only if they are spelled as one.
        let inverted = Vec::from_iter(attempt.bytes.iter().map(|byte| !byte));
        let is_telling = |ty: &dyn MessageType| {
            *spelling == Spelling::Cb58
                || !ty.is_in("avalanche")
                || ty.try_decode(&inverted, self.limits).is_none()
        };
        let hints = [
            checksum_hint(miss),
            self.stream_hint(miss),
            self.version_hint(&attempt.bytes),
            self.other_type_hint(&attempt.bytes, &is_telling),
            self.spelling_hint(*spelling),
        ];
        hints.into_iter().flatten().fold(failure, Failure::hint)
    }

    /// An error in decoding `bytes` as `ty`, in the words of the tool and of the type's network.
    pub(crate) fn failure(&self, ty: &dyn MessageType, bytes: &[u8], error: &Error) -> Failure {
        let (limits, hinted) = (self.limits, |hint| error.clone().with_hint(hint));
        Failure::from(match error.kind() {
            ErrorKind::DepthLimit => hinted(format!(
                "the limit is {} levels, and --max-depth raises it",
                limits.max_depth()
            )),
            ErrorKind::HeapLimit => hinted(format!(
                "the limit is {} bytes, and --max-heap raises it",
                limits.max_heap(bytes.len())
            )),
            ErrorKind::SizeLimit if ty.max_size().is_none_or(|own| own > limits.max_size()) => {
                hinted("--max-size raises it".into())
            }
            _ => unknown_rivine_version(ty, bytes, error).unwrap_or_else(|| error.clone()),
        })
    }

    /// Most bytes begin with no known version, so this is only offered beside other causes.
    fn rivine_version_hint(&self, bytes: &[u8], spelling: Spelling) -> Option<String> {
        let ty = self
            .candidates()
            .find(|ty| ty.name() == RIVINE_TRANSACTION)?;
        let error = unknown_rivine_version(ty, bytes, &ty.decode(bytes, self.limits).err()?)?;
        let is_possible = bytes.len() > 32 && !has_avalanche_checksum(spelling);
        is_possible.then(|| format!("if the bytes are Rivine's: {error}"))
    }

    fn stream_hint(&self, Miss { attempt, error, .. }: &Miss<'_>) -> Option<String> {
        let end = error.offset().filter(|_| {
            error.kind() == ErrorKind::TrailingBytes && attempt.ty.guess() != Guess::Never
        })?;
        let is_repeated = attempt
            .ty
            .prefix_len(attempt.bytes.get(end..)?, self.limits)
            .is_ok();
        is_repeated.then(|| "another message follows: --lines takes one a line, and --stream takes them back to back".into())
    }

    fn version_hint(&self, bytes: &[u8]) -> Option<String> {
        self.candidates().filter(|ty| ty.is_in("avalanche")).find_map(|ty| {
            let name = ty.name();
            if let Some(repaired) = with_version(ty, bytes).filter(|repaired| self.fit(ty, repaired).is_some()) {
                let version = const_hex::encode(&repaired[..2]);
                return Some(format!("the codec version is missing: with {version} in front, the bytes decode as {name}"));
            }
            self.fit(ty, bytes.strip_prefix(&[0, 0])?)?;
            Some(format!("there is an extra codec version: without the leading 0000, the bytes decode as {name}"))
        })
    }

    fn other_type_hint(
        &self,
        bytes: &[u8],
        is_telling: &dyn Fn(&dyn MessageType) -> bool,
    ) -> Option<String> {
        let fitting = |format, whole| -> Vec<&str> {
            let types = self.catalog.types(format);
            types
                .filter(|ty| {
                    (ty.guess() != Guess::Never) == whole
                        && self.fit(*ty, bytes).is_some()
                        && is_telling(*ty)
                })
                .map(MessageType::name)
                .take(4)
                .collect()
        };
        let own_format = if self.format.is_some() {
            " without --format"
        } else {
            ""
        };
        let formats = [
            (None, own_format),
            (Some(RivineFormat::Rivbin), " with --format rivbin"),
        ];
        [true, false].into_iter().find_map(|whole| {
            formats.into_iter().find_map(|(format, flag)| {
                let names = fitting(format, whole);
                (!names.is_empty())
                    .then(|| format!("the bytes decode as --type {}{flag}", one_of(&names)))
            })
        })
    }

    fn spelling_hint(&self, spelling: Spelling) -> Option<String> {
        let is_surprise =
            self.from.is_none() && matches!(spelling, Spelling::Base64 | Spelling::Raw);
        is_surprise
            .then(|| format!("the input was read as {spelling}; --from names another spelling"))
    }
}

fn has_avalanche_checksum(spelling: Spelling) -> bool {
    matches!(spelling, Spelling::Hexc | Spelling::Cb58)
}

fn progress(error: &Error, repair: Option<Repair>) -> usize {
    // The size limit is checked first, and its offset says nothing of the bytes.
    let offset = error
        .offset()
        .filter(|_| error.kind() != ErrorKind::SizeLimit);
    let margin = if repair.is_some() { REPAIR_MARGIN } else { 0 };
    offset.unwrap_or(0).saturating_sub(margin)
}

/// What the decoder calls a Rivine transaction's type ID, its network calls its version.
fn unknown_rivine_version(ty: &dyn MessageType, bytes: &[u8], error: &Error) -> Option<Error> {
    if ty.name() != RIVINE_TRANSACTION
        || error.kind() != ErrorKind::UnknownTypeId
        || error.offset() != Some(0)
    {
        return None;
    }
    let message = format!("unknown Rivine transaction version {}", bytes.first()?);
    Some(
        Error::new(error.kind(), message)
            .at(0)
            .with_hint("expected 0, 1, 128, 129 or 130"),
    )
}

fn checksum_hint(
    Miss {
        attempt,
        error,
        spelling,
    }: &Miss<'_>,
) -> Option<String> {
    let four_left =
        error.kind() == ErrorKind::TrailingBytes && error.offset()? + 4 == attempt.bytes.len();
    (four_left && *spelling == Spelling::Hex).then(|| {
        match spelling::checksum_error(&attempt.bytes) {
            Some(mismatch) => format!("4 bytes may be a node's checksum, but {mismatch}"),
            None => "the last 4 bytes are a node's checksum: pass --from hexc".into(),
        }
    })
}
