//! The manual's pages, so that each Rust example in them runs as a test.

#[doc = include_str!("../../README.md")]
struct Readme;

#[cfg(feature = "quilibrium")]
#[doc = include_str!("../../docs/quilibrium.md")]
struct Quilibrium;

#[cfg(feature = "rivine")]
#[doc = include_str!("../../docs/rivine.md")]
struct Rivine;

#[cfg(feature = "avalanche")]
#[doc = include_str!("../../docs/avalanche.md")]
struct Avalanche;

#[doc = include_str!("../../docs/attributes.md")]
#[doc = include_str!("../../docs/guide.md")]
#[doc = include_str!("../../docs/json.md")]
#[doc = include_str!("../../docs/limits.md")]
#[doc = include_str!("../../docs/performance.md")]
struct Manual;
