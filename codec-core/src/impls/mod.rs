//! The wire traits for the types of `core` and `alloc`.

mod bytes;
pub(crate) mod lists;
pub(crate) mod maps;
mod numbers;
mod option;
mod pointers;
pub(crate) mod strings;
mod tuples;

/// What every file here imports.
pub(crate) mod prelude {
    pub(crate) use crate::{
        Error, Role,
        format::Format,
        wire::{
            Decode, Encode, Items, Layout, Observer, Reader, Shape, View, Writer, call, faults,
            field,
            layout::{Options, Plain},
            shape::{Head, Kind, Size},
        },
    };
}
