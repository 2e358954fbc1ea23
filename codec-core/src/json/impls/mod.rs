//! The default JSON forms of plain types.

mod lists;
mod maps;
mod pointers;
mod scalars;
