//! What Quilibrium's vectors cannot show: large limits, refusals to encode, and errors' paths.
#![cfg(feature = "quilibrium")]

mod limits;
mod rules;
mod values;

use codec_core::{Decode, Message, format::Quilibrium};
use codec_tests::vectors;

/// The first valid vector of a `v2_1` type.
fn valid<T>() -> T
where
    T: Message<Format = Quilibrium> + for<'de> Decode<'de, Quilibrium>,
{
    let name = std::any::type_name::<T>()
        .replace("codec_core::", "")
        .replace("::", ".");
    let cases = vectors::load("quilibrium", "rules");
    let case = cases
        .iter()
        .find(|case| case["type"] == name && case["valid"] == true);
    T::from_bytes(&vectors::bytes(&case.expect("a valid case")["hex"])).unwrap()
}

/// The broken rule and its path, or `ok`.
fn verdict(message: &impl Message) -> String {
    match message.validate() {
        Ok(()) => "ok".into(),
        Err(error) => format!("{} in {}", error.rule().unwrap(), error.path()),
    }
}
