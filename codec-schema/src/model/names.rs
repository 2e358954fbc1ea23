//! Names, paths, and the numbers that stand for what they name.

use std::fmt;

use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

pub type ModuleId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct DeclId {
    pub module: ModuleId,
    pub index: usize,
}

/// Identifiers joined by `::`. Never empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RustPath(pub Vec<String>);

impl RustPath {
    pub fn first(&self) -> &str {
        self.0.first().map_or("", String::as_str)
    }

    pub fn last(&self) -> &str {
        self.0.last().map_or("", String::as_str)
    }

    /// Whether it starts at a crate or a module, and so names nothing of a schema.
    pub fn is_rooted(&self) -> bool {
        matches!(self.first(), "" | "crate" | "self" | "super")
    }
}

impl fmt::Display for RustPath {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.join("::"))
    }
}
