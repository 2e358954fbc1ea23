//! The layouts that are written by hand.

use codec_core::format::{Format, Rivbin, Sia};
use codec_core::rivine::{
    Algorithm, Fulfillment, Hash, LegacySwap, PublicKey, Swap, SwapContract, SwapSecret,
    UnlockHash, UnlockType,
};
use codec_core::{ErrorKind, Limits, Message, wire};
use proptest::prelude::*;

use crate::support::{SECRET, contract, key};

fn legacy(contract: SwapContract) -> LegacySwap {
    let mut swap = Swap::claim(key(2).public_key(), SECRET);
    swap.signature = vec![7; 64];
    LegacySwap { contract, swap }
}

#[test]
fn a_legacy_swap_that_would_read_as_current_is_not_written() {
    let mut terms = contract();
    for first in 0..=u8::MAX {
        terms.receiver.hash[0] = first;
        let fulfillment = Fulfillment::from(legacy(terms));
        assert!(fulfillment.to_bytes().is_ok());
        let refusal = fulfillment.to_bytes_as::<Rivbin>().err();
        let expected = (first <= 2).then_some(ErrorKind::Ambiguous);
        assert_eq!(refusal.map(|error| error.kind()), expected, "{first}");
    }
    terms.sender = UnlockHash::default();
    let error = Fulfillment::from(legacy(terms)).to_bytes().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Ambiguous);
}

/// Mostly zeros and small numbers, which is what makes a contract look like a key and lengths.
fn sparse<const N: usize>() -> impl Strategy<Value = [u8; N]> {
    let byte = prop_oneof![30 => Just(0), 3 => 0..8_u8, 1 => any::<u8>()];
    proptest::collection::vec(byte, N).prop_map(|bytes| bytes.try_into().unwrap())
}

fn odd_swaps() -> impl Strategy<Value = LegacySwap> {
    let address = || {
        (0..3_u8, sparse()).prop_map(|(kind, hash)| UnlockHash {
            kind: UnlockType(kind),
            hash,
        })
    };
    (address(), address(), sparse(), 0..200_usize).prop_map(|(sender, receiver, hash, len)| {
        let mut swap = legacy(SwapContract {
            sender,
            receiver,
            hashed_secret: Hash(hash),
            time_lock: 0,
        });
        swap.swap.signature = vec![0; len];
        swap
    })
}

/// The encoder refuses a legacy swap exactly when the bytes it would have do not read back.
fn check_swap<F: Format>(swap: &LegacySwap, format: F) {
    let body = wire::to_vec(swap, format).unwrap();
    let bytes = [vec![2], wire::to_vec(&body, format).unwrap()].concat();
    let value = Fulfillment::from(swap.clone());
    let read = Fulfillment::from_bytes_as::<F>(&bytes).ok();
    let viewed = Fulfillment::view_limited_as::<F>(&bytes, Limits::new()).ok();
    assert_eq!(viewed.map(|view| view.to_owned()), read);
    let written = value.to_bytes_as::<F>().ok();
    assert_eq!(written, (read == Some(value)).then_some(bytes));
}

proptest! {
    #[test]
    fn a_legacy_swap_is_written_if_it_reads_back(swap in odd_swaps()) {
        check_swap(&swap, Sia);
        check_swap(&swap, Rivbin);
    }
}

#[test]
fn a_current_swap_with_a_padded_length_is_not_tried_as_legacy() {
    let mut body = vec![1; 33];
    body.extend([0b01, 0]);
    body.extend([0; 32]);
    let bytes = [vec![2, 67 << 1], body].concat();
    let error = Fulfillment::from_bytes_as::<Rivbin>(&bytes).unwrap_err();
    assert_eq!(
        (error.kind(), error.offset()),
        (ErrorKind::NonCanonical, Some(35))
    );
}

#[test]
fn rivbin_writes_only_keys_of_their_algorithms_size() {
    for (algorithm, len) in [
        (Algorithm::Ed25519, 31),
        (Algorithm::Ed25519, 33),
        (Algorithm::Nil, 1),
    ] {
        let key = PublicKey {
            algorithm,
            key: vec![1; len],
        };
        assert_eq!(
            PublicKey::from_bytes(&key.to_bytes().unwrap()).unwrap(),
            key
        );
        assert_eq!(
            key.to_bytes_as::<Rivbin>().unwrap_err().kind(),
            ErrorKind::BadLength
        );
    }
}

#[test]
fn decoding_in_place_keeps_a_swaps_buffers() {
    let buffers = |fulfillment: &Fulfillment| match fulfillment {
        Fulfillment::AtomicSwap(either) => {
            let swap = either.swap();
            (swap.public_key.key.as_ptr(), swap.signature.as_ptr())
        }
        other => panic!("{other:?}"),
    };
    let forms: [fn(LegacySwap) -> Fulfillment; 2] = [|it| it.into(), |it| it.swap.into()];
    for form in forms {
        let mut other = legacy(contract());
        other.swap.public_key = key(5).public_key();
        other.swap.secret = SwapSecret([3; 32]);
        let (mut value, other) = (form(legacy(contract())), form(other));
        let before = buffers(&value);
        value.decode_in_place(&other.to_bytes().unwrap()).unwrap();
        assert_eq!((buffers(&value), &value), (before, &other));
    }
}

#[test]
fn views_print_as_their_owned_values_and_ids_take_slices() {
    use codec_core::rivine::{CoinInput, Fulfillment, OutputId, PublicKey};

    let id = OutputId::try_from(&[7; 32][..]).unwrap();
    assert!(OutputId::try_from(&[7; 31][..]).is_err());
    let bytes = CoinInput::new(id, Fulfillment::Nil).to_bytes().unwrap();
    assert_eq!(
        CoinInput::view(&bytes).unwrap().parent_id.to_string(),
        "07".repeat(32)
    );
    let key = PublicKey::ed25519([1; 32]);
    assert_eq!(
        PublicKey::view(&key.to_bytes().unwrap())
            .unwrap()
            .to_string(),
        key.to_string()
    );
}
