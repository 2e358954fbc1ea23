//! `version`, `marker` and `since` on fields.

use codec_core::{Codec, ErrorKind, Limits, Message, format::Avalanche};

use crate::support::{assert_bytes, decode_every_way, hex};

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(format = "avalanche", view)]
struct Staker {
    #[codec(version = 0..=2)]
    version: u16,
    reward: u8,
    #[codec(since = 1)]
    start: Option<u16>,
    #[codec(since = 2, len = u8)]
    note: Option<Vec<u8>>,
    last: u8,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(format = "avalanche", view)]
struct Offer {
    #[codec(version = 0..=1, marker = [0xff; 2])]
    upgrade: Option<u8>,
    rate: u8,
    #[codec(since = 1)]
    cap: Option<u8>,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(format = "avalanche", view)]
struct Offers(#[codec(framed, len = u8)] Offer, Offer, u8);

fn staker(version: u16, start: Option<u16>, note: Option<Vec<u8>>) -> Staker {
    Staker {
        version,
        reward: 5,
        start,
        note,
        last: 9,
    }
}

fn offer(upgrade: Option<u8>, rate: u8, cap: Option<u8>) -> Offer {
    Offer { upgrade, rate, cap }
}

#[test]
fn each_version_has_its_own_fields() {
    assert_bytes(Avalanche, &staker(0, None, None), "0000 05 09");
    assert_bytes(Avalanche, &staker(1, Some(6), None), "0001 05 0006 09");
    assert_bytes(
        Avalanche,
        &staker(2, Some(6), Some(vec![7])),
        "0002 05 0006 0107 09",
    );
    let newest = staker(2, Some(1), Some(vec![]));
    assert_eq!(
        decode_every_way::<Avalanche, _>(&hex("0000 05 09"), &newest, Limits::new()),
        Ok(staker(0, None, None))
    );
}

#[test]
fn an_unknown_version_is_refused_both_ways() {
    let error =
        decode_every_way::<Avalanche, _>(&hex("0003 05 09"), &staker(0, None, None), Limits::new())
            .unwrap_err();
    assert_eq!(
        error.to_string(),
        "unknown codec version 3 at byte 0 in version; expected 0 to 2"
    );
    assert_eq!(
        staker(3, Some(1), Some(vec![]))
            .to_bytes()
            .unwrap_err()
            .kind(),
        ErrorKind::UnknownVersion
    );
    assert_eq!(
        Offer::from_bytes(&hex("ffff 02 05 06"))
            .unwrap_err()
            .offset(),
        Some(2)
    );
}

#[test]
fn a_field_must_be_there_exactly_in_its_versions() {
    for wrong in [staker(0, Some(6), None), staker(1, None, None)] {
        let error = wrong.to_bytes().unwrap_err();
        assert_eq!(
            (error.kind(), error.path()),
            (ErrorKind::InvalidValue, "start".into())
        );
    }
}

#[test]
fn a_marked_version_keeps_whether_it_was_written() {
    assert_bytes(Avalanche, &offer(None, 5, None), "05");
    assert_bytes(Avalanche, &offer(Some(0), 5, None), "ffff 00 05");
    assert_bytes(Avalanche, &offer(Some(1), 5, Some(6)), "ffff 01 05 06");
}

#[test]
fn bytes_that_would_read_as_a_marker_are_refused() {
    let open = || offer(None, 0xff, None);
    assert_eq!(
        Offers(open(), open(), 0xff).to_bytes().unwrap_err().kind(),
        ErrorKind::Ambiguous
    );
    // The first `ff` is at the end of its frame.
    assert_bytes(Avalanche, &Offers(open(), open(), 1), "01 ff ff 01");
}
