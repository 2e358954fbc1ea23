//! A Rust type as a [`MessageType`]: a table of functions, so that little is generated for each.

use codec_core::{
    __private::{
        MessageDescription, describe,
        json::{reads_but_for_ties, top_keys},
        try_decode,
    },
    Decode, Encode, Error, Explanation, Limits, Message,
    avalanche::{Id, c, p, x},
    format::Format,
    json::{self, Context, Json},
    rivine,
};

use crate::{
    dynamic,
    failure::Result,
    message_type::{Guess, MessageType, Resemblance, Template, Value},
};

type TryDecodeFn = fn(&[u8], Limits) -> Option<Value>;
type IdFn = fn(&Value) -> Result<String, Error>;

#[derive(Clone, Copy)]
pub struct Compiled {
    name: &'static str,
    guess: Guess,
    version: Option<u16>,
    max_size: Option<usize>,
    decode: fn(&[u8], Limits) -> Result<Value, Error>,
    /// Only for the types that are guessed, since it is a second copy of the decoder.
    try_decode: Option<TryDecodeFn>,
    explain: fn(&[u8], Limits) -> Explanation,
    encode: fn(&Value) -> Result<Vec<u8>, Error>,
    read_json: fn(&json::Value<'_>) -> Result<Value, Error>,
    to_json: for<'a> fn(&'a Value, Context<'_>) -> Result<json::Value<'a>, Error>,
    parse_json: fn(&str) -> Result<Value, Error>,
    write_json: fn(&Value, Context<'_>, &mut Vec<u8>) -> Result<(), Error>,
    top_keys: fn() -> Vec<&'static str>,
    reads_but_for_ties: fn(&json::Value<'_>) -> bool,
    validate: fn(&Value) -> Result<(), Error>,
    describe: fn() -> MessageDescription<'static>,
    id: Option<IdFn>,
}

/// For a type's functions, which are only given values that the same type made.
pub fn own<T: 'static>(value: &Value) -> &T {
    value.downcast().expect("a value of this type")
}

impl Compiled {
    pub const fn of<T, F>(name: &'static str) -> Self
    where
        T: Message + Json + Encode<F> + for<'a> Decode<'a, F> + 'static,
        F: Format,
    {
        Self {
            name,
            guess: Guess::Never,
            version: T::VERSION,
            max_size: T::MAX_SIZE,
            decode: |bytes, limits| Ok(Value::new(T::from_bytes_limited_as::<F>(bytes, limits)?)),
            try_decode: None,
            explain: |bytes, limits| T::explain_limited_as::<F>(bytes, limits),
            encode: |value| own::<T>(value).to_bytes_as::<F>(),
            read_json: |json| Ok(Value::new(T::from_json(json)?)),
            to_json: |value, context| own::<T>(value).to_json(context),
            parse_json: |text| json::from_str::<T>(text).map(Value::new),
            write_json: |value, context, text| json::write(own::<T>(value), context, text),
            top_keys: top_keys::<T>,
            reads_but_for_ties: reads_but_for_ties::<T>,
            validate: |value| own::<T>(value).validate(),
            describe: describe::<F, T>,
            id: None,
        }
    }

    /// The tags `whole` and `fallback` may come in either order.
    pub const fn guessed<T, F>(mut self, guess: Guess) -> Self
    where
        T: Message + Json + 'static + for<'a> Decode<'a, F>,
        F: Format,
    {
        self.try_decode = Some(|bytes, limits| try_decode::<F, T>(bytes, limits).map(Value::new));
        if !matches!(self.guess, Guess::Fallback) {
            self.guess = guess;
        }
        self
    }

    pub const fn with_id(mut self, id: IdFn) -> Self {
        self.id = Some(id);
        self
    }
}

impl MessageType for Compiled {
    fn name(&self) -> &str {
        self.name
    }

    fn guess(&self) -> Guess {
        self.guess
    }

    fn version(&self) -> Option<u16> {
        self.version
    }

    fn max_size(&self) -> Option<usize> {
        self.max_size
    }

    fn decode(&self, bytes: &[u8], limits: Limits) -> Result<Value, Error> {
        (self.decode)(bytes, limits)
    }

    fn try_decode(&self, bytes: &[u8], limits: Limits) -> Option<Value> {
        match self.try_decode {
            Some(try_decode) => try_decode(bytes, limits),
            None => self.decode(bytes, limits).ok(),
        }
    }

    fn explain(&self, bytes: &[u8], limits: Limits) -> Explanation {
        (self.explain)(bytes, limits)
    }

    fn encode(&self, value: &Value) -> Result<Vec<u8>, Error> {
        (self.encode)(value)
    }

    fn read_json(&self, json: &json::Value<'_>) -> Result<Value, Error> {
        (self.read_json)(json)
    }

    fn to_json<'a>(
        &'a self,
        value: &'a Value,
        context: Context<'_>,
    ) -> Result<json::Value<'a>, Error> {
        (self.to_json)(value, context)
    }

    fn parse_json(&self, text: &str) -> Result<Value, Error> {
        (self.parse_json)(text)
    }

    fn write_json(
        &self,
        value: &Value,
        context: Context<'_>,
        text: &mut Vec<u8>,
    ) -> Result<(), Error> {
        (self.write_json)(value, context, text)
    }

    fn resemblance(&self, json: &json::Value<'_>) -> Resemblance {
        let known = (self.top_keys)();
        Resemblance {
            is_only_ambiguous: matches!(json, json::Value::Object(_))
                && (self.reads_but_for_ties)(json),
            ..Resemblance::by_keys(json, |key| known.contains(&key))
        }
    }

    fn validate(&self, value: &Value) -> Result<Vec<String>, Error> {
        (self.validate)(value)?;
        let skips_proof =
            !cfg!(feature = "bls") && holds_bls_proof(&self.to_json(value, Context::default())?);
        Ok(Vec::from_iter(
            skips_proof.then(|| "bad-proof-of-possession".into()),
        ))
    }

    fn template(&self, variants: &[String]) -> Result<Template> {
        dynamic::template(&(self.describe)(), variants)
    }

    fn has_id(&self) -> bool {
        self.id.is_some()
    }

    fn id(&self, value: &Value, bytes: &[u8]) -> Result<Option<String>, Error> {
        match id_of_bytes(value, bytes) {
            None => self.id.map(|id| id(value)).transpose(),
            id => Ok(id),
        }
    }
}

/// The ID of the messages that come by the million, without encoding `value` into `bytes` again.
fn id_of_bytes(value: &Value, bytes: &[u8]) -> Option<String> {
    if value.is::<p::Tx>()
        || value.is::<x::Tx>()
        || value.is::<c::Tx>()
        || value.is::<p::Block>()
        || value.is::<x::Block>()
    {
        return Some(Id::of(bytes).to_string());
    }
    // Its bytes are the same in both of Rivine's encodings.
    let view = value
        .is::<rivine::Transaction>()
        .then(|| rivine::Transaction::view(bytes))?;
    Some(view.ok()?.id().to_string())
}

fn holds_bls_proof(json: &json::Value<'_>) -> bool {
    match json {
        json::Value::Array(items) => items.iter().any(holds_bls_proof),
        json::Value::Object(members) => members
            .iter()
            .any(|(key, value)| key == "proofOfPossession" || holds_bls_proof(value)),
        _ => false,
    }
}
