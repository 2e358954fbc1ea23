//! All that the `codec` tool knows, without I/O: the types, the ways to spell their bytes, and
//! how to tell which is meant.
//!
//! ```
//! use codec_inspect::{Catalog, Identifier, Scope, spelling};
//!
//! let catalog = Catalog::shipped();
//! let identifier = Identifier::new(&catalog, Some("avalanche.p.SubnetAuth"), None)?;
//! let outcome = identifier.identify(spelling::read(b"0x0000000a00000000", None)?)?;
//! let agreed = identifier.agree(outcome, Scope::ALL, |fit| {
//!     codec_inspect::json_text(fit.attempt.ty, &fit.value, Default::default(), false)
//! })?;
//! assert_eq!(agreed.answer, r#"{"type":"secp256k1fx.Input","signatureIndices":[]}"#);
//! # Ok::<(), codec_inspect::Failure>(())
//! ```
//!
//! It serves the tool and the web page, and changes with them. Programs use `codec-core`.

mod catalog;
mod compiled;
#[cfg(feature = "arbitrary")]
mod example;
mod failure;
mod identify;
mod json_input;
mod message_type;
mod render;
mod shipped;
pub mod spelling;
pub mod table;
pub mod terminal;

pub use crate::{
    catalog::{Catalog, RivineFormat},
    failure::{Blame, Failure, Result, one_of},
    identify::{Agreed, Attempt, Fit, Identifier, Miss, Outcome, Scope},
    json_input::encode_json,
    message_type::{Choice, Guess, MessageType, Template, Value},
    render::{explanation, json_text},
};
