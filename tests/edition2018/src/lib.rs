//! Uses the derive through a re-export.
//!
//! ```
//! use facade::{runtime::Message, Ping};
//!
//! let pong = codec_test_edition2018::Pong(Ping { nonce: vec![7] });
//! assert_eq!(pong.to_bytes().unwrap(), [2, 1, 2, 7]);
//! ```

#![deny(clippy::pedantic)]

/// A message of a crate that does not depend on `codec-core`.
#[derive(facade::runtime::Codec, Debug, PartialEq)]
#[codec(crate = facade::runtime, format = "rivbin", type_id = 2, view)]
pub struct Pong(pub facade::Ping);
