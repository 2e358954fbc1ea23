//! `MAX_ENCODED_LEN` and `encode_to_slice`.

use std::collections::BTreeMap;

use codec_core::{Codec, ErrorKind, Message};

#[derive(Codec, Clone)]
#[codec(type_id = 7, framed)]
struct Part(u16, #[codec(max_len = 3)] Vec<u8>);

#[derive(Codec)]
enum Choice {
    Part(Part),
    #[codec(type_id = 1)]
    Nothing,
}

macro_rules! bounded {
    ($($name:ident $format:literal $len:literal)*) => {$(
        #[test]
        fn $name() {
            #[derive(Codec)]
            #[codec(format = $format, version = 0)]
            struct Bounded {
                choice: Box<Choice>,
                #[codec(inline, max_len = 2)]
                parts: Vec<Part>,
                #[codec(len = u8)]
                name: String,
                #[codec(max_len = 1)]
                map: BTreeMap<u8, [bool; 2]>,
                #[codec(tail)]
                later: Option<Part>,
            }

            let part = Part(1, vec![2; 3]);
            let largest = Bounded {
                choice: Box::new(Choice::Part(part.clone())),
                parts: vec![part.clone(); 2],
                name: "n".repeat(255),
                map: [(1, [true; 2])].into(),
                later: Some(part),
            };
            assert_eq!((Bounded::MAX_ENCODED_LEN, largest.to_bytes().unwrap().len()), (Some($len), $len));
        }
    )*};
}

bounded! {
    the_largest_in_avalanche "avalanche" 321
    the_largest_in_quilibrium "quilibrium" 329
    the_largest_in_sia "sia" 384
    the_largest_in_rivbin "rivbin" 291
}

#[derive(Codec)]
#[codec(format = "rivbin")]
struct Just<T>(T);

#[derive(Codec)]
#[codec(format = "rivbin")]
struct Even(Option<Box<Odd>>);

#[derive(Codec)]
struct Odd(#[codec(max_len = 1)] Vec<Even>);

#[derive(Codec)]
#[codec(format = "rivbin")]
struct Chain<T>(T, Option<Box<Chain<T>>>);

#[test]
fn an_unbounded_or_recursive_type_has_no_largest() {
    assert_eq!(Just::<Option<Option<u32>>>::MAX_ENCODED_LEN, Some(6));
    assert_eq!(Just::<Vec<u8>>::MAX_ENCODED_LEN, None);
    assert_eq!(Even::MAX_ENCODED_LEN, None);
    assert_eq!(Chain::<u8>::MAX_ENCODED_LEN, None);
}

#[test]
fn max_size_and_a_frame_bound_what_is_in_them() {
    #[derive(Codec)]
    #[codec(format = "avalanche", max_size = 100)]
    struct Capped(Vec<u8>);

    #[derive(Codec)]
    #[codec(format = "avalanche")]
    struct Framed(#[codec(framed, max_len = 20)] Vec<u8>);

    assert_eq!(
        (Capped::MAX_ENCODED_LEN, Framed::MAX_ENCODED_LEN),
        (Some(100), Some(24))
    );
}

#[test]
fn a_slice_takes_a_message_or_stays_as_it_is() {
    let mut buffer = [9; Just::<(u8, u16)>::MAX_ENCODED_LEN.unwrap() + 1];
    assert_eq!(
        Just((1_u8, 2_u16))
            .encode_to_slice(&mut buffer[..2])
            .unwrap_err()
            .kind(),
        ErrorKind::SizeLimit
    );
    assert_eq!(buffer, [9; 4]);
    assert_eq!(Just((1_u8, 2_u16)).encode_to_slice(&mut buffer), Ok(3));
    assert_eq!(buffer, [1, 2, 0, 9]);
}
