//! What the derive's output calls. It is no public API: the derive is pinned to this very version.

#![allow(missing_docs)]

mod constants;
pub mod convert;
mod describe;
mod fields;
mod headers;
#[cfg(feature = "json")]
pub mod json;
pub mod rules;
mod variants;

/// The interpreter, for descriptions that come from a schema.
pub mod interpreter {
    pub use crate::interpreter::{Content, Host, Traced, check, check_prefix, explain};
}

pub use core::{
    clone::Clone,
    cmp::PartialEq,
    convert::{TryFrom, identity},
    default::Default,
    fmt,
    marker::{Copy, PhantomData},
    option::Option::{self, None, Some},
    primitive::{bool, i128, isize, str, u8, u16, u32, u64, usize},
    result::Result::{self, Err, Ok},
};

pub use codec_model::{
    self as model,
    attribute::{Attribute, Attributes, Constant, Value},
    description::{Form, Variant},
    extent::{self, Extent},
    grammar::Key,
    layout::{Kind, Size},
};

pub use self::{constants::*, describe::*, fields::*, headers::*, variants::*};
pub use crate::{
    __codec_if_json as if_json, Error, Lazy, Message, Tagged,
    format::{self, Format, Prefix},
    interpreter::compiled::{Description, Message as MessageDescription},
    message::{describe, try_decode},
    wire::{
        Decode, Encode, Items, Layout, Shape, View, ViewOf, Writer,
        budget::Budget,
        decode::{link, read, read_over},
        faults,
        guard::Guards,
        inlining::{read_variant, write_variant},
        input::Input,
        layout::{AfterId, Custom, Inline, Plain},
        reader::by_hand,
        shape::{Nested, declared_extent, extent_of, field_extent, field_size},
        view::{view, view_link},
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

/// `T`, or no type at all if `CHECKED` did not compile. The compiler then reports nothing that
/// follows from it, and a field without a wire form gets one error.
pub type Checked<T, const CHECKED: bool> = <(Outcome<CHECKED>, PhantomData<T>) as Second>::Type;

pub struct Outcome<const CHECKED: bool>;

pub trait Second {
    type Type: ?Sized;
}

impl<A, T: ?Sized> Second for (A, PhantomData<T>) {
    type Type = T;
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no wire form",
    label = "this field cannot be encoded",
    note = "if a type in it is yours, add `#[derive(Codec)]` to that",
    note = "else give the field `#[codec(as = Wire)]` or `#[codec(each(as = Wire))]`, with a type that it converts to and from",
    note = "`#[codec(with = module)]` writes it by hand, and `#[codec(skip)]` leaves it out"
)]
pub trait WireForm<F> {
    const EXISTS: bool = true;
}

#[diagnostic::do_not_recommend]
impl<F: Format, T: Encode<F> + ?Sized> WireForm<F> for T {}

/// Runs `run` in a function of its own, which the optimizer may still inline.
#[inline]
pub fn shared<A, R>(state: &mut A, run: impl FnOnce(&mut A) -> R) -> R {
    run(state)
}

/// Prints a value by its `Debug` if it has one, and else by its `Display`.
pub struct Shown<T>(pub Displayed<T>);

pub struct Displayed<T>(pub T);

impl<T: fmt::Debug> Shown<T> {
    pub fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.0.fmt(f)
    }
}

impl<T> core::ops::Deref for Shown<T> {
    type Target = Displayed<T>;

    fn deref(&self) -> &Displayed<T> {
        &self.0
    }
}

impl<T: fmt::Display> Displayed<T> {
    pub fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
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
