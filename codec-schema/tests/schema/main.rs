//! `codec-schema`, through its public API.

mod diff;
mod docs;
mod encodings;
mod faults;
mod hostile;
mod language;
mod shipped;
mod story;
mod support;
mod writing;
