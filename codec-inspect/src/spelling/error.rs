//! Why an input spells no bytes.

/// Why an input spells no bytes. It may quote the input, control codes and all.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub(super) String);
