//! Byte-exact codecs for Avalanche, Quilibrium and Rivine.
//!
//! Derive [`Codec`] on a type, and use the methods of [`Message`]:
//!
//! ```
//! use codec_core::{Codec, Message};
//!
//! #[derive(Codec, Debug, PartialEq)]
//! #[codec(format = "avalanche", type_id = 7)]
//! struct Transfer { amount: u64, memo: String, to: Vec<[u8; 20]> }
//!
//! let transfer = Transfer { amount: 5, memo: "hi".into(), to: vec![] };
//! let bytes = transfer.to_bytes()?;
//! assert_eq!(bytes, b"\0\0\0\x07\0\0\0\0\0\0\0\x05\0\x02hi\0\0\0\0");
//! assert_eq!(Transfer::from_bytes(&bytes)?, transfer);
//! # Ok::<(), codec_core::Error>(())
//! ```
//!
//! Decoding is canonical: bytes are accepted only if they encode back to themselves. Bad input
//! gets an [`Error`] with a field path and a byte offset, within the bounds of [`Limits`].
//!
//! | feature | default | adds |
//! | --- | --- | --- |
//! | `std` | yes | `std::io` in both directions; without it the crate is `no_std` + `alloc` |
//! | `avalanche`, `quilibrium`, `rivine` | yes | that network's messages, in a module of its name |
//! | `json` | no | the `json` module, and serde's traits for the networks' messages |
//! | `sign` | no | secp256k1 and Ed25519 signatures |
//! | `bls` | no | BLS proofs of possession and Warp signatures (builds C code) |
//! | `bytes` | no | `bytes::Bytes` as a byte string |
//! | `arbitrary` | no | `arbitrary::Arbitrary` for the networks' messages |

#![no_std]

extern crate alloc;
// The derive names this crate, and the networks' types use the derive.
extern crate self as codec_core;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "avalanche")]
pub mod avalanche;
mod error;
mod explain;
pub mod format;
mod impls;
mod interpreter;
#[cfg(feature = "json")]
pub mod json;
mod limits;
mod message;
mod ordered_map;
#[cfg(feature = "quilibrium")]
pub mod quilibrium;
#[cfg(feature = "rivine")]
pub mod rivine;
#[doc(hidden)]
pub mod schema_prelude;
#[doc(hidden)]
pub mod schema_types;
mod tagged;
mod text;
mod views;
#[cfg(any(
    feature = "bls",
    all(feature = "sign", any(feature = "avalanche", feature = "rivine"))
))]
mod wipe;
pub mod wire;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

pub use codec_derive::Codec;

pub use crate::{
    error::{Error, ErrorKind},
    explain::{Explanation, Role, Row},
    limits::Limits,
    message::Message,
    ordered_map::OrderedMap,
    tagged::Tagged,
    text::{Text, TextView},
    views::{
        lazy::Lazy,
        list::{Iter, List},
    },
    wire::{Decode, Encode},
};
