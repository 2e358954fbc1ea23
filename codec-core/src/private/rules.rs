//! The validity rules that attributes declare.

use alloc::{
    borrow::{Cow, ToOwned},
    boxed::Box,
    collections::{BTreeMap, BTreeSet, VecDeque},
    format,
    string::String,
    vec::Vec,
};
use core::{cmp::Ordering, fmt::Write, num::NonZero};
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use crate::{
    Error, OrderedMap, Text,
    format::Format,
    wire::{self, Decode, Encode, faults::ranges},
};

/// Inclusive ranges.
pub type Set<'a> = &'a [(i128, i128)];

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no length",
    note = "this needs a list, a string or a map"
)]
pub trait Length {
    fn length(&self) -> usize;
}

#[diagnostic::on_unimplemented(message = "`value` needs an integer of up to 64 bits, not `{Self}`")]
pub trait Integer {
    fn integer(&self) -> i128;
}

/// A hash table is gone through in its wire order in the format `F`, or for `()` in its own.
#[diagnostic::on_unimplemented(
    message = "`each` needs a list, an array, an `Option` or a map, not `{Self}`"
)]
pub trait Each<F> {
    type Item;

    fn each(&self, check: impl FnMut(&Self::Item) -> Result<(), Error>) -> Result<(), Error>;
}

#[diagnostic::on_unimplemented(message = "`keys` needs a map, not `{Self}`")]
pub trait Keys<F> {
    type Key;

    fn keys(&self, check: impl FnMut(&Self::Key) -> Result<(), Error>) -> Result<(), Error>;
}

macro_rules! length {
    ($([$($generics:tt)*] $type:ty),* $(,)?) => {$(
        impl<$($generics)*> Length for $type {
            fn length(&self) -> usize {
                self.len()
            }
        }
    )*};
}

length! {
    [] str, [] String, [] Text, [T] [T], [T] Vec<T>, [T, const N: usize] [T; N],
    [T] BTreeSet<T>, [K, V] BTreeMap<K, V>, [K, V] OrderedMap<K, V>, [T] VecDeque<T>,
}
#[cfg(feature = "std")]
length!([T, S] HashSet<T, S>, [K, V, S] HashMap<K, V, S>);
#[cfg(feature = "bytes")]
length!([] bytes::Bytes);

macro_rules! length_of_target {
    ($($type:ty $(: $bound:path)?),*) => {$(
        impl<T: Length + ?Sized $(+ $bound)?> Length for $type {
            fn length(&self) -> usize {
                T::length(self)
            }
        }
    )*};
}

