//! Shapes in words, for the report.

use codec_model::format::Prefix;
use codec_model::grammar::Key;
use codec_model::layout::Header;

use super::shape::{Accepts, Bound, Length, Presence, Shape, Width};
use super::side::Side;

/// The two in as few words as tell them apart.
pub fn contrast((old_side, old): (&Side, &Shape), (new_side, new): (&Side, &Shape)) -> String {
    let both = |in_full| {
        (
            Words {
                side: old_side,
                in_full,
            }
            .shape(old),
            Words {
                side: new_side,
                in_full,
            }
            .shape(new),
        )
    };
    let (old, new) = Some(both(false))
        .filter(|(old, new)| old != new)
        .unwrap_or_else(|| both(true));
    if old == new {
        format!("inside [{old}]")
    } else {
        format!("from [{old}] to [{new}]")
    }
}

pub fn width(width: Width) -> &'static str {
    if width.prefix == Prefix::Compact {
        "varint"
    } else {
        width.prefix.name()
    }
}

struct Words<'a> {
    side: &'a Side,
    /// With byte orders, bounds, formats and generic arguments.
    in_full: bool,
}

impl Words<'_> {
    fn order(&self, big_endian: bool) -> &'static str {
        if self.in_full && big_endian {
            "big-endian "
        } else {
            ""
        }
    }

    fn length(&self, length: Length, noun: &str) -> String {
        let mut text = match length.prefix {
            Some(prefix) => format!("{}{} {noun}", self.order(prefix.big_endian), width(prefix)),
            None => format!("no {noun}"),
        };
        for (word, bound, idle) in [
            ("from", length.min, 0),
            ("up to", length.max, length.widest()),
        ] {
            match bound {
                Bound::Known(bound) if self.in_full && bound != idle => {
                    text += &format!(" {word} {bound}")
                }
                Bound::Named(bound) if self.in_full => text += &format!(" {word} {bound}"),
                _ => {}
            }
        }
        text
    }

    fn shape(&self, shape: &Shape) -> String {
        let is_byte = |item: &Shape| matches!(item, Shape::Integer(it) if (it.bytes, it.max, it.nonzero) == (1, 255, false));
        match shape {
            Shape::Integer(number) if number.max == 1 => "bool".into(),
            Shape::Integer(number) => {
                let (sign, bits) = (
                    if number.min < 0 { 'i' } else { 'u' },
                    (128 - number.max.leading_zeros()).next_multiple_of(8),
                );
                let widened = if number.bytes > bits as usize / 8 {
                    format!(" in {} bytes", number.bytes)
                } else {
                    String::new()
                };
                format!(
                    "{}{}{sign}{bits}{widened}",
                    self.order(number.big_endian),
                    if number.nonzero { "nonzero " } else { "" }
                )
            }
            Shape::Array(len, item) if is_byte(item) => format!("{len} bytes"),
            Shape::Array(len, item) => format!("{len} of ({})", self.shape(item)),
            Shape::List(length, Accepts::Utf8, _) => {
                format!("{} + UTF-8", self.length(*length, "length"))
            }
            Shape::List(length, Accepts::Any, item) if is_byte(item) => {
                format!("{} + bytes", self.length(*length, "length"))
            }
            Shape::List(length, accepts, item) => {
                let order = match accepts {
                    Accepts::SortedKeys | Accepts::SortedItems => "sorted ",
                    Accepts::UniqueKeys => "distinct ",
                    Accepts::Any | Accepts::Utf8 => "",
                };
                format!(
                    "{} of {order}({})",
                    self.length(*length, "count"),
                    self.shape(item)
                )
            }
            Shape::Optional(presence, content) => match (presence, self.shape(content)) {
                (Presence::Flag, content) => format!("flag + {content}"),
                (Presence::Length, content) => format!("{content}, or length 0"),
                (Presence::Tail, content) => format!("{content}, or the end"),
                (Presence::Marker(Ok(marker)), content) => {
                    format!("{marker:?} + {content}, or nothing")
                }
                (Presence::Marker(Err(marker)), content) => {
                    format!("{marker} + {content}, or nothing")
                }
                (Presence::Since(_, Ok(version)), content) => {
                    format!("{content} from version {version}")
                }
                (Presence::Since(_, Err(version)), content) => {
                    format!("{content} from version {version}")
                }
            },
            Shape::Framed(length, content) => format!(
                "{} + {}",
                self.length(*length, "length"),
                self.shape(content)
            ),
            Shape::Sequence(shapes) if shapes.is_empty() => "nothing".into(),
            Shape::Sequence(shapes) => shapes
                .iter()
                .map(|shape| self.shape(shape))
                .collect::<Vec<_>>()
                .join(", "),
            Shape::Restricted(_, inner) => self.shape(inner),
            Shape::Declared(used) => {
                let ty = self.side.ty(used.term);
                let has_head = ty.attributes.has(Key::TypeId) || ty.attributes.has(Key::Framed);
                let inline = if has_head && used.place.header() != Header::Whole {
                    "inline "
                } else {
                    ""
                };
                match self.in_full {
                    true => format!(
                        "{inline}{} in {}",
                        self.side.instances.spell(&self.side.schemas, used.term),
                        used.format.name
                    ),
                    false => format!("{inline}{}", ty.name),
                }
            }
            Shape::Opaque(opaque) if self.in_full => {
                format!("{} in {}", opaque.path, opaque.format.name)
            }
            Shape::Opaque(opaque) => opaque.path.clone(),
        }
    }
}
