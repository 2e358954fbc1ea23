//! Rivine: the vectors' own keys, signing, limits and the API.
#![cfg(feature = "rivine")]

mod balance;
mod currency;
mod json;
mod keys;
mod limits;
mod rules;
mod signing;
mod support;
mod wallet;
mod wire;
