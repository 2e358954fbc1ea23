//! What the derive, the runtime and the schemas of `codec` agree on, each stated once: the
//! [formats](mod@format), the [attributes](grammar), the [layout rules](layout) and the
//! [description] of a type.
//!
//! It is no public API: the other crates are pinned to this very version. Use `codec-core`.

#![no_std]

extern crate alloc;

pub mod attribute;
pub mod case;
pub mod description;
pub mod extent;
pub mod format;
pub mod grammar;
pub mod layout;
pub mod misuse;
