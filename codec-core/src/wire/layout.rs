//! A field's attributes, as a type, so that they cost nothing at run time.

use core::marker::PhantomData;

use codec_model::layout::{Header, Placement};

use crate::format::Prefix;

/// The attributes of the field that holds a value. A hand-written impl ignores it.
pub trait Layout: Options {}

impl<L: Options> Layout for L {}

/// What a [`Layout`] says. It is not exported, which seals that trait.
pub trait Options: Copy + Default + 'static {
    /// All but the bounds, so that fields which differ only in those share their code.
    const PLACEMENT: Placement;
    /// It has an attribute that needs a length to apply to.
    const NEEDS_LENGTH: bool = false;

    /// What is left for the items of a list, or for a value inside its frame.
    type Inner: Options;

    /// With the bounds.
    #[inline(always)]
    fn placement(self) -> Placement {
        Self::PLACEMENT
    }

    #[inline(always)]
    fn inner(self) -> Self::Inner {
        Self::Inner::default()
    }
}

macro_rules! headers {
    ($($(#[$doc:meta])* $name:ident = $header:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Default)]
        pub struct $name;

        impl Options for $name {
            const PLACEMENT: Placement = Placement::of(Header::$header);
            type Inner = Self;
        }
    )*};
}

headers! {
    /// A field with no attribute.
    Plain = Whole;
    /// A field marked `inline` and nothing else.
    Inline = Inline;
    /// The payload whose type ID tells its variant.
    AfterId = AfterId;
}

/// Any other field. `I` is [`Plain`] or [`Inline`], and `LEN` is the width that `len` names, or 0.
#[derive(Clone, Copy)]
pub struct Custom<I, const FRAMED: bool, const REST: bool, const LEN: u8> {
    min_len: usize,
    max_len: usize,
    inner: PhantomData<I>,
}

/// The frame of a `framed` type.
pub type Frame = Custom<Plain, true, false, 0>;

/// A field marked `rest`.
pub type Rest<I> = Custom<I, false, true, 0>;

impl<I, const FRAMED: bool, const REST: bool, const LEN: u8> Custom<I, FRAMED, REST, LEN> {
    #[inline(always)]
    pub const fn new(min_len: usize, max_len: usize) -> Self {
        Self {
            min_len,
            max_len,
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
    const PLACEMENT: Placement = Placement {
        framed: FRAMED,
        rest: REST,
        prefix: Prefix::of_width(LEN),
        ..I::PLACEMENT
    };
    const NEEDS_LENGTH: bool = true;
    type Inner = I;

    #[inline(always)]
    fn placement(self) -> Placement {
        Placement {
            min_len: self.min_len,
            max_len: self.max_len,
            ..Self::PLACEMENT
        }
    }
}
