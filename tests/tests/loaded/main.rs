//! Types that the tool reads from a schema, with no compiler.
#![cfg(feature = "tools")]

mod attributes;
mod diff;
