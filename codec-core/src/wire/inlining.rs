//! Decides where a value's code is inlined. Most of the speed, and most of a release build's time,
//! hang on it.
//!
//! Derived methods are `#[inline(always)]`, and the runtime reaches them only through here. A small
//! value is inlined into its parent, so that it is built in registers and not copied from result to
//! result. Any other gets one function, which all its uses share. Lists and pointers are functions
//! too, so inlining can neither multiply with depth nor follow a recursive type for ever.
//!
//! WebAssembly is downloaded, so there the step into each field, and each length's code, are left
//! to the optimizer, which shares them when it is asked for size.

use super::{
    budget::Budget,
    input::{Input, accept},
    shape::Shape,
    sink::Sink,
};
use crate::{Error, format::Format};

/// Without optimization, inlining only grows stack frames and build times.
pub const OPTIMIZED: bool = !cfg!(debug_assertions);

pub const fn is_small<F: Format, T: Shape<F> + ?Sized>() -> bool {
    let (mut fields, mut variable) = (T::FIELDS, 0);
    while let [first, rest @ ..] = fields {
        variable += !first.fixed as usize;
        fields = rest;
    }
    OPTIMIZED && T::FIELDS.len() <= 5 && variable <= 1 && T::VARIANTS.len() <= 4
}

/// Together, the variants of a large enum would make a function that takes minutes to optimize.
const fn has_own_function<F: Format, Enum: Shape<F> + ?Sized, Payload: Shape<F>>() -> bool {
    OPTIMIZED && !is_small::<F, Enum>() && Payload::FIELDS.len() > 1
}

#[inline(never)]
fn never_inlined<A, B, R>(first: A, second: B, run: impl FnOnce(A, B) -> R) -> R {
    run(first, second)
}

/// A function of its own, which the optimizer may still inline.
#[inline]
fn maybe_inlined<A, B, R>(first: A, second: B, run: impl FnOnce(A, B) -> R) -> R {
    run(first, second)
}

/// Calls `$function` with a copy of the writer on each side; see [`Sink::detached`].
macro_rules! write_in {
    ($function:ident($writer:ident, $write:ident)) => {
        $writer.detached(
            #[inline(always)]
            |writer| {
                $function(
                    writer,
                    (),
                    #[inline(always)]
                    |writer, ()| writer.detached($write),
                )
            },
        )
    };
}

/// Calls `$function` with a copy of the cursor on each side. One whose address reaches another
/// function is stored after each read; a copy stays in registers.
macro_rules! read_in {
    ($function:ident($input:ident, $budget:ident, $read:ident)) => {{
        let mut passed = *$input;
        let value = $function(
            &mut passed,
            $budget,
            #[inline(always)]
            |passed, budget| {
                let mut local = *passed;
                let value = accept!($read(&mut local, budget));
                *passed = local;
                Some(value)
            },
        );
        *$input = passed;
        value
    }};
}

/// Writes in a function that all uses of `write` share.
#[inline(always)]
pub fn write_shared<W: Sink, R>(writer: &mut W, write: impl FnOnce(&mut W) -> R) -> R {
    if OPTIMIZED {
        write_in!(maybe_inlined(writer, write))
    } else {
        write(writer)
    }
}

/// Reads in a function that all uses of `read` share.
#[inline(always)]
pub fn read_shared<'de, T>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    read: impl FnOnce(&mut Input<'de>, &mut Budget) -> Option<T>,
) -> Option<T> {
    if OPTIMIZED {
        read_in!(maybe_inlined(input, budget, read))
    } else {
        read(input, budget)
    }
}

/// Writes one variant of `Enum`.
#[inline(always)]
pub fn write_variant<F: Format, Enum: Shape<F>, Payload: Shape<F>, W: Sink>(
    writer: &mut W,
    write: impl FnOnce(&mut W) -> Result<(), Error>,
) -> Result<(), Error> {
    if const { has_own_function::<F, Enum, Payload>() } {
        write_in!(never_inlined(writer, write))
    } else if OPTIMIZED {
        writer.detached(write)
    } else {
        write(writer)
    }
}

/// Reads one variant of `Enum`. Unoptimized, its closure keeps the enum's stack frame from holding
/// the locals of all variants.
#[inline(always)]
pub fn read_variant<'de, F: Format, Enum: Shape<F>, Payload: Shape<F>, T>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    read: impl FnOnce(&mut Input<'de>, &mut Budget) -> Option<T>,
) -> Option<T> {
    if const { has_own_function::<F, Enum, Payload>() } {
        read_in!(never_inlined(input, budget, read))
    } else {
        read(input, budget)
    }
}

/// Evaluates `$read` for a `$type`: in place if that is small, else in a shared function.
macro_rules! read_value {
    ($type:ty, |$input:ident, $budget:ident| $read:expr) => {
        if const { $crate::wire::inlining::is_small::<F, $type>() || !$crate::wire::inlining::OPTIMIZED } {
            $read
        } else {
            $crate::wire::inlining::read_shared($input, $budget, #[inline(always)] move |$input, $budget| $read)
        }
    };
}

pub(crate) use read_value;
