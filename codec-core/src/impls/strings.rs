//! `str`, `String` and `Text`.

use alloc::{boxed::Box, string::String};

use super::{bytes, prelude::*};
use crate::{Text, TextView, wire::inlining::write_shared};

/// Writes the bytes of a string behind their length.
#[inline(always)]
fn write<F: Format, L: Layout, W: Writer>(
    bytes: &[u8],
    writer: &mut W,
    layout: L,
) -> Result<(), Error> {
    writer.put_len::<F, L>(layout, F::SPEC.string, bytes.len())?;
    writer.write_bytes(bytes);
    if L::PLACEMENT.rest {
        writer.end_here();
    }
    Ok(())
}

macro_rules! encode_as_string {
    ($($type:ty),*) => {$(
        impl<F: Format> Shape<F> for $type {
            const KIND: Kind = Kind::COUNTED;
            const SIZE: Size = Size::at_least(F::SPEC.string.width(0));
            const MAX_EXTENT: Extent = Extent::of_bytes(F::SPEC.string);
        }

        impl<F: Format> Encode<F> for $type {
            #[inline(always)]
            fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
                write_shared(writer, #[inline(always)] move |writer| write::<F, _, _>(self.as_bytes(), writer, layout))
            }
        }
    )*};
}

encode_as_string!(str, String, Text);

/// The check, the allocation and the copy are calls anyway, so one more costs little.
#[inline(never)]
fn checked_copy(bytes: &[u8]) -> Option<Box<str>> {
    str::from_utf8(bytes).ok().map(Box::from)
}

impl<'de, F: Format> Decode<'de, F> for String {
    const DECODE_DESCRIPTION: Description<'de> =
        &described::<Self>("String", Form::String { utf8: true });

    #[inline(always)]
    fn decode_fast(input: &mut Input<'de>, _: &mut Budget, layout: impl Layout) -> Option<Self> {
        Some(
            accept!(checked_copy(accept!(
                input.counted::<F, _>(layout, F::SPEC.string)
            )))
            .into_string(),
        )
    }

    #[inline]
    fn decode_fast_over(
        &mut self,
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<()> {
        let text = accept!(<Self as View<F>>::view_fast(input, budget, layout));
        self.clear();
        self.push_str(text);
        Some(())
    }
}

impl<'de, F: Format> View<'de, F> for String {
    type View = &'de str;
    type Items = Items;

    const VIEW_DESCRIPTION: Description<'de> = <Self as Decode<'de, F>>::DECODE_DESCRIPTION;

    #[inline]
    fn view_fast(input: &mut Input<'de>, _: &mut Budget, layout: impl Layout) -> Option<&'de str> {
        str::from_utf8(accept!(input.counted::<F, _>(layout, F::SPEC.string))).ok()
    }

    #[inline]
    fn from_view(view: &&'de str) -> Self {
        Self::from(*view)
    }
}

impl<'de, F: Format> Decode<'de, F> for Text {
    const DECODE_DESCRIPTION: Description<'de> =
        &described::<Self>("Text", Form::String { utf8: false });

    #[inline]
    fn decode_fast(input: &mut Input<'de>, _: &mut Budget, layout: impl Layout) -> Option<Self> {
        Some(Self(bytes::copied(accept!(
            input.counted::<F, _>(layout, F::SPEC.string)
        ))))
    }

    #[inline]
    fn decode_fast_over(
        &mut self,
        input: &mut Input<'de>,
        _: &mut Budget,
        layout: impl Layout,
    ) -> Option<()> {
        bytes::overwrite(
            &mut self.0,
            accept!(input.counted::<F, _>(layout, F::SPEC.string)),
        );
        Some(())
    }
}

impl<'de, F: Format> View<'de, F> for Text {
    type View = TextView<'de>;
    type Items = Items;

    const VIEW_DESCRIPTION: Description<'de> = <Self as Decode<'de, F>>::DECODE_DESCRIPTION;

    #[inline]
    fn view_fast(
        input: &mut Input<'de>,
        _: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self::View> {
        input.counted::<F, _>(layout, F::SPEC.string).map(TextView)
    }

    fn from_view(view: &Self::View) -> Self {
        view.to_owned()
    }
}
