//! What the tool needs of a type, be it compiled in or loaded from a schema.

use std::any::Any;

use codec_core::{
    Error, ErrorKind, Explanation, Limits,
    json::{self, Context},
};

use crate::failure::Result;

/// A decoded message. Only the [`MessageType`] that made it knows what it holds.
pub struct Value(Box<dyn Any>);

impl Value {
    /// Wraps whatever a type keeps of a message.
    pub fn new(message: impl Any) -> Self {
        Self(Box::new(message))
    }

    /// Whether the message is a `T`.
    pub fn is<T: Any>(&self) -> bool {
        self.0.is::<T>()
    }

    /// The message, if it is a `T`.
    pub fn downcast<T: Any>(&self) -> Option<&T> {
        self.0.downcast_ref()
    }
}

/// One of Rivine's two encodings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum RivineFormat {
    /// The Sia encoding, which is hashed and signed
    #[cfg_attr(feature = "clap", value(alias = "siabin"))]
    Sia,
    /// The compact encoding
    Rivbin,
}

/// When a type is tried for an input whose type is not named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guess {
    /// A whole message.
    First,
    /// A whole message that is tried only if none of the first fits.
    Fallback,
    /// A fork's message, which is tried only if no other fits.
    Last,
    /// A part of a message, which fits too many inputs by chance.
    Never,
}

/// One type in one format. Each method that takes a [`Value`] is given one that this type made.
pub trait MessageType: Send + Sync {
    /// The name that `--type` takes.
    fn name(&self) -> &str;

    /// When it is tried unasked.
    fn guess(&self) -> Guess;

    /// The codec version that comes first, if it has one.
    fn version(&self) -> Option<u16>;

    /// The size of the largest message, if the type sets one.
    fn max_size(&self) -> Option<usize>;

    /// Decodes all of `bytes`.
    fn decode(&self, bytes: &[u8], limits: Limits) -> Result<Value, Error>;

    /// The same without an error, which may be much of the cost of a wrong guess.
    fn try_decode(&self, bytes: &[u8], limits: Limits) -> Option<Value> {
        self.decode(bytes, limits).ok()
    }

    /// Whether it is known that no message of it begins with another.
    fn is_prefix_free(&self) -> bool {
        false
    }

    /// The length of the message that `bytes` begin with.
    fn prefix_len(&self, bytes: &[u8], limits: Limits) -> Result<usize, Error> {
        let limit = limits.max_size().min(self.max_size().unwrap_or(usize::MAX));
        let window = &bytes[..bytes.len().min(limit)];
        let Err(error) = self.decode(window, limits) else {
            return Ok(window.len());
        };
        match (error.kind(), error.offset()) {
            // Unless the bytes trail inside a frame.
            (ErrorKind::TrailingBytes, Some(end))
                if self.try_decode(&window[..end], limits).is_some() =>
            {
                Ok(end)
            }
            (ErrorKind::Truncated, _) if window.len() < bytes.len() => {
                self.decode(bytes, limits).map(|_| bytes.len())
            }
            _ => Err(error),
        }
    }

    /// Tells what each byte is, up to the first error.
    fn explain(&self, bytes: &[u8], limits: Limits) -> Explanation;

    /// The value's bytes.
    fn encode(&self, value: &Value) -> Result<Vec<u8>, Error>;

    /// Reads a value from its JSON.
    fn read_json(&self, json: &json::Value<'_>) -> Result<Value, Error>;

    /// Reads a value from JSON text.
    fn parse_json(&self, text: &str) -> Result<Value, Error> {
        self.read_json(&json::parse(text)?)
    }

    /// The value's JSON.
    fn to_json<'a>(
        &'a self,
        value: &'a Value,
        context: Context<'_>,
    ) -> Result<json::Value<'a>, Error>;

    /// Appends the value's JSON, compact.
    fn write_json(
        &self,
        value: &Value,
        context: Context<'_>,
        text: &mut Vec<u8>,
    ) -> Result<(), Error> {
        text.extend_from_slice(self.to_json(value, context)?.to_string().as_bytes());
        Ok(())
    }

    /// How near JSON that it refuses comes to its own, as far as it can tell.
    fn resemblance(&self, _json: &json::Value<'_>) -> Resemblance {
        Resemblance::default()
    }

    /// Checks the rules that need no chain state, and names those that apply but could not be run.
    fn validate(&self, value: &Value) -> Result<Vec<String>, Error>;

    /// A value that shows the type's whole shape, with each of `variants` where it is first offered.
    fn template(&self, variants: &[String]) -> Result<Template>;

    /// Whether its values have an ID.
    fn has_id(&self) -> bool {
        false
    }

    /// The ID, as the network spells it, of a value whose encoding is `bytes`.
    fn id(&self, _value: &Value, _bytes: &[u8]) -> Result<Option<String>, Error> {
        Ok(None)
    }

    /// Whether its name begins with the whole parts of `family`, such as `avalanche.p`.
    fn is_in(&self, family: &str) -> bool {
        let rest = self.name().strip_prefix(family);
        rest.is_some_and(|rest| rest.starts_with('.'))
    }
}

/// How near some JSON comes to a type's. The greater is the nearer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Resemblance {
    /// Its only fault is that somewhere the keys fit several variants.
    pub is_only_ambiguous: bool,
    /// How many of its outermost keys the type has.
    pub known_keys: usize,
}

impl Resemblance {
    pub(crate) fn by_keys(json: &json::Value<'_>, is_known: impl Fn(&str) -> bool) -> Self {
        let json::Value::Object(members) = json else {
            return Self::default();
        };
        // These stand in the JSON of too many types to point to one.
        let telling = members
            .iter()
            .filter(|(key, _)| !["type", "id"].contains(&&**key));
        Self {
            is_only_ambiguous: false,
            known_keys: telling.filter(|(key, _)| is_known(key)).count(),
        }
    }
}

/// A value of zeros with one item in each list.
pub struct Template {
    /// Its bytes.
    pub bytes: Vec<u8>,
    /// Each place in it that has variants, in wire order.
    pub choices: Vec<Choice>,
    /// The wanted variants that no choice offered.
    pub unused: Vec<String>,
}

/// A place that takes one of several variants.
pub struct Choice {
    /// The way to the place.
    pub path: String,
    /// The one that was taken comes first.
    pub variants: Vec<String>,
}
