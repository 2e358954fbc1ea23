//! The input parser of the `codec` tool, from `codec-inspect`. Not a stable interface: use `codec-core`.

#![doc(hidden)]

pub use codec_inspect::spelling;
