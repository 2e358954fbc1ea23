//! The fields that take more than a read or a write with a layout.

use codec_model::attribute::contains;

use super::constants::run_len;
use crate::{
    Error, Lazy,
    format::Format,
    wire::{
        Decode, Encode, Layout, Shape, Writer,
        budget::Budget,
        decode::{read, read_over},
        encode::write,
        faults,
        input::{Input, accept},
    },
};

#[inline(always)]
pub fn in_field<T>(name: &'static str, result: Result<T, Error>) -> Result<T, Error> {
    match result {
        Ok(value) => Ok(value),
        Err(error) => Err(error.in_field(name)),
    }
}

#[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
pub fn write_field<F: Format, T: Encode<F> + ?Sized>(
    writer: &mut impl Writer,
    name: &'static str,
    value: &T,
    layout: impl Layout,
) -> Result<(), Error> {
    in_field(name, write::<F, T, _, _>(writer, value, layout))
}

pub fn check_field<F: Format, T: Encode<F> + ?Sized>(
    name: &'static str,
    value: &T,
) -> Result<(), Error> {
    in_field(name, value.check_rules())
}

/// Checks the bounds once for the run of fixed-size fields that starts at field `INDEX`, if one does.
#[inline(always)]
pub fn require_run<F: Format, T: Shape<F>, const INDEX: usize>(input: &Input<'_>) -> Option<()> {
    input.require(const { run_len(T::FIELDS, INDEX) })
}

/// The writer's side of [`require_run`].
#[inline(always)]
pub fn promise_run<F: Format, T: Shape<F>, const INDEX: usize>(writer: &mut impl Writer) {
    writer.promise(const { run_len(T::FIELDS, INDEX) });
}

#[diagnostic::on_unimplemented(
    message = "a field with `tail`, `since` or `marker` must be an `Option`, not `{Self}`"
)]
pub trait Optional {
    type Content;
}

impl<T> Optional for Option<T> {
    type Content = T;
}

#[diagnostic::on_unimplemented(
    message = "a version or a type ID is a `u8`, `u16`, `u32` or `u64`, not `{Self}`"
)]
pub trait Number {
    fn number(&self) -> u64;
}

macro_rules! number {
    ($($int:ty),*) => {$(
        impl Number for $int {
            #[inline]
            fn number(&self) -> u64 {
                (*self).into()
            }
        }
    )*};
}

number!(u8, u16, u32, u64);

/// The type ID in a variant marked `other`.
#[inline]
pub fn other_id(id: &impl Number) -> u32 {
    id.number().try_into().unwrap_or(u32::MAX)
}

/// The number of a version field, if it is a known one. An absent one is 0, and always known.
#[inline]
pub fn known_version(version: Option<&impl Number>, known: &[(i128, i128)]) -> Option<u64> {
    version.map_or(Some(0), |version| {
        Some(version.number()).filter(|number| contains(known, (*number).into()))
    })
}

#[inline]
pub fn version_to_write(
    version: Option<&impl Number>,
    known: &[(i128, i128)],
) -> Result<u64, Error> {
    known_version(version, known)
        .ok_or_else(|| faults::unknown_version(version.map_or(0, Number::number), known))
}

#[inline]
pub fn write_tail<F: Format, T: Encode<F>, W: Writer>(
    writer: &mut W,
    value: &Option<T>,
    layout: impl Layout,
) -> Result<(), Error> {
    let Some(value) = value else {
        writer.end_here();
        return Ok(());
    };
    let before = writer.position();
    write::<F, T, _, W>(writer, value, layout)?;
    if W::WRITES && writer.position() == before {
        return Err(faults::reads_as_none());
    }
    Ok(())
}

#[inline]
pub fn write_marked<F: Format, T: Encode<F>, W: Writer>(
    writer: &mut W,
    value: &Option<T>,
    layout: impl Layout,
    marker: &'static [u8],
) -> Result<(), Error> {
    let Some(value) = value else {
        writer.must_not_follow(marker);
        return Ok(());
    };
    writer.write_bytes(marker);
    write::<F, T, _, W>(writer, value, layout)
}

#[inline]
pub fn write_since<F: Format, T: Encode<F>, W: Writer>(
    writer: &mut W,
    value: &Option<T>,
    layout: impl Layout,
    version: u64,
    since: u64,
) -> Result<(), Error> {
    match value {
        Some(value) if version >= since => write::<F, T, _, W>(writer, value, layout),
        None if version < since => Ok(()),
        _ => Err(faults::wrong_presence(version, since)),
    }
}

#[inline]
pub fn read_over_if<'de, F: Format, T: Decode<'de, F>>(
    is_present: bool,
    input: &mut Input<'de>,
    budget: &mut Budget,
    value: &mut Option<T>,
    layout: impl Layout,
) -> Option<()> {
    match value {
        _ if !is_present => *value = None,
        Some(old) => accept!(read_over::<F, T, _>(input, budget, old, layout)),
        None => *value = Some(accept!(read::<F, T, _>(input, budget, layout))),
    }
    Some(())
}

#[inline(always)]
pub fn write_framed<F: Format, W: Writer>(
    writer: &mut W,
    layout: impl Layout,
    content: impl FnOnce(&mut W) -> Result<(), Error>,
) -> Result<(), Error> {
    writer.frame::<F>(layout, content)
}

/// The view of a `with` field, which only its decoder can check.
#[inline]
pub fn view_with<'de, T>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    read: fn(&mut Input<'de>, &mut Budget) -> Option<T>,
) -> Option<Lazy<'de, T>> {
    Lazy::checked_by(input, |input| read(input, budget).map(drop), read)
}

#[inline]
pub fn check_constant<T: PartialEq>(
    value: &T,
    constant: &T,
    text: &'static str,
) -> Result<(), Error> {
    if value == constant {
        Ok(())
    } else {
        Err(faults::wrong_constant(text))
    }
}
