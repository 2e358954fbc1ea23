//! The traits that the derive implements, for generic code and for layouts written by hand.
//!
//! Most programs need only [`Message`](crate::Message). A field with an odd layout needs only a
//! `with` module; implement these traits when a whole type has one.
//!
//! ```
//! use codec_core::format::{Format, Sia};
//! use codec_core::wire::{self, Decode, Encode, Layout, Observer, Reader, Shape, Writer};
//! use codec_core::Error;
//!
//! /// Three bytes, big-endian in every format.
//! struct U24(u32);
//!
//! impl<F: Format> Shape<F> for U24 {}
//!
//! impl<F: Format> Encode<F> for U24 {
//!     fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
//!         match self.0.to_be_bytes() {
//!             [0, low @ ..] => writer.write(&low, F::default()),
//!             _ => Err(Error::new(codec_core::ErrorKind::InvalidValue, "over 24 bits")),
//!         }
//!     }
//! }
//!
//! impl<'de, F: Format> Decode<'de, F> for U24 {
//!     fn decode(reader: &mut Reader<'de, impl Observer>, _: impl Layout) -> Result<Self, Error> {
//!         let [a, b, c] = reader.read(F::default())?;
//!         Ok(Self(u32::from_be_bytes([0, a, b, c])))
//!     }
//! }
//!
//! assert_eq!(wire::to_vec(&U24(258), Sia)?, [0, 1, 2]);
//! # Ok::<(), Error>(())
//! ```

mod array;
pub(crate) mod call;
pub(crate) mod faults;
#[doc(hidden)]
pub(crate) mod field;
pub(crate) mod guard;
#[doc(hidden)]
pub(crate) mod layout;
pub(crate) mod list;
pub(crate) mod observer;
pub(crate) mod plan;
pub(crate) mod prefix;
pub(crate) mod reader;
#[doc(hidden)]
pub(crate) mod shape;
pub(crate) mod writer;

use alloc::{boxed::Box, vec::Vec};
use core::fmt::Debug;

pub use self::{
    layout::Layout,
    observer::{Observer, Unobserved},
    reader::Reader,
    shape::Shape,
    writer::Writer,
};
use self::{layout::Plain, plan::Plan, writer::Measure};
pub use crate::view::Items;
use crate::{Error, format::Format, view::ItemKind};

/// A value that can be written in format `F`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be encoded",
    note = "add `#[derive(Codec)]` to `{Self}`, or `#[codec(with = …)]` or `#[codec(skip)]` to the field",
    note = "`usize`, `char` and floats have no wire form: use an integer of a fixed width"
)]
pub trait Encode<F: Format>: Shape<F> {
    /// Writes the value. Inner values go through [`Writer::write`].
    ///
    /// It runs twice, to measure and then to write, and must do the same both times.
    fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error>;

    /// Checks the validity rules of the value and of all that it holds.
    #[inline]
    fn check_rules(&self) -> Result<(), Error> {
        Ok(())
    }

    /// Writes the items of a list or array. `u8` overrides it with one copy.
    #[doc(hidden)]
    #[inline(always)]
    fn encode_items(
        items: &[Self],
        writer: &mut impl Writer,
        layout: impl Layout,
    ) -> Result<(), Error>
    where
        Self: Sized,
    {
        list::write_items::<F, _, _, _>(items, writer, layout)
    }
}

