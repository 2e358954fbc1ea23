//! Whole messages: the methods that users call.

use alloc::{string::String, vec::Vec};

use codec_model::{description::Link, extent, layout::Placement};

use super::{envelope::Envelope, schema};
use crate::{
    Error, Explanation, Limits,
    format::Format,
    interpreter::compiled::{self, Hook},
    wire::{
        self, Decode, Encode, Shape, View, ViewOf,
        decode::{link, read_bare, read_bare_over},
        faults,
        layout::Plain,
        plan::Plan,
        view::{view_bare, view_link},
    },
};

/// What stands round an `M` in format `F`.
#[inline(always)]
pub const fn envelope<F: Format, M: Message>() -> Envelope<F> {
    Envelope::new(M::VERSION, M::MAX_SIZE)
}

#[inline(always)]
fn decoded<'de, F: Format, M: Message + Decode<'de, F>>() -> (Envelope<F>, Link<'de, Hook<'de>>) {
    const { (envelope::<F, M>(), link::<F, M>()) }
}

#[inline(always)]
fn viewed<'de, F: Format, M: Message + View<'de, F>>() -> (Envelope<F>, Link<'de, Hook<'de>>) {
    const { (envelope::<F, M>(), view_link::<F, M>()) }
}

/// The description of an `M` in format `F`.
pub const fn describe<'de, F: Format, M: Message + Decode<'de, F>>() -> compiled::Message<'de> {
    envelope::<F, M>().round(M::DECODE_DESCRIPTION.name, link::<F, M>())
}

/// Like [`Message::from_bytes_limited_as`], but builds no error. It is for trying many types.
#[inline]
pub fn try_decode<'de, F: Format, M: Message + Decode<'de, F>>(
    bytes: &'de [u8],
    limits: Limits,
) -> Option<M> {
    envelope::<F, M>().try_whole(bytes, limits, link::<F, M>(), |input, budget| {
        read_bare::<F, M, _>(input, budget, Plain)
    })
}

/// A type that is a whole message: one that derives `Codec` and names a `format`.
pub trait Message: Encode<<Self as Message>::Format> + Sized {
    /// The format that its methods use, but for those that end in `_as`.
    type Format: Format;

    /// The codec version that comes first, if it has one.
    const VERSION: Option<u16> = None;

    /// The size of the largest message, if the type sets one.
    const MAX_SIZE: Option<usize> = None;

    /// The size of the largest encoding, from the widths, `max_len`, `max_frame` and `max_size`.
    ///
    /// It is `None` if the type holds itself, a hand-written type, or a list that only a count of
    /// four bytes or more bounds.
    const MAX_ENCODED_LEN: Option<usize> = {
        let (format, kind) = (
            &<Self::Format as Format>::SPEC,
            <Self as Shape<Self::Format>>::KIND,
        );
        let version = if Self::VERSION.is_some() {
            <u16 as Shape<Self::Format>>::SIZE.min
        } else {
            0
        };
        let value = <Self as Shape<Self::Format>>::MAX_EXTENT.bare(kind, Placement::PLAIN, format);
        extent::least(extent::add(Some(version), value), Self::MAX_SIZE)
    };

