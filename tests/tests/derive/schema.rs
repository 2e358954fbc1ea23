//! `Message::schema()`.

use codec_core::{Codec, Message};

const MAGIC: [u8; 2] = *b"ok";
const MOST: usize = 4;

#[derive(Codec)]
#[codec(format = "avalanche", version = 1, json(rename_all = "camelCase"))]
struct Order {
    #[codec(constant = MAGIC)]
    magic: [u8; 2],
    #[codec(max_len = MOST * 2, length(1..MOST | 8), json(with = codec_core::json::Base64))]
    memo: Vec<u8>,
    small: Pair<u8>,
    large: Vec<Pair<u64>>,
    again: Pair<u8>,
    #[codec(skip)]
    _cache: f32,
    next: Next,
}

#[derive(Codec)]
#[codec(json)]
struct Pair<T>(T, T);

#[derive(Codec)]
#[codec(json)]
enum Next {
    #[codec(type_id = 0)]
    End,
    #[codec(type_id = 1)]
    Order(Box<Order>),
}

#[test]
fn a_schema_has_each_type_once_with_its_constants_worked_out() {
    let expected = r#"# Printed by `Message::schema()`. Edit the Rust type, not this file.

[[struct]]
name = "Order"
format = "avalanche"
version = 1
json = { rename_all = "camelCase" }
fields = [
  { name = "magic", type = "[u8; 2]", constant = "[111, 107]" },
  { name = "memo", type = "Vec<u8>", max_len = 8, length = { in = "1..=3 | 8" }, json = { with = "Base64" } },
  { name = "small", type = "Pair" },
  { name = "large", type = "Vec<Pair_2>" },
  { name = "again", type = "Pair" },
  { name = "_cache", type = "()", skip = true },
  { name = "next", type = "Next" },
]

[[struct]]
name = "Pair"
json = true
fields = [
  { type = "u8" },
  { type = "u8" },
]

[[struct]]
name = "Pair_2"
json = true
fields = [
  { type = "u64" },
  { type = "u64" },
]

[[enum]]
name = "Next"
json = true
variants = [
  { name = "End", type_id = 0 },
  { name = "Order", type_id = 1, type = "Box<Order>" },
]
"#;
    assert_eq!(Order::schema(), expected);
}
