//! The bytes of an amount. Written by hand because they are a number and not a plain byte string:
//! a leading zero is refused, and a usual amount is kept off the heap.

use alloc::format;
use core::fmt;

use super::{Currency, MAX_LEN, Magnitude, SMALL_LEN, small};
use crate::{
    Error, ErrorKind, Message,
    format::{Format, Sia},
    wire::{Decode, Encode, Items, Layout, Observer, Reader, Shape, View, Writer},
};

/// A [`Currency`] that borrows its bytes from the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct CurrencyView<'a>(&'a [u8]);

impl<'a> CurrencyView<'a> {
    /// The big-endian bytes, with no leading zero. Zero has none.
    #[inline]
    pub fn as_be_bytes(&self) -> &'a [u8] {
        self.0
    }

    /// The amount, if it fits.
    #[inline]
    pub fn to_u128(&self) -> Option<u128> {
        small(self.0)
    }

    /// The owned amount.
    #[inline]
    pub fn to_owned(&self) -> Currency {
        Currency::from_canonical(self.0)
    }

    #[inline]
    fn read<F: Format>(reader: &mut Reader<'a, impl Observer>) -> Result<Self, Error> {
        let start = reader.offset();
        let bytes: &[u8] = reader.read(F::default())?;
        if bytes.len() > MAX_LEN || bytes.first() == Some(&0) {
            return Err(not_an_amount(bytes.len()).at(start));
        }
        let amount = Self(bytes);
        reader.note(&amount);
        Ok(amount)
    }
}

#[cold]
fn not_an_amount(len: usize) -> Error {
    if len > MAX_LEN {
        let message = format!("an amount of {len} bytes is over the limit of {MAX_LEN}");
        return Error::new(ErrorKind::BadLength, message);
    }
    Error::new(ErrorKind::NonCanonical, "an amount starts with a zero byte")
}

impl fmt::Display for CurrencyView<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_owned(), formatter)
    }
}

impl fmt::Debug for CurrencyView<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "CurrencyView({self})")
    }
}

impl Message for Currency {
    type Format = Sia;
}

impl<F: Format> Shape<F> for Currency {}

impl<F: Format> Encode<F> for Currency {
    #[inline]
    fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
        writer.write(self.as_be_bytes(), F::default())
    }
}

impl<'de, F: Format> Decode<'de, F> for Currency {
    #[inline]
    fn decode(reader: &mut Reader<'de, impl Observer>, _: impl Layout) -> Result<Self, Error> {
        Ok(CurrencyView::read::<F>(reader)?.to_owned())
    }

    #[inline]
    fn decode_over(
        &mut self,
        reader: &mut Reader<'de, impl Observer>,
        _: impl Layout,
    ) -> Result<(), Error> {
        let amount = CurrencyView::read::<F>(reader)?;
        match &mut self.0 {
            Magnitude::Large(buffer) if amount.0.len() > SMALL_LEN => {
                buffer.clear();
                buffer.extend_from_slice(amount.0);
            }
            _ => *self = amount.to_owned(),
        }
        Ok(())
    }
}

impl<'de, F: Format> View<'de, F> for Currency {
    type View = CurrencyView<'de>;
    type Items = Items;

    #[inline]
    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        _: impl Layout,
    ) -> Result<Self::View, Error> {
        CurrencyView::read::<F>(reader)
    }

    #[inline]
    fn from_view(view: &Self::View) -> Self {
        view.to_owned()
    }
}
