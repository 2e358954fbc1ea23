//! What the definition and the `Debug` of a view need.

use core::fmt;

/// `A`, spelled so that it mentions `'a` and `F`: a view must use the parameters that it declares.
pub type Using<'a, A, F> = <(A, &'a (), F) as First>::Type;

pub trait First {
    type Type;
}

impl<A, B, C> First for (A, B, C) {
    type Type = A;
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
