//! `codec-schema`, through its public API.

mod descriptions;
mod diff;
mod diff_resolved;
mod docs;
mod encodings;
mod faults;
mod hostile;
mod language;
mod shipped;
mod story;
mod support;
mod writing;
