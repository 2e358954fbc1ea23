//! The schemas that `build.rs` made.

use crate::compiled::Compiled;
use crate::*;

pub struct Sample {
    pub seed: u64,
    pub path: &'static str,
    /// Whether it may need code that the interpreter does not have.
    pub names_rust: bool,
    pub types: Vec<Compiled>,
}

pub fn samples() -> Vec<Sample> {
    include!(concat!(env!("OUT_DIR"), "/samples.rs"))
}
