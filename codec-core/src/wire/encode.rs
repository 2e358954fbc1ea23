//! Writing: the trait, and what goes round a value as a field or as the items of a list.

use alloc::vec::Vec;

use super::{
    faults,
    inlining::{OPTIMIZED, is_small, write_shared},
    layout::{Layout, Options, Plain},
    plan::Plan,
    shape::{Shape, field_size, is_framed, item_size},
    sink::{Fill, Measure, Sink},
};
use crate::{Error, format::Format};

/// A value that can be written in format `F`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be encoded",
    note = "if it is yours, add `#[derive(Codec)]` to it; else give the field `#[codec(as = Wire)]`, `with` or `skip`",
    note = "if it depends on a type parameter, say what that needs: `#[codec(bound = \"N::Height: Codec\")]`"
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
        write_items::<F, _, _, _>(items, writer, layout)
    }
}

/// The output of an encode.
pub trait Writer: Sink {
    /// Writes the bytes as they are, with no length.
    #[inline(always)]
    fn write_bytes(&mut self, bytes: &[u8]) {
        self.put(bytes);
    }

    /// Writes a value as a field without attributes.
    #[inline(always)]
    fn write<T: Encode<F> + ?Sized, F: Format>(
        &mut self,
        value: &T,
        _format: F,
    ) -> Result<(), Error> {
        write::<F, T, _, _>(self, value, Plain)
    }
}

impl Writer for Measure<'_> {}

impl Writer for Fill<'_> {}

/// Writes a value without a field's frame.
#[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
pub fn write_bare<F: Format, T: Encode<F> + ?Sized, L: Layout, W: Writer>(
    writer: &mut W,
    value: &T,
    layout: L,
) -> Result<(), Error> {
    if const { is_small::<F, T>() || !OPTIMIZED } {
        value.encode(writer, layout)
    } else {
        write_shared(
            writer,
            #[inline(always)]
            move |writer| value.encode(writer, layout),
        )
    }
}

/// Writes a value as a field or item.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub fn write<F: Format, T: Encode<F> + ?Sized, L: Layout, W: Writer>(
    writer: &mut W,
    value: &T,
    layout: L,
) -> Result<(), Error> {
    if const { !W::WRITES && field_size::<F, T, L>().fixed } {
        writer.count(const { field_size::<F, T, L>().min });
        Ok(())
    } else if const { is_framed::<F, T, L>() } {
        writer.frame::<F>(layout, |writer| {
            write_bare::<F, T, _, W>(writer, value, layout.inner())
        })
    } else {
        write_bare::<F, T, L, W>(writer, value, layout)
    }
}

/// Writes a count and the items.
#[inline(always)]
pub fn write_list<F: Format, T: Encode<F>, L: Layout, W: Writer>(
    items: &[T],
    writer: &mut W,
    layout: L,
) -> Result<(), Error> {
    writer.put_len::<F, L>(layout, F::SPEC.count, items.len())?;
    if const { item_size::<F, T, L>().min == 0 } {
        write_each::<F, T, L::Inner, W>(items, writer)?;
    } else if const { item_size::<F, T, L>().unchecked } {
        T::encode_items(items, writer, layout.inner())?;
    } else {
        write_shared(
            writer,
            #[inline(always)]
            move |writer| T::encode_items(items, writer, L::Inner::default()),
        )?;
    }
    if L::PLACEMENT.rest {
        writer.end_here();
    }
    Ok(())
}

/// Writes the items of a list, refusing one that takes no bytes.
#[inline]
pub fn write_each<'a, F: Format, T: Encode<F> + 'a, L: Options, W: Writer>(
    items: impl IntoIterator<Item = &'a T>,
    writer: &mut W,
) -> Result<(), Error> {
    for (index, item) in items.into_iter().enumerate() {
        let before = writer.position();
        write::<F, T, L, W>(writer, item, L::default()).map_err(|error| error.at_index(index))?;
        if W::WRITES && writer.position() == before {
            return Err(faults::zero_width());
        }
    }
    Ok(())
}

#[inline(always)]
fn write_items<F: Format, T: Encode<F>, L: Layout, W: Writer>(
    items: &[T],
    writer: &mut W,
    layout: L,
) -> Result<(), Error> {
    if const { !W::WRITES && field_size::<F, T, L>().fixed } {
        let each = const { field_size::<F, T, L>().min };
        writer.count(if usize::BITS < 64 {
            each.saturating_mul(items.len())
        } else {
            each.wrapping_mul(items.len())
        });
        return Ok(());
    }
    if const { OPTIMIZED && field_size::<F, T, L>().unchecked } {
        // The usual list of addresses or signatures needs no loop.
        return match items {
            [item] => write::<F, T, L, W>(writer, item, layout).map_err(|error| error.at_index(0)),
            _ => write_shared(
                writer,
                #[inline(always)]
                move |writer| write_in_turn::<F, T, L, W>(items, writer, layout),
            ),
        };
    }
    write_in_turn::<F, T, L, W>(items, writer, layout)
}

#[inline(always)]
fn write_in_turn<F: Format, T: Encode<F>, L: Layout, W: Writer>(
    mut items: &[T],
    writer: &mut W,
    layout: L,
) -> Result<(), Error> {
    let count = items.len();
    while let [item, rest @ ..] = items {
        if let Err(error) = write::<F, T, L, W>(writer, item, layout) {
            return Err(error.at_index(count - items.len()));
        }
        // No buffer is that large. The exit also keeps the loop from being unrolled, which slows short lists.
        if !W::WRITES && writer.position() > isize::MAX as usize {
            break;
        }
        items = rest;
    }
    Ok(())
}

/// Encodes any value or part by itself: its type ID and fields, with no codec version.
pub fn to_vec<T: Encode<F> + ?Sized, F: Format>(value: &T, _format: F) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    write_alone::<F, T>(value, |len| {
        bytes = alloc::vec![0; len];
        &mut bytes
    })?;
    Ok(bytes)
}

/// Like [`to_vec`], into the buffer that `room` gives for its size.
pub fn write_alone<'a, F: Format, T: Encode<F> + ?Sized>(
    value: &T,
    room: impl FnOnce(usize) -> &'a mut [u8],
) -> Result<&'a [u8], Error> {
    let plan = Plan::default();
    let mut measure = Measure::new(&plan);
    write_bare::<F, T, _, _>(&mut measure, value, Plain)?;
    let bytes = room(measure.len());
    measure.fill(bytes, |fill| write_bare::<F, T, _, _>(fill, value, Plain))?;
    Ok(bytes)
}

/// The size of what [`to_vec`] returns, if it succeeds.
pub fn encoded_len<T: Encode<F> + ?Sized, F: Format>(value: &T, _format: F) -> usize {
    let plan = Plan::default();
    let mut measure = Measure::new(&plan);
    // What fails here fails `to_vec` as well.
    let _ = write_bare::<F, T, _, _>(&mut measure, value, Plain);
    measure.len()
}
