//! The largest encoding of a type, for `Message::MAX_ENCODED_LEN`. `None` is unbounded.

use crate::{
    format::{Prefix, Spec},
    layout::{Head, Header, Kind, Placement},
};

/// What bounds a type's encodings, before a field's attributes apply.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    /// The most that a value takes, or for a list each item.
    whole: Option<usize>,
    /// The same under `inline`.
    inline: Option<usize>,
    /// The prefix of a list or string.
    count: Option<Prefix>,
    /// How many `Option`s stand round it.
    options: usize,
}

/// Both lengths, one after the other.
pub const fn add(first: Option<usize>, second: Option<usize>) -> Option<usize> {
    match (first, second) {
        (Some(first), Some(second)) => first.checked_add(second),
        _ => None,
    }
}

/// All the lengths, one after another.
pub const fn sum(lengths: &[Option<usize>]) -> Option<usize> {
    let (mut total, mut index) = (Some(0), 0);
    while index < lengths.len() {
        total = add(total, lengths[index]);
        index += 1;
    }
    total
}

/// The greatest of the lengths.
pub const fn greatest(lengths: &[Option<usize>]) -> Option<usize> {
    let (mut most, mut index) = (0, 0);
    while index < lengths.len() {
        match lengths[index] {
            Some(length) if length > most => most = length,
            Some(_) => {}
            None => return None,
        }
        index += 1;
    }
    Some(most)
}

/// The lesser of two bounds.
pub const fn least(first: Option<usize>, second: Option<usize>) -> Option<usize> {
    match (first, second) {
        (Some(first), Some(second)) if first < second => Some(first),
        (bound, None) | (_, bound) => bound,
    }
}

const fn times(length: Option<usize>, count: Option<usize>) -> Option<usize> {
    match (length, count) {
        (_, Some(0)) => Some(0),
        (Some(length), Some(count)) => length.checked_mul(count),
        _ => None,
    }
}

/// The greatest count or length. A prefix of four bytes or more is no bound worth the name.
const fn longest(placement: Placement, default: Prefix) -> Option<usize> {
    let longest = placement.longest(default);
    if placement.max_len < usize::MAX || longest <= u16::MAX as u64 {
        Some(longest as usize)
    } else {
        None
    }
}

const fn framed(content: Option<usize>, placement: Placement, format: &Spec) -> Option<usize> {
    match least(content, longest(placement, format.count)) {
        Some(length) => length.checked_add(placement.prefix_or(format.count).width(length as u64)),
        None => None,
    }
}

impl Extent {
    /// Nothing bounds it.
    pub const UNBOUNDED: Self = Self::of(None);

    /// A value that no attribute changes.
    pub const fn of(length: Option<usize>) -> Self {
        Self {
            whole: length,
            inline: length,
            count: None,
            options: 0,
        }
    }

    /// A string or byte string.
    pub const fn of_bytes(prefix: Prefix) -> Self {
        Self {
            count: Some(prefix),
            ..Self::of(Some(1))
        }
    }

    /// A struct or enum whose fields take at most `fields`. `max_frame` is there if it is `framed`.
    pub const fn of_declared(
        kind: Kind,
        fields: Option<usize>,
        max_frame: Option<usize>,
        format: &Spec,
    ) -> Self {
        let width = kind.id_prefix(format).width(0);
        let (id, inline_id) = match kind.head {
            Head::Variant { repeated: true, .. } => (2 * width, 2 * width),
            Head::Variant { .. } => (width, width),
            Head::TypeId { .. } => (width, 0),
            _ => (0, 0),
        };
        let body = match max_frame {
            Some(max_frame) => framed(fields, Placement::frame(max_frame), format),
            None => fields,
        };
        Self {
            whole: add(Some(id), body),
            inline: add(Some(inline_id), fields),
            count: None,
            options: 0,
        }
    }

    /// An array of `len` of these.
    pub const fn in_array(self, kind: Kind, len: usize, format: &Spec) -> Self {
        if kind.is_byte() {
            return Self::of(Some(len));
        }
        Self {
            whole: times(self.as_field(kind, Placement::PLAIN, format), Some(len)),
            inline: times(
                self.as_field(kind, Placement::of(Header::Inline), format),
                Some(len),
            ),
            count: None,
            options: 0,
        }
    }

    /// A list of these.
    pub const fn in_list(self, kind: Kind, format: &Spec) -> Self {
        Self {
            count: Some(format.count),
            ..self.in_array(kind, 1, format)
        }
    }

    /// An `Option` of this.
    pub const fn in_option(mut self) -> Self {
        self.options += 1;
        self
    }

    /// The most that it takes as a field.
    pub const fn as_field(self, kind: Kind, placement: Placement, format: &Spec) -> Option<usize> {
        if placement.has_frame(kind, format) {
            framed(
                self.bare(kind, placement.inner(), format),
                placement,
                format,
            )
        } else {
            self.bare(kind, placement, format)
        }
    }

    /// The most that it takes without a field's frame.
    pub const fn bare(self, kind: Kind, placement: Placement, format: &Spec) -> Option<usize> {
        if self.options > 0 {
            let content = Self {
                options: self.options - 1,
                ..self
            };
            return if !format.frames_fields {
                add(Some(1), content.bare(kind, placement, format))
            } else if placement.is_for_content(kind) {
                framed(
                    content.bare(kind, placement, format),
                    Placement::PLAIN,
                    format,
                )
            } else {
                framed(
                    content.bare(kind, placement.inner(), format),
                    placement,
                    format,
                )
            };
        }
        let each = match (placement.header, self.whole) {
            (Header::Inline, _) => self.inline,
            (Header::AfterId, Some(whole)) => Some(whole.saturating_sub(format.type_id.width(0))),
            (_, whole) => whole,
        };
        let Some(default) = self.count else {
            return each;
        };
        let Some(count) = longest(placement, default) else {
            return None;
        };
        let prefix = if placement.rest {
            0
        } else {
            placement.prefix_or(default).width(count as u64)
        };
        add(Some(prefix), times(each, Some(count)))
    }
}
