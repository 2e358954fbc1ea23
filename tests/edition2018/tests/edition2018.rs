//! The awkward cases, in this crate's edition.

#[path = "../../tests/awkward/cases/mod.rs"]
mod cases;
