//! Arithmetic and text of amounts.

use codec_core::rivine::Currency;
use codec_core::{ErrorKind, Message};
use proptest::prelude::*;

fn largest() -> Currency {
    Currency::from_be_bytes(&[0xff; 256]).unwrap()
}

#[test]
fn arithmetic_crosses_128_bits_both_ways() {
    let (one, edge) = (Currency::new(1), Currency::new(u128::MAX));
    let above = edge.checked_add(&one).unwrap();
    assert_eq!(above.to_string(), "340282366920938463463374607431768211456");
    assert_eq!(above.to_u128(), None);
    assert!(above > edge);
    assert_eq!(above.checked_sub(&one), Some(edge));
    assert_eq!(above.checked_sub(&above), Some(Currency::ZERO));
}

#[test]
fn arithmetic_stops_at_the_ends() {
    let (one, two) = (Currency::new(1), Currency::new(2));
    assert_eq!(largest().checked_add(&one), None);
    assert_eq!(largest().checked_mul(&two), None);
    assert_eq!(Currency::checked_sum([&one, &largest()]), None);
    assert_eq!(one.checked_sub(&two), None);
    assert_eq!(one.checked_sub(&largest()), None);
    assert_eq!(largest().checked_div(&Currency::ZERO), None);
    assert_eq!(Currency::from_be_bytes(&[1; 257]), None);
    assert_eq!(Currency::from_be_bytes(&[0; 300]), Some(Currency::ZERO));
}

#[test]
fn text_is_plain_decimal() {
    assert_eq!(
        largest().to_string().parse::<Currency>().unwrap(),
        largest()
    );
    let too_large = "9".repeat(617);
    for text in [
        "", "010", "00", "+5", "-0", "0x1f", "1_000", "1.0", " 1", &too_large,
    ] {
        let error = text.parse::<Currency>().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Text, "{text}");
    }
}

fn amounts() -> impl Strategy<Value = Currency> {
    proptest::collection::vec(any::<u8>(), 0..40)
        .prop_map(|bytes| Currency::from_be_bytes(&bytes).unwrap())
}

proptest! {
    #[test]
    fn operations_undo_each_other(left in amounts(), right in amounts()) {
        let sum = left.checked_add(&right).unwrap();
        prop_assert!(sum >= left);
        prop_assert_eq!(sum.checked_sub(&right), Some(left.clone()));
        let quotient = left.checked_mul(&right).unwrap().checked_div(&right);
        prop_assert_eq!(quotient, (!right.is_zero()).then_some(left));
    }

    #[test]
    fn text_and_bytes_round_trip(mut old in amounts(), amount in amounts()) {
        prop_assert_eq!(&amount.to_string().parse::<Currency>().unwrap(), &amount);
        old.decode_in_place(&amount.to_bytes().unwrap()).unwrap();
        prop_assert_eq!(old, amount);
    }
}
