//! Follows the code that sets up codecs, to learn which type has which ID.
//!
//! Whatever cannot be told from the source is an unknown value. Code under an unknown condition is
//! followed *in doubt*: what it assigns becomes unknown, and a codec that it changes gets a fault.
//! That fault is reported only if the codec is imported.

mod branches;
mod calls;
mod codecs;
mod constructors;
mod dialect;
mod doubt;
mod entries;
mod expressions;
mod literals;
mod loops;
mod machine;
mod operators;
mod packages;
mod registration;
mod start;
mod statements;
mod value;

pub use codecs::Codec;
pub use dialect::Support;
pub use start::{Setup, follow};
