//! One row of the table.

use std::hint::black_box;

/// Handles each message once.
pub type Run = Box<dyn FnMut()>;

pub struct Row {
    pub name: String,
    pub messages: usize,
    /// Writing, then reading.
    pub runs: [Run; 2],
}

impl Row {
    pub fn new(name: &str, messages: usize, write: Run, read: Run) -> Self {
        Self {
            name: name.into(),
            messages,
            runs: [write, read],
        }
    }
}

pub fn over<I: 'static, O>(inputs: Vec<I>, mut handle: impl FnMut(&I) -> O + 'static) -> Run {
    Box::new(move || {
        for input in &inputs {
            black_box(&handle(black_box(input)));
        }
    })
}
