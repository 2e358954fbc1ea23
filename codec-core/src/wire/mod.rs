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

#[doc(hidden)]
pub(crate) mod budget;
pub(crate) mod decode;
pub(crate) mod encode;
#[doc(hidden)]
pub mod faults;
pub(crate) mod guard;
pub(crate) mod inlining;
#[doc(hidden)]
pub(crate) mod input;
#[doc(hidden)]
pub(crate) mod layout;
pub(crate) mod list;
pub(crate) mod observer;
pub(crate) mod plan;
pub(crate) mod reader;
pub(crate) mod recorder;
pub(crate) mod repeats;
pub(crate) mod shape;
pub(crate) mod sink;
pub(crate) mod view;

pub use self::{
    decode::Decode,
    encode::{Encode, Writer, encoded_len, to_vec},
    layout::Layout,
    observer::{Observer, Unobserved},
    reader::Reader,
    shape::Shape,
    view::{View, ViewOf},
};
pub use crate::views::list::Items;
