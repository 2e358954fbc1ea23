//! `BTreeMap` and `BTreeSet`: a count, then entries in ascending order of their keys' bytes.

use alloc::{
    collections::{BTreeMap, BTreeSet},
    vec::Vec,
};
use core::cmp::Ordering;

use super::{lists::check_each, prelude::*};
use crate::{
    List,
    wire::{self, list::Open},
};

/// Writes a count and the entries, in the order given.
pub(crate) fn write_entries<
    'a,
    F: Format,
    K: Encode<F> + 'a,
    V: Encode<F> + 'a,
    L: Layout,
    W: Writer,
>(
    entries: impl ExactSizeIterator<Item = (&'a K, &'a V)>,
    writer: &mut W,
    layout: L,
) -> Result<(), Error> {
    layout.write_len::<F, W>(writer, F::SPEC.count, entries.len())?;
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
    if L::REST {
        writer.end_here();
    }
    Ok(())
}

fn write_sorted<'a, F: Format, K: Encode<F> + 'a, V: Encode<F> + 'a>(
    entries: impl ExactSizeIterator<Item = (&'a K, &'a V)>,
    writer: &mut impl Writer,
    layout: impl Layout,
) -> Result<(), Error> {
    if K::KIND.sorts_as_encoded {
        return write_entries::<F, K, V, _, _>(entries, writer, layout);
    }
    let mut sorted = Vec::with_capacity(entries.len());
    for (index, entry) in entries.enumerate() {
        sorted.push((
            wire::to_vec(&Key(entry.0), F::default()).map_err(|error| error.at_index(index))?,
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
pub(crate) fn check_entries<'a, F: Format, K: Encode<F> + 'a, V: Encode<F> + 'a>(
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

/// Runs `read` as the field `key`, and returns the key's bytes too.
#[inline(always)]
pub(crate) fn read_key<'de, K, O: Observer>(
    reader: &mut Reader<'de, O>,
    read: impl FnOnce(&mut Reader<'de, O>) -> Result<K, Error>,
) -> Result<(K, &'de [u8]), Error> {
    let before = reader.remaining();
    let key = reader.field("key", read)?;
    Ok((key, reader.since(before)))
}

/// The bytes of the last key read.
#[derive(Default)]
struct Ascending<'de>(Option<&'de [u8]>);

impl<'de> Ascending<'de> {
    fn next<K, O: Observer>(
        &mut self,
        reader: &mut Reader<'de, O>,
        read: impl FnOnce(&mut Reader<'de, O>) -> Result<K, Error>,
    ) -> Result<K, Error> {
        let start = reader.offset();
        let (key, bytes) = read_key(reader, read)?;
        match self
            .0
            .replace(bytes)
            .map_or(Ordering::Less, |last| last.cmp(bytes))
        {
            Ordering::Less => Ok(key),
            Ordering::Equal => Err(faults::duplicate_key().at(start)),
            Ordering::Greater => Err(faults::unsorted_key().at(start)),
        }
    }
}

/// Reads the entries. `insert` tells whether the key was new.
fn read_sorted<'de, F: Format, K: Decode<'de, F>, V: Decode<'de, F>, L: Layout>(
    reader: &mut Reader<'de, impl Observer>,
    layout: L,
    mut insert: impl FnMut(K, V) -> bool,
) -> Result<usize, Error> {
    let mut keys = Ascending::default();
    open_tree::<F, K, V, L>(reader, layout)?.each(reader, |reader, _| {
        let start = reader.offset();
        let key = keys.next(reader, |reader| reader.read(F::default()))?;
        let value = reader.field("value", |reader| reader.read(F::default()))?;
        // Keys with different bytes can still be equal by a hand-written `Ord`.
        if insert(key, value) {
            Ok(())
        } else {
            Err(faults::duplicate_key().at(start))
        }
    })
}

/// Views the entries as a list of `T`, which has the bytes of a `(K, V)`.
fn view_sorted<'de, F: Format, K: View<'de, F>, V: View<'de, F>, T: View<'de, F>, L: Layout>(
    reader: &mut Reader<'de, impl Observer>,
    layout: L,
) -> Result<List<'de, T, F>, Error> {
    let mut keys = Ascending::default();
    let list = open_tree::<F, K, V, L>(reader, layout)?;
    List::checked_by::<Plain, _>(reader, |reader| {
        list.each(reader, |reader, _| {
            keys.next(reader, |reader| field::skip::<F, K, _>(reader, Plain))?;
            reader.field("value", |reader| field::skip::<F, V, _>(reader, Plain))
        })
    })
}

/// Reads the count, and pays for a tree: its nodes may be half empty, and hold 11 entries.
fn open_tree<F: Format, K: Shape<F>, V: Shape<F>, L: Layout>(
    reader: &mut Reader<'_, impl Observer>,
    layout: L,
) -> Result<Open<F, (K, V), L>, Error> {
    const { assert!(!L::INLINE, "`inline` does not apply to a map or set") };
    let list = Open::<F, (K, V), L>::read(reader, layout)?;
    if list.room > 0 {
        reader.charge::<(K, V)>(list.room.max(10))?;
    }
    Ok(list)
}

impl<F: Format, K, V> Shape<F> for BTreeMap<K, V> {
    const KIND: Kind = Kind::COUNTED;
    const SIZE: Size = <[()] as Shape<F>>::SIZE;
}

impl<F: Format, K: Encode<F>, V: Encode<F>> Encode<F> for BTreeMap<K, V> {
    fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
        write_sorted::<F, K, V>(self.iter(), writer, layout)
    }

    fn check_rules(&self) -> Result<(), Error> {
        check_entries::<F, K, V>(self.iter())
    }
}

impl<'de, F: Format, K: Decode<'de, F> + Ord, V: Decode<'de, F>> Decode<'de, F> for BTreeMap<K, V> {
    fn decode(reader: &mut Reader<'de, impl Observer>, layout: impl Layout) -> Result<Self, Error> {
        let mut map = Self::new();
        read_sorted::<F, K, V, _>(reader, layout, |key, value| {
            map.insert(key, value).is_none()
        })?;
        Ok(map)
    }
}

impl<'de, F: Format, K: View<'de, F> + Ord, V: View<'de, F>> View<'de, F> for BTreeMap<K, V> {
    type View = List<'de, (K, V), F>;
    type Items = Items;

    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Self::View, Error> {
        view_sorted::<F, K, V, (K, V), _>(reader, layout)
    }

    fn from_view(view: &Self::View) -> Self {
        view.to_owned().into_iter().collect()
    }
}

impl<F: Format, K> Shape<F> for BTreeSet<K> {
    const KIND: Kind = Kind::COUNTED;
    const SIZE: Size = <[()] as Shape<F>>::SIZE;
}

impl<F: Format, K: Encode<F>> Encode<F> for BTreeSet<K> {
    fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
        write_sorted::<F, K, ()>(self.iter().map(|key| (key, &())), writer, layout)
    }

    fn check_rules(&self) -> Result<(), Error> {
        check_each::<F, K>(self)
    }
}

impl<'de, F: Format, K: Decode<'de, F> + Ord> Decode<'de, F> for BTreeSet<K> {
    fn decode(reader: &mut Reader<'de, impl Observer>, layout: impl Layout) -> Result<Self, Error> {
        let mut set = Self::new();
        read_sorted::<F, K, (), _>(reader, layout, |key, ()| set.insert(key))?;
        Ok(set)
    }
}

impl<'de, F: Format, K: View<'de, F> + Ord> View<'de, F> for BTreeSet<K> {
    type View = List<'de, K, F>;
    type Items = Items;

    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Self::View, Error> {
        view_sorted::<F, K, (), K, _>(reader, layout)
    }

    fn from_view(view: &Self::View) -> Self {
        view.to_owned().into_iter().collect()
    }
}
