//! `as`: a field that goes on the wire as another type.
//!
//! Where there are two ways, the better one is a method of a type that derefs to the other. The
//! compiler then picks by the bounds that hold where the derive's output stands.

use alloc::{
    boxed::Box,
    collections::{BTreeMap, BTreeSet, VecDeque},
    vec::Vec,
};
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
use core::{fmt::Display, marker::PhantomData, ops::Deref};
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use crate::{
    Error, ErrorKind, OrderedMap,
    format::Format,
    wire::{Encode, encode::write_alone, faults},
};

/// Makes a `W` of a `&T`, by `From<&T>` or else by `Clone` and `Into`.
pub struct ByReference<T, W>(ByClone<T, W>);

pub struct ByClone<T, W>(PhantomData<fn(T) -> W>);

impl<T, W> ByReference<T, W> {
    pub const NEW: Self = Self(ByClone(PhantomData));
}

impl<T, W: for<'a> From<&'a T>> ByReference<T, W> {
    #[inline]
    pub fn to_wire(&self, value: &T) -> W {
        W::from(value)
    }
}

impl<T, W> Deref for ByReference<T, W> {
    type Target = ByClone<T, W>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T, W> ByClone<T, W> {
    #[inline]
    pub fn to_wire(&self, value: &T) -> W
    where
        T: Clone + Into<W>,
    {
        value.clone().into()
    }
}

/// The wire value of a whole field, in the form that [`Items::to_wire`] has.
#[inline]
pub fn whole<T, W>(value: &T, convert: impl FnOnce(&T) -> W) -> Result<W, Error> {
    Ok(convert(value))
}

/// The value of a conversion that a view has tried.
pub fn checked_before<T>(converted: Result<T, Error>) -> T {
    converted.expect("a conversion refused a value that it had accepted")
}

/// Adds the error of a `TryFrom` to ours, if it has a `Display`.
pub struct Reason<E>(pub E);

pub struct NoReason;

impl<E: Display> Reason<E> {
    pub fn explain(&self, error: Error) -> Error {
        error.with_hint(&self.0)
    }
}

impl<E> Deref for Reason<E> {
    type Target = NoReason;

    fn deref(&self) -> &NoReason {
        &NoReason
    }
}

impl NoReason {
    pub fn explain(&self, error: Error) -> Error {
        error
    }
}

/// The `T` that `wire` stands for.
pub fn try_from<T: TryFrom<W>, W>(
    wire: W,
    explain: impl FnOnce(T::Error, Error) -> Error,
) -> Result<T, Error> {
    T::try_from(wire).map_err(|cause| {
        explain(
            cause,
            Error::new(
                ErrorKind::InvalidValue,
                format_args!("not a valid `{}`", core::any::type_name::<T>()),
            ),
        )
    })
}

/// The `T` that `wire` stands for, if that encodes back to the same bytes.
pub fn canonical<F: Format, T, W: Encode<F>>(
    wire: W,
    from_wire: impl FnOnce(W) -> Result<T, Error>,
    to_wire: impl FnOnce(&T) -> W,
) -> Result<T, Error> {
    let (mut first, mut second) = (Scratch::new(), Scratch::new());
    let before = write_alone::<F, W>(&wire, |len| first.room(len)).ok();
    let value = from_wire(wire)?;
    if write_alone::<F, W>(&to_wire(&value), |len| second.room(len)).ok() != before {
        let message = format_args!(
            "a `{}` that would be written with other bytes",
            core::any::type_name::<T>()
        );
        return Err(Error::new(ErrorKind::NonCanonical, message));
    }
    Ok(value)
}

/// A buffer that takes no heap for a small value.
struct Scratch([u8; 128], Vec<u8>);

impl Scratch {
    #[inline]
    fn new() -> Self {
        Self([0; _], Vec::new())
    }

    #[inline]
    fn room(&mut self, len: usize) -> &mut [u8] {
        self.0.get_mut(..len).unwrap_or_else(|| {
            self.1.resize(len, 0);
            &mut self.1
        })
    }
}

/// A container whose items go on the wire as `W`.
#[diagnostic::on_unimplemented(
    message = "`each(as = …)` needs a list, an array, a set, a map or an `Option`, not `{Self}`"
)]
pub trait Items<W>: Sized {
    type Item;
    type Wire;

