//! Avalanche's messages, also as Metal, Camino and Flare share them.
//!
//! | module | holds |
//! | --- | --- |
//! | [`x`], [`p`], [`c`] | the transactions, UTXOs and blocks of each chain |
//! | [`warp`] | messages between chains, and their payloads |
//! | [`proposervm`] | the wrapper around a chain's blocks |
//! | [`secp256k1fx`], [`nftfx`], [`propertyfx`] | the outputs, inputs and operations that the chains share |
//! | [`ids`], [`mainnet`], [`fuji`] | identifiers and addresses, and those of the two networks |
//! | [`order`] | sorting, for a transaction type of your own |
//! | [`cb58`], [`api_hex`] | the checksummed spellings of bytes |

pub mod c;
pub mod fuji;
pub mod ids;
pub mod mainnet;
pub mod nftfx;
pub mod order;
pub mod p;
pub mod propertyfx;
pub mod proposervm;
pub mod secp256k1fx;
pub mod warp;
pub mod x;

#[cfg(feature = "bls")]
mod bls;
mod constants;
mod explain;
mod funds;
mod hash;
#[cfg(feature = "json")]
#[doc(hidden)]
pub mod json;
#[cfg(feature = "sign")]
mod keys;
mod place;
mod rules;
#[cfg(feature = "sign")]
mod signatories;
mod signed;
#[cfg(feature = "sign")]
mod spending;
mod text;

#[cfg(feature = "bls")]
pub use bls::BlsSecretKey;
pub use constants::NetworkConstants;
#[doc(no_inline)]
pub use ids::{Address, EthAddress, Id, NodeId, UtxoId};
#[cfg(feature = "sign")]
pub use keys::{PublicKey, SecretKey};
pub use place::Place;
#[cfg(feature = "sign")]
pub use signatories::{Signatories, Signatory};
pub use signed::SignedTx;
#[cfg(feature = "sign")]
pub use spending::Spending;
pub use text::{
    address::{Chain, ChainAddress},
    api_hex, cb58,
    prefix::{Hrp, Network, Prefixes},
};

include!("generated/catalog.rs");
