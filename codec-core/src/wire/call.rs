//! Decides where a value's code is inlined.
//!
//! Derived methods are `#[inline(always)]`, and the runtime reaches them only through here. A small
//! value is inlined into its parent, so that it is built in registers and not copied from result to
//! result. Any other gets one function, which all its uses share. Lists and pointers are functions
//! too, so inlining can neither multiply with depth nor follow a recursive type for ever.

use super::{Decode, Encode, Layout, Observer, Reader, Shape, View, Writer};
use crate::{Error, format::Format};

/// Without optimization, inlining only grows stack frames and build times.
const OPTIMIZED: bool = !cfg!(debug_assertions);

const fn is_small<F: Format, T: Shape<F> + ?Sized>() -> bool {
    OPTIMIZED && T::FIELDS.len() <= 5 && T::VARIANTS.len() <= 4
}

/// Together, the variants of a large enum would make a function that takes minutes to optimize.
const fn stands_apart<F: Format, Enum: Shape<F> + ?Sized, Payload: Shape<F>>() -> bool {
    OPTIMIZED && !is_small::<F, Enum>() && Payload::FIELDS.len() > 1
}

#[inline(never)]
fn apart<A, R>(state: &mut A, run: impl FnOnce(&mut A) -> R) -> R {
    run(state)
}

/// Runs `run` in a function of its own, which the optimizer may still inline.
#[inline]
pub fn shared<A, R>(state: &mut A, run: impl FnOnce(&mut A) -> R) -> R {
    run(state)
}

/// Calls `$function` with the writer detached on both sides.
macro_rules! detached {
    ($function:ident($writer:ident, $write:ident)) => {
        $writer.detached(
            #[inline(always)]
            |writer| {
                $function(
                    writer,
                    #[inline(always)]
                    |writer| writer.detached($write),
                )
            },
        )
    };
}

/// [`shared`], for a writer.
#[inline(always)]
pub fn write_shared<W: Writer, R>(writer: &mut W, write: impl FnOnce(&mut W) -> R) -> R {
    if OPTIMIZED {
        detached!(shared(writer, write))
    } else {
        shared(writer, write)
    }
}

/// Writes one variant of `Enum`.
#[inline(always)]
pub fn write_arm<F: Format, Enum: Shape<F>, Payload: Shape<F>, W: Writer>(
    writer: &mut W,
    write: impl FnOnce(&mut W) -> Result<(), Error>,
) -> Result<(), Error> {
    if const { stands_apart::<F, Enum, Payload>() } {
        detached!(apart(writer, write))
    } else if OPTIMIZED {
        writer.detached(write)
    } else {
        write(writer)
    }
}

/// Reads one variant of `Enum`. Unoptimized, its closure keeps the enum's stack frame from holding
/// the locals of all variants.
#[inline(always)]
pub fn read_arm<F: Format, Enum: Shape<F>, Payload: Shape<F>, A, T>(
    reader: &mut A,
    read: impl FnOnce(&mut A) -> Result<T, Error>,
) -> Result<T, Error> {
    if const { stands_apart::<F, Enum, Payload>() } {
        apart(reader, read)
    } else {
        read(reader)
    }
}

#[inline(always)]
pub fn encode<F: Format, T: Encode<F> + ?Sized, L: Layout, W: Writer>(
    value: &T,
    writer: &mut W,
    layout: L,
) -> Result<(), Error> {
    if const { is_small::<F, T>() } {
        value.encode(writer, layout)
    } else {
        write_shared(
            writer,
            #[inline(always)]
            |writer| value.encode(writer, layout),
        )
    }
}

macro_rules! read {
    ($name:ident[$trait:ident]($($argument:ident: $type:ty),*) -> $output:ty, $method:ident) => {
        #[inline(always)]
        pub fn $name<'de, F: Format, T: $trait<'de, F>, L: Layout, O: Observer>(
            $($argument: $type),*
        ) -> Result<$output, Error> {
            if const { O::HASTY && is_small::<F, T>() } {
                T::$method($($argument),*)
            } else {
                let shared = |$($argument: $type),*| T::$method($($argument),*);
                shared($($argument),*)
            }
        }
    };
}

read!(decode[Decode](reader: &mut Reader<'de, O>, layout: L) -> T, decode);
read!(decode_over[Decode](value: &mut T, reader: &mut Reader<'de, O>, layout: L) -> (), decode_over);
read!(view[View](reader: &mut Reader<'de, O>, layout: L) -> T::View, read_view);
