//! A map that keeps the order of its entries.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use crate::{
    List,
    impls::{maps, prelude::*},
    wire::list::Open,
};

/// A map whose entries stay in the order that they were read or added, as Quilibrium's do.
///
/// On the wire it is a count, then each key and value. A repeated key is refused both ways. Up to
/// 64 entries that check allocates nothing; past that it takes a scratch list, in a view too.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
pub struct OrderedMap<K, V>(pub Vec<(K, V)>);

impl<K, V> OrderedMap<K, V> {
    /// The value of a key, by a linear search.
    pub fn get<Q: ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: PartialEq<Q>,
    {
        self.0
            .iter()
            .find(|entry| entry.0 == *key)
            .map(|entry| &entry.1)
    }

    fn pairs(&self) -> impl ExactSizeIterator<Item = (&K, &V)> {
        self.0.iter().map(|(key, value)| (key, value))
    }
}

impl<K, V> Default for OrderedMap<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K, V> Deref for OrderedMap<K, V> {
    type Target = Vec<(K, V)>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<K, V> DerefMut for OrderedMap<K, V> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<K, V> FromIterator<(K, V)> for OrderedMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self(entries.into_iter().collect())
    }
}

/// Gathers keys to find a repeat by sorting. Each has its index, and its offset if it was read.
struct Repeats<'a, K: ?Sized> {
    few: [Option<(&'a K, usize, usize)>; 64],
    many: Vec<Option<(&'a K, usize, usize)>>,
    len: usize,
}

impl<'a, K: Ord + ?Sized> Repeats<'a, K> {
    fn new() -> Self {
        Self {
            few: [None; _],
            many: Vec::new(),
            len: 0,
        }
    }

    fn push(&mut self, key: &'a K, offset: usize) {
        let entry = Some((key, self.len, offset));
        match self.few.get_mut(self.len) {
            Some(slot) => *slot = entry,
            None if self.many.is_empty() => self.many.extend(self.few.into_iter().chain([entry])),
            None => self.many.push(entry),
        }
        self.len += 1;
    }

    /// The index and offset of the first key that repeats an earlier one.
    fn first(&mut self) -> Option<(usize, usize)> {
        let keys = self.few.get_mut(..self.len).unwrap_or(&mut self.many);
        keys.sort_unstable();
        let repeats = keys.windows(2).filter_map(|pair| {
            let (earlier, later) = (pair[0]?, pair[1]?);
            (earlier.0 == later.0).then_some((later.1, later.2))
        });
        repeats.min()
    }
}

/// Runs `read_entry`, which returns its key's bytes, on each entry, and returns their count.
fn read_entries<'de, F: Format, K: Shape<F>, V: Shape<F>, L: Layout, O: Observer>(
    list: Open<F, (K, V), L>,
    reader: &mut Reader<'de, O>,
    mut read_entry: impl FnMut(&mut Reader<'de, O>, usize) -> Result<&'de [u8], Error>,
) -> Result<usize, Error> {
    const { assert!(!L::INLINE, "`inline` does not apply to a map or set") };
    let mut keys = Repeats::new();
    let count = list.each(reader, |reader, index| {
        let offset = reader.offset();
        keys.push(read_entry(reader, index)?, offset);
        Ok(())
    })?;
    match keys.first() {
        Some((index, offset)) => Err(faults::duplicate_key().at(offset).at_index(index)),
        None => Ok(count),
    }
}

impl<F: Format, K, V> Shape<F> for OrderedMap<K, V> {
    const KIND: Kind = Kind::COUNTED;
    const SIZE: Size = <[()] as Shape<F>>::SIZE;
}

impl<F: Format, K: Encode<F> + Ord, V: Encode<F>> Encode<F> for OrderedMap<K, V> {
    fn encode(&self, writer: &mut impl Writer, layout: impl Layout) -> Result<(), Error> {
        refuse_repeats(self, writer)?;
        maps::write_entries::<F, K, V, _, _>(self.pairs(), writer, layout)
    }

    fn check_rules(&self) -> Result<(), Error> {
        maps::check_entries::<F, K, V>(self.pairs())
    }
}

fn refuse_repeats<K: Ord, V, W: Writer>(map: &OrderedMap<K, V>, _: &W) -> Result<(), Error> {
    if !W::WRITES {
        return Ok(());
    }
    let mut keys = Repeats::new();
    map.iter().for_each(|(key, _)| keys.push(key, 0));
    keys.first().map_or(Ok(()), |(index, _)| {
        Err(faults::duplicate_key().at_index(index))
    })
}

impl<'de, F: Format, K: Decode<'de, F>, V: Decode<'de, F>> Decode<'de, F> for OrderedMap<K, V> {
    fn decode(reader: &mut Reader<'de, impl Observer>, layout: impl Layout) -> Result<Self, Error> {
        let mut map = Self::default();
        Decode::<F>::decode_over(&mut map, reader, layout)?;
        Ok(map)
    }

    fn decode_over(
        &mut self,
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<(), Error> {
        let format = F::default();
        let entries = &mut self.0;
        let list = Open::<F, (K, V), _>::read(reader, layout)?;
        entries.reserve_exact(list.room.saturating_sub(entries.len()));
        let count = read_entries(list, reader, |reader, index| {
            if let Some((key, value)) = entries.get_mut(index) {
                let ((), bytes) = maps::read_key(reader, |reader| reader.read_over(key, format))?;
                reader.field("value", |reader| reader.read_over(value, format))?;
                return Ok(bytes);
            }
            let (key, bytes) = maps::read_key(reader, |reader| reader.read(format))?;
            entries.push((key, reader.field("value", |reader| reader.read(format))?));
            Ok(bytes)
        })?;
        entries.truncate(count);
        Ok(())
    }
}

impl<'de, F: Format, K: View<'de, F>, V: View<'de, F>> View<'de, F> for OrderedMap<K, V> {
    type View = List<'de, (K, V), F>;
    type Items = Items;

    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<Self::View, Error> {
        let list = Open::<F, (K, V), _>::read(reader, layout)?;
        List::checked_by::<Plain, _>(reader, |reader| {
            read_entries(list, reader, |reader, _| {
                let ((), bytes) =
                    maps::read_key(reader, |reader| field::skip::<F, K, _>(reader, Plain))?;
                reader.field("value", |reader| field::skip::<F, V, _>(reader, Plain))?;
                Ok(bytes)
            })
        })
    }

    fn from_view(view: &Self::View) -> Self {
        Self(view.to_owned())
    }
}
