//! The code that the shipped schemas only name, for any schema that names it too.

mod avalanche;
mod bridge;
mod externals;
mod hand_written;
mod rules;

pub use self::{
    avalanche::{Computed, Context, Wrapper, computed, context, wrapper},
    externals::{External, external},
    hand_written::{HandWritten, hand_written},
    rules::{Site, has_rule, run_rule},
};
