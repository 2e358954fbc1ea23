//! Shapes in words, for messages.

use std::fmt;

use super::{Absence, Accepts, Constant, Head, Prefix, Shape};
use crate::model::Schemas;

impl fmt::Display for Prefix {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bits(bits) => write!(formatter, "u{bits}"),
            Self::Varint => formatter.write_str("varint"),
            Self::Rest => formatter.write_str("no"),
        }
    }
}

impl fmt::Display for Constant {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Known(value) => value.fmt(formatter),
            Self::Symbolic(text) => text.fmt(formatter),
        }
    }
}

impl Shape {
    pub fn describe(&self, schemas: &Schemas) -> String {
        let children: Vec<_> = self
            .children()
            .iter()
            .map(|child| child.describe(schemas))
            .collect();
        let inner = children.join(", ");
        match self {
            Self::Integer { max: 1, .. } => "bool".into(),
            Self::Integer { bits, min: 0, .. } => format!("u{bits}"),
            Self::Integer { bits, .. } => format!("i{bits}"),
            Self::Array(len, item) if **item == Self::BYTE => format!("{len} bytes"),
            Self::Array(len, _) => format!("{len} of ({inner})"),
            Self::List(prefix, Accepts::Utf8, _) => format!("{prefix} length + UTF-8"),
            Self::List(prefix, _, item) if **item == Self::BYTE => {
                format!("{prefix} length + bytes")
            }
            Self::List(prefix, ..) => format!("{prefix} count of ({inner})"),
            Self::Optional(Absence::Tail, _) => format!("{inner}, or the end"),
            Self::Optional(Absence::EmptyFrame, _) => format!("{inner}, or length 0"),
            Self::Optional(..) => format!("flag + {inner}"),
            Self::Framed(prefix, _) => format!("{prefix} length + {inner}"),
            Self::Sequence(shapes) if shapes.is_empty() => "nothing".into(),
            Self::Sequence(_) => inner,
            Self::InFormat(format, _) => format!("{inner} in {}", format.name()),
            Self::Decl(used) => {
                let decl = &schemas[used.id];
                let trimmed = used.head != Head::Whole
                    && (decl.attrs.has("type_id") || decl.attrs.has("framed"));
                format!("{}{}", if trimmed { "inline " } else { "" }, decl.name.text)
            }
            Self::Opaque(text) => text.clone(),
        }
    }
}
