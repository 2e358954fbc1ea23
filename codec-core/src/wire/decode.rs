//! Reading an owned value: the trait, and what goes round a value as a field or as items.

use alloc::{boxed::Box, vec::Vec};

use codec_model::{description::Link, layout::Header};

use super::{
    budget::Budget,
    inlining::{read_shared, read_value},
    input::{Input, accept, ensure},
    layout::{Inline, Layout, Options, Plain},
    list::Counted,
    observer::Observer,
    reader::{Reader, by_hand},
    shape::{Shape, field_size, is_framed},
};
use crate::{
    Error,
    format::Format,
    interpreter::compiled::{Description, Hook, Place, is_opaque, opaque},
};

/// A value that can be read in format `F`, perhaps borrowing from the input `'de`.
///
/// A hand-written impl gives `decode`, and may give `decode_over`.
// A derived one gives the hidden items instead, and each half is by default made from the other.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded",
    note = "if it is yours, add `#[derive(Codec)]` to it; else give the field `#[codec(as = Wire)]`, `with` or `skip`",
    note = "if it depends on a type parameter, say what that needs: `#[codec(bound = \"N::Height: Codec\")]`",
    note = "only `&[u8]`, `&str` and `&[u8; N]` can borrow from the input"
)]
pub trait Decode<'de, F: Format>: Shape<F> + Sized {
    /// Reads a value, refusing bytes that it would not encode back to. Inner values go through
    /// [`Reader::read`].
    ///
    /// A decode that fails is run again, to build its error.
    #[inline]
    fn decode(reader: &mut Reader<'de, impl Observer>, layout: impl Layout) -> Result<Self, Error> {
        const {
            assert!(
                !is_opaque(Self::DECODE_DESCRIPTION),
                "a hand-written `Decode` needs `decode`"
            )
        };
        reader.run(
            Place::bare::<F>(link::<F, Self>(), layout),
            |input, budget| read_bare::<F, Self, _>(input, budget, layout),
        )
    }

    /// Reads over an old value. Override it to reuse that value's buffers.
    #[inline]
    fn decode_over(
        &mut self,
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<(), Error> {
        if const { is_opaque(Self::DECODE_DESCRIPTION) } {
            *self = Self::decode(reader, layout)?;
            return Ok(());
        }
        reader.run(
            Place::bare::<F>(link::<F, Self>(), layout),
            |input, budget| read_bare_over::<F, Self, _>(input, budget, self, layout),
        )
    }

    #[doc(hidden)]
    const DECODE_DESCRIPTION: Description<'de> = &opaque::<Self>(|reader, header| match header {
        Header::Inline => Self::decode(reader, Inline).map(drop),
        _ => Self::decode(reader, Plain).map(drop),
    });

    #[doc(hidden)]
    #[inline(always)]
    fn decode_fast(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Self> {
        by_hand(input, budget, |reader| Self::decode(reader, layout))
    }

    #[doc(hidden)]
    #[inline(always)]
    fn decode_fast_over(
        &mut self,
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<()> {
        if const { is_opaque(Self::DECODE_DESCRIPTION) } {
            return by_hand(input, budget, |reader| self.decode_over(reader, layout));
        }
        *self = accept!(read_bare::<F, Self, _>(input, budget, layout));
        Some(())
    }

    // `u8` overrides the next five with one copy each.

    #[doc(hidden)]
    #[inline(always)]
    fn decode_vec(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Vec<Self>> {
        read_vec::<F, _, _>(input, budget, layout)
    }

    #[doc(hidden)]
    #[inline(always)]
    fn decode_vec_over(
        items: &mut Vec<Self>,
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<()> {
        read_vec_over::<F, _, _>(items, input, budget, layout)
    }

    #[doc(hidden)]
    #[inline]
    fn decode_array<const N: usize>(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<[Self; N]> {
        let mut slots = [const { None }; N];
        for slot in &mut slots {
            *slot = Some(accept!(read::<F, Self, _>(input, budget, layout)));
        }
        Some(slots.map(|slot| slot.expect("the loop filled every slot")))
    }

    #[doc(hidden)]
    #[inline]
    fn decode_array_over(
        items: &mut [Self],
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<()> {
        for old in items {
            accept!(read_over::<F, Self, _>(input, budget, old, layout));
        }
        Some(())
    }

    #[doc(hidden)]
    fn decode_array_on_heap<L: Layout>(
        len: usize,
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: L,
    ) -> Option<Vec<Self>> {
        accept!(input.require(len.saturating_mul(const { field_size::<F, Self, L>().min })));
        let mut items = Vec::with_capacity(len);
        for _ in 0..len {
            items.push(accept!(read::<F, Self, _>(input, budget, layout)));
        }
        Some(items)
    }

    /// Arrays override it, so that a large one is not built on the stack.
    #[doc(hidden)]
    #[inline]
    fn decode_boxed(
        input: &mut Input<'de>,
        budget: &mut Budget,
        layout: impl Layout,
    ) -> Option<Box<Self>> {
        Some(Box::new(accept!(read_bare::<F, Self, _>(
            input, budget, layout
        ))))
    }
}

/// The way to the description of a `T`. Through a function, it may lead back to where it stands.
pub const fn link<'de, F: Format, T: Decode<'de, F>>() -> Link<'de, Hook<'de>> {
    Link::Compiled(|| T::DECODE_DESCRIPTION)
}

impl<'de, O: Observer> Reader<'de, O> {
    /// Reads a value as a field without attributes.
    #[inline(always)]
    pub fn read<T: Decode<'de, F>, F: Format>(&mut self, _format: F) -> Result<T, Error> {
        self.run(
            Place::field::<F>(link::<F, T>()),
            #[inline(always)]
            |input, budget| read::<F, T, _>(input, budget, Plain),
        )
    }

    /// Reads over an old value, reusing its buffers.
    #[inline(always)]
    pub fn read_over<T: Decode<'de, F>, F: Format>(
        &mut self,
        value: &mut T,
        _format: F,
    ) -> Result<(), Error> {
        self.run(
            Place::field::<F>(link::<F, T>()),
            #[inline(always)]
            |input, budget| read_over::<F, T, _>(input, budget, value, Plain),
        )
    }
}

/// Reads a value without a field's frame.
#[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
pub fn read_bare<'de, F: Format, T: Decode<'de, F>, L: Layout>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    layout: L,
) -> Option<T> {
    read_value!(T, |input, budget| T::decode_fast(input, budget, layout))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_bare_over<'de, F: Format, T: Decode<'de, F>, L: Layout>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    old: &mut T,
    layout: L,
) -> Option<()> {
    read_value!(T, |input, budget| old
        .decode_fast_over(input, budget, layout))
}

/// Reads a value as a field or item.
#[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
pub fn read<'de, F: Format, T: Decode<'de, F>, L: Layout>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    layout: L,
) -> Option<T> {
    if const { is_framed::<F, T, L>() } {
        input.framed::<F, _>(
            layout,
            #[inline(always)]
            |input| read_bare::<F, T, _>(input, budget, layout.inner()),
        )
    } else {
        read_bare::<F, T, L>(input, budget, layout)
    }
}

/// Like [`read`], over an old value.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_over<'de, F: Format, T: Decode<'de, F>, L: Layout>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    old: &mut T,
    layout: L,
) -> Option<()> {
    if const { is_framed::<F, T, L>() } {
        input.framed::<F, _>(
            layout,
            #[inline(always)]
            |input| read_bare_over::<F, T, _>(input, budget, old, layout.inner()),
        )
    } else {
        read_bare_over::<F, T, L>(input, budget, old, layout)
    }
}

