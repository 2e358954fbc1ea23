//! The flags that several commands share. A command's own are in its file.

mod addresses;
mod catalog;
mod input;
mod limits;
mod output;

pub use self::{
    addresses::Addresses,
    catalog::CatalogFlags,
    input::{Input, Lines},
    limits::{MaxSize, STACK_SIZE},
    output::Output,
};
