//! Decides where a value's code is inlined.
//!
//! Derived methods are `#[inline(always)]`, and the runtime reaches them only through here. A small
//! value is inlined into its parent, so that it is built in registers and not copied from result to
//! result. Any other gets one function, which all its uses share. Lists and pointers are functions
//! too, so inlining can neither multiply with depth nor follow a recursive type for ever.

use super::{Decode, Encode, Layout, Observer, Reader, Shape, View, Writer};
use crate::{Error, format::Format};

const fn is_small<F: Format, T: Shape<F> + ?Sized>(hot: bool) -> bool {
    // Without optimization inlining only grows stack frames and build times.
    hot && !cfg!(debug_assertions) && T::FIELDS.len() <= 5 && T::VARIANTS.len() <= 4
}

#[inline(never)]
fn apart<R>(run: impl FnOnce() -> R) -> R {
    run()
}

macro_rules! call {
    ($name:ident[$($generics:tt)*]($($argument:ident: $type:ty),*) -> $output:ty, $hot:expr, $method:ident) => {
        #[inline(always)]
        pub fn $name<$($generics)*>($($argument: $type),*) -> Result<$output, Error> {
            if const { L::AMONG_MANY && T::FIELDS.len() > 1 } {
                // Together the variants would make one function that takes minutes to optimize.
                apart(#[inline(always)] move || T::$method($($argument),*))
            } else if const { is_small::<F, T>($hot) } {
                T::$method($($argument),*)
            } else {
                // A closure is a function of its own, which the optimizer may still inline.
                let shared = |$($argument: $type),*| T::$method($($argument),*);
                shared($($argument),*)
            }
        }
    };
}

call! {
    encode[F: Format, T: Encode<F> + ?Sized, L: Layout, W: Writer](value: &T, writer: &mut W, layout: L) -> (),
    true, encode
}
call! {
    decode['de, F: Format, T: Decode<'de, F>, L: Layout, O: Observer](reader: &mut Reader<'de, O>, layout: L) -> T,
    O::HASTY, decode
}
call! {
    decode_over['de, F: Format, T: Decode<'de, F>, L: Layout, O: Observer](value: &mut T, reader: &mut Reader<'de, O>, layout: L) -> (),
    O::HASTY, decode_over
}
call! {
    view['de, F: Format, T: View<'de, F>, L: Layout, O: Observer](reader: &mut Reader<'de, O>, layout: L) -> T::View,
    O::HASTY, read_view
}
