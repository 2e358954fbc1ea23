//! Decides which reading of the input, and which type, is meant.

use std::borrow::Cow;

use codec_core::{Limits, avalanche::warp};

use crate::{
    catalog::Catalog,
    failure::{Failure, Result},
    lists,
    message_type::{Guess, MessageType, RivineFormat},
    outcome::{Fit, Repair},
    spelling::{Readings, Spelling},
};

/// Decides which reading of an input, and which type, is meant.
pub struct Identifier<'c> {
    pub(crate) catalog: &'c Catalog,
    /// The type that was named, or else those that are tried first.
    pub(crate) first: Vec<&'c dyn MessageType>,
    pub(crate) fallback: Vec<&'c dyn MessageType>,
    last: Vec<&'c dyn MessageType>,
    named: Option<&'c dyn MessageType>,
    /// The named type, if no message of it begins with another.
    pub(crate) prefix_free: Option<&'c dyn MessageType>,
    pub(crate) format: Option<RivineFormat>,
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
        let guessed =
            |guess| Vec::from_iter(catalog.types(format).filter(|ty| ty.guess() == guess));
        let (first, fallback, last) = match named {
            Some(ty) => (vec![ty], Vec::new(), Vec::new()),
            None => (
                guessed(Guess::First),
                guessed(Guess::Fallback),
                guessed(Guess::Last),
            ),
        };
        if first.is_empty() && fallback.is_empty() {
            return Err(Failure::usage("no type is a whole message").hint("choose with --type"));
        }
        Ok(Self {
            catalog,
            first,
            fallback,
            last,
            named,
            prefix_free: named.filter(|ty| ty.is_prefix_free()),
            format,
            from: None,
            limits: Limits::new(),
        })
    }

    /// The type that was named.
    pub fn named(&self) -> Option<&'c dyn MessageType> {
        self.named
    }

    /// The type that was named, or else all that are guessed.
    pub(crate) fn candidates(&self) -> impl Iterator<Item = &'c dyn MessageType> {
        self.first
            .iter()
            .chain(&self.fallback)
            .chain(&self.last)
            .copied()
    }

    /// The types that fit in the first round in which any does. It builds no errors.
    pub(crate) fn fits(&self, readings: &Readings) -> Result<Vec<Fit<'c>>> {
        let rounds = [
            (&self.first, None),
            (&self.first, Some(Repair::Version)),
            (&self.fallback, None),
            (&self.first, Some(Repair::Padding)),
            (&self.fallback, Some(Repair::Version)),
            (&self.last, None),
            (&self.last, Some(Repair::Version)),
        ];
        for (types, repair) in rounds {
            let fits = self.fits_among(types, repair, readings)?;
            if !fits.is_empty() {
                return Ok(fits);
            }
        }
        Ok(Vec::new())
    }

    pub(crate) fn fits_among(
        &self,
        types: &[&'c dyn MessageType],
        repair: Option<Repair>,
        readings: &Readings,
    ) -> Result<Vec<Fit<'c>>> {
        let (mut fits, mut spelling) = (Vec::new(), None);
        for reading in &readings.candidates {
            for &ty in types {
                let Some(mut fit) = self
                    .repaired(ty, &reading.bytes, repair)
                    .and_then(|bytes| self.fit(ty, &bytes))
                else {
                    continue;
                };
                let (first, other) = (*spelling.get_or_insert(reading.spelling), reading.spelling);
                if first != other {
                    let message = format!("the input is a message both as {first} and as {other}");
                    return Err(Failure::usage(message)
                        .hint(format!("choose with --from {first} or --from {other}")));
                }
                fit.attempt.repair = repair;
                fits.push(fit);
            }
        }
        Ok(fits)
    }

    pub(crate) fn fit(&self, ty: &'c dyn MessageType, bytes: &[u8]) -> Option<Fit<'c>> {
        let value = match self.named {
            // Only this accepts a value at the very edge of the heap limit.
            Some(_) => ty.decode(bytes, self.limits).ok()?,
            None => ty.try_decode(bytes, self.limits)?,
        };
        let is_unnamed = || self.named.is_none_or(|named| named.name() != ty.name());
        if lists::is_chance(&value) && is_unnamed() {
            return None;
        }
        Some(Fit::new(ty, bytes, value))
    }

    /// `bytes` after `repair`, if that applies to them and to `ty`.
    pub(crate) fn repaired<'b>(
        &self,
        ty: &dyn MessageType,
        bytes: &'b [u8],
        repair: Option<Repair>,
    ) -> Option<Cow<'b, [u8]>> {
        match repair {
            None => Some(bytes.into()),
            Some(Repair::Version) if self.from.is_none() && ty.name().ends_with(".UnsignedTx") => {
                with_version(ty, bytes).map(Cow::Owned)
            }
            Some(Repair::Padding) if ty.name() == "avalanche.warp.Message" => {
                warp::unpad(bytes).map(Cow::Borrowed)
            }
            Some(_) => None,
        }
    }
}

pub fn with_version(ty: &dyn MessageType, bytes: &[u8]) -> Option<Vec<u8>> {
    Some([&ty.version()?.to_be_bytes()[..], bytes].concat())
}
