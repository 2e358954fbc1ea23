//! Types of one's own in serde's formats.

use std::{collections::BTreeMap, fmt::Debug};

use codec_core::{Codec, Text, json};
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::forms::Celsius;

/// TOML holds only tables at its top.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Document<T> {
    pub value: T,
    pub after: u8,
}

pub fn to_cbor(value: &impl Serialize) -> Vec<u8> {
    let mut cbor = Vec::new();
    ciborium::into_writer(value, &mut cbor).unwrap();
    cbor
}

#[track_caller]
pub fn round_trips<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    let document = Document { value, after: 7 };
    let check = |format: &str, read: Result<Document<T>, String>| {
        assert_eq!(read.as_ref(), Ok(&document), "in {format}");
    };
    fn said(error: impl ToString) -> String {
        error.to_string()
    }

    let text = serde_json::to_string(&document).unwrap();
    check("JSON", serde_json::from_str(&text).map_err(said));
    let text = toml::to_string(&document).unwrap();
    check("TOML", toml::from_str(&text).map_err(said));
    check(
        "CBOR",
        ciborium::from_reader(&to_cbor(&document)[..]).map_err(said),
    );
    let bytes = postcard::to_allocvec(&document).unwrap();
    check("postcard", postcard::from_bytes(&bytes).map_err(said));
    let bytes = bincode::serialize(&document).unwrap();
    check("bincode", bincode::deserialize(&bytes).map_err(said));
}

#[derive(Codec, Clone, Debug, Default, PartialEq)]
#[codec(json)]
struct Sparse {
    none: Option<u8>,
    list: Vec<Option<u8>>,
    nested: Option<Option<u8>>,
    map: BTreeMap<u8, Option<u8>>,
    mark: Mark,
    large: u64,
}

#[derive(Codec, Clone, Debug, Default, PartialEq)]
#[codec(json)]
enum Mark {
    #[default]
    #[codec(type_id = 0, json(null))]
    Absent,
    #[codec(type_id = 1)]
    Present,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(json)]
enum Shape {
    #[codec(type_id = 0)]
    Dot,
    #[codec(type_id = 1)]
    Circle { radius: u8 },
}

#[test]
fn what_is_none_or_large_comes_back() {
    round_trips(Sparse::default());
    round_trips(Sparse {
        list: vec![None, Some(1)],
        nested: Some(None),
        map: [(1, None)].into(),
        large: u64::MAX,
        ..Sparse::default()
    });
    round_trips(Mark::Absent);
    round_trips(Mark::Present);
}

#[test]
fn toml_leaves_none_out_and_json_may_not() {
    let text = toml::to_string(&Sparse::default()).unwrap();
    assert_eq!(text, "list = []\nmap = []\nlarge = 0\n");
    let json = r#"{"list":[],"map":[],"large":0}"#;
    assert!(serde_json::from_str::<Sparse>(json).is_err());
    assert!(toml::from_str::<Sparse>("list = []\nmap = []\n").is_err());
}

#[test]
fn impls_written_by_hand_come_back() {
    round_trips(Celsius(3));
    round_trips(Text::from(vec![0xff]));
    let tree = json::parse(r#"{"a":[null,-1]}"#).unwrap();
    let bytes = postcard::to_allocvec(&tree).unwrap();
    assert_eq!(postcard::from_bytes(&bytes), Ok(tree));
}

#[test]
fn any_number_of_fields_may_be_flattened() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(json)]
    struct Named {
        name: String,
    }

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Row {
        #[serde(flatten)]
        shape: Shape,
        #[serde(flatten)]
        named: Named,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    }

    let row = Row {
        shape: Shape::Circle { radius: 2 },
        named: Named { name: "a".into() },
        rest: [("more".into(), 1)].into(),
    };
    let text = serde_json::to_string(&row).unwrap();
    assert_eq!(text, r#"{"type":"Circle","radius":2,"name":"a","more":1}"#);
    assert_eq!(serde_json::from_str::<Row>(&text).unwrap(), row);
    assert_eq!(
        ciborium::from_reader::<Row, _>(&to_cbor(&row)[..]).unwrap(),
        row
    );
    assert!(serde_json::from_str::<Named>(r#"{"name":"a","more":1}"#).is_err());
}

#[test]
fn a_buffered_value_comes_back() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "kind")]
    enum Event {
        Drawn { shape: Shape },
    }

    let event = Event::Drawn { shape: Shape::Dot };
    assert_eq!(
        ciborium::from_reader::<Event, _>(&to_cbor(&event)[..]).unwrap(),
        event
    );
}
