//! A Rust type as a [`MessageType`]: a table of functions, so that little is generated for each.

use codec_core::{
    __private::{
        MessageDescription, check, describe, explain, faults,
        json::{Form, Reader, Variant, Writer, read_text, top_keys, write_text, write_tree},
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

/// A description is tied to the lifetime of the bytes that it reads.
type DescribeFn = for<'de> fn(&'de [u8]) -> MessageDescription<'de>;
type IdFn = fn(&Value) -> Result<String, Error>;

#[derive(Clone, Copy)]
pub struct Compiled {
    name: &'static str,
    guess: Guess,
    version: Option<u16>,
    max_size: Option<usize>,
    try_decode: fn(&[u8], Limits) -> Option<Value>,
    encode: fn(&Value) -> Result<Vec<u8>, Error>,
    read_json: fn(&mut Reader<'_>) -> Result<Value, Error>,
    write_json: fn(&Value, &mut Writer<'_>),
    json_form: Form,
    json_variants: &'static [Variant<'static>],
    validate: fn(&Value) -> Result<(), Error>,
    describe: DescribeFn,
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
            try_decode: |bytes, limits| try_decode::<F, T>(bytes, limits).map(Value::new),

            encode: |value| own::<T>(value).to_bytes_as::<F>(),
            read_json: |reader| T::read_json(reader).map(Value::new),
            write_json: |value, writer| T::write_json(own(value), writer),
            json_form: T::JSON_FORM,
            json_variants: T::JSON_VARIANTS,
            validate: |value| own::<T>(value).validate(),
            describe: |_| describe::<F, T>(),
            id: None,
        }
    }

    /// The tags `whole` and `fallback` may come in either order.
    pub const fn guessed(mut self, guess: Guess) -> Self {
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
        if let Some(value) = self.try_decode(bytes, limits) {
            return Ok(value);
        }
        check(&(self.describe)(bytes), bytes, limits)?;
        // The fast path only counted the heap too roughly.
        self.try_decode(bytes, dynamic::NO_LIMITS)
            .ok_or_else(faults::inconsistent_decoder)
    }

    fn try_decode(&self, bytes: &[u8], limits: Limits) -> Option<Value> {
        (self.try_decode)(bytes, limits)
    }

    fn is_prefix_free(&self) -> bool {
        dynamic::is_prefix_free((self.describe)(&[]).ty.get())
    }

    fn explain(&self, bytes: &[u8], limits: Limits) -> Explanation {
        explain(&(self.describe)(bytes), bytes, limits)
    }

    fn encode(&self, value: &Value) -> Result<Vec<u8>, Error> {
        (self.encode)(value)
    }

    fn read_json(&self, json: &json::Value<'_>) -> Result<Value, Error> {
        (self.read_json)(&mut Reader::of_tree(json))
    }

    fn to_json<'a>(
        &'a self,
        value: &'a Value,
        context: Context<'_>,
    ) -> Result<json::Value<'a>, Error> {
        write_tree(context, &|writer| (self.write_json)(value, writer))
    }

    fn parse_json(&self, text: &str) -> Result<Value, Error> {
        read_text(text, self.read_json)
    }

    fn write_json(
        &self,
        value: &Value,
        context: Context<'_>,
        text: &mut Vec<u8>,
    ) -> Result<(), Error> {
        write_text(text, context, |writer| (self.write_json)(value, writer))
    }

    fn resemblance(&self, json: &json::Value<'_>) -> Resemblance {
        let known = top_keys(self.json_form, self.json_variants);
        Resemblance {
            is_only_ambiguous: matches!(json, json::Value::Object(_))
                && (self.read_json)(&mut Reader::of_tree(json).guessing_ties()).is_ok(),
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
        dynamic::template(&(self.describe)(&[]), variants)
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
