//! The wire traits for the types of `core`, `alloc` and `std`, and for this crate's own.

mod bytes;
mod lists;
pub(crate) mod maps;
mod net;
mod numbers;
mod option;
mod ordered_map;
mod pointers;
mod prelude;
mod strings;
mod tuples;
