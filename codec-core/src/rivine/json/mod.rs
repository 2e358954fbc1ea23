//! The JSON forms that do not follow the fields: a numbered `type` beside `data`, keys in another
//! order than on the wire, and values that may be spelled in two ways.

mod condition;
mod fulfillment;
mod numbered;
mod scalars;
mod transaction;

use super::{
    Condition, Currency, Fulfillment, InputLock, MultiSignature, PublicKey, Swap, SwapFulfillment,
    Transaction,
};

crate::impl_serde!(
    Condition,
    Currency,
    Fulfillment,
    InputLock,
    MultiSignature,
    PublicKey,
    Swap,
    SwapFulfillment,
    Transaction,
);
