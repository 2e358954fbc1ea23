//! The part of the `codec` tool that its fuzzer needs. Not a stable interface: use `codec-core`.

#![doc(hidden)]

pub mod spelling;
