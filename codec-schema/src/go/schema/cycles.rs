//! Types that hold themselves, and lists of nothing.

use std::collections::BTreeSet;

use super::items::{Body, Field, Item, Shape, Struct, reachable};
use crate::go::fault::Fault;

/// The items for which `holds` becomes true, given those for which it is so far.
fn least_set(items: &[Item], holds: impl Fn(&Item, &BTreeSet<usize>) -> bool) -> BTreeSet<usize> {
    let mut set = BTreeSet::new();
    loop {
        let before = set.len();
        for (index, item) in items.iter().enumerate().rev() {
            if holds(item, &set) {
                set.insert(index);
            }
        }
        if set.len() == before {
            return set;
        }
    }
}

/// Refuses what has no value, or no bound on its count.
pub fn check(items: &[Item]) -> Result<(), Fault> {
    let ends = least_set(items, |item, ends| {
        let ends = |shape: &Shape| shape.embedded().is_none_or(|item| ends.contains(&item));
        match &item.body {
            Body::Enum { .. } => item.shapes().any(ends),
            _ => item.shapes().all(ends),
        }
    });
    let mut trail = Vec::from_iter((0..items.len()).find(|item| !ends.contains(item)));
    while let Some(next) = trail.last().and_then(|last| {
        items[*last]
            .shapes()
            .filter_map(Shape::embedded)
            .find(|next| !ends.contains(next))
    }) {
        if let Some(start) = trail.iter().position(|item| *item == next) {
            let cycle: Vec<_> = trail[start..]
                .iter()
                .chain([&next])
                .map(|item| format!("`{}`", items[*item].go))
                .collect();
            return Err(Fault::at(&items[next].place, format!("no value of this type can end: {}", cycle.join(" holds ")))
                .help("the codec cannot write a nil pointer; use a slice, or leave the message out by naming the others with `--root`"));
        }
        trail.push(next);
    }

    let empty = least_set(items, |item, empty| match &item.body {
        Body::Enum { .. }
        | Body::Struct(Struct {
            upgrade: Some(_), ..
        }) => false,
        _ => item.shapes().all(|shape| is_empty(shape, empty)),
    });
    for field in items.iter().flat_map(Item::fields) {
        let counts_nothing = |shape: &&Shape| {
            matches!(shape, Shape::List(_) | Shape::Map(..) | Shape::Set(_))
                && shape.parts().iter().all(|part| is_empty(part, &empty))
        };
        if field.shape.all().iter().any(counts_nothing) {
            return Err(Fault::at(&field.place, "the codec cannot write a list whose items take no bytes")
                .help("tag a field of the item, or leave the message out by naming the others with `--root`"));
        }
    }
    Ok(())
}

fn is_empty(shape: &Shape, empty: &BTreeSet<usize>) -> bool {
    match shape {
        Shape::Leaf(name, _) => name == "[u8; 0]",
        Shape::Array(len, item) => *len == 0 || is_empty(item, empty),
        Shape::Item(item) => empty.contains(item),
        _ => false,
    }
}

/// Boxes the variants that close a cycle, and guards them if the codec refuses that.
pub fn allow(items: &mut Vec<Item>, refuses_recursion: bool) {
    let mut recurring = BTreeSet::new();
    for index in 0..items.len() {
        let recurs = reachable(items, items[index].shapes(), Shape::mentioned).contains(&index);
        let is_root = items[index].max_size.is_some();
        if let Body::Newtype { transparent, .. } = &mut items[index].body {
            *transparent = !recurs && !is_root;
        }
        for position in 0..items[index].variants().len() {
            let variant = &items[index].variants()[position];
            let within = reachable(items, [&variant.payload], Shape::mentioned);
            if within
                .iter()
                .flat_map(|item| items[*item].variants())
                .any(|inner| inner.id == variant.id)
            {
                recurring.insert(variant.id);
            }
            let boxed = reachable(items, [&variant.payload], Shape::embedded).contains(&index);
            items[index].variants_mut()[position].boxed = boxed;
        }
    }
    if refuses_recursion {
        recurring.into_iter().for_each(|id| guard(items, id));
    }
}

/// The guard needs the type ID on a struct. A struct that also stands without its ID gets a wrapper.
fn guard(items: &mut Vec<Item>, id: u32) {
    let variants = || items.iter().flat_map(Item::variants);
    let Some((holder, variant)) = items.iter().find_map(|item| {
        Some((
            item,
            item.variants().iter().find(|variant| variant.id == id)?,
        ))
    }) else {
        return;
    };
    let stands_bare = |item: usize| {
        let fields = items
            .iter()
            .flat_map(Item::fields)
            .map(|field| &field.shape);
        let mut others = fields.chain(
            variants()
                .filter(|other| other.id != id)
                .map(|other| &other.payload),
        );
        items[item].max_size.is_some() || others.any(|shape| shape.mentioned().contains(&item))
    };
    let structure = variant
        .payload
        .item()
        .filter(|item| items[*item].is_struct());
    if let Some(item) = structure.filter(|item| !stands_bare(*item)) {
        items[item].guard = Some(id);
        return;
    }
    let field = Field {
        flatten: structure.is_some(),
        ..Field::new("value", variant.payload.clone(), &holder.place)
    };
    let name = variant
        .payload
        .item()
        .map_or_else(|| format!("Type{id}"), |item| items[item].name.clone());
    let wrapper = Item {
        go: variant.go.clone().pointer(),
        name: format!("{name}WithId"),
        place: holder.place.clone(),
        doc: String::new(),
        body: Body::Struct(Struct {
            fields: vec![field],
            ..Struct::default()
        }),
        max_size: None,
        guard: Some(id),
    };
    let index = items.len();
    for variant in items
        .iter_mut()
        .flat_map(Item::variants_mut)
        .filter(|variant| variant.id == id)
    {
        variant.payload = Shape::Item(index);
    }
    items.push(wrapper);
}
