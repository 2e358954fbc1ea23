//! Maps and sets: a count, then entries in ascending order of their keys' bytes.

use alloc::{
    collections::{BTreeMap, BTreeSet},
    vec::Vec,
};
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use codec_model::layout::{Header, Storage};

use super::{lists::check_each, prelude::*};
use crate::{
    List,
    wire::{encode::to_vec, layout::Rest, list::Counted, observer::Traced, reader::Reader},
};

/// Writes a count and the entries, in the order given.
pub fn write_entries<'a, F: Format, K: Encode<F> + 'a, V: Encode<F> + 'a, L: Layout, W: Writer>(
    entries: impl ExactSizeIterator<Item = (&'a K, &'a V)>,
    writer: &mut W,
    layout: L,
) -> Result<(), Error> {
    writer.put_len::<F, L>(layout, F::SPEC.count, entries.len())?;
    for (index, (key, value)) in entries.enumerate() {
        let before = writer.position();
        writer
            .write(key, F::default())
            .map_err(|error| error.in_field("key").at_index(index))?;
        writer
            .write(value, F::default())
            .map_err(|error| error.in_field("value").at_index(index))?;
        if W::WRITES && writer.position() == before {
            return Err(faults::zero_width());
        }
    }
    if L::PLACEMENT.rest {
        writer.end_here();
    }
    Ok(())
}

fn write_sorted<'a, F: Format, K: Encode<F> + 'a, V: Encode<F> + 'a>(
    storage: Storage,
    entries: impl ExactSizeIterator<Item = (&'a K, &'a V)>,
    writer: &mut impl Writer,
    layout: impl Layout,
) -> Result<(), Error> {
    if K::SORTS_AS_ENCODED && storage == Storage::Tree {
        return write_entries::<F, K, V, _, _>(entries, writer, layout);
    }
    let mut sorted = Vec::with_capacity(entries.len());
    for (index, entry) in entries.enumerate() {
        sorted.push((
            to_vec(&Key(entry.0), F::default()).map_err(|error| error.at_index(index))?,
            entry,
        ));
    }
    sorted.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    if let Some(index) = sorted.windows(2).position(|pair| pair[0].0 == pair[1].0) {
        return Err(faults::duplicate_key().at_index(index + 1));
    }
    write_entries::<F, K, V, _, _>(sorted.iter().map(|(_, entry)| *entry), writer, layout)
}

/// A key as it stands in its map, with any frame that the format gives it.
struct Key<'a, K>(&'a K);

impl<F: Format, K> Shape<F> for Key<'_, K> {}

impl<F: Format, K: Encode<F>> Encode<F> for Key<'_, K> {
    fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
        writer
            .write(self.0, F::default())
            .map_err(|error| error.in_field("key"))
    }
}

/// Checks the rules of each key and value.
pub fn check_entries<'a, F: Format, K: Encode<F> + 'a, V: Encode<F> + 'a>(
    entries: impl Iterator<Item = (&'a K, &'a V)>,
) -> Result<(), Error> {
    for (index, (key, value)) in entries.enumerate() {
        key.check_rules()
            .map_err(|error| error.in_field("key").at_index(index))?;
        value
            .check_rules()
            .map_err(|error| error.in_field("value").at_index(index))?;
    }
    Ok(())
}

/// Reads the count, and pays for the entries and their storage.
pub fn read_count<F: Format, K: Shape<F>, V: Shape<F>, L: Layout>(
    storage: Storage,
    input: &mut Input<'_>,
    budget: &mut Budget,
    layout: L,
) -> Option<Counted<F, (K, V), L>> {
    const {
        assert!(
            L::PLACEMENT.has_type_id(),
            "`inline` does not apply to a map or set"
        )
    };
    let list = Counted::for_owned(input, budget, layout)?;
    let (count, size) = storage.overhead(list.count, size_of::<(K, V)>());
    budget.charge(count, size)?;
    Some(list)
}

/// The bytes of the last key read.
#[derive(Default)]
struct Ascending<'de>(Option<&'de [u8]>);