length_of_target!(&T, Box<T>, alloc::rc::Rc<T>, Cow<'_, T>: ToOwned);
#[cfg(target_has_atomic = "ptr")]
length_of_target!(alloc::sync::Arc<T>);

macro_rules! integer {
    ($($int:ty),*) => {$(
        impl Integer for $int {
            fn integer(&self) -> i128 {
                (*self).into()
            }
        }

        impl Integer for NonZero<$int> {
            fn integer(&self) -> i128 {
                self.get().into()
            }
        }
    )*};
}

integer!(u8, u16, u32, u64, i8, i16, i32, i64);

fn indexed<T>(
    items: impl Iterator<Item = T>,
    field: &'static str,
    mut check: impl FnMut(T) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut items = items.enumerate();
    items.try_for_each(|(index, item)| {
        check(item).map_err(|error| error.in_field(field).at_index(index))
    })
}

macro_rules! each {
    ($([$($generics:tt)*] $type:ty, $field:literal, |$this:ident| $items:expr;)*) => {$(
        impl<F, T, $($generics)*> Each<F> for $type {
            type Item = T;

            fn each(&self, check: impl FnMut(&T) -> Result<(), Error>) -> Result<(), Error> {
                let $this = self;
                indexed($items, $field, check)
            }
        }
    )*};
}

each! {
    [] Vec<T>, "", |list| list.iter();
    [] Box<[T]>, "", |list| list.iter();
    [const N: usize] [T; N], "", |array| array.iter();
    [] BTreeSet<T>, "", |set| set.iter();
    [K] BTreeMap<K, T>, "value", |map| map.values();
    [K] OrderedMap<K, T>, "value", |map| map.iter().map(|entry| &entry.1);
    [] VecDeque<T>, "", |list| list.iter();
}

#[cfg(feature = "std")]
mod hash_tables {
    use std::collections::{HashMap, HashSet};

    use super::{Each, Encode, Error, Format, Keys, indexed};
    use crate::impls::maps::in_wire_order;

    impl<F: Format, K: Encode<F>, V, S> Each<F> for HashMap<K, V, S> {
        type Item = V;

        fn each(&self, check: impl FnMut(&V) -> Result<(), Error>) -> Result<(), Error> {
            indexed(
                in_wire_order::<F, K, V>(self.iter()).map(|entry| entry.1),
                "value",
                check,
            )
        }
    }

    impl<F: Format, K: Encode<F>, V, S> Keys<F> for HashMap<K, V, S> {
        type Key = K;

        fn keys(&self, check: impl FnMut(&K) -> Result<(), Error>) -> Result<(), Error> {
            indexed(
                in_wire_order::<F, K, V>(self.iter()).map(|entry| entry.0),
                "key",
                check,
            )
        }
    }

    impl<F: Format, T: Encode<F>, S> Each<F> for HashSet<T, S> {
        type Item = T;

        fn each(&self, check: impl FnMut(&T) -> Result<(), Error>) -> Result<(), Error> {
            let entries = self.iter().map(|item| (item, &()));
            indexed(
                in_wire_order::<F, T, ()>(entries).map(|entry| entry.0),
                "",
                check,
            )
        }
    }

    impl<K, V, S> Each<()> for HashMap<K, V, S> {
        type Item = V;

        fn each(&self, check: impl FnMut(&V) -> Result<(), Error>) -> Result<(), Error> {
            indexed(self.values(), "value", check)
        }
    }

    impl<K, V, S> Keys<()> for HashMap<K, V, S> {
        type Key = K;

        fn keys(&self, check: impl FnMut(&K) -> Result<(), Error>) -> Result<(), Error> {
            indexed(HashMap::keys(self), "key", check)
        }
    }

    impl<T, S> Each<()> for HashSet<T, S> {
        type Item = T;

        fn each(&self, check: impl FnMut(&T) -> Result<(), Error>) -> Result<(), Error> {
            indexed(self.iter(), "", check)
        }
    }
}

impl<F, T> Each<F> for Option<T> {
    type Item = T;

    fn each(&self, check: impl FnMut(&T) -> Result<(), Error>) -> Result<(), Error> {
        self.as_ref().map_or(Ok(()), check)
    }
}

impl<F, K, V> Keys<F> for BTreeMap<K, V> {
    type Key = K;

    fn keys(&self, check: impl FnMut(&K) -> Result<(), Error>) -> Result<(), Error> {
        indexed(BTreeMap::keys(self), "key", check)
    }
}

impl<F, K, V> Keys<F> for OrderedMap<K, V> {
    type Key = K;

    fn keys(&self, check: impl FnMut(&K) -> Result<(), Error>) -> Result<(), Error> {
        indexed(self.iter().map(|entry| &entry.0), "key", check)
    }
}

/// Takes the `validate` functions of a network's schemas, each with its module, type and path.
pub trait Registry<F: Format> {
    fn add<T: Encode<F> + for<'de> Decode<'de, F> + 'static>(
        &mut self,
        site: [&'static str; 3],
        check: fn(&T) -> Result<(), Error>,
    );
}

pub fn nonzero<F: Format, T: Encode<F>>(value: &T, rule: &'static str) -> Result<(), Error> {
    has_nonzero(&wire::to_vec(value, F::default())?, rule)
}

pub fn has_nonzero(bytes: &[u8], rule: &'static str) -> Result<(), Error> {
    if bytes.iter().all(|&byte| byte == 0) {
        return Err(Error::broken_rule(rule, "the value is zero"));
    }
    Ok(())
}

pub fn nonempty(value: &impl Length, rule: &'static str) -> Result<(), Error> {
    has_length(value.length(), rule)
}

pub fn has_length(length: usize, rule: &'static str) -> Result<(), Error> {
    if length == 0 {
        return Err(Error::broken_rule(rule, "the value is empty")
            .with_hint("expected a length of at least 1"));
    }
    Ok(())
}

pub fn required<T>(value: &Option<T>, rule: &'static str) -> Result<(), Error> {
    if value.is_none() {
        return Err(Error::broken_rule(rule, "a required value is absent"));
    }
    Ok(())
}

pub fn length(value: &impl Length, set: Set<'_>, rule: &'static str) -> Result<(), Error> {
    within("length", value.length() as i128, set, rule)
}

pub fn value(value: &impl Integer, set: Set<'_>, rule: &'static str) -> Result<(), Error> {
    within("value", value.integer(), set, rule)
}

pub fn size<F: Format, T: Encode<F>>(
    value: &T,
    set: Set<'_>,
    rule: &'static str,
) -> Result<(), Error> {
    within(
        "encoded size",
        wire::encoded_len(value, F::default()) as i128,
        set,
        rule,
    )
}

pub fn within(what: &str, found: i128, set: Set<'_>, rule: &'static str) -> Result<(), Error> {
    if codec_model::attribute::contains(set, found) {
        return Ok(());
    }
    let expected = ranges(set);
    Err(
        Error::broken_rule(rule, format_args!("{what} {found} is not allowed"))
            .with_hint(format_args!("expected {expected}")),
    )
}

/// What a list's items owe each other.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Sorted,
    Ascending,
    Unique,
}

