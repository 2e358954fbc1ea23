//! The JSON of the attributes that shape the wire.

use std::{collections::BTreeSet, time::Duration};

use bytes::Bytes;
use codec_core::{Codec, ErrorKind, json};

use crate::support::{read, spells};

#[derive(Codec, Clone, Debug, Eq, Ord, PartialEq, PartialOrd)]
#[codec(json)]
struct Seconds(u32);

impl From<&Duration> for Seconds {
    fn from(time: &Duration) -> Self {
        Self(time.as_secs() as u32)
    }
}

impl From<Seconds> for Duration {
    fn from(seconds: Seconds) -> Self {
        Self::from_secs(seconds.0.into())
    }
}

#[derive(Codec, Debug, PartialEq)]
#[codec(json)]
enum Timer {
    #[codec(type_id = 0)]
    Once(#[codec(as = Seconds)] Duration),
    #[codec(type_id = 1)]
    Many {
        #[codec(as = u32, json(with = json::Decimal))]
        letter: char,
        #[codec(each(as = Seconds), json(empty = "omit"))]
        times: BTreeSet<Duration>,
    },
}

#[test]
fn a_converted_field_has_the_json_of_its_wire_type() {
    let many = |times: &[u64]| Timer::Many {
        letter: 'a',
        times: times.iter().copied().map(Duration::from_millis).collect(),
    };
    spells(
        Timer::Once(Duration::from_secs(3)),
        r#"{"type":"Once","value":3}"#,
    );
    spells(
        many(&[1000, 2000]),
        r#"{"type":"Many","letter":"97","times":[1,2]}"#,
    );
    spells(many(&[]), r#"{"type":"Many","letter":"97"}"#);

    let error = read::<Timer>(r#"{"type":"Many","letter":55296}"#).unwrap_err();
    assert_eq!(
        (error.kind(), &*error.path()),
        (ErrorKind::InvalidValue, "letter")
    );
    let error = json::to_string(&many(&[1000, 1001])).unwrap_err();
    assert_eq!(
        (error.kind(), &*error.path()),
        (ErrorKind::DuplicateKey, "times")
    );

    #[derive(Codec, Debug, PartialEq)]
    #[codec(json)]
    struct Letter(#[codec(as = u32)] char);
    spells(Letter('a'), "97");
}

#[test]
fn what_is_skipped_is_not_in_json() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(json)]
    enum State {
        #[codec(skip)]
        Pending(Duration),
        #[codec(type_id = 1)]
        Done {
            #[codec(skip, default = 7)]
            tries: u8,
        },
        #[codec(other)]
        Unknown(u32, Vec<u8>),
    }
    spells(State::Done { tries: 7 }, r#"{"type":"Done"}"#);
    spells(
        State::Unknown(9, vec![1]),
        r#"{"type":"Unknown","0":9,"1":"01"}"#,
    );
    let error = json::to_string(&[State::Pending(Duration::ZERO)]).unwrap_err();
    assert_eq!(
        (error.kind(), &*error.path()),
        (ErrorKind::InvalidValue, "[0]")
    );
    assert_eq!(
        read::<State>(r#"{"type":"Pending"}"#).unwrap_err().path(),
        "type"
    );
}

#[test]
fn a_field_of_a_later_version_is_null() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(json)]
    struct Staker {
        #[codec(version = 0..=1)]
        version: u16,
        #[codec(since = 1)]
        start: Option<u64>,
    }
    spells(
        Staker {
            version: 0,
            start: None,
        },
        r#"{"version":0,"start":null}"#,
    );
    spells(
        Staker {
            version: 1,
            start: Some(5),
        },
        r#"{"version":1,"start":5}"#,
    );
}

#[test]
fn rename_all_takes_serdes_cases() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(json(rename_all = "camelCase"))]
    struct Lease {
        end_time: u8,
        #[codec(json(name = "node_ID"))]
        node_id: u8,
        kind: Kind,
    }

    #[derive(Codec, Debug, PartialEq)]
    #[codec(json(rename_all = "kebab-case"))]
    enum Kind {
        #[codec(type_id = 0)]
        LongTerm { max_days: u8 },
    }
    let lease = Lease {
        end_time: 1,
        node_id: 2,
        kind: Kind::LongTerm { max_days: 3 },
    };
    spells(
        lease,
        r#"{"endTime":1,"node_ID":2,"kind":{"type":"long-term","max_days":3}}"#,
    );
}

#[test]
fn a_packed_struct_has_json() {
    #[derive(Codec, Clone, Copy, Debug, PartialEq)]
    #[codec(json)]
    #[repr(C, packed)]
    struct Packed {
        small: u8,
        large: Large,
    }

    #[derive(Codec, Clone, Copy, Debug, PartialEq)]
    #[codec(json)]
    #[repr(C, packed)]
    struct Large(u64);
    spells(
        Packed {
            small: 1,
            large: Large(2),
        },
        r#"{"small":1,"large":2}"#,
    );
}

#[test]
fn shared_bytes_are_bytes() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(json)]
    struct Blobs(Bytes, #[codec(json(with = json::Base64))] Bytes);
    spells(
        Blobs(vec![1].into(), vec![2].into()),
        r#"{"0":"01","1":"Ag=="}"#,
    );
    assert_eq!(read("null"), Ok(Bytes::new()));
}
