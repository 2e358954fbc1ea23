//! All that the `codec` tool knows, without I/O: the types, the ways to spell their bytes, and
//! how to tell which is meant.
//!
//! ```
//! use codec_inspect::{Catalog, Found, Identifier, Scope};
//!
//! let catalog = Catalog::shipped();
//! let identifier = Identifier::new(&catalog, Some("avalanche.p.SubnetAuth"), None)?;
//! let Found::One(outcome) = identifier.find(br#"{"result":"0x0000000a00000000"}"#)? else {
//!     unreachable!("the reply holds no list");
//! };
//! let agreed = identifier.agree(outcome, Scope::ALL, |fit| {
//!     codec_inspect::json_text(fit.attempt.ty, &fit.value, Default::default(), false)
//! })?;
//! assert_eq!(agreed.answer?, r#"{"type":"secp256k1fx.Input","signatureIndices":[]}"#);
//! # Ok::<(), codec_inspect::Failure>(())
//! ```
//!
//! It serves the tool and the web page, and changes with them. Programs use `codec-core`.

mod agree;
mod catalog;
mod compiled;
mod diagnose;
mod dynamic;
mod evidence;
mod failure;
mod find;
mod identify;
mod json_input;
mod lists;
mod message_type;
mod outcome;
mod render;
mod secret;
mod several;
mod shipped;
pub mod spelling;
mod stream;
pub mod table;
pub mod terminal;
mod typed;

pub use crate::{
    agree::{Agreed, Scope},
    catalog::Catalog,
    dynamic::{diff, diff_json},
    failure::{Blame, Failure, Result, one_of},
    identify::Identifier,
    message_type::{Choice, Guess, MessageType, Resemblance, RivineFormat, Template, Value},
    outcome::{Attempt, Fit, Found, Miss, Outcome, Repair},
    render::{explanation, json_text},
    secret::Secret,
    stream::Stream,
    typed::{first_reading, messages},
};
