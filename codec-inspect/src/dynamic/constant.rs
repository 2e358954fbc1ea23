//! The constants that a description names.

use codec_core::quilibrium::v2_1::RESERVED_FILTER;
use codec_model::{
    attribute::{self, Constant},
    description::{Form, Type},
};

use super::value::{Value, all_fields, underlying, variants_of};

/// The Rust constants that the shipped schemas name.
const SHIPPED: &[(&str, &[u8])] = &[("RESERVED_FILTER", &RESERVED_FILTER)];

/// The bytes of a constant that the tool ships, by its path.
pub fn shipped(path: &str) -> Option<&'static [u8]> {
    let name = path.rsplit("::").next()?;
    SHIPPED
        .iter()
        .find(|known| known.0 == name)
        .map(|known| known.1)
}

/// `None` if only Rust code can tell. `text` is the constant as it was written.
pub fn value<'a, H>(ty: &'a Type<'a, H>, text: &str, constant: Constant) -> Option<Value> {
    match (constant, &underlying(ty).form) {
        (Constant::Integer(number), Form::Integer(integer)) => {
            Some(Value::integer(*integer, number))
        }
        (Constant::Integer(number), _) => Some(Value::Unsigned(number as u128)),
        (Constant::Bytes(bytes), _) => Some(Value::Bytes(bytes.into())),
        (Constant::Encoded(_) | Constant::Unknown, _) => Some(Value::Bytes(shipped(text)?.into())),
    }
}

/// A Rust constant or format that the bytes of this very struct or enum depend on.
pub fn unresolved<H>(ty: &Type<'_, H>) -> Option<&'static str> {
    let inner = variants_of(ty)
        .iter()
        .map(|variant| variant.attributes)
        .chain(all_fields(ty).map(|field| field.attributes));
    inner
        .chain([ty.attributes])
        .flat_map(|attributes| attributes.0)
        .find_map(|attribute| match attribute.1 {
            attribute::Value::Unresolved(name) => Some(name),
            _ => None,
        })
}