/// A value that can be read in format `F`, perhaps borrowing from the input `'de`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded",
    note = "add `#[derive(Codec)]` to `{Self}`, or `#[codec(with = …)]` or `#[codec(skip)]` to the field",
    note = "only `&[u8]`, `&str` and `&[u8; N]` can borrow from the input"
)]
pub trait Decode<'de, F: Format>: Shape<F> + Sized {
    /// Reads a value, refusing bytes that it would not encode back to. Inner values go through
    /// [`Reader::read`].
    ///
    /// A decode that fails is run a second time, to build its error.
    fn decode(reader: &mut Reader<'de, impl Observer>, layout: impl Layout) -> Result<Self, Error>;

    /// Reads over an old value. Override it to reuse that value's buffers.
    #[inline]
    fn decode_over(
        &mut self,
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<(), Error> {
        *self = call::decode::<F, Self, _, _>(reader, layout)?;
        Ok(())
    }

    // `u8` overrides the next five with one copy each.

    #[doc(hidden)]
    #[inline(always)]
    fn decode_vec(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Vec<Self>, Error> {
        list::read_vec::<F, _, _, _>(reader, layout)
    }

    #[doc(hidden)]
    #[inline(always)]
    fn decode_vec_over(
        items: &mut Vec<Self>,
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<(), Error> {
        list::read_vec_over::<F, _, _, _>(items, reader, layout)
    }

    #[doc(hidden)]
    #[inline]
    fn decode_array<const N: usize>(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<[Self; N], Error> {
        array::read::<F, _, _, _, N>(reader, layout)
    }

    #[doc(hidden)]
    #[inline]
    fn decode_array_over(
        items: &mut [Self],
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<(), Error> {
        array::read_over::<F, _, _, _>(items, reader, layout)
    }

    #[doc(hidden)]
    fn decode_array_on_heap(
        len: usize,
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Vec<Self>, Error> {
        array::read_on_heap::<F, _, _, _>(len, reader, layout)
    }

    /// For a byte array, or a wrapper of one: the value that is these bytes. In a `Result` an array
    /// would be cut into odd pieces round the error pointer, and be slow to put together again.
    #[doc(hidden)]
    fn from_raw(_bytes: &[u8]) -> Self {
        unreachable!("only a type whose kind is raw is built from raw bytes")
    }

    #[doc(hidden)]
    fn array_from_raw<const N: usize>(_bytes: &[u8]) -> [Self; N] {
        unreachable!("only an array of bytes is raw")
    }

    /// Arrays override it, so that a large one is not built on the stack.
    #[doc(hidden)]
    #[inline]
    fn decode_boxed(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Box<Self>, Error> {
        call::decode::<F, Self, _, _>(reader, layout).map(Box::new)
    }
}

/// A value that can be checked and borrowed from the input `'de` without allocating.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no view",
    note = "add `#[codec(view)]` to `{Self}`: every field of a viewed type needs a view"
)]
pub trait View<'de, F: Format>: Shape<F> + Sized {
    /// The borrowed form.
    type View: Copy + Debug;

    /// Always [`Items`]. It is what lets a `Vec<u8>` be viewed as a slice.
    type Items: ItemKind<'de, Self, F>;

    /// Checks all that [`Decode::decode`] checks, with the same errors.
    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Self::View, Error>;

    /// The value that [`Decode::decode`] gives for the same bytes.
    fn from_view(view: &Self::View) -> Self;

    /// Arrays override it, so that a large one is not built on the stack.
    #[doc(hidden)]
    fn boxed_from_view(view: &Self::View) -> Box<Self> {
        Box::new(Self::from_view(view))
    }
}

/// The view of a `T` in format `F`.
pub type ViewOf<'de, T, F> = <T as View<'de, F>>::View;

/// Encodes any value or part by itself: its type ID and fields, with no codec version.
pub fn to_vec<T: Encode<F> + ?Sized, F: Format>(value: &T, _format: F) -> Result<Vec<u8>, Error> {
    let plan = Plan::default();
    let mut measure = Measure::new(&plan);
    call::encode::<F, T, _, _>(value, &mut measure, Plain)?;
    let mut bytes = alloc::vec![0; measure.len()];
    measure.fill(&mut bytes, |cursor| {
        call::encode::<F, T, _, _>(value, cursor, Plain)
    })?;
    Ok(bytes)
}

/// The size of what [`to_vec`] returns, if it succeeds.
pub fn encoded_len<T: Encode<F> + ?Sized, F: Format>(value: &T, _format: F) -> usize {
    let plan = Plan::default();
    let mut measure = Measure::new(&plan);
    // Only a hand-written encoder fails here, and it fails `to_vec` as well.
    let _ = call::encode::<F, T, _, _>(value, &mut measure, Plain);
    measure.len()
}
