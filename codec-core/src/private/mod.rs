//! What the derive's output calls. It is no public API: the derive is pinned to this very version.

#![allow(missing_docs)]

mod fields;
mod heads;
#[cfg(feature = "json")]
pub mod json;
pub mod rules;

pub use core::{
    assert,
    clone::Clone,
    convert::identity,
    default::Default,
    fmt,
    marker::{Copy, PhantomData},
    option::Option::{self, None, Some},
    primitive::{bool, i128, isize, str, u8, u16, u32, usize},
    result::Result::{self, Err, Ok},
};

pub use self::{fields::*, heads::*};
pub use crate::{
    __codec_if_json as if_json, Error, Message,
    format::{Avalanche, Format, Quilibrium, Rivbin, Sia},
    wire::{
        Decode, Encode, Items, Layout, Observer, Reader, Shape, View, ViewOf, Writer,
        call::{read_arm, shared, write_arm},
        field::{read, read_over, view, write},
        layout::{Custom, Inline, Plain, Told},
        shape::{Head, Kind, Size},
    },
};

/// Keeps the derive's JSON impls only if this crate has its `json` feature.
#[cfg(feature = "json")]
#[doc(hidden)]
#[macro_export]
macro_rules! __codec_if_json {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "json"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __codec_if_json {
    ($($item:tt)*) => {};
}

/// `A`, spelled so that it mentions `'a` and `F`: a view must use the parameters that it declares.
pub type Using<'a, A, F> = <(A, &'a (), F) as First>::Type;

pub trait First {
    type Type;
}

impl<A, B, C> First for (A, B, C) {
    type Type = A;
}

/// The stand-in for an impl whose derive failed, which never runs.
pub fn failed_derive<T>() -> T {
    unreachable!("the derive reported a compile error")
}

/// Prints a view. The fields of a tuple have no names.
pub fn debug(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    names: &[&str],
    values: &[&dyn fmt::Debug],
) -> fmt::Result {
    if names.is_empty() {
        values
            .iter()
            .fold(&mut f.debug_tuple(name), |tuple, value| tuple.field(value))
            .finish()
    } else {
        let fields = names.iter().zip(values);
        fields
            .fold(&mut f.debug_struct(name), |fields, (name, value)| {
                fields.field(name, value)
            })
            .finish()
    }
}
