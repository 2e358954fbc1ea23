//! Avalanche's IDs, text forms, JSON, rules and signatures, through the public API.

#![cfg(feature = "avalanche")]

mod bls;
mod certificates;
mod contents;
mod explain;
mod ids;
mod json;
mod layers;
mod network;
mod rules;
mod signing;
mod size;
mod spending;
mod support;
mod text;
mod turns;