    fn to_wire(&self, convert: impl Fn(&Self::Item) -> W) -> Result<Self::Wire, Error>;
    fn from_wire(
        wire: Self::Wire,
        convert: impl Fn(W) -> Result<Self::Item, Error>,
    ) -> Result<Self, Error>;
}

/// Converts each item, with its index in any error.
fn each<A, B, C: FromIterator<B>>(
    items: impl IntoIterator<Item = A>,
    convert: impl Fn(A) -> Result<B, Error>,
) -> Result<C, Error> {
    let items = items.into_iter().enumerate();
    items
        .map(|(index, item)| convert(item).map_err(|error| error.at_index(index)))
        .collect()
}

/// The lengths differ only for a set in which two items became one.
macro_rules! collections {
    ($([$($generics:tt)*] $own:ty => $wire:ty;)*) => {$(
        impl<$($generics)*> Items<W> for $own {
            type Item = T;
            type Wire = $wire;

            fn to_wire(&self, convert: impl Fn(&T) -> W) -> Result<$wire, Error> {
                let wire: $wire = self.iter().map(convert).collect();
                if wire.len() == self.len() { Ok(wire) } else { Err(faults::duplicate_key()) }
            }

            fn from_wire(wire: $wire, convert: impl Fn(W) -> Result<T, Error>) -> Result<Self, Error> {
                let len = wire.len();
                let own: Self = each(wire, convert)?;
                if own.len() == len { Ok(own) } else { Err(faults::duplicate_key()) }
            }
        }
    )*};
}

macro_rules! maps {
    ($([$($generics:tt)*] $own:ty => $wire:ty $(, $entries:tt)?;)*) => {$(
        impl<T, W, $($generics)*> Items<W> for $own {
            type Item = T;
            type Wire = $wire;

            fn to_wire(&self, convert: impl Fn(&T) -> W) -> Result<$wire, Error> {
                Ok(self.iter().map(|(key, value)| (key.clone(), convert(value))).collect())
            }

            fn from_wire(wire: $wire, convert: impl Fn(W) -> Result<T, Error>) -> Result<Self, Error> {
                each(wire$(.$entries)?, |(key, value)| Ok((key, convert(value).map_err(|error| error.in_field("value"))?)))
            }
        }
    )*};
}

collections! {
    [T, W] Vec<T> => Vec<W>;
    [T, W] VecDeque<T> => VecDeque<W>;
    [T, W] Box<[T]> => Box<[W]>;
    [T: Ord, W: Ord] BTreeSet<T> => BTreeSet<W>;
}

#[cfg(feature = "std")]
collections!([T: Eq + Hash, W: Eq + Hash, S: BuildHasher + Default] HashSet<T, S> => HashSet<W, S>;);

maps! {
    [K: Clone + Ord] BTreeMap<K, T> => BTreeMap<K, W>;
    [K: Clone] OrderedMap<K, T> => OrderedMap<K, W>, 0;
}

#[cfg(feature = "std")]
maps!([K: Clone + Eq + Hash, S: BuildHasher + Default] HashMap<K, T, S> => HashMap<K, W, S>;);

impl<T, W, const N: usize> Items<W> for [T; N] {
    type Item = T;
    type Wire = [W; N];

    fn to_wire(&self, convert: impl Fn(&T) -> W) -> Result<[W; N], Error> {
        Ok(self.each_ref().map(convert))
    }

    fn from_wire(wire: [W; N], convert: impl Fn(W) -> Result<T, Error>) -> Result<Self, Error> {
        let items: Vec<T> = each(wire, convert)?;
        Ok(items.try_into().ok().expect("each item gave one"))
    }
}

impl<T, W> Items<W> for Option<T> {
    type Item = T;
    type Wire = Option<W>;

    fn to_wire(&self, convert: impl Fn(&T) -> W) -> Result<Option<W>, Error> {
        Ok(self.as_ref().map(convert))
    }

    fn from_wire(wire: Option<W>, convert: impl Fn(W) -> Result<T, Error>) -> Result<Self, Error> {
        wire.map(convert).transpose()
    }
}
