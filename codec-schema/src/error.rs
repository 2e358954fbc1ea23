//! The one error of the public API.

use std::path::Path;
use std::{fmt, io};

/// Why nothing was generated or compared: every fault of the schemas, or a file error.
///
/// `Debug` prints the same report as `Display`, so that a `build.rs` can return it from `main`.
pub struct Error {
    report: String,
}

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self::from_report(format!("error: {message}"))
    }

    pub(crate) fn from_report(report: String) -> Self {
        Self { report }
    }

    pub(crate) fn io(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(format_args!("cannot {action} {}: {error}", path.display()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.report)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The line break keeps the report aligned after `main`'s "Error: ".
        write!(formatter, "\n{self}")
    }
}

impl std::error::Error for Error {}
