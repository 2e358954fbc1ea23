//! The flags that several commands share. A command's own are in its file.

mod addresses;
mod catalog;
mod constants;
mod input;
mod limits;
mod output;
mod spent;

pub use self::{
    addresses::Addresses,
    catalog::CatalogFlags,
    constants::ConstantsFlags,
    input::{Input, Lines},
    limits::{MaxSize, STACK_SIZE},
    output::Output,
    spent::{Spent, SpentFlags},
};
