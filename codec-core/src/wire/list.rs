//! Lists on the fast path: the count, its checks, and the loop over the items.

use core::marker::PhantomData;

use codec_model::layout::Size;

use super::{
    budget::Budget,
    input::{Input, accept, ensure, within_bounds},
    layout::Layout,
    shape::{Shape, item_size},
};
use crate::format::Format;

/// A list of `T` whose count has been read, checked and paid for.
pub struct Counted<F, T, L> {
    /// Unknown, and 0, for a `rest` list.
    pub count: usize,
    layout: L,
    items: PhantomData<(F, T)>,
}

impl<F: Format, T: Shape<F>, L: Layout> Counted<F, T, L> {
    pub const ITEM: Size = item_size::<F, T, L>();
    const REST: bool = L::PLACEMENT.rest;
    /// The count alone tells that the items are valid, and where they end.
    pub const IS_UNCHECKED: bool = Self::ITEM.unchecked && Self::ITEM.min > 0 && !Self::REST;
    const IS_PREPAID: bool =
        size_of::<T>() <= Self::ITEM.min.saturating_mul(Budget::PREPAID_HEAP_PER_BYTE);

    /// Reads the count for a value that reserves room for the items.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn for_owned(input: &mut Input<'_>, budget: &mut Budget, layout: L) -> Option<Self> {
        // Counts inside counts could each claim the same bytes.
        Self::read(
            input,
            budget,
            layout,
            Self::IS_PREPAID && Self::ITEM.unchecked,
        )
    }

    /// Reads the count for a view, which reserves nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn for_view(input: &mut Input<'_>, budget: &mut Budget, layout: L) -> Option<Self> {
        Self::read(input, budget, layout, Self::IS_PREPAID)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(
        input: &mut Input<'_>,
        budget: &mut Budget,
        layout: L,
        is_prepaid: bool,
    ) -> Option<Self> {
        let count = if Self::REST {
            0
        } else {
            accept!(input.len::<F, L>(layout, F::SPEC.count))
        };
        let least = const {
            if Self::ITEM.min == 0 {
                1
            } else {
                Self::ITEM.min
            }
        };
        accept!(input.require(accept!(count.checked_mul(least))));
        if !is_prepaid {
            accept!(budget.charge(count, size_of::<T>()));
        }
        Some(Self {
            count,
            layout,
            items: PhantomData,
        })
    }

    /// The bytes of all items, if [`Self::IS_UNCHECKED`].
    #[inline(always)]
    pub fn take_all<'de>(&self, input: &mut Input<'de>) -> Option<&'de [u8]> {
        input.take(self.count * Self::ITEM.min)
    }

    /// Calls `read_item` with each index, and returns the count.
    #[inline(always)]
    pub fn each<'de>(
        self,
        input: &mut Input<'de>,
        budget: &mut Budget,
        mut read_item: impl FnMut(&mut Input<'de>, &mut Budget, usize) -> Option<()>,
    ) -> Option<usize> {
        if !Self::ITEM.unchecked {
            accept!(budget.descend());
        }
        let mut index = 0;
        while if Self::REST {
            !input.is_empty()
        } else {
            index < self.count
        } {
            if Self::REST {
                accept!(budget.charge(1, size_of::<T>()));
            }
            let before = input.0.len();
            accept!(read_item(input, budget, index));
            if const { Self::ITEM.min == 0 } {
                accept!(ensure(input.0.len() != before));
            }
            index += 1;
        }
        if !Self::ITEM.unchecked {
            budget.ascend();
        }
        if Self::REST {
            within_bounds(self.layout, index as u64)
        } else {
            Some(index)
        }
    }
}