impl<'de> Ascending<'de> {
    fn next<K>(
        &mut self,
        input: &mut Input<'de>,
        read: impl FnOnce(&mut Input<'de>) -> Option<K>,
    ) -> Option<K> {
        let before = *input;
        let key = read(input)?;
        let bytes = input.since(before);
        self.0
            .replace(bytes)
            .is_none_or(|last| last < bytes)
            .then_some(key)
    }
}

/// Reads the entries. `insert` gets each with its place, and tells whether its key was new: keys
/// with different bytes can still be equal by a hand-written `Ord` or `Eq`.
fn read_sorted<'de, F: Format, K: Decode<'de, F>, V: Decode<'de, F>, L: Layout>(
    list: Counted<F, (K, V), L>,
    input: &mut Input<'de>,
    budget: &mut Budget,
    mut insert: impl FnMut(K, V, Input<'de>, usize) -> bool,
) -> Option<usize> {
    let mut keys = Ascending::default();
    list.each(input, budget, |input, budget, index| {
        let start = *input;
        let key = keys.next(input, |input| read::<F, K, _>(input, budget, Plain))?;
        ensure(insert(
            key,
            read::<F, V, _>(input, budget, Plain)?,
            start,
            index,
        ))
    })
}

/// A map or set, by what the wire needs of it.
trait Entries<K, V> {
    const STORAGE: Storage;

    fn with_room(count: usize) -> Self;

    /// Whether the key was new.
    fn add(&mut self, key: K, value: V) -> bool;
}

fn decode_sorted<'de, F: Format, K: Decode<'de, F>, V: Decode<'de, F>, M: Entries<K, V>>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    layout: impl Layout,
) -> Option<M> {
    let list = read_count::<F, K, V, _>(M::STORAGE, input, budget, layout)?;
    let mut map = M::with_room(list.count);
    read_sorted(list, input, budget, |key, value, _, _| map.add(key, value))?;
    Some(map)
}

/// The hook that finds the first of the reader's entries whose key equals an earlier one.
fn check_distinct<'de, F: Format, K: Decode<'de, F>, V: Decode<'de, F>, M: Entries<K, V>>(
    reader: &mut Reader<'de, Traced>,
    _: Header,
) -> Result<(), Error> {
    let (mut map, mut repeat) = (M::with_room(0), None);
    let (input, budget) = (&mut reader.input, &mut reader.budget);
    if let Some(list) = Counted::<F, (K, V), _>::for_owned(input, budget, Rest::<Plain>::default())
    {
        read_sorted(list, input, budget, |key, value, start, index| {
            repeat = (!map.add(key, value)).then_some((start, index));
            repeat.is_none()
        });
    }
    repeat.map_or(Ok(()), |(start, index)| {
        reader.input = start;
        Err(faults::duplicate_key().at(reader.offset()).at_index(index))
    })
}

/// Views the entries as a list of `T`, which has the bytes of a `(K, V)`.
fn view_sorted<'de, F: Format, K: View<'de, F>, V: View<'de, F>, T: View<'de, F>>(
    storage: Storage,
    input: &mut Input<'de>,
    budget: &mut Budget,
    layout: impl Layout,
) -> Option<List<'de, T, F>> {
    let list = read_count::<F, K, V, _>(storage, input, budget, layout)?;
    let (start, mut keys) = (*input, Ascending::default());
    let len = list.each(input, budget, |input, budget, _| {
        keys.next(input, |input| skip::<F, K, _>(input, budget, Plain))?;
        skip::<F, V, _>(input, budget, Plain)
    })?;
    Some(List::new::<Plain>(start, len))
}

