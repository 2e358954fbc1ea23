//! A schema's type as a [`MessageType`].

use std::{borrow::Cow, sync::OnceLock};

use codec_core::{
    __private::json::{Reader, read_text, write_text, write_tree},
    Error, Explanation, Limits,
    json::{self, Context},
};
use codec_model::description::Message;
use codec_schema::lowered::{Hook, Lowered};

use super::{
    json::{Plan, plan, read, write},
    reach,
    read::Decoder,
    rules,
    sample::{Recipe, SMALL, sample},
    template::template,
    value,
};
use crate::{
    failure::Result,
    message_type::{Guess, MessageType, Resemblance, Template, Value},
};

/// A message, and the schemas that it is in.
pub type Source = (&'static Lowered, Message<'static, Hook>);

pub struct Loaded {
    name: Cow<'static, str>,
    guess: Guess,
    /// For an embedded schema, it is empty until `load` is needed.
    source: OnceLock<Source>,
    load: fn(&str) -> Source,
    // Most types of a schema are never asked for.
    decoder: OnceLock<Decoder>,
    plan: OnceLock<Plan>,
}

/// What a [`Value`] of it holds.
struct Held {
    value: value::Value,
    /// The bytes that it was decoded from, which spare an ID an encoding.
    bytes: Option<Box<[u8]>>,
}

fn held(value: &Value) -> &Held {
    value.downcast().expect("a value of this type")
}

impl Loaded {
    pub fn new(name: String, guess: Guess, source: Source) -> Self {
        let unloaded = Self::lazy("", guess, |_| unreachable!("it has its source"));
        Self {
            name: name.into(),
            source: source.into(),
            ..unloaded
        }
    }

    /// `load` is given the name, at the first use.
    pub const fn lazy(name: &'static str, guess: Guess, load: fn(&str) -> Source) -> Self {
        Self {
            name: Cow::Borrowed(name),
            guess,
            source: OnceLock::new(),
            load,
            decoder: OnceLock::new(),
            plan: OnceLock::new(),
        }
    }

    /// The bytes of a random value, unless this seed gives one that has none.
    pub fn sample(&self, seed: u64) -> Option<Vec<u8>> {
        sample(
            self.message(),
            Recipe {
                seed,
                ..Recipe::default()
            },
            SMALL,
        )
    }

    fn source(&self) -> &Source {
        self.source.get_or_init(|| (self.load)(&self.name))
    }

    fn message(&self) -> &Message<'static, Hook> {
        &self.source().1
    }

    fn decoder(&self) -> &Decoder {
        self.decoder.get_or_init(|| Decoder::new(*self.message()))
    }

    fn plan(&self) -> &Plan {
        self.plan.get_or_init(|| plan(&[self.message().ty.get()]))
    }

    fn read(&self, reader: &mut Reader<'_>) -> Result<Value, Error> {
        Ok(Value::new(Held {
            value: read(self.plan(), reader)?,
            bytes: None,
        }))
    }
}

impl MessageType for Loaded {
    fn name(&self) -> &str {
        &self.name
    }

    fn guess(&self) -> Guess {
        self.guess
    }

    fn version(&self) -> Option<u16> {
        self.message().version
    }

    fn max_size(&self) -> Option<usize> {
        self.message().max_size
    }

    fn decode(&self, bytes: &[u8], limits: Limits) -> Result<Value, Error> {
        let value = self
            .decoder()
            .decode(bytes, limits)
            .map_err(|refusal| refusal.error)?;
        Ok(Value::new(Held {
            value,
            bytes: Some(bytes.into()),
        }))
    }

    fn is_prefix_free(&self) -> bool {
        reach::is_prefix_free(self.message().ty.get())
    }

    fn prefix_len(&self, bytes: &[u8], limits: Limits) -> Result<usize, Error> {
        self.decoder().prefix_len(bytes, limits)
    }

    fn explain(&self, bytes: &[u8], limits: Limits) -> Explanation {
        self.decoder().explain(bytes, limits)
    }

    fn encode(&self, value: &Value) -> Result<Vec<u8>, Error> {
        super::write::message(self.message(), &held(value).value)
    }

    fn read_json(&self, json: &json::Value<'_>) -> Result<Value, Error> {
        self.read(&mut Reader::of_tree(json))
    }

    fn parse_json(&self, text: &str) -> Result<Value, Error> {
        read_text(text, |reader| self.read(reader))
    }

    fn to_json<'a>(
        &'a self,
        value: &'a Value,
        context: Context<'_>,
    ) -> Result<json::Value<'a>, Error> {
        let Held { value, bytes } = held(value);
        write_tree(context, &|writer| {
            write(self.plan(), value, bytes.as_deref(), writer)
        })
    }

    fn write_json(
        &self,
        value: &Value,
        context: Context<'_>,
        text: &mut Vec<u8>,
    ) -> Result<(), Error> {
        let Held { value, bytes } = held(value);
        write_text(text, context, |writer| {
            write(self.plan(), value, bytes.as_deref(), writer)
        })
    }

    fn resemblance(&self, json: &json::Value<'_>) -> Resemblance {
        Resemblance::by_keys(json, |key| self.plan().has_top_key(key))
    }

    fn validate(&self, value: &Value) -> Result<Vec<String>, Error> {
        rules::validate(
            self.source().0,
            self.message().ty.get(),
            &held(value).value,
            self.message().format,
        )
    }

    fn template(&self, variants: &[String]) -> Result<Template> {
        template(self.message(), variants)
    }

    fn has_id(&self) -> bool {
        self.plan().id().is_some()
    }

    fn id(&self, value: &Value, bytes: &[u8]) -> Result<Option<String>, Error> {
        let id = self
            .plan()
            .id()
            .map(|id| id(self.message().ty.get(), &held(value).value, Some(bytes)));
        Ok(id.transpose()?.map(|id| id.to_string()))
    }
}
