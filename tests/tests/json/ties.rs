//! Variants without a tag: the keys decide, then the hint, then the ID.

use std::cell::Cell;

use codec_core::{Codec, Error, Message, json};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::support::read;

#[derive(Codec, Clone, Copy, Debug, PartialEq)]
#[codec(json)]
enum Pet {
    #[codec(type_id = 0, json(hint = "fur"))]
    Cat { age: u8 },
    #[codec(type_id = 1, json(hint = "fur"))]
    Dog { age: u8 },
    #[codec(type_id = 2, json(hint = "scales"))]
    Fish { age: u8 },
    #[codec(type_id = 3)]
    Bird { span: u8 },
}

const CAT: Pet = Pet::Cat { age: 1 };
const DOG: Pet = Pet::Dog { age: 1 };
const FISH: Pet = Pet::Fish { age: 1 };

#[derive(Codec, Debug, PartialEq)]
#[codec(format = "avalanche", json(hint_key = "coat", computed(id = hash), id_key = "id"))]
struct Home {
    pets: Vec<Pet>,
}

#[derive(Codec, Debug, PartialEq)]
#[codec(format = "avalanche", json(hint_key = "coat", computed(id = hash), id_key = "id"))]
struct Street {
    homes: Vec<Home>,
}

thread_local!(static HASHES: Cell<usize> = const { Cell::new(0) });

fn hash(message: &impl Message) -> Result<[u8; 32], Error> {
    HASHES.set(HASHES.get() + 1);
    Ok(Sha256::digest(message.to_bytes()?).into())
}

/// The JSON of a value without the keys that name variants.
pub fn untagged(value: &impl json::Json) -> Value {
    fn strip(value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(strip),
            Value::Object(object) => {
                object.remove("type");
                object.values_mut().for_each(strip);
            }
            _ => {}
        }
    }
    let mut tree = serde_json::from_str(&json::to_string(value).unwrap()).unwrap();
    strip(&mut tree);
    tree
}

fn pets(home: Value) -> Result<Vec<Pet>, Error> {
    read(&home.to_string()).map(|home: Home| home.pets)
}

#[test]
fn the_keys_come_before_the_hint_and_the_hint_before_the_id() {
    let bird = json!({ "coat": "fur", "pets": [{ "span": 2 }], "id": "00" });
    assert_eq!(pets(bird), Ok(vec![Pet::Bird { span: 2 }]));

    let mut home = untagged(&Home { pets: vec![CAT] });
    assert_eq!(pets(home.clone()), Ok(vec![CAT]));
    home["coat"] = json!("scales");
    assert_eq!(pets(home.clone()), Ok(vec![FISH]));
    home["coat"] = json!("feathers");
    assert_eq!(pets(home.clone()), Ok(vec![CAT]));
    home["pets"][0]["type"] = json!("Dog");
    assert_eq!(pets(home), Ok(vec![DOG]));
}

#[test]
fn a_tie_that_stays_lists_its_choices() {
    let home = json!({ "coat": "fur", "pets": [{ "span": 2 }, { "age": 1 }] });
    let expected = r#"missing key "type" in pets[1]; the keys fit "Cat" or "Dog""#;
    assert_eq!(pets(home.clone()).unwrap_err().to_string(), expected);

    let mut home = home;
    home["id"] = json!("00");
    let expected = format!(r#"{expected}, and no choice gives the "id""#);
    assert_eq!(pets(home).unwrap_err().to_string(), expected);
}

#[test]
fn a_hint_reaches_no_deeper_object() {
    let street = json!({ "coat": "scales", "homes": [{ "pets": [{ "age": 1 }] }] });
    let error = read::<Street>(&street.to_string()).unwrap_err();
    assert_eq!(error.path(), "homes[0].pets[0]");
}

#[test]
fn the_id_settles_every_combination() {
    for number in 0..81usize {
        let pets = (0..4).map(|place| [CAT, DOG, FISH][number / 3usize.pow(place) % 3]);
        let home = Home {
            pets: pets.collect(),
        };
        assert_eq!(read(&untagged(&home).to_string()), Ok(home));
    }
}

#[test]
fn a_fault_behind_a_tie_is_the_error() {
    let mut home = untagged(&Home {
        pets: vec![DOG, DOG],
    });
    home["pets"][1]["age"] = json!(256);
    assert_eq!(pets(home).unwrap_err().path(), "pets[1].age");
}

#[test]
fn an_outer_id_settles_what_an_inner_one_does_not() {
    let homes = [[DOG, FISH], [FISH, CAT], [CAT, DOG]].map(|pets| Home { pets: pets.into() });
    let street = Street {
        homes: homes.into(),
    };
    let mut tree = untagged(&street);
    tree["homes"][0]["id"] = json!("00");
    tree["homes"][2].as_object_mut().unwrap().remove("id");
    assert_eq!(read(&tree.to_string()), Ok(street));
}

#[test]
fn each_id_settles_its_own_ties() {
    let homes = (0..300).map(|_| Home {
        pets: vec![DOG, FISH],
    });
    let street = Street {
        homes: homes.collect(),
    };
    let text = untagged(&street).to_string();
    HASHES.set(0);
    assert_eq!(json::from_str(&text), Ok(street));
    assert!(HASHES.get() <= 300 * 9, "{}", HASHES.get());
}

#[test]
fn a_long_sorted_list_is_settled() {
    let home = Home {
        pets: [[CAT; 60], [DOG; 60]].concat(),
    };
    assert_eq!(read(&untagged(&home).to_string()), Ok(home));
}

#[test]
fn the_search_is_bounded() {
    let mut home = untagged(&Home {
        pets: vec![CAT; 500],
    });
    home["id"] = json!("00");
    HASHES.set(0);
    let error = json::from_str::<Home>(&home.to_string()).unwrap_err();
    assert_eq!(error.path(), "pets[0]");
    assert!(HASHES.get() < 2500, "{}", HASHES.get());
}
