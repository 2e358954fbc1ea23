//! The networks' own types keep the same promises.

use codec_core::{Decode, Message, avalanche, quilibrium, rivine, wire::View};
use codec_tests::vectors;

use crate::support::allocations;

fn check<T>(family: &str)
where
    T: Message + for<'a> Decode<'a, T::Format> + for<'a> View<'a, T::Format>,
{
    for case in vectors::load(family, "workload") {
        let bytes = vectors::bytes(&case["hex"]);
        let mut value = T::from_bytes(&bytes).unwrap();
        let counts = [
            allocations(|| <T as Message>::view(&bytes).unwrap()),
            allocations(|| value.decode_in_place(&bytes).unwrap()),
            allocations(|| value.to_bytes().unwrap()),
        ];
        assert_eq!(counts, [0, 0, 1], "{}", case["name"]);
    }
}

#[test]
fn avalanche() {
    check::<avalanche::p::Tx>("avalanche");
}

#[test]
fn quilibrium() {
    check::<quilibrium::v2_1::AnyMessage>("quilibrium");
}

#[test]
fn rivine() {
    check::<rivine::Transaction>("rivine");
}