    /// Encodes the value, in one allocation of the exact size.
    #[inline]
    fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        self.to_bytes_as::<Self::Format>()
    }

    /// Encodes the value in another format.
    #[inline]
    fn to_bytes_as<F: Format>(&self) -> Result<Vec<u8>, Error>
    where
        Self: Encode<F>,
    {
        let plan = Plan::default();
        let measure = envelope::<F, Self>().measure(self, &plan)?;
        #[expect(
            clippy::slow_vector_initialization,
            reason = "`calloc` skips the allocator's cache of small blocks"
        )]
        let mut bytes = Vec::with_capacity(measure.len());
        bytes.resize(measure.len(), 0);
        measure.fill(&mut bytes, |fill| envelope::<F, Self>().write(self, fill))?;
        Ok(bytes)
    }

    /// The size of what [`to_bytes`](Self::to_bytes) returns, if it succeeds.
    #[inline]
    fn encoded_len(&self) -> usize {
        let format = Self::Format::default();
        let version = Self::VERSION.map_or(0, |version| wire::encoded_len(&version, format));
        wire::encoded_len(self, format).saturating_add(version)
    }

    /// Appends the encoding. On an error the vector holds what it held.
    #[inline]
    fn encode_into(&self, bytes: &mut Vec<u8>) -> Result<(), Error> {
        let plan = Plan::default();
        let measure = envelope::<Self::Format, Self>().measure(self, &plan)?;
        let start = bytes.len();
        bytes.resize(start + measure.len(), 0);
        measure
            .fill(&mut bytes[start..], |fill| {
                envelope::<Self::Format, Self>().write(self, fill)
            })
            .inspect_err(|_| bytes.truncate(start))
    }

    /// Encodes the value at the start of the slice, and returns its size. A slice that is too short
    /// is an error, and stays as it is.
    #[inline]
    fn encode_to_slice(&self, bytes: &mut [u8]) -> Result<usize, Error> {
        let plan = Plan::default();
        let measure = envelope::<Self::Format, Self>().measure(self, &plan)?;
        let (len, room) = (measure.len(), bytes.len());
        let bytes = bytes
            .get_mut(..len)
            .ok_or_else(|| faults::slice_too_short(len, room))?;
        measure.fill(bytes, |fill| {
            envelope::<Self::Format, Self>().write(self, fill)
        })?;
        Ok(len)
    }

    /// Encodes the value, and then writes it whole. Nothing is written if it cannot be encoded.
    #[cfg(feature = "std")]
    fn write_to(&self, mut writer: impl std::io::Write) -> Result<(), Error> {
        Ok(writer.write_all(&self.to_bytes()?)?)
    }

    /// Decodes the whole input, within the default [`Limits`].
    #[inline]
    fn from_bytes<'de>(bytes: &'de [u8]) -> Result<Self, Error>
    where
        Self: Decode<'de, Self::Format>,
    {
        Self::from_bytes_limited(bytes, Limits::new())
    }

    /// Decodes the whole input in another format.
    #[inline]
    fn from_bytes_as<'de, F: Format>(bytes: &'de [u8]) -> Result<Self, Error>
    where
        Self: Decode<'de, F>,
    {
        Self::from_bytes_limited_as::<F>(bytes, Limits::new())
    }

    /// Decodes the whole input, within the caller's limits.
    #[inline]
    fn from_bytes_limited<'de>(bytes: &'de [u8], limits: Limits) -> Result<Self, Error>
    where
        Self: Decode<'de, Self::Format>,
    {
        Self::from_bytes_limited_as::<Self::Format>(bytes, limits)
    }

    /// Decodes the whole input in another format, within the caller's limits.
    #[inline]
    fn from_bytes_limited_as<'de, F: Format>(
        bytes: &'de [u8],
        limits: Limits,
    ) -> Result<Self, Error>
    where
        Self: Decode<'de, F>,
    {
        Envelope::read_whole(
            decoded::<F, Self>,
            bytes,
            limits,
            #[inline(always)]
            |input, budget| read_bare::<F, Self, _>(input, budget, Plain),
        )
    }

    /// Decodes a message from the start of the input, and returns the bytes after it too.
    #[inline]
    fn from_prefix<'de>(bytes: &'de [u8]) -> Result<(Self, &'de [u8]), Error>
    where
        Self: Decode<'de, Self::Format>,
    {
        Self::from_prefix_limited_as::<Self::Format>(bytes, Limits::new())
    }

    /// Like [`from_prefix`](Self::from_prefix), in any format and within the caller's limits.
    #[inline]
    fn from_prefix_limited_as<'de, F: Format>(
        bytes: &'de [u8],
        limits: Limits,
    ) -> Result<(Self, &'de [u8]), Error>
    where
        Self: Decode<'de, F>,
    {
        Envelope::read_prefix(
            decoded::<F, Self>,
            bytes,
            limits,
            #[inline(always)]
            |input, budget| read_bare::<F, Self, _>(input, budget, Plain),
        )
    }

    /// Decodes messages that stand back to back, as they arrive, in the memory of the largest.
    ///
    /// It ends with the stream, or after the first error, whose offset counts from the stream's
    /// start. A last `rest` or `tail` field reaches to the end of the stream.
    #[cfg(feature = "std")]
    fn read_iter(reader: impl std::io::Read) -> impl Iterator<Item = Result<Self, Error>>
    where
        Self: for<'de> Decode<'de, Self::Format>,
    {
        Self::read_iter_limited(reader, Limits::new())
    }

    /// Like [`read_iter`](Self::read_iter), with the caller's limits on each message.
    #[cfg(feature = "std")]
    fn read_iter_limited(
        reader: impl std::io::Read,
        limits: Limits,
    ) -> impl Iterator<Item = Result<Self, Error>>
    where
        Self: for<'de> Decode<'de, Self::Format>,
    {
        let mut stream = super::stream::Stream::new(reader, limits.size_for(Self::MAX_SIZE).0);
        core::iter::from_fn(move || {
            stream.next(
                |bytes| {
                    Self::from_prefix_limited_as::<Self::Format>(bytes, limits)
                        .map(|(value, rest)| (value, rest.len()))
                },
                |bytes| {
                    compiled::check_prefix(&describe::<Self::Format, Self>(), bytes, limits)
                        == Ok(true)
                },
            )
        })
        .fuse()
    }

    /// Reads to the end of the stream, and decodes all of it. Stops at the size limit.
    #[cfg(feature = "std")]
    fn read_from(reader: impl std::io::Read) -> Result<Self, Error>
    where
        Self: for<'de> Decode<'de, Self::Format>,
    {
        Self::read_from_limited(reader, Limits::new())
    }

    /// Like [`read_from`](Self::read_from), within the caller's limits.
    #[cfg(feature = "std")]
    fn read_from_limited(reader: impl std::io::Read, limits: Limits) -> Result<Self, Error>
    where
        Self: for<'de> Decode<'de, Self::Format>,
    {
        let (max_size, _) = limits.size_for(Self::MAX_SIZE);
        Self::from_bytes_limited(
            &super::stream::read_at_most(reader, max_size.saturating_add(1))?,
            limits,
        )
    }

    /// Decodes over this value and reuses its buffers. After an error it is some valid value.
    #[inline]
    fn decode_in_place<'de>(&mut self, bytes: &'de [u8]) -> Result<(), Error>
    where
        Self: Decode<'de, Self::Format>,
    {
        self.decode_in_place_limited_as::<Self::Format>(bytes, Limits::new())
    }

    /// Like [`decode_in_place`](Self::decode_in_place), in any format and within the caller's limits.
    #[inline]
    fn decode_in_place_limited_as<'de, F: Format>(
        &mut self,
        bytes: &'de [u8],
        limits: Limits,
    ) -> Result<(), Error>
    where
        Self: Decode<'de, F>,
    {
        Envelope::read_whole(
            decoded::<F, Self>,
            bytes,
            limits,
            #[inline(always)]
            |input, budget| read_bare_over::<F, Self, _>(input, budget, self, Plain),
        )
    }

    /// Checks all that [`from_bytes`](Self::from_bytes) checks, and borrows instead of allocating.
    #[inline]
    fn view<'de>(bytes: &'de [u8]) -> Result<ViewOf<'de, Self, Self::Format>, Error>
    where
        Self: View<'de, Self::Format>,
    {
        Self::view_limited_as::<Self::Format>(bytes, Limits::new())
    }

    /// Like [`view`](Self::view), in any format and within the caller's limits.
    #[inline]
    fn view_limited_as<'de, F: Format>(
        bytes: &'de [u8],
        limits: Limits,
    ) -> Result<ViewOf<'de, Self, F>, Error>
    where
        Self: View<'de, F>,
    {
        Envelope::read_whole(
            viewed::<F, Self>,
            bytes,
            limits,
            #[inline(always)]
            |input, budget| view_bare::<F, Self, _>(input, budget, Plain),
        )
    }

    /// Views a message at the start of the input, and returns the bytes after it too.
    #[expect(
        clippy::type_complexity,
        reason = "an alias would hide that it is a pair"
    )]
    #[inline]
    fn view_prefix<'de>(
        bytes: &'de [u8],
    ) -> Result<(ViewOf<'de, Self, Self::Format>, &'de [u8]), Error>
    where
        Self: View<'de, Self::Format>,
    {
        Envelope::read_prefix(
            viewed::<Self::Format, Self>,
            bytes,
            Limits::new(),
            #[inline(always)]
            |input, budget| view_bare::<Self::Format, Self, _>(input, budget, Plain),
        )
    }

    /// Checks the rules that need no chain state. Decoding never does: old blocks break new rules.
    fn validate(&self) -> Result<(), Error> {
        self.check_rules()
    }

    /// Decodes the input and tells what each byte was, up to the first error.
    fn explain<'de>(bytes: &'de [u8]) -> Explanation
    where
        Self: Decode<'de, Self::Format>,
    {
        Self::explain_limited_as::<Self::Format>(bytes, Limits::new())
    }

    /// Like [`explain`](Self::explain), in any format and within the caller's limits.
    fn explain_limited_as<'de, F: Format>(bytes: &'de [u8], limits: Limits) -> Explanation
    where
        Self: Decode<'de, F>,
    {
        compiled::explain(&describe::<F, Self>(), bytes, limits)
    }

    /// The schema of the type and all that it holds, under their Rust names, for `codec --schema`
    /// and `codec diff`. A second type of one name gets the suffix `_2`, and so on.
    fn schema<'de>() -> String
    where
        Self: Decode<'de, Self::Format>,
    {
        schema::print(&describe::<Self::Format, Self>())
    }
}
