//! Rivine's transactions and blocks, with their IDs, rules and signatures.
//!
//! [`Message`](crate::Message)'s methods use the Sia encoding, and those that end in `_as` also
//! take [`Rivbin`](crate::format::Rivbin).
//!
//! ```
//! use codec_core::Message;
//! use codec_core::rivine::{Currency, Transaction, TransactionV1};
//!
//! let transaction = Transaction::V1(TransactionV1 {
//!     miner_fees: vec![Currency::new(100_000_000)],
//!     ..TransactionV1::default()
//! });
//! let bytes = transaction.to_bytes()?;
//! assert_eq!(Transaction::view(&bytes)?.id(), transaction.id()?);
//! # Ok::<(), codec_core::Error>(())
//! ```

mod address;
mod attach;
mod balance;
mod construct;
mod contents;
mod currency;
mod digest;
mod id;
#[cfg(feature = "json")]
mod json;
mod public_key;
mod rules;
#[cfg(feature = "sign")]
mod secret_key;
mod sighash;
mod swap;
mod text;
mod transaction;
#[cfg(feature = "sign")]
mod verify;

pub use self::{
    currency::{Currency, wire::CurrencyView},
    public_key::{Algorithm, PublicKey, PublicKeyView},
    rules::ChainConstants,
    sighash::ExtraObjects,
    swap::{SwapFulfillment, SwapFulfillmentView},
    transaction::InputRef,
};
#[cfg(feature = "sign")]
pub use self::{secret_key::SecretKey, verify::ChainTime};

include!("generated/rivine.rs");
include!("generated/catalog.rs");
