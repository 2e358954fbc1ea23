//! A field's attributes, as a type, so that they cost nothing at run time.

use core::marker::PhantomData;

use super::{Observer, Reader, Writer, faults, prefix::Prefix};
use crate::{Error, Role, format::Format};

/// The attributes of the field that holds a value. A hand-written impl ignores it.
pub trait Layout: Options {}

impl<L: Options> Layout for L {}

/// What a [`Layout`] says. It is not exported, which seals that trait.
pub trait Options: Copy + Default + 'static {
    /// No attribute but perhaps `inline`.
    const SIMPLE: bool = true;
    const INLINE: bool = false;
    /// Inline only because an enum has dealt with the type ID: a `framed` struct keeps its frame.
    const TOLD: bool = false;
    const FRAMED: bool = false;
    const REST: bool = false;
    const PREFIX: Option<Prefix> = None;

    /// What is left for the items of a list, or for a value inside its frame.
    type Inner: Options;

    /// `min_len` and `max_len`.
    #[inline(always)]
    fn bounds(self) -> (usize, usize) {
        (0, usize::MAX)
    }

    #[inline(always)]
    fn inner(self) -> Self::Inner {
        Self::Inner::default()
    }

    #[inline(always)]
    fn prefix_or(self, default: Prefix) -> Prefix {
        Self::PREFIX.unwrap_or(default)
    }

    /// The shortest and longest that the field's bounds and its prefix allow.
    #[inline(always)]
    fn allowed(self, default: Prefix) -> (usize, u64) {
        let (min, max) = self.bounds();
        let prefix = if Self::REST {
            Prefix::U64
        } else {
            self.prefix_or(default)
        };
        (min, prefix.max().min(max as u64))
    }

    #[inline(always)]
    fn check_len(self, len: u64, default: Prefix) -> Result<(), Error> {
        let (min, max) = self.allowed(default);
        if len < min as u64 || len > max {
            return Err(faults::bad_length(len, min, max));
        }
        Ok(())
    }

    #[inline(always)]
    fn check_read_len<O: Observer>(
        self,
        len: u64,
        default: Prefix,
        start: usize,
    ) -> Result<(), Error> {
        let (min, max) = self.allowed(default);
        // A hasty run's input is so short that the bytes left refuse what the prefix cannot say.
        let checked_max = if O::HASTY {
            self.bounds().1 as u64
        } else {
            max
        };
        if len < min as u64 || len > checked_max {
            return Err(O::fault(|| faults::bad_length(len, min, max).at(start)));
        }
        Ok(())
    }

    /// Reads a count or length. The caller compares it with the bytes that remain.
    #[inline(always)]
    fn read_len<F: Format, O: Observer>(
        self,
        reader: &mut Reader<'_, O>,
        default: Prefix,
        role: Role,
    ) -> Result<usize, Error> {
        let start = reader.offset();
        let len = self.prefix_or(default).read::<F>(reader)?;
        self.check_read_len::<O>(len, default, start)?;
        reader.note_as(role, &len);
        // The check held it to a `usize`.
        Ok(len as usize)
    }

    /// Writes a count or length, or for `rest` only checks it.
    #[inline(always)]
    fn write_len<F: Format, W: Writer>(
        self,
        writer: &mut W,
        default: Prefix,
        len: usize,
    ) -> Result<(), Error> {
        if W::WRITES {
            self.check_len(len as u64, default)?;
        }
        if !Self::REST {
            self.prefix_or(default).write::<F>(len as u64, writer);
        }
        Ok(())
    }
}

/// A field with no attribute.
#[derive(Clone, Copy, Default)]
pub struct Plain;

impl Options for Plain {
    type Inner = Self;
}

/// A field marked `inline` and nothing else.
#[derive(Clone, Copy, Default)]
pub struct Inline;

impl Options for Inline {
    const INLINE: bool = true;
    type Inner = Self;
}

/// The payload of a variant that is told by the payload's type ID.
#[derive(Clone, Copy, Default)]
pub struct Told;

impl Options for Told {
    const INLINE: bool = true;
    const TOLD: bool = true;
    type Inner = Self;
}

/// Any other field. `I` is [`Plain`] or [`Inline`], and `LEN` is the width that `len` names, or 0.
#[derive(Clone, Copy)]
pub struct Custom<I, const FRAMED: bool, const REST: bool, const LEN: u8> {
    min: usize,
    max: usize,
    inner: PhantomData<I>,
}

impl<I, const FRAMED: bool, const REST: bool, const LEN: u8> Custom<I, FRAMED, REST, LEN> {
    #[inline(always)]
    pub const fn new(min: usize, max: usize) -> Self {
        Self {
            min,
            max,
            inner: PhantomData,
        }
    }
}

/// Without bounds, for bytes that were checked before.
impl<I, const FRAMED: bool, const REST: bool, const LEN: u8> Default
    for Custom<I, FRAMED, REST, LEN>
{
    #[inline(always)]
    fn default() -> Self {
        Self::new(0, usize::MAX)
    }
}

impl<I: Options, const FRAMED: bool, const REST: bool, const LEN: u8> Options
    for Custom<I, FRAMED, REST, LEN>
{
    const SIMPLE: bool = false;
    const INLINE: bool = I::INLINE;
    const FRAMED: bool = FRAMED;
    const REST: bool = REST;
    const PREFIX: Option<Prefix> = Prefix::of_width(LEN);
    type Inner = I;

    #[inline(always)]
    fn bounds(self) -> (usize, usize) {
        (self.min, self.max)
    }
}
