//! What a refusal says.

use std::collections::BTreeSet;

use codec_core::{
    Codec, Error, ErrorKind, Limits, Message,
    format::{Avalanche, Format, Quilibrium, Rivbin, Sia},
};

use crate::support::{Subject, decode_every_way, hex};

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(format = "avalanche", view)]
struct Just<T> {
    value: T,
}

#[derive(Codec, Clone, Debug, Default, PartialEq)]
#[codec(type_id = 7, view)]
struct Transfer {
    spent: bool,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(view)]
enum Output {
    Transfer(Transfer),
    #[codec(type_id = 22)]
    Locked {
        until: u16,
    },
}

fn refusal<F: Format, T: Default>(_: F, bytes: &str) -> Error
where
    Just<T>: Subject<F>,
{
    let old = Just {
        value: T::default(),
    };
    decode_every_way::<F, _>(&hex(bytes), &old, Limits::new()).unwrap_err()
}

#[test]
fn an_error_says_what_where_and_what_was_expected() {
    let error = refusal::<_, Vec<Output>>(Avalanche, "00000002 00000007 01 00000063");
    assert_eq!(
        error.to_string(),
        "unknown type ID 99 at byte 9 in value[1]; expected 7 (Transfer) or 22 (Locked)"
    );
    assert_eq!(
        (error.kind(), error.offset(), error.rule()),
        (ErrorKind::UnknownTypeId, Some(9), None)
    );
    assert_eq!(error.path(), "value[1]");
    assert_eq!(size_of::<Error>(), size_of::<usize>());
}

#[test]
fn each_fault_has_its_kind_and_place() {
    use ErrorKind::*;

    let cases = [
        (refusal::<_, u32>(Avalanche, "0000"), Truncated, 0, "value"),
        (
            refusal::<_, [u8; 4]>(Avalanche, "0000"),
            Truncated,
            0,
            "value",
        ),
        (refusal::<_, u8>(Avalanche, "0000"), TrailingBytes, 1, ""),
        (
            refusal::<_, Vec<Output>>(Avalanche, "00000001 00000016 00"),
            Truncated,
            8,
            "value[0].until",
        ),
        (
            refusal::<_, Transfer>(Avalanche, "00000007 02"),
            InvalidValue,
            4,
            "value.spent",
        ),
        (
            refusal::<_, Transfer>(Avalanche, "00000008 01"),
            UnknownTypeId,
            0,
            "value",
        ),
        (
            refusal::<_, Transfer>(Quilibrium, "00000006 00000007 01 00"),
            TrailingBytes,
            9,
            "value",
        ),
        (
            refusal::<_, String>(Avalanche, "0002 61ff"),
            InvalidUtf8,
            3,
            "value",
        ),
        (
            refusal::<_, u16>(Sia, "0000010000000000"),
            InvalidValue,
            0,
            "value",
        ),
        (
            refusal::<_, i8>(Sia, "ff00000000000000"),
            InvalidValue,
            0,
            "value",
        ),
        (
            refusal::<_, Option<u8>>(Rivbin, "02 00"),
            InvalidValue,
            0,
            "value",
        ),
        (
            refusal::<_, Vec<u8>>(Rivbin, "0500 aa"),
            NonCanonical,
            0,
            "value",
        ),
        (
            refusal::<_, Vec<u8>>(Avalanche, "80000000"),
            BadLength,
            0,
            "value",
        ),
        (
            refusal::<_, BTreeSet<u8>>(Avalanche, "00000002 02 01"),
            Unsorted,
            5,
            "value[1]",
        ),
        (
            refusal::<_, BTreeSet<u8>>(Avalanche, "00000002 01 01"),
            DuplicateKey,
            5,
            "value[1]",
        ),
    ];
    for (error, kind, offset, path) in cases {
        assert_eq!(
            (error.kind(), error.offset(), &*error.path()),
            (kind, Some(offset), path),
            "{error}"
        );
    }
}

#[test]
fn a_prefix_is_decoded_and_the_rest_returned() {
    assert_eq!(
        Just::<u16>::from_prefix(&[0, 1, 9]),
        Ok((Just { value: 1 }, &[9][..]))
    );
    assert_eq!(
        Just::<u16>::from_prefix(&[0]).unwrap_err().kind(),
        ErrorKind::Truncated
    );
}
