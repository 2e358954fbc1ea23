//! Whole messages: the methods that users call.

mod envelope;

use alloc::vec::Vec;

use self::envelope::{max_size, measure, read_twice, read_version, read_whole, write};
use crate::{
    Error, ErrorKind, Explanation, Limits,
    explain::Recorder,
    format::Format,
    wire::{
        self, Decode, Encode, Reader, Unobserved, View, ViewOf, call, faults, layout::Plain,
        plan::Plan,
    },
};

/// A type that is a whole message: one that derives `Codec` and names a `format`.
pub trait Message: Encode<<Self as Message>::Format> + Sized {
    /// The format that its methods use, but for those that end in `_as`.
    type Format: Format;

    /// The codec version that comes first, if it has one.
    const VERSION: Option<u16> = None;

    /// The size of the largest message, if the type sets one.
    const MAX_SIZE: Option<usize> = None;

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
        let measure = measure::<F, Self>(self, &plan)?;
        #[expect(
            clippy::slow_vector_initialization,
            reason = "`calloc` skips the allocator's cache of small blocks"
        )]
        let mut bytes = Vec::with_capacity(measure.len());
        bytes.resize(measure.len(), 0);
        measure.fill(&mut bytes, |cursor| write::<F, Self>(self, cursor))?;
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
        let measure = measure::<Self::Format, Self>(self, &plan)?;
        let start = bytes.len();
        bytes.resize(start + measure.len(), 0);
        measure
            .fill(&mut bytes[start..], |cursor| {
                write::<Self::Format, Self>(self, cursor)
            })
            .inspect_err(|_| bytes.truncate(start))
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
        read_twice::<F, Self, _, _>(
            bytes,
            limits,
            &mut (),
            |(), reader| call::decode::<F, Self, _, _>(reader, Plain),
            |(), reader| call::decode::<F, Self, _, _>(reader, Plain),
        )
    }

    /// Decodes a message from the start of the input, and returns the bytes after it too.
    fn from_prefix<'de>(bytes: &'de [u8]) -> Result<(Self, &'de [u8]), Error>
    where
        Self: Decode<'de, Self::Format>,
    {
        let limits = Limits::new();
        let (max_size, own) = max_size::<Self>(limits);
        let window = &bytes[..bytes.len().min(max_size)];
        let mut reader = Reader::new(window, limits, Unobserved);
        let value = read_version::<Self::Format, Self, _>(&mut reader)
            .and_then(|()| call::decode::<Self::Format, Self, _, _>(&mut reader, Plain));
        // Whatever reached the end of a cut window might have gone on.
        let at_cut = window.len() < bytes.len()
            && reader.offset() + reader.remaining().len() == window.len();
        match value {
            Ok(value) => Ok((value, &bytes[reader.offset()..])),
            Err(error) if at_cut && error.kind() == ErrorKind::Truncated => {
                Err(faults::too_large(max_size, own).at(max_size))
            }
            Err(error) => Err(limits.name_in(error, window.len())),
        }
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
        let (max_size, _) = max_size::<Self>(limits);
        Self::from_bytes_limited(
            &envelope::read_at_most(reader, max_size.saturating_add(1))?,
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
        read_twice::<F, Self, _, _>(
            bytes,
            limits,
            self,
            |old, reader| call::decode_over::<F, Self, _, _>(old, reader, Plain),
            |old, reader| call::decode_over::<F, Self, _, _>(old, reader, Plain),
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
        read_twice::<F, Self, _, _>(
            bytes,
            limits,
            &mut (),
            |(), reader| call::view::<F, Self, _, _>(reader, Plain),
            |(), reader| call::view::<F, Self, _, _>(reader, Plain),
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
        let mut reader = Reader::new(bytes, limits, Recorder::default());
        let error = read_whole::<F, Self, _, _>(&mut reader, limits, |reader| {
            call::decode::<F, Self, _, _>(reader, Plain)
        })
        .err();
        let unread = reader.offset()..reader.offset() + reader.remaining().len();
        reader.observer.finish(error, unread)
    }
}
