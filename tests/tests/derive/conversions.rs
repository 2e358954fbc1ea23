//! `as`, and `default` on a skipped field.

use std::{collections::BTreeMap, net::IpAddr, time::Duration};

use codec_core::{Codec, Error, ErrorKind, Limits, Message, format::Avalanche};

use crate::support::{assert_bytes, decode_every_way, hex};

/// Converts by reference, so that `Duration` needs no `Into`.
#[derive(Codec)]
#[codec(view)]
struct Seconds(u16);

impl From<&Duration> for Seconds {
    fn from(duration: &Duration) -> Self {
        Self(duration.as_secs().try_into().unwrap())
    }
}

impl From<Seconds> for Duration {
    fn from(seconds: Seconds) -> Self {
        Self::from_secs(seconds.0.into())
    }
}

#[derive(Clone, Debug, PartialEq)]
struct Host(IpAddr);

impl From<Host> for String {
    fn from(host: Host) -> Self {
        host.0.to_string()
    }
}

/// Its error has no `Display`.
impl TryFrom<String> for Host {
    type Error = ();

    fn try_from(text: String) -> Result<Self, ()> {
        text.parse().map(Self).map_err(drop)
    }
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(format = "avalanche", view)]
struct Lease {
    #[codec(as = Seconds, nonzero = "no-time", validate = short)]
    term: Duration,
    #[codec(as = String, len = u8, max_len = 9)]
    host: Host,
    #[codec(each(as = u32, value(..=0x7f)), len = u8)]
    initials: Vec<char>,
    #[codec(each(as = u32), len = u8)]
    marks: BTreeMap<u8, char>,
    #[codec(skip, default = vec![7])]
    cache: Vec<u8>,
    #[codec(each(as = Seconds), tail)]
    grace: Option<Duration>,
}

fn short(term: &Duration) -> Result<(), Error> {
    if term.as_secs() > 100 {
        Err(Error::broken_rule("too-long", "over 100 s"))
    } else {
        Ok(())
    }
}

fn lease() -> Lease {
    Lease {
        term: Duration::from_secs(5),
        host: Host("::1".parse().unwrap()),
        initials: vec!['a', 'b'],
        marks: [(1, 'x')].into(),
        cache: vec![7],
        grace: Some(Duration::from_secs(2)),
    }
}

#[test]
fn a_converted_field_has_the_bytes_of_its_wire_type() {
    assert_bytes(
        Avalanche,
        &lease(),
        "0005 03 3a3a31 02 00000061 00000062 01 01 00000078 0002",
    );
    assert_bytes(
        Avalanche,
        &Lease {
            grace: None,
            ..lease()
        },
        "0005 03 3a3a31 02 00000061 00000062 01 01 00000078",
    );
}

#[test]
fn a_refused_conversion_names_its_place() {
    let refusal = |text| {
        let error =
            decode_every_way::<Avalanche, _>(&hex(text), &lease(), Limits::new()).unwrap_err();
        (
            error.kind(),
            error.offset().unwrap(),
            error.path(),
            error.hint().is_some(),
        )
    };
    assert_eq!(
        refusal("0005 01 3a 00 00"),
        (ErrorKind::InvalidValue, 2, "host".into(), false)
    );
    assert_eq!(
        refusal("0005 03 3a3a31 02 00000061 0000d800 00"),
        (ErrorKind::InvalidValue, 11, "initials[1]".into(), true)
    );
    assert_eq!(
        refusal("0005 03 3a3a31 00 01 01 0000d800"),
        (ErrorKind::InvalidValue, 8, "marks[0].value".into(), true)
    );
    assert_eq!(
        refusal("0005 0a"),
        (ErrorKind::BadLength, 2, "host".into(), true)
    );
}

#[test]
fn a_conversion_that_would_change_the_bytes_is_refused() {
    let error =
        decode_every_way::<Avalanche, _>(&hex("0005 04 303a3a31 00 00"), &lease(), Limits::new())
            .unwrap_err();
    assert_eq!(
        (error.kind(), error.path()),
        (ErrorKind::NonCanonical, "host".into())
    );
}

#[test]
fn declared_rules_see_the_wire_value_and_functions_the_own() {
    let rule = |lease: Lease| {
        lease
            .validate()
            .map_err(|error| (error.rule().unwrap().to_owned(), error.path()))
    };
    assert_eq!(rule(lease()), Ok(()));
    assert_eq!(
        rule(Lease {
            term: Duration::ZERO,
            ..lease()
        }),
        Err(("no-time".into(), "term".into()))
    );
    assert_eq!(
        rule(Lease {
            term: Duration::from_secs(101),
            ..lease()
        }),
        Err(("too-long".into(), "term".into()))
    );
    assert_eq!(
        rule(Lease {
            initials: vec!['é'],
            ..lease()
        }),
        Err(("value".into(), "initials[0]".into()))
    );
}

#[test]
fn a_default_needs_no_default_trait() {
    #[derive(Codec)]
    #[codec(format = "avalanche", view)]
    struct Job<T>(u8, #[codec(skip, default = Err(3))] Result<T, u8>);

    assert_eq!(Job::<IpAddr>::from_bytes(&[1]).unwrap().1, Err(3));
    assert_eq!(Job::<IpAddr>::view(&[1]).unwrap().to_owned().1, Err(3));
}
