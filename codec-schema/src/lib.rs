//! Checks schemas, generates Rust for `codec-core` from them, and compares their wire layouts.
//!
//! In a `build.rs`:
//!
//! ```no_run
//! fn main() -> Result<(), codec_schema::Error> {
//!     codec_schema::build(["schemas/wallet.toml"])
//! }
//! ```
//!
//! And in the crate:
//!
//! ```text
//! mod wallet {
//!     include!(concat!(env!("OUT_DIR"), "/wallet.rs"));
//! }
//! ```

mod check;
mod describe;
mod diff;
mod error;
mod fault;
mod generate;
#[cfg(feature = "go")]
pub mod go;
mod inputs;
mod instance;
mod load;
#[doc(hidden)]
pub mod lowered;
mod model;
mod output;
mod parse;
mod print;
mod resolve;
mod scope;
mod source;
mod syntax;

pub use diff::{Change, Diff, Impact, diff};
pub use error::Error;
pub use generate::{build, generate, generate_from_bytes, generate_network, generate_unchecked};
#[doc(hidden)]
pub use load::UNCOMPILED_NETWORKS;
pub use output::Generated;