pub fn itself<T>(item: &T) -> Result<&T, Error> {
    Ok(item)
}

pub fn encoded<F: Format, T: Encode<F>>(item: &T) -> Result<Vec<u8>, Error> {
    wire::to_vec(item, F::default())
}

pub fn order<'a, F: Format, T: Encode<F>, K: Ord>(
    items: &'a [T],
    key: impl Fn(&'a T) -> Result<K, Error>,
    order: Order,
    rule: &'static str,
) -> Result<(), Error> {
    let bytes = |index: usize| encoded::<F, T>(&items[index]);
    in_order(items.len(), |index| key(&items[index]), &bytes, order, rule)
}

/// Checks the keys of `count` items. Their `bytes` serve to word the error.
pub fn in_order<K: Ord>(
    count: usize,
    key: impl Fn(usize) -> Result<K, Error>,
    bytes: &dyn Fn(usize) -> Result<Vec<u8>, Error>,
    order: Order,
    rule: &'static str,
) -> Result<(), Error> {
    if count < 2 {
        return Ok(());
    }
    let mut keys = Vec::with_capacity(count);
    for index in 0..count {
        keys.push((key(index).map_err(|error| error.at_index(index))?, index));
    }
    if order == Order::Unique {
        keys.sort_unstable();
    }
    for pair in keys.windows(2) {
        let relation = match pair[0].0.cmp(&pair[1].0) {
            Ordering::Greater => "sorts before",
            Ordering::Equal if order != Order::Sorted => "repeats",
            _ => continue,
        };
        let show =
            |index: usize| Ok::<_, Error>(format!("item {index} ({})", short_hex(&bytes(index)?)));
        let message = format!("{} {relation} {}", show(pair[1].1)?, show(pair[0].1)?);
        return Err(Error::broken_rule(rule, message));
    }
    Ok(())
}

fn short_hex(bytes: &[u8]) -> String {
    const SHOWN: usize = 48;
    let mut text = String::from("0x");
    for byte in bytes.iter().take(SHOWN) {
        let _ = write!(text, "{byte:02x}");
    }
    if bytes.len() > SHOWN {
        text.push('…');
    }
    text
}
