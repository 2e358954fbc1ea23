//! `Option`: a flag byte, or a frame that is empty for `None`.

use super::prelude::*;

/// Whether `None` is an empty frame, or a compile error if the format has no `Option`.
const fn uses_frame<F: Format>() -> bool {
    assert!(
        F::SPEC.has_option,
        "this format has no `Option`: use an enum, a `Vec` or `#[codec(tail)]`"
    );
    F::SPEC.frames_fields
}

const fn is_for_content<T: Shape<F>, F: Format, L: Options>(_: &L) -> bool {
    const { L::PLACEMENT.is_for_content(T::KIND) }
}

/// Evaluates `$some` for a value that is present, with the input and layout that are left for it,
/// and `$none` otherwise. `$some` reads the bare value: any frame is the `Option`'s own.
macro_rules! read_option {
    ($input:ident, $layout:ident => $some:expr, $none:expr) => {
        if const { !uses_frame::<F>() } {
            Some(if accept!($input.flag()) { $some } else { $none })
        } else if is_for_content::<T, F, _>(&$layout) {
            $input.framed::<F, _>(Plain, |$input| {
                Some(if $input.is_empty() { $none } else { $some })
            })
        } else {
            $input.framed::<F, _>($layout, |$input| {
                let $layout = $layout.inner();
                Some(if $input.is_empty() { $none } else { $some })
            })
        }
    };
}

impl<F: Format, T: Shape<F>> Shape<F> for Option<T> {
    const KIND: Kind = T::KIND.in_option();
    const SIZE: Size = Size::of_option(&F::SPEC);
    const MAX_EXTENT: Extent = T::MAX_EXTENT.in_option();
}

impl<F: Format, T: Encode<F>> Encode<F> for Option<T> {
    #[inline]
    fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
        if const { !uses_frame::<F>() } {
            writer.write_bytes(&[u8::from(self.is_some())]);
            self.as_ref().map_or(Ok(()), |value| {
                write_bare::<F, T, _, _>(writer, value, layout)
            })
        } else if is_for_content::<T, F, _>(&layout) {
            writer.frame::<F>(Plain, |writer| {
                write_content::<F, T, _>(self, writer, layout)
            })
        } else {
            writer.frame::<F>(layout, |writer| {
                write_content::<F, T, _>(self, writer, layout.inner())
            })
        }
    }

    fn check_rules(&self) -> Result<(), Error> {
        self.as_ref().map_or(Ok(()), T::check_rules)
    }
}

#[inline(always)]
fn write_content<F: Format, T: Encode<F>, W: Writer>(
    option: &Option<T>,
    writer: &mut W,
    layout: impl Layout,
) -> Result<(), Error> {
    let Some(value) = option else { return Ok(()) };
    let before = writer.position();
    write_bare::<F, T, _, _>(writer, value, layout)?;
    if W::WRITES && writer.position() == before {
        return Err(faults::reads_as_none());
    }
    Ok(())
}

impl<'de, F: Format, T: Decode<'de, F>> Decode<'de, F> for Option<T> {
    const DECODE_DESCRIPTION: Description<'de> =
        &described::<Self>("Option", Form::Option(link::<F, T>()));

    #[inline]
    fn decode_fast(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self> {
        read_option!(input, layout => Some(accept!(read_bare::<F, T, _>(input, budget, layout))), None)
    }

    #[inline]
    fn decode_fast_over(
        &mut self,
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<()> {
        read_option!(input, layout => match self {
            Some(old) => accept!(read_bare_over::<F, T, _>(input, budget, old, layout)),
            None => *self = Some(accept!(read_bare::<F, T, _>(input, budget, layout))),
        }, *self = None)
    }
}

impl<'de, F: Format, T: View<'de, F>> View<'de, F> for Option<T> {
    type View = Option<T::View>;
    type Items = Items;

    const VIEW_DESCRIPTION: Description<'de> =
        &described::<Self>("Option", Form::Option(view_link::<F, T>()));

    #[inline]
    fn view_fast(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self::View> {
        read_option!(input, layout => Some(accept!(view_bare::<F, T, _>(input, budget, layout))), None)
    }

    fn from_view(view: &Self::View) -> Self {
        view.as_ref().map(T::from_view)
    }
}
