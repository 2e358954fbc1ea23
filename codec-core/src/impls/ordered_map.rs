//! `OrderedMap`: a count, then entries in their own order, no key twice.

use codec_model::layout::Storage;

use super::{maps, prelude::*};
use crate::{
    List, OrderedMap,
    wire::{list::Counted, repeats::Repeats},
};

impl<F: Format, K: Shape<F>, V: Shape<F>> Shape<F> for OrderedMap<K, V> {
    const KIND: Kind = Kind::COUNTED;
    const SIZE: Size = <[()] as Shape<F>>::SIZE;
    const MAX_EXTENT: Extent = <[(K, V)] as Shape<F>>::MAX_EXTENT;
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

/// Reads the entries by `read_entry`, which returns the input after its key.
fn read_entries<'de, F: Format, K: Shape<F>, V: Shape<F>, L: Layout>(
    list: Counted<F, (K, V), L>,
    input: &mut Input<'de>,
    budget: &mut Budget,
    mut read_entry: impl FnMut(&mut Input<'de>, &mut Budget, usize) -> Option<Input<'de>>,
) -> Option<usize> {
    let mut keys = Repeats::new();
    let count = list.each(input, budget, |input, budget, index| {
        let before = *input;
        keys.push(read_entry(input, budget, index)?.since(before), 0);
        Some(())
    })?;
    keys.first().is_none().then_some(count)
}

impl<'de, F: Format, K: Decode<'de, F>, V: Decode<'de, F>> Decode<'de, F> for OrderedMap<K, V> {
    const DECODE_DESCRIPTION: Description<'de> =
        &described::<Self>("OrderedMap", Form::Map(Storage::List, link::<F, (K, V)>()));

    fn decode_fast(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self> {
        let mut map = Self::default();
        Decode::<F>::decode_fast_over(&mut map, input, budget, layout)?;
        Some(map)
    }

    fn decode_fast_over(
        &mut self,
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<()> {
        let entries = &mut self.0;
        let list = maps::read_count::<F, K, V, _>(Storage::List, input, budget, layout)?;
        entries.reserve_exact(list.count.saturating_sub(entries.len()));
        let count = read_entries(list, input, budget, |input, budget, index| {
            if let Some((key, value)) = entries.get_mut(index) {
                read_over::<F, K, _>(input, budget, key, Plain)?;
                let after_key = *input;
                return read_over::<F, V, _>(input, budget, value, Plain).map(|()| after_key);
            }
            let key = read::<F, K, _>(input, budget, Plain)?;
            let after_key = *input;
            entries.push((key, read::<F, V, _>(input, budget, Plain)?));
            Some(after_key)
        })?;
        entries.truncate(count);
        Some(())
    }
}

impl<'de, F: Format, K: View<'de, F>, V: View<'de, F>> View<'de, F> for OrderedMap<K, V> {
    type View = List<'de, (K, V), F>;
    type Items = Items;

    const VIEW_DESCRIPTION: Description<'de> = &described::<Self>(
        "OrderedMap",
        Form::Map(Storage::List, view_link::<F, (K, V)>()),
    );

    fn view_fast(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self::View> {
        let list = maps::read_count::<F, K, V, _>(Storage::List, input, budget, layout)?;
        let start = *input;
        let len = read_entries(list, input, budget, |input, budget, _| {
            skip::<F, K, _>(input, budget, Plain)?;
            let after_key = *input;
            skip::<F, V, _>(input, budget, Plain).map(|()| after_key)
        })?;
        Some(List::new::<Plain>(start, len))
    }

    fn from_view(view: &Self::View) -> Self {
        Self(view.to_owned())
    }
}
