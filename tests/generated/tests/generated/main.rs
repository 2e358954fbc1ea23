//! Random schemas that `generate` accepts. That this test builds shows that they compile.
#![allow(
    dead_code,
    unused_imports,
    clippy::all,
    reason = "the modules are random"
)]

mod compiled;
mod described;
mod engines;
mod refused;
mod samples;

include!(concat!(env!("OUT_DIR"), "/modules.rs"));
