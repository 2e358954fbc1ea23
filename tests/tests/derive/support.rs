use std::fmt::Debug;

use codec_core::{Decode, Encode, Error, Limits, Message, format::Format, wire::View};

pub fn hex(text: &str) -> Vec<u8> {
    const_hex::decode(text.replace([' ', '\n'], "")).unwrap()
}

/// A message with every path in format `F`.
pub trait Subject<F: Format>:
    Message + Encode<F> + for<'a> Decode<'a, F> + for<'a> View<'a, F> + Clone + Debug + PartialEq
{
}

impl<F: Format, T> Subject<F> for T where
    T: Message
        + Encode<F>
        + for<'a> Decode<'a, F>
        + for<'a> View<'a, F>
        + Clone
        + Debug
        + PartialEq
{
}

/// The verdict of `from_bytes`, once the other paths have given the same.
pub fn decode_every_way<F: Format, T: Subject<F>>(
    bytes: &[u8],
    old: &T,
    limits: Limits,
) -> Result<T, Error> {
    let owned = T::from_bytes_limited_as::<F>(bytes, limits);
    let viewed =
        T::view_limited_as::<F>(bytes, limits).map(|view| <T as View<F>>::from_view(&view));
    assert_eq!(viewed, owned, "view");
    let mut over = old.clone();
    let in_place = over
        .decode_in_place_limited_as::<F>(bytes, limits)
        .map(|()| over);
    assert_eq!(in_place, owned, "decode_in_place");
    // An explanation is the interpreter's alone.
    assert_eq!(
        T::explain_limited_as::<F>(bytes, limits).error.as_ref(),
        owned.as_ref().err(),
        "explain"
    );
    owned
}

#[track_caller]
pub fn assert_bytes<F: Format, T: Subject<F>>(_: F, value: &T, expected: &str) {
    let bytes = hex(expected);
    assert_eq!(
        const_hex::encode(value.to_bytes_as::<F>().unwrap()),
        const_hex::encode(&bytes),
        "{}",
        F::NAME
    );
    assert_eq!(
        decode_every_way::<F, T>(&bytes, value, Limits::new()).as_ref(),
        Ok(value)
    );
}
