//! `other`, `skip` and `wire_type_id`.

use codec_core::{
    Codec, ErrorKind, Limits, Message, Tagged,
    format::{Avalanche, Rivbin},
};

use crate::support::{assert_bytes, decode_every_way, hex};

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(type_id = 7, view)]
struct Pay(u8);

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(format = "avalanche", view, framed)]
enum Action {
    #[codec(skip)]
    Draft(f32),
    Pay(Pay),
    #[codec(other)]
    Unknown(u16, #[codec(max_len = 2)] Vec<u8>),
    #[codec(type_id = 1)]
    Stop,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(format = "rivbin", view, repeat_id)]
#[repr(u8)]
enum Level {
    Low = 1,
    High,
    #[codec(other)]
    Other {
        id: u64,
    },
}

#[test]
fn other_takes_an_unknown_id_and_the_rest_of_its_frame() {
    assert_bytes(
        Avalanche,
        &Action::Unknown(9, vec![1, 2]),
        "00000009 00000002 0102",
    );
    assert_bytes(Avalanche, &Action::Pay(Pay(5)), "00000007 00000001 05");
    assert_bytes(Rivbin, &Level::Other { id: 3 }, "0303");
    assert_bytes(Rivbin, &Level::High, "0202");
}

#[test]
fn other_does_not_take_a_damaged_known_variant_or_too_large_an_id() {
    let kind = |text| {
        decode_every_way::<Avalanche, _>(&hex(text), &Action::Unknown(2, vec![]), Limits::new())
            .unwrap_err()
            .kind()
    };
    assert_eq!(kind("00000007 00000002 0505"), ErrorKind::TrailingBytes);
    assert_eq!(kind("00010000 00000000"), ErrorKind::UnknownTypeId);
    assert_eq!(kind("00000009 00000003 010203"), ErrorKind::BadLength);
    assert_eq!(Level::from_bytes(&[3, 4]).unwrap_err().offset(), Some(1));
}

#[test]
fn what_would_not_read_back_is_not_written() {
    assert_eq!(
        Action::Unknown(7, vec![5]).to_bytes().unwrap_err().kind(),
        ErrorKind::Ambiguous
    );
    assert_eq!(
        Level::Other { id: 256 }.to_bytes().unwrap_err().kind(),
        ErrorKind::InvalidValue
    );
    assert_eq!(
        Action::Draft(0.5).to_bytes().unwrap_err().kind(),
        ErrorKind::InvalidValue
    );
}

#[test]
fn the_type_id_needs_no_encoding() {
    let actions = [
        Action::Pay(Pay(1)),
        Action::Stop,
        Action::Unknown(9, vec![]),
        Action::Draft(0.5),
    ];
    assert_eq!(
        actions.map(|action| action.wire_type_id()),
        [7, 1, 9, u32::MAX]
    );
    assert_eq!(Level::High.wire_type_id(), 2);
}

#[test]
fn an_explanation_names_the_variant() {
    let explanation = Action::explain(&hex("00000009 00000001 01"));
    let row = &explanation.rows[0];
    assert_eq!(
        (row.number(), row.declared_by(), row.variant()),
        (Some(9), Some("Action"), Some("Unknown"))
    );
    assert_eq!(
        explanation.to_string(),
        "     0      4  type ID: 9 (Unknown)\n     4      4  length: 1\n     8      1  1\n"
    );
}