/// An item that any bytes of its size are.
#[inline(always)]
fn unchecked_item<'de, F: Format, T: Decode<'de, F>, L: Options>(bytes: &'de [u8]) -> T {
    let item = read::<F, T, L>(
        &mut Input(bytes),
        &mut Budget::unlimited(bytes),
        L::default(),
    );
    item.expect("any bytes of this size are an item")
}

#[inline(never)]
fn unchecked_items<'de, F: Format, T: Decode<'de, F>, L: Options>(bytes: &'de [u8]) -> Vec<T> {
    let size = const { field_size::<F, T, L>().min };
    bytes
        .chunks_exact(size)
        .map(unchecked_item::<F, T, L>)
        .collect()
}

#[inline(always)]
fn read_vec<'de, F: Format, T: Decode<'de, F>, L: Layout>(
    input: &mut Input<'de>,
    budget: &mut Budget,
    layout: L,
) -> Option<Vec<T>> {
    if const { Counted::<F, T, L>::IS_UNCHECKED } {
        let list = accept!(Counted::<F, T, L>::for_owned(input, budget, layout));
        let bytes = accept!(list.take_all(input));
        return Some(match list.count {
            // The usual list of addresses or signatures: a constant size, and no loop.
            1 => alloc::vec![unchecked_item::<F, T, L::Inner>(bytes)],
            _ => unchecked_items::<F, T, L::Inner>(bytes),
        });
    }
    read_shared(
        input,
        budget,
        #[inline(always)]
        move |input, budget| {
            let list = accept!(Counted::<F, T, L>::for_owned(input, budget, layout));
            let mut items = Vec::with_capacity(list.count);
            accept!(list.each(
                input,
                budget,
                #[inline(always)]
                |input, budget, _| {
                    let item = accept!(read::<F, T, _>(input, budget, layout.inner()));
                    // The room is exact. Saying so spares the code that grows a vector.
                    accept!(ensure(L::PLACEMENT.rest || items.len() != items.capacity()));
                    items.push(item);
                    Some(())
                }
            ));
            Some(items)
        },
    )
}

