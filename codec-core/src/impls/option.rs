//! `Option`: a flag byte, or a frame that is empty for `None`.

use super::{numbers::read_flag, prelude::*};

/// Whether `None` is an empty frame, or a compile error if the format has no `Option`.
const fn uses_frame<F: Format>() -> bool {
    assert!(
        F::SPEC.has_option,
        "the `avalanche` format has no `Option`: use an enum, a `Vec` or `#[codec(tail)]`"
    );
    F::SPEC.frames_fields
}

/// Whether the field's `len` and bounds are for the content's count, and not for the frame.
const fn is_for_content<T: Shape<F>, F: Format, L: Options>(_: &L) -> bool {
    T::KIND.is_counted() && !L::FRAMED
}

/// Evaluates `$some` for a value that is present, with `$layout` what is left for it, and `$none`
/// otherwise. `$some` reads the bare value: any frame is the `Option`'s own.
macro_rules! read_option {
    ($reader:ident, $layout:ident => $some:expr, $none:expr) => {
        if const { uses_frame::<F>() } {
            let for_content = is_for_content::<T, F, _>(&$layout);
            let after = if for_content {
                $reader.open_frame::<F>(Plain)
            } else {
                $reader.open_frame::<F>($layout)
            }?;
            let value = if $reader.remaining().is_empty() {
                $none
            } else if for_content {
                $some
            } else {
                let $layout = $layout.inner();
                $some
            };
            $reader.close_frame(after)?;
            Ok(value)
        } else {
            let present = read_flag($reader, "option flag")?;
            $reader.note_as(Role::Flag, &if present { "present" } else { "absent" });
            Ok(if present { $some } else { $none })
        }
    };
}

impl<F: Format, T: Shape<F>> Shape<F> for Option<T> {
    const KIND: Kind = Kind {
        optional: true,
        ..T::KIND.behind_pointer()
    };
    const SIZE: Size = Size::at_least(if F::SPEC.frames_fields {
        F::SPEC.count.width(0)
    } else {
        1
    });
}

impl<F: Format, T: Encode<F>> Encode<F> for Option<T> {
    #[inline]
    fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
        if const { !uses_frame::<F>() } {
            writer.write_bytes(&[u8::from(self.is_some())]);
            self.as_ref().map_or(Ok(()), |value| {
                call::encode::<F, T, _, _>(value, writer, layout)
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
    call::encode::<F, T, _, _>(value, writer, layout)?;
    if W::WRITES && writer.position() == before {
        return Err(faults::reads_as_none());
    }
    Ok(())
}

impl<'de, F: Format, T: Decode<'de, F>> Decode<'de, F> for Option<T> {
    #[inline]
    fn decode(reader: &mut Reader<'de, impl Observer>, layout: impl Layout) -> Result<Self, Error> {
        read_option!(reader, layout => Some(call::decode::<F, T, _, _>(reader, layout)?), None)
    }

    #[inline]
    fn decode_over(
        &mut self,
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<(), Error> {
        read_option!(reader, layout => match self {
            Some(old) => call::decode_over::<F, T, _, _>(old, reader, layout)?,
            None => *self = Some(call::decode::<F, T, _, _>(reader, layout)?),
        }, *self = None)
    }
}

impl<'de, F: Format, T: View<'de, F>> View<'de, F> for Option<T> {
    type View = Option<T::View>;
    type Items = Items;

    #[inline]
    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Self::View, Error> {
        read_option!(reader, layout => Some(call::view::<F, T, _, _>(reader, layout)?), None)
    }

    fn from_view(view: &Self::View) -> Self {
        view.as_ref().map(T::from_view)
    }
}
