//! A value as a field or list item: the frame that its layout or the format puts round it.

use super::{
    Decode, Encode, Layout, Observer, Reader, Shape, View, Writer, call,
    layout::Options,
    shape::{Size, has_frame},
};
use crate::{Error, format::Format};

/// Whether `T` has a length for the layout's attributes to apply to, in some format.
pub const fn takes_layout<F: Format, T: Shape<F> + ?Sized, L: Options>() -> bool {
    let kind = T::KIND;
    if L::REST {
        kind.is_counted()
    } else {
        L::SIMPLE
            || L::FRAMED
            || kind.is_counted()
            || kind.has_type_id()
            || (kind.optional && F::SPEC.frames_fields)
    }
}

/// [`has_frame`], or a compile error if the layout does not suit the type.
const fn is_framed<F: Format, T: Shape<F> + ?Sized, L: Options>() -> bool {
    assert!(
        takes_layout::<F, T, L>(),
        "`len`, `min_len`, `max_len` and `rest` need a list, a string or a `framed` field"
    );
    assert!(
        !L::TOLD || T::KIND.type_id().is_some(),
        "a variant without `type_id` must wrap a struct that has one"
    );
    has_frame::<F, T, L>()
}

/// Runs `$read` with the layout that is left inside the field's frame, if it has one.
macro_rules! in_frame {
    ($reader:ident, $layout:ident => $read:expr) => {
        if const { is_framed::<F, T, L>() } {
            let after = $reader.open_frame::<F>($layout)?;
            let $layout = $layout.inner();
            let value = $read?;
            $reader.close_frame(after)?;
            Ok(value)
        } else {
            $read
        }
    };
}

#[inline(always)]
pub fn write<F: Format, T: Encode<F> + ?Sized, L: Layout, W: Writer>(
    writer: &mut W,
    value: &T,
    layout: L,
) -> Result<(), Error> {
    if const { !W::WRITES && Size::of_field::<F, T, L>().fixed } {
        writer.count(const { Size::of_field::<F, T, L>().min });
        Ok(())
    } else if const { is_framed::<F, T, L>() } {
        writer.frame::<F>(layout, |writer| {
            call::encode::<F, T, _, W>(value, writer, layout.inner())
        })
    } else {
        call::encode::<F, T, L, W>(value, writer, layout)
    }
}

#[inline(always)]
pub fn read<'de, F: Format, T: Decode<'de, F>, L: Layout, O: Observer>(
    reader: &mut Reader<'de, O>,
    layout: L,
) -> Result<T, Error> {
    in_frame!(reader, layout => call::decode::<F, T, _, O>(reader, layout))
}

#[inline(always)]
pub fn read_over<'de, F: Format, T: Decode<'de, F>, L: Layout, O: Observer>(
    reader: &mut Reader<'de, O>,
    value: &mut T,
    layout: L,
) -> Result<(), Error> {
    in_frame!(reader, layout => call::decode_over::<F, T, _, O>(value, reader, layout))
}

#[inline(always)]
pub fn view<'de, F: Format, T: View<'de, F>, L: Layout>(
    reader: &mut Reader<'de, impl Observer>,
    layout: L,
) -> Result<T::View, Error> {
    in_frame!(reader, layout => call::view::<F, T, _, _>(reader, layout))
}

#[inline(always)]
pub fn skip<'de, F: Format, T: View<'de, F>, L: Layout>(
    reader: &mut Reader<'de, impl Observer>,
    layout: L,
) -> Result<(), Error> {
    view::<F, T, L>(reader, layout).map(drop)
}
