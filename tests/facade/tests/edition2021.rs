//! The awkward cases, in this crate's edition.

extern crate wire as codec_core;

#[path = "../../tests/awkward/cases/mod.rs"]
mod cases;
