//! Reads and writes along every path, which must agree.

use std::fmt::Debug;

use codec_core::{
    Error,
    json::{self, Context, Json},
};

/// Reads straight from the text and through a tree.
#[track_caller]
pub fn read<T: Json + Debug + PartialEq>(text: &str) -> Result<T, Error> {
    let through_tree = json::parse(text).and_then(|tree| T::from_json(&tree));
    assert_eq!(json::from_str(text), through_tree, "{text}");
    through_tree
}

/// Asserts that `value` is written as just this text, and read back from it.
#[track_caller]
pub fn spells<T: Json + Debug + PartialEq>(value: T, text: &str) {
    assert_eq!(json::to_string(&value).unwrap(), text);
    let tree = json::to_value(&value, Context::default()).unwrap();
    assert_eq!(tree.to_string(), text);
    assert_eq!(serde_json::to_string(&tree).unwrap(), text);
    assert_eq!(read::<T>(text).unwrap(), value);
}
