//! The three ways to run the one decoder.
//!
//! A decode first runs in haste: every failure is the same blank error and no path is gathered, so
//! the compiler merges the checks and inlines the rest. Haste never accepts what care refuses,
//! though it may refuse more. If it fails, a careful run gives the verdict and the error.
//! An explanation is a careful run that is also recorded.

use crate::{Error, ErrorKind, explain::Recorder};

/// Whoever watches a decode. A hand-written impl is generic over it, and needs no more of it.
pub trait Observer: Watch {}

impl<O: Watch> Observer for O {}

/// What an [`Observer`] does. It is not exported, which seals that trait.
pub trait Watch {
    const HASTY: bool = false;
    const RECORDS: bool = false;

    #[inline(always)]
    fn recorder(&mut self) -> Option<&mut Recorder> {
        None
    }

    /// The error that `build` describes.
    #[inline(always)]
    fn fault(build: impl FnOnce() -> Error) -> Error {
        build()
    }

    /// Adds a place to the error of `result`.
    #[inline(always)]
    fn trace<T>(result: Result<T, Error>, place: impl FnOnce(Error) -> Error) -> Result<T, Error> {
        result.map_err(place)
    }
}

/// The [`Observer`] of a decode that is not explained.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Unobserved;

impl Watch for Unobserved {}

pub struct Hasty;

impl Hasty {
    /// A hasty run does not pay for a list whose items take at most this many times their wire
    /// size, unless it reserves room on a mere claim. It sets that much aside for the whole input.
    pub const FLAT_RATE: usize = 8;

    /// The largest input of a hasty run, whose counts then need no check against 2^31.
    pub const MAX_INPUT: usize = 0x0fff_ffff;
}

impl Watch for Hasty {
    const HASTY: bool = true;

    #[inline(always)]
    fn fault(_: impl FnOnce() -> Error) -> Error {
        blank()
    }

    #[inline(always)]
    fn trace<T>(result: Result<T, Error>, _: impl FnOnce(Error) -> Error) -> Result<T, Error> {
        // Else each field would halve the odds of reaching the next, and late ones not be inlined.
        if result.is_err() {
            core::hint::cold_path();
        }
        result
    }
}

#[cold]
#[inline(never)]
pub fn blank() -> Error {
    Error::new(ErrorKind::InvalidValue, "")
}
