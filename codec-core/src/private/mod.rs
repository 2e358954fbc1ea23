//! What the derive's output calls. It is no public API: the derive is pinned to this very version.

#![allow(missing_docs)]

mod checked;
mod constants;
pub mod convert;
mod describe;
mod fields;
mod headers;
#[cfg(feature = "json")]
pub mod json;
pub mod rules;
mod variants;
mod views;

/// The interpreter, for descriptions that come from a schema.
pub mod interpreter {
    pub use crate::interpreter::{Content, Host, Traced, check, check_prefix, explain};
}

pub use core::{
    clone::Clone,
    cmp::PartialEq,
    convert::{TryFrom, identity},
    default::Default,
    fmt,
    marker::{Copy, PhantomData},
    option::Option::{self, None, Some},
    primitive::{bool, i128, isize, str, u8, u16, u32, u64, usize},
    result::Result::{self, Err, Ok},
};

pub use codec_model::{
    self as model,
    attribute::{Attribute, Attributes, Constant, Value},
    description::{Form, Variant},
    extent::{self, Extent},
    grammar::Key,
    layout::{Kind, Size},
};

pub use self::{
    checked::*, constants::*, describe::*, fields::*, headers::*, variants::*, views::*,
};
pub use crate::{
    __codec_if_json as if_json, Error, Lazy, Message, Tagged,
    format::{self, Format, Prefix},
    interpreter::compiled::{Description, Message as MessageDescription, check, explain},
    message::{describe, try_decode},
    wire::{
        Decode, Encode, Items, Layout, Shape, View, ViewOf, Writer,
        budget::Budget,
        decode::{link, read, read_over},
        faults,
        guard::Guards,
        inlining::{read_variant, write_variant},
        input::Input,
        layout::{AfterId, Custom, Inline, Plain},
        reader::by_hand,
        shape::{Nested, declared_extent, extent_of, field_extent, field_size},
        view::{view, view_link},
    },
};

/// Keeps the derive's JSON impls only if this crate has its `json` feature.
#[cfg(feature = "json")]
#[doc(hidden)]
#[macro_export]
macro_rules! __codec_if_json {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "json"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __codec_if_json {
    ($($item:tt)*) => {};
}
