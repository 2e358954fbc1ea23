//! One compile error for a field that has no wire form, however often the derive names its type.

use core::marker::PhantomData;

use crate::{
    format::Format,
    wire::{Encode, View},
};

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

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no wire form, or no view",
    label = "every field of a viewed type needs a view",
    note = "if a type in it is yours, add `#[derive(Codec)]` and `#[codec(view)]` to that",
    note = "else give the field `#[codec(as = Wire)]` or `#[codec(each(as = Wire))]`, with a type that it converts to and from",
    note = "`#[codec(with = module)]` writes it by hand, and `#[codec(skip)]` leaves it out"
)]
pub trait ViewForm<F> {
    const EXISTS: bool = true;
}

#[diagnostic::do_not_recommend]
impl<F: Format, T: View<'static, F>> ViewForm<F> for T {}

/// The stand-in for an impl whose derive failed, which never runs.
pub fn failed_derive<T>() -> T {
    unreachable!("the derive reported a compile error")
}
