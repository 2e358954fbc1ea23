//! Types that are known only by their description: those of a schema that is loaded at run time.
//!
//! The interpreter of `codec-core` walks the bytes. This module builds a value from that walk, and
//! does with it what generated code does with a Rust value.

mod build;
mod camino;
mod changes;
mod chooser;
mod constant;
mod encoder;
mod entries;
mod example;
mod json;
mod lacking;
mod loaded;
mod meaning;
mod reach;
mod read;
mod rules;
mod sample;
mod shipped;
mod template;
mod value;
mod write;

pub use self::{
    camino::CAMINO,
    changes::{diff, diff_json},
    entries::{Entry, entries},
    lacking::lacking,
    reach::is_prefix_free,
    template::template,
    value::NO_LIMITS,
};
