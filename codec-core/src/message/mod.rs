//! Whole messages.

mod envelope;
mod methods;
mod schema;
#[cfg(feature = "std")]
mod stream;

pub(crate) use self::methods::envelope;
pub use self::methods::{Message, describe, try_decode};
