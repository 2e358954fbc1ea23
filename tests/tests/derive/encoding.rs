//! Encoding never truncates, and never writes what would decode as another value.

use codec_core::{Codec, ErrorKind, Message, format::Quilibrium};

#[derive(Codec, Debug, PartialEq)]
#[codec(format = "avalanche")]
struct Just<T> {
    value: T,
}

fn refusal<T>(value: T) -> (ErrorKind, String)
where
    Just<T>: Message,
{
    let error = Just { value }.to_bytes().unwrap_err();
    (error.kind(), error.path())
}

#[test]
fn a_length_must_fit_its_prefix() {
    #[derive(Codec)]
    struct Short {
        #[codec(len = u8)]
        bytes: Vec<u8>,
    }

    #[derive(Codec)]
    struct Framed {
        #[codec(framed, len = u8)]
        array: [u8; 256],
    }

    assert_eq!(
        Just {
            value: "a".repeat(65_535)
        }
        .to_bytes()
        .unwrap()
        .len(),
        65_537
    );
    assert_eq!(
        refusal("a".repeat(65_536)),
        (ErrorKind::BadLength, "value".into())
    );
    assert_eq!(
        refusal(vec![Short {
            bytes: vec![0; 256]
        }]),
        (ErrorKind::BadLength, "value[0].bytes".into())
    );
    assert_eq!(
        refusal(Framed { array: [0; 256] }),
        (ErrorKind::BadLength, "value.array".into())
    );
}

#[test]
fn a_value_that_would_decode_as_another_is_refused() {
    #[derive(Codec)]
    struct Open(#[codec(rest)] Vec<u8>);

    #[derive(Codec)]
    struct Grown(#[codec(tail)] Option<u8>, #[codec(tail)] Option<u8>);

    assert_eq!(refusal((Open(vec![1]), 2_u8)).0, ErrorKind::Ambiguous);
    assert_eq!(refusal(Grown(None, Some(1))).0, ErrorKind::Ambiguous);
    let empty = codec_core::wire::to_vec(&Some(()), Quilibrium);
    assert_eq!(empty.unwrap_err().kind(), ErrorKind::Ambiguous);
    assert_eq!(refusal(vec![(); 2]).0, ErrorKind::ZeroWidth);
}

#[test]
fn encode_into_appends_or_leaves_the_vector_alone() {
    let mut bytes = vec![9];
    Just { value: 1_u16 }.encode_into(&mut bytes).unwrap();
    assert_eq!(bytes, [9, 0, 1]);
    Just {
        value: (5_u8, "a".repeat(65_536)),
    }
    .encode_into(&mut bytes)
    .unwrap_err();
    assert_eq!(bytes, [9, 0, 1]);
}
