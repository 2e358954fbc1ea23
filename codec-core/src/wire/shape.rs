//! What is known of a type's bytes at compile time.

use super::{layout::Options, prefix::Prefix};
use crate::format::Format;

/// What is known of a type's bytes at compile time. A hand-written impl is empty.
// `KIND` and `SIZE` are apart, and no list, enum or `Option` looks at its content's `SIZE`,
// so that the constants of a recursive type do not depend on themselves.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no wire form",
    note = "add `#[derive(Codec)]` to `{Self}`, or `#[codec(with = …)]` or `#[codec(skip)]` to the field",
    note = "`usize`, `char` and floats have none: use an integer of a fixed width"
)]
pub trait Shape<F: Format> {
    #[doc(hidden)]
    const KIND: Kind = Kind::OTHER;

    /// With its type ID, without a frame.
    #[doc(hidden)]
    const SIZE: Size = Size::UNKNOWN;

    /// The sizes of a struct's fields.
    #[doc(hidden)]
    const FIELDS: &'static [Size] = &[];

    /// An enum's type IDs, with their variants' names.
    #[doc(hidden)]
    const VARIANTS: &'static [(u32, &'static str)] = &[];
}

#[derive(Clone, Copy)]
pub struct Kind {
    pub head: Head,
    /// It is an `Option` of such a value.
    pub optional: bool,
    /// Its `Ord` is the order of its encodings.
    pub sorts_as_encoded: bool,
    /// It is a byte array or wraps one, and has `Decode::from_raw`.
    pub raw: bool,
}

/// What a value's bytes begin with.
#[derive(Clone, Copy)]
pub enum Head {
    Nothing,
    /// Nothing, and as an item of a list or array it takes one byte in every format.
    Byte,
    Count,
    TypeId {
        id: u32,
        framed: bool,
    },
    Variant {
        width: Option<Prefix>,
        repeated: bool,
    },
}

impl Kind {
    pub const OTHER: Self = Self::of(Head::Nothing);
    pub const COUNTED: Self = Self::of(Head::Count);

    pub const fn of(head: Head) -> Self {
        Self {
            head,
            optional: false,
            sorts_as_encoded: false,
            raw: false,
        }
    }

    pub const fn sorting_as_encoded(mut self, sorts: bool) -> Self {
        self.sorts_as_encoded = sorts;
        self
    }

    pub const fn is_byte(self) -> bool {
        matches!(self.head, Head::Byte) && !self.optional
    }

    pub const fn is_counted(self) -> bool {
        matches!(self.head, Head::Count)
    }

    pub const fn has_type_id(self) -> bool {
        matches!(self.head, Head::TypeId { .. } | Head::Variant { .. })
    }

    /// The type ID, if every value has the same one.
    pub const fn type_id(self) -> Option<u32> {
        match self.head {
            Head::TypeId { id, .. } if !self.optional => Some(id),
            _ => None,
        }
    }

    pub const fn byte_array(is_one: bool) -> Self {
        Self {
            raw: is_one,
            ..Self::OTHER.sorting_as_encoded(is_one)
        }
    }

    /// The kind of a pointer to such a value.
    pub const fn behind_pointer(self) -> Self {
        Self {
            raw: false,
            ..self.wrapped()
        }
    }

    /// The kind of a wrapper, which has its own `Ord` and is no `u8`.
    pub const fn wrapped(mut self) -> Self {
        if matches!(self.head, Head::Byte) {
            self.head = Head::Nothing;
        }
        self.sorting_as_encoded(false)
    }
}

#[derive(Clone, Copy)]
pub struct Size {
    /// No value takes fewer bytes.
    pub min: usize,
    /// Every value takes `min` bytes.
    pub fixed: bool,
    /// Any `min` bytes are a value, and it owns no heap: a view need not look at them.
    pub opaque: bool,
}

impl Size {
    pub const UNKNOWN: Self = Self::at_least(0);

    pub const fn at_least(min: usize) -> Self {
        Self {
            min,
            fixed: false,
            opaque: false,
        }
    }

    pub const fn opaque(bytes: usize) -> Self {
        Self {
            min: bytes,
            fixed: true,
            opaque: true,
        }
    }

    /// The same size, for a value that needs a look.
    pub const fn checked(mut self) -> Self {
        self.opaque = false;
        self
    }

    pub const fn then(self, next: Self) -> Self {
        Self {
            min: self.min.saturating_add(next.min),
            fixed: self.fixed && next.fixed,
            opaque: self.opaque && next.opaque,
        }
    }

    pub const fn times(mut self, count: usize) -> Self {
        self.min = self.min.saturating_mul(count);
        self
    }

    pub const fn sum(mut parts: &[Self]) -> Self {
        let mut total = Self::opaque(0);
        while let [first, rest @ ..] = parts {
            total = total.then(*first);
            parts = rest;
        }
        total
    }

    /// The size of a `T` as a field with layout `L`.
    pub const fn of_field<F: Format, T: Shape<F> + ?Sized, L: Options>() -> Self {
        let kind = T::KIND;
        if has_frame::<F, T, L>() {
            let prefix = match L::PREFIX {
                Some(prefix) => prefix,
                None => F::SPEC.count,
            };
            let content = if L::INLINE { 0 } else { T::SIZE.min };
            Self::at_least(content.saturating_add(prefix.width(0)))
        } else if L::REST {
            Self::UNKNOWN
        } else if kind.optional || kind.is_counted() {
            if L::PREFIX.is_some() {
                Self::at_least(1)
            } else {
                T::SIZE
            }
        } else if !L::INLINE {
            T::SIZE
        } else if let Head::TypeId { framed: false, .. } = kind.head {
            Self {
                min: T::SIZE.min - F::SPEC.type_id.width(0),
                ..T::SIZE
            }
        } else {
            Self::UNKNOWN
        }
    }

    /// The size of a `T` as an item of a list or array.
    pub const fn of_item<F: Format, T: Shape<F>, L: Options>() -> Self {
        if T::KIND.is_byte() {
            Self::opaque(1)
        } else {
            Self::of_field::<F, T, L>()
        }
    }
}

/// Whether a field of type `T` with layout `L` is put behind a length by whoever holds it.
pub const fn has_frame<F: Format, T: Shape<F> + ?Sized, L: Options>() -> bool {
    if F::SPEC.frames_fields {
        // An `Option` makes its own frame here, since an empty one means `None`.
        !T::KIND.optional && (L::FRAMED || (T::KIND.has_type_id() && !L::INLINE))
    } else {
        L::FRAMED
    }
}
