//! `str` and `String`.

use alloc::string::String;

use super::prelude::*;

/// Writes the bytes of a string behind their length.
#[inline]
pub(crate) fn write<F: Format, L: Layout, W: Writer>(
    bytes: &[u8],
    writer: &mut W,
    layout: L,
) -> Result<(), Error> {
    layout.write_len::<F, W>(writer, F::SPEC.string, bytes.len())?;
    writer.write_bytes(bytes);
    if L::REST {
        writer.end_here();
    }
    Ok(())
}

#[inline]
pub(super) fn borrow<'de, F: Format>(
    reader: &mut Reader<'de, impl Observer>,
    layout: impl Layout,
) -> Result<&'de str, Error> {
    let bytes = reader.take_counted::<F, _>(layout, F::SPEC.string)?;
    let start = reader.offset() - bytes.len();
    let text = core::str::from_utf8(bytes)
        .map_err(|error| faults::invalid_utf8(start + error.valid_up_to()))?;
    reader.note(&format_args!("{text:?}"));
    Ok(text)
}

/// A string that the owned value copies.
#[inline]
fn charged<'de, F: Format>(
    reader: &mut Reader<'de, impl Observer>,
    layout: impl Layout,
) -> Result<&'de str, Error> {
    let text = borrow::<F>(reader, layout)?;
    reader.charge_copy(text.len())?;
    Ok(text)
}

/// Implements `Shape` and `Encode` for a type with `as_bytes`.
macro_rules! encode_as_string {
    ($type:ty) => {
        impl<F: Format> Shape<F> for $type {
            const KIND: Kind = Kind::COUNTED;
            const SIZE: Size = Size::at_least(F::SPEC.string.width(0));
        }

        impl<F: Format> Encode<F> for $type {
            #[inline]
            fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
                $crate::impls::strings::write::<F, _, _>(self.as_bytes(), writer, layout)
            }
        }
    };
}

pub(crate) use encode_as_string;

encode_as_string!(str);
encode_as_string!(String);

impl<'de, F: Format> Decode<'de, F> for String {
    #[inline]
    fn decode(reader: &mut Reader<'de, impl Observer>, layout: impl Layout) -> Result<Self, Error> {
        charged::<F>(reader, layout).map(Self::from)
    }

    #[inline]
    fn decode_over(
        &mut self,
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<(), Error> {
        let text = charged::<F>(reader, layout)?;
        self.clear();
        self.push_str(text);
        Ok(())
    }
}

impl<'de, F: Format> View<'de, F> for String {
    type View = &'de str;
    type Items = Items;

    #[inline]
    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<&'de str, Error> {
        charged::<F>(reader, layout)
    }

    #[inline]
    fn from_view(view: &&'de str) -> Self {
        Self::from(*view)
    }
}
