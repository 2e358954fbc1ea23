//! Reading straight from text gives the verdict of the tree, however the text is laid out.

use codec_core::{Codec, ErrorKind, Text, json};
use codec_tests::damage;
use fastrand::Rng;

use crate::support::{read, spells};

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(json(ignore = "note"))]
struct Order {
    id: u64,
    #[codec(json(flatten))]
    place: Place,
    #[codec(json(empty = "omit"))]
    items: Vec<Item>,
    #[codec(json(with = json::Decimal))]
    price: i64,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(json(ignore = "map"))]
struct Place {
    name: Text,
    key: Vec<u8>,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(json)]
enum Item {
    #[codec(type_id = 0)]
    Box { items: Vec<Item> },
    #[codec(type_id = 1)]
    At(Place),
}

fn order() -> Order {
    let place = || Place {
        name: "}\\\",".into(),
        key: vec![0xab; 9],
    };
    let items = vec![Item::Box { items: vec![] }, Item::At(place())];
    Order {
        id: 10,
        place: place(),
        items,
        price: -5,
    }
}

/// The members of [`order`], and its ignored ones.
const MEMBERS: [&str; 7] = [
    r#""id":10"#,
    r#""name":"}\\\",""#,
    r#""key":"ababababababababab""#,
    r#""items":[{"items":[],"type":"Box"},{"key":"ababababababababab","type":"At","name":"}\\\","}]"#,
    r#""price":"-5""#,
    r#""note":[1.5,{"a":null}]"#,
    r#""map":true"#,
];

fn shuffled(rng: &mut Rng, mut members: Vec<&str>) -> String {
    rng.shuffle(&mut members);
    let comma = [",", " ,\n\t"][rng.usize(..2)];
    format!("{{{}}}", members.join(comma))
}

#[test]
fn keys_come_in_any_order_but_once() {
    let mut rng = Rng::with_seed(1);
    for again in MEMBERS.iter().cycle().take(500) {
        assert_eq!(read(&shuffled(&mut rng, MEMBERS.into())), Ok(order()));
        let repeated = shuffled(&mut rng, [&MEMBERS[..], &[again]].concat());
        assert!(read::<Order>(&repeated).is_err(), "{repeated}");
    }
}

#[test]
fn damaged_text_gets_one_verdict() {
    let mut rng = Rng::with_seed(2);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let [text, donor] = [(); 2].map(|()| shuffled(&mut rng, MEMBERS.into()));
        let damaged = damage::text(&mut rng, text.as_bytes(), donor.as_bytes());
        accepted += usize::from(read::<Order>(&String::from_utf8_lossy(&damaged)).is_ok());
    }
    assert!(accepted > 100, "{accepted}");
}

#[test]
fn only_json_numbers_are_read() {
    for wrong in [
        "01",
        "1.0",
        "1e1",
        "1x",
        "-",
        "18446744073709551616",
        "184467440737095516150",
    ] {
        assert!(read::<u64>(wrong).is_err(), "{wrong}");
        assert!(read::<Vec<u64>>(&format!("[{wrong}]")).is_err(), "{wrong}");
    }
    spells(
        vec![0, 9_999_999_999_999_999_999, u64::MAX],
        "[0,9999999999999999999,18446744073709551615]",
    );
}

#[test]
fn escapes_are_found_at_every_place() {
    for (special, place) in ['"', '\\', '\0', '\u{1f}', 'é']
        .into_iter()
        .flat_map(|it| (0..40).map(move |place| (it, place)))
    {
        let string = format!(
            "{}{special}{}",
            "!".repeat(place),
            "\u{7f}".repeat(40 - place)
        );
        spells(string.clone(), &serde_json::to_string(&string).unwrap());
    }
    assert_eq!(read(r#""\u0061b""#), Ok(vec![0xabu8]));
    assert_eq!(
        read(r#"{"n\u0061me":"","key":""}"#),
        read::<Place>(r#"{"name":"","key":""}"#)
    );
}

#[test]
fn depth_is_limited() {
    let nested = |depth| {
        format!(
            "{}{}",
            r#"{"type":"Box","items":["#.repeat(depth),
            "]}".repeat(depth)
        )
    };
    assert!(read::<Item>(&nested(136)).is_ok());
    assert_eq!(
        read::<Item>(&nested(137)).unwrap_err().kind(),
        ErrorKind::DepthLimit
    );
    assert_eq!(
        read::<Item>(&nested(50_000)).unwrap_err().kind(),
        ErrorKind::DepthLimit
    );
}
