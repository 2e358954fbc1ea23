//! A generated type behind functions, so that the tests are compiled once for all.

use codec_core::json::{self, Json};
use codec_core::{Decode, Error, Explanation, Message};

/// What an engine makes of some bytes that it accepts.
#[derive(Debug, PartialEq)]
pub struct Reading {
    pub encoded: Result<Vec<u8>, Error>,
    pub verdict: Result<(), Error>,
    pub json: Option<Result<String, Error>>,
}

pub struct Compiled {
    pub name: &'static str,
    pub schema: fn() -> String,
    pub read: fn(&[u8]) -> Result<Reading, Error>,
    pub explain: fn(&[u8]) -> Explanation,
    pub encode_json: Option<EncodeJson>,
}

impl Compiled {
    pub fn new<M: Message + for<'de> Decode<'de, M::Format>>(name: &'static str) -> Self {
        Self {
            name,
            schema: M::schema,
            read: |bytes| read::<M>(bytes, None),
            explain: |bytes| M::explain(bytes),
            encode_json: None,
        }
    }

    pub fn with_json<M: Message + for<'de> Decode<'de, M::Format> + Json>(
        name: &'static str,
    ) -> Self {
        Self {
            read: |bytes| read::<M>(bytes, Some(json::to_string)),
            encode_json: Some(|text| json::from_str::<M>(text)?.to_bytes()),
            ..Self::new::<M>(name)
        }
    }
}

type EncodeJson = fn(&str) -> Result<Vec<u8>, Error>;
type ToJson<M> = fn(&M) -> Result<String, Error>;

fn read<M: Message + for<'de> Decode<'de, M::Format>>(
    bytes: &[u8],
    to_json: Option<ToJson<M>>,
) -> Result<Reading, Error> {
    let value = M::from_bytes(bytes)?;
    Ok(Reading {
        encoded: value.to_bytes(),
        verdict: value.validate(),
        json: to_json.map(|to_json| to_json(&value)),
    })
}
