//! The JSON of each kind of type.

use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque},
    net::{Ipv4Addr, Ipv6Addr},
    num::NonZero,
    rc::Rc,
    sync::Arc,
};

use codec_core::{
    Codec, Error, ErrorKind, OrderedMap, Text,
    json::{self, Context, Fields, Json, Spelling, Value},
};

use crate::support::{read, spells};

#[test]
fn pointers_are_what_they_point_at() {
    spells(Box::<str>::from("a"), r#""a""#);
    spells(Rc::<str>::from("a"), r#""a""#);
    spells(Cow::Borrowed("a\n\"é"), r#""a\n\"é""#);
    spells(Box::<[u8]>::from([1, 2]), r#""0102""#);
    spells(Arc::<[u16]>::from([1, 2]), "[1,2]");
    spells(Cow::Borrowed(&[1u8, 2][..]), r#""0102""#);
    spells(Cow::Borrowed(&7u32), "7");
}

#[test]
fn a_reference_is_written_but_not_read() {
    let borrowed = ("a", &[1u8][..], &[2u8, 3]);
    assert_eq!(json::to_string(&borrowed).unwrap(), r#"["a","01","0203"]"#);
    assert_eq!(read::<&str>(r#""a""#).unwrap_err().kind(), ErrorKind::Json);
}

#[test]
fn tuples_are_arrays_of_their_length() {
    spells((), "[]");
    spells(
        (
            1u8,
            2u16,
            3u32,
            4u64,
            -5i8,
            6i16,
            7i32,
            8i64,
            true,
            (),
            [1u8],
            (0u8,),
        ),
        r#"[1,2,3,4,-5,6,7,8,true,[],"01",[0]]"#,
    );
    for wrong in ["[1]", "[1,2,3]", "null", "[1,true]"] {
        assert!(read::<(u8, u8)>(wrong).is_err(), "{wrong}");
    }
}

#[test]
fn a_ring_buffer_is_a_list() {
    let mut bytes = VecDeque::from([2u8, 3]);
    bytes.push_front(1);
    let numbers: VecDeque<u16> = bytes.iter().map(|&byte| byte.into()).collect();
    spells(bytes, r#""010203""#);
    spells(numbers, "[1,2,3]");
}

#[test]
fn ip_addresses_are_strings() {
    spells(Ipv4Addr::new(10, 0, 0, 1), r#""10.0.0.1""#);
    spells(Ipv6Addr::LOCALHOST, r#""::1""#);
    assert!(read::<Ipv4Addr>(r#""::1""#).is_err());
}

#[test]
fn hashed_collections_are_written_in_order() {
    let entries = || (-50..50i32).map(|key| (key, key.to_string()));
    let sorted = json::to_string(&entries().collect::<BTreeMap<_, _>>()).unwrap();
    spells(entries().collect::<HashMap<_, _>>(), &sorted);
    let keys = || entries().map(|(number, name)| (name, number));
    let sorted = json::to_string(&keys().collect::<BTreeSet<_>>()).unwrap();
    spells(keys().collect::<HashSet<_>>(), &sorted);

    let error = read::<HashSet<u8>>("[1,1]").unwrap_err();
    assert_eq!(
        (error.kind(), &*error.path()),
        (ErrorKind::DuplicateKey, "[1]")
    );
    let twice = r#"[{"key":1,"value":2},{"key":1,"value":3}]"#;
    assert_eq!(
        read::<HashMap<u8, u8>>(twice).unwrap_err().kind(),
        ErrorKind::DuplicateKey
    );
}

#[test]
fn nested_options_lose_nothing() {
    type Deep = Option<Option<Option<u8>>>;
    spells::<Deep>(None, "null");
    spells::<Deep>(Some(None), r#"{"some":null}"#);
    spells::<Deep>(Some(Some(None)), r#"{"some":{"some":null}}"#);
    spells::<Deep>(Some(Some(Some(1))), "1");

    #[derive(Codec, Debug, PartialEq)]
    #[codec(json)]
    enum Maybe {
        #[codec(type_id = 0, json(null))]
        No,
        #[codec(type_id = 1)]
        Yes { some: u8 },
    }
    spells(Some(Box::new(Maybe::No)), r#"{"some":null}"#);
    spells(Some(Maybe::Yes { some: 1 }), r#"{"type":"Yes","some":1}"#);
    assert_eq!(read(r#"{"some":1}"#), Ok(Some(Maybe::Yes { some: 1 })));
}

#[test]
fn an_enum_in_an_enum_stands_apart() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(json)]
    enum Term {
        #[codec(type_id = 0)]
        End,
        #[codec(type_id = 1)]
        Not(Box<Term>),
    }
    let not = || Term::Not(Box::new(Term::End));
    spells(not(), r#"{"type":"Not","value":{"type":"End"}}"#);
    // As release 1 wrote it.
    assert_eq!(read(r#"{"type":"Not","type":"End"}"#), Ok(not()));
}

#[test]
fn null_is_an_empty_list_map_or_byte_string() {
    #[derive(Codec, Debug, Default, PartialEq)]
    #[codec(json)]
    struct Lists {
        a: Vec<u8>,
        b: Vec<u32>,
        c: BTreeMap<u8, u8>,
        d: OrderedMap<u8, u8>,
        #[codec(json(with = json::Base64))]
        e: Vec<u8>,
        #[codec(json(with = json::Each<json::Decimal>))]
        f: Vec<u64>,
    }
    let nulls = r#"{"a":null,"b":null,"c":null,"d":null,"e":null,"f":null}"#;
    assert_eq!(read(nulls), Ok(Lists::default()));
    assert_eq!(read::<Option<Vec<u8>>>("null"), Ok(None));
    assert!(read::<[u8; 0]>("null").is_err());
    assert!(read::<String>("null").is_err());
    assert!(read::<Text>("null").is_err());
    assert!(read::<u8>("null").is_err());
}

#[test]
fn an_integer_may_stand_in_a_string() {
    assert_eq!(read(r#""18446744073709551615""#), Ok(u64::MAX));
    assert_eq!(read(r#""-128""#), Ok(i8::MIN));
    assert_eq!(read(r#""7""#), Ok(NonZero::new(7u16).unwrap()));
    for wrong in ["", "256", "+1", "01", "-0", " 1", "1 ", "1.0", "1e1", "0x1"] {
        assert!(read::<u8>(&format!("{wrong:?}")).is_err(), "{wrong}");
    }

    #[derive(Codec, Debug, PartialEq)]
    #[codec(json)]
    struct Bare(#[codec(json(with = json::Unquoted))] u64);
    spells(Bare(u64::MAX), "18446744073709551615");
    assert!(read::<Bare>(r#""1""#).is_err());
}

#[test]
fn keys_are_escaped() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(json)]
    struct Odd {
        #[codec(json(name = "a\\n\""))]
        odd: u8,
    }
    spells(Odd { odd: 1 }, r#"{"a\\n\"":1}"#);
    assert!(read::<Odd>(r#"{"a\n"":1}"#).is_err());
}

/// Written by hand, through the tree. It has no JSON if it is negative.
#[derive(Codec, Debug, PartialEq)]
pub struct Celsius(pub i8);

impl Json for Celsius {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        if self.0 < 0 {
            return Err(Error::new(ErrorKind::InvalidValue, "frozen"));
        }
        Ok(Value::Object(vec![("°C".into(), self.0.to_json(context)?)]))
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        let mut fields = Fields::of(value)?;
        let degrees = fields.required("°C")?;
        fields.finish().map(|()| Self(degrees))
    }
}

codec_core::impl_serde!(Celsius);

enum YesNo {}

impl Spelling<bool> for YesNo {
    fn to_json<'v>(flag: &'v bool, _: Context<'_>) -> Result<Value<'v>, Error> {
        Ok(if *flag { "yes" } else { "no" }.into())
    }

    fn from_json(value: &Value<'_>) -> Result<bool, Error> {
        Ok(value.expect_str()? == "yes")
    }
}

#[derive(Codec, Debug, PartialEq)]
#[codec(json)]
struct Weather {
    hours: Vec<Celsius>,
    #[codec(json(with = YesNo))]
    rain: bool,
}

#[test]
fn impls_written_by_hand_mix_with_derived_ones() {
    let weather = Weather {
        hours: vec![Celsius(1)],
        rain: true,
    };
    spells(weather, r#"{"hours":[{"°C":1}],"rain":"yes"}"#);
    let error = read::<Weather>(r#"{"hours":[{"°C":true}],"rain":"no"}"#).unwrap_err();
    assert_eq!(error.path(), "hours[0].°C");
}

#[test]
fn a_failed_write_has_its_path_and_appends_nothing() {
    let hours = vec![Celsius(1), Celsius(-1), Celsius(-2)];
    let (weather, context) = (Weather { hours, rain: true }, Context::default());
    let mut text = b"1\n".to_vec();
    let error = json::write(&weather, context, &mut text).unwrap_err();
    assert_eq!(
        (error.kind(), &*error.path()),
        (ErrorKind::InvalidValue, "hours[1]")
    );
    assert_eq!(json::to_value(&weather, context), Err(error));
    json::write(&2u8, context, &mut text).unwrap();
    assert_eq!(text, b"1\n2");
}
