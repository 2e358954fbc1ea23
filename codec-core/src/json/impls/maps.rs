//! Maps, as arrays of `{"key":…,"value":…}`, and sets.

use alloc::collections::{BTreeMap, BTreeSet};

use crate::{
    Error, OrderedMap,
    json::{
        context::Context,
        object::Object,
        reader::Reader,
        traits::{Json, put, required, tree_methods},
        value::Value,
        writer::Writer,
    },
    wire::faults::duplicate_key,
};

fn write_entry(key: &impl Json, value: &impl Json, writer: &mut Writer<'_>) {
    writer.object(|writer| {
        put(writer, "key", key);
        put(writer, "value", value);
    });
}

fn read_entry<K: Json, V: Json>(reader: &mut Reader<'_>) -> Result<(K, V), Error> {
    Object::read(reader, |entry| {
        Ok((required(entry, "key")?, required(entry, "value")?))
    })
}

/// `insert` tells whether the item's key is new.
fn read_unique<C: Default, T>(
    reader: &mut Reader<'_>,
    read: fn(&mut Reader<'_>) -> Result<T, Error>,
    insert: fn(&mut C, T) -> bool,
) -> Result<C, Error> {
    reader.or_empty(|reader| {
        let mut collection = C::default();
        reader.each_item(&mut |reader| {
            let is_new = insert(&mut collection, read(reader)?);
            is_new.then_some(()).ok_or_else(duplicate_key)
        })?;
        Ok(collection)
    })
}

impl<K: Json, V: Json> Json for OrderedMap<K, V> {
    tree_methods!();

    fn write_json(map: &Self, writer: &mut Writer<'_>) {
        writer.array(map.iter(), |(key, value), writer| {
            write_entry(key, value, writer)
        });
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        reader.or_empty(|reader| reader.items(read_entry)).map(Self)
    }
}

impl<K: Json + Ord, V: Json> Json for BTreeMap<K, V> {
    tree_methods!();

    fn write_json(map: &Self, writer: &mut Writer<'_>) {
        writer.array(map, |(key, value), writer| write_entry(key, value, writer));
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        read_unique(reader, read_entry, |map: &mut Self, (key, value)| {
            map.insert(key, value).is_none()
        })
    }
}

impl<K: Json + Ord> Json for BTreeSet<K> {
    tree_methods!();

    fn write_json(set: &Self, writer: &mut Writer<'_>) {
        writer.array(set, K::write_json);
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        read_unique(reader, K::read_json, Self::insert)
    }
}

#[cfg(feature = "std")]
mod hashed {
    use alloc::vec::Vec;
    use core::hash::{BuildHasher, Hash};
    use std::collections::{HashMap, HashSet};

    use super::*;
    use crate::json::value::compare;

    /// The entries in the order of their keys' JSON, so that equal maps give equal text.
    fn sorted<'a, K: Json, V>(
        entries: impl Iterator<Item = (&'a K, V)>,
        writer: &mut Writer<'_>,
    ) -> Vec<(Value<'a>, &'a K, V)> {
        let spell = |(key, value): (&'a K, V)| Ok((key.to_json(writer.context)?, key, value));
        let spelled: Result<Vec<_>, Error> = entries.map(spell).collect();
        let mut spelled = spelled
            .map_err(|error| writer.fail(error))
            .unwrap_or_default();
        spelled.sort_unstable_by(|left, right| compare(&left.0, &right.0));
        spelled
    }

    impl<K: Json + Eq + Hash, V: Json, S: BuildHasher + Default> Json for HashMap<K, V, S> {
        tree_methods!();

        fn write_json(map: &Self, writer: &mut Writer<'_>) {
            let entries = sorted(map.iter(), writer);
            writer.array(entries, |(_, key, value), writer| {
                write_entry(key, value, writer)
            });
        }

        fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
            read_unique(reader, read_entry, |map: &mut Self, (key, value)| {
                map.insert(key, value).is_none()
            })
        }
    }

    impl<K: Json + Eq + Hash, S: BuildHasher + Default> Json for HashSet<K, S> {
        tree_methods!();

        fn write_json(set: &Self, writer: &mut Writer<'_>) {
            let keys = sorted(set.iter().map(|key| (key, ())), writer);
            writer.array(keys, |(key, ..), writer| writer.value(&key));
        }

        fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
            read_unique(reader, K::read_json, Self::insert)
        }
    }
}
