//! Parses `#[codec(…)]` by the table in `codec_model::grammar`.

mod entry;
pub mod json;
mod parse;
mod value;

pub use self::{
    parse::parse,
    value::{Attr, Attrs, Format, Given, Range, Value},
};