#[inline(always)]
fn read_vec_over<'de, F: Format, T: Decode<'de, F>, L: Layout>(
    items: &mut Vec<T>,
    input: &mut Input<'de>,
    budget: &mut Budget,
    layout: L,
) -> Option<()> {
    if const { Counted::<F, T, L>::IS_UNCHECKED } {
        let list = accept!(Counted::<F, T, L>::for_owned(input, budget, layout));
        let bytes = accept!(list.take_all(input));
        match &mut items[..] {
            [only] if list.count == 1 => *only = unchecked_item::<F, T, L::Inner>(bytes),
            _ => refill::<F, T, L::Inner>(items, bytes),
        }
        return Some(());
    }
    read_shared(
        input,
        budget,
        #[inline(always)]
        move |input, budget| {
            let list = accept!(Counted::<F, T, L>::for_owned(input, budget, layout));
            let room = list.count;
            let count = accept!(list.each(
                input,
                budget,
                #[inline(always)]
                |input, budget, index| match items.get_mut(index) {
                    Some(item) => read_over::<F, T, _>(input, budget, item, layout.inner()),
                    None => {
                        *input = accept!(append::<F, T, L::Inner>(items, room, *input, budget));
                        Some(())
                    }
                }
            ));
            if count < items.len() {
                items.truncate(count);
            }
            Some(())
        },
    )
}

#[inline(never)]
fn refill<'de, F: Format, T: Decode<'de, F>, L: Options>(items: &mut Vec<T>, bytes: &'de [u8]) {
    let chunks = bytes.chunks_exact(const { field_size::<F, T, L>().min });
    items.clear();
    items.reserve_exact(chunks.len());
    items.extend(chunks.map(unchecked_item::<F, T, L>));
}

/// Out of line, so that the loop over the reused items stays small. Returns the input after the item.
#[inline(never)]
fn append<'de, F: Format, T: Decode<'de, F>, L: Options>(
    items: &mut Vec<T>,
    room: usize,
    mut input: Input<'de>,
    budget: &mut Budget,
) -> Option<Input<'de>> {
    items.reserve_exact(room.saturating_sub(items.len()));
    items.push(accept!(read::<F, T, L>(&mut input, budget, L::default())));
    Some(input)
}
