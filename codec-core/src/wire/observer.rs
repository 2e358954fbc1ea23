//! Who runs a hand-written decoder: the fast path, the interpreter, or its own lookahead.

use super::recorder::Recorder;

/// Whoever watches a decode. A hand-written impl is generic over it, and needs no more of it.
pub trait Observer: Watch {}

impl<O: Watch> Observer for O {}

/// What an [`Observer`] does. It is not exported, which seals that trait.
pub trait Watch {
    /// Nobody reads its errors, and its heap budget is prepaid.
    const IS_FAST_PATH: bool = false;

    /// The place of the recorder, which is empty unless the decode is explained.
    #[inline(always)]
    fn recorder(&mut self) -> Option<&mut Option<Recorder>> {
        None
    }
}

/// The [`Observer`] of a decode that is not explained.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Unobserved;

impl Watch for Unobserved {}

pub struct FastPath;

impl Watch for FastPath {
    const IS_FAST_PATH: bool = true;
}

/// The interpreter.
pub struct Traced(pub(crate) Option<Recorder>);

impl Watch for Traced {
    #[inline]
    fn recorder(&mut self) -> Option<&mut Option<Recorder>> {
        Some(&mut self.0)
    }
}