/// `$value` is `V` or `()`, and `$item` what the view's list holds. `$needs` are the bounds for building one.
macro_rules! sorted {
    (
        $name:ident<$($part:ident),+ $(; $hasher:ident)?> as $form:ident in $storage:ident where [$($needs:tt)*],
        entry: ($key:ident, $value:ty) as $item:ty,
        pairs: |$this:ident| $pairs:expr, rules: $rules:expr,
        new: |$room:pat_param| $new:expr, add: |$map:ident, $k:ident, $v:pat_param| $add:expr,
    ) => {
        impl<F: Format, $($part: Shape<F>),+ $(, $hasher)?> Shape<F> for $name<$($part),+ $(, $hasher)?> {
            const KIND: Kind = Kind::COUNTED;
            const SIZE: Size = <[()] as Shape<F>>::SIZE;
            const MAX_EXTENT: Extent = <[($key, $value)] as Shape<F>>::MAX_EXTENT;
        }

        impl<F: Format, $($part: Encode<F>),+ $(, $hasher)?> Encode<F> for $name<$($part),+ $(, $hasher)?> {
            fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
                let $this = self;
                write_sorted::<F, $key, $value>(Storage::$storage, $pairs, writer, layout)
            }

            fn check_rules(&self) -> Result<(), Error> {
                let $this = self;
                $rules
            }
        }

        impl<$($part),+ $(, $hasher)?> Entries<$key, $value> for $name<$($part),+ $(, $hasher)?> where $($needs)* {
            const STORAGE: Storage = Storage::$storage;

            fn with_room($room: usize) -> Self {
                $new
            }

            fn add(&mut self, $k: $key, $v: $value) -> bool {
                let $map = self;
                $add
            }
        }

        impl<'de, F: Format, $($part: Decode<'de, F>),+ $(, $hasher)?> Decode<'de, F> for $name<$($part),+ $(, $hasher)?> where $($needs)* {
            const DECODE_DESCRIPTION: Description<'de> = &Type {
                hook: if $key::SORTS_AS_ENCODED { None } else { Some(check_distinct::<F, $key, $value, Self>) },
                ..described::<Self>(stringify!($name), Form::$form(Storage::$storage, link::<F, ($key, $value)>()))
            };

            fn decode_fast(input: &mut Input<'de>, budget: &mut Budget, layout: impl Layout) -> Option<Self> {
                decode_sorted::<F, $key, $value, Self>(input, budget, layout)
            }
        }

        impl<'de, F: Format, $($part: View<'de, F>),+ $(, $hasher)?> View<'de, F> for $name<$($part),+ $(, $hasher)?> where $($needs)* {
            type View = List<'de, $item, F>;
            type Items = Items;

            const VIEW_DESCRIPTION: Description<'de> =
                &described::<Self>(stringify!($name), Form::$form(Storage::$storage, view_link::<F, ($key, $value)>()));

            fn view_fast(input: &mut Input<'de>, budget: &mut Budget, layout: impl Layout) -> Option<Self::View> {
                view_sorted::<F, $key, $value, $item>(Storage::$storage, input, budget, layout)
            }

            fn from_view(view: &Self::View) -> Self {
                view.to_owned().into_iter().collect()
            }
        }
    };
}

sorted! {
    BTreeMap<K, V> as Map in Tree where [K: Ord],
    entry: (K, V) as (K, V),
    pairs: |map| map.iter(), rules: check_entries::<F, K, V>(map.iter()),
    new: |_| Self::new(), add: |map, key, value| map.insert(key, value).is_none(),
}

sorted! {
    BTreeSet<K> as Set in Tree where [K: Ord],
    entry: (K, ()) as K,
    pairs: |set| set.iter().map(|key| (key, &())), rules: check_each::<F, K>(set),
    new: |_| Self::new(), add: |set, key, ()| set.insert(key),
}

#[cfg(feature = "std")]
sorted! {
    HashMap<K, V; S> as Map in Table where [K: Eq + Hash, S: BuildHasher + Default],
    entry: (K, V) as (K, V),
    pairs: |map| map.iter(), rules: check_entries::<F, K, V>(in_wire_order::<F, K, V>(map.iter())),
    new: |room| Self::with_capacity_and_hasher(room, S::default()), add: |map, key, value| map.insert(key, value).is_none(),
}

#[cfg(feature = "std")]
sorted! {
    HashSet<K; S> as Set in Table where [K: Eq + Hash, S: BuildHasher + Default],
    entry: (K, ()) as K,
    pairs: |set| set.iter().map(|key| (key, &())),
    rules: check_each::<F, K>(in_wire_order::<F, K, ()>(set.iter().map(|key| (key, &()))).map(|entry| entry.0)),
    new: |room| Self::with_capacity_and_hasher(room, S::default()), add: |set, key, ()| set.insert(key),
}

/// So that the first broken rule of a hash table is the same on every run.
#[cfg(feature = "std")]
pub(crate) fn in_wire_order<'a, F: Format, K: Encode<F> + 'a, V: 'a>(
    entries: impl Iterator<Item = (&'a K, &'a V)>,
) -> impl Iterator<Item = (&'a K, &'a V)> {
    let mut entries: Vec<_> = entries.collect();
    entries.sort_by_cached_key(|entry| to_vec(&Key(entry.0), F::default()).ok());
    entries.into_iter()
}
