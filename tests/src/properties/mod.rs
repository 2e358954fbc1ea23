//! What must hold for any input at all. The fuzzers and the seeded tests run the same functions,
//! which panic where it does not.

#[cfg(feature = "tools")]
pub mod engines;
pub mod messages;
#[cfg(feature = "tools")]
pub mod schema;
#[cfg(feature = "tools")]
pub mod spellings;
pub mod typed_input;
