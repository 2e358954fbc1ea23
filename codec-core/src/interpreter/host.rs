//! What the interpreter asks of whoever runs it.

use codec_model::{description::Type, layout::Header};

use crate::{
    Error,
    format::Spec,
    wire::{observer::Traced, reader::Reader},
};

/// Runs a description's hooks, and may follow the values.
pub trait Host<'a, 'de, H> {
    /// Whether it wants `begin` and `end` even for items that need no check.
    const FOLLOWS_VALUES: bool = true;

    /// Runs a hook at the reader's place.
    fn run(
        &mut self,
        hook: &H,
        reader: &mut Reader<'de, Traced>,
        format: &'static Spec,
        header: Header,
    ) -> Result<(), Error>;

    /// Whether `run` can show this `display` type.
    fn can_show(&self, _hook: &H) -> bool {
        true
    }

    /// A value begins, inside its field's frame. Values nest in wire order, and an error stops the walk.
    fn begin(&mut self, _ty: &'a Type<'a, H>, _offset: usize) -> Result<(), Error> {
        Ok(())
    }

    /// The value that began last ends.
    fn end(&mut self, _content: Content<'de>, _offset: usize) {}

    /// The bytes that were just read are walked as a message that they may hold, or, with `false`,
    /// that walk is over. Its values are no part of the outer message.
    fn look_inside(&mut self, _begins: bool) {}
}

/// What a value was. A pointer or a `transparent` struct has its target's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content<'de> {
    /// An integer or a `bool`. A `u128` wraps.
    Integer(i128),
    /// A string, an IP address, a list or array of `u8`, or all of an opaque value.
    Bytes(&'de [u8]),
    /// The index of an enum's variant.
    Variant(usize),
    /// How many items a list, array, map or `Option` has.
    Count(usize),
    /// A struct or tuple.
    Parts,
}

pub(super) type Walked<'de> = Result<Content<'de>, Error>;
