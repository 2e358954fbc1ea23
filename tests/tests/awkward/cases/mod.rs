#![deny(
    warnings,
    clippy::pedantic,
    rust_2018_idioms,
    unused_qualifications,
    unused_results,
    unused_lifetimes
)]

mod discriminants;
mod generics;
mod lints;
mod macros;
mod names;
mod packed;

use std::fmt::Debug;

use codec_core::{Decode, Message};

#[track_caller]
fn assert_bytes<'a, T>(value: &T, bytes: &'a [u8])
where
    T: Message + Decode<'a, <T as Message>::Format> + Debug + PartialEq,
{
    assert_eq!(value.to_bytes().unwrap(), bytes);
    assert_eq!(T::from_bytes(bytes).as_ref(), Ok(value));
}
