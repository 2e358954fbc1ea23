//! `codec-inspect` for JavaScript. `site/codec.ts` gives these functions their types.
//!
//! Options come as JSON text, and answers and failures go as JSON text, so that the boundary is
//! only strings and bytes.

mod options;
mod reply;

use codec_core::json::Value;
use codec_inspect::{
    Attempt, Catalog, Failure, Fit, Found, Identifier, Outcome, Scope, Secret,
    spelling::{self, Reading, Readings, Spelling},
};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{options::Options, reply::Thrown};

type Result<T, E = Thrown> = std::result::Result<T, E>;

/// The shipped types, or those of some schemas.
#[wasm_bindgen]
pub struct Types(Catalog);

#[wasm_bindgen]
impl Types {
    pub fn shipped() -> Self {
        Self(Catalog::shipped())
    }

    /// `texts` holds the text of each file in `names`.
    pub fn of_schemas(names: Vec<String>, texts: Vec<String>) -> Result<Self> {
        let files = names.iter().zip(&texts);
        let sources = Vec::from_iter(files.map(|(name, text)| (name.as_str(), text.as_bytes())));
        Ok(Self(
            Catalog::from_sources(&sources).map_err(Failure::data)?,
        ))
    }

    pub fn names(&self) -> Vec<String> {
        self.0.types(None).map(|ty| ty.name().into()).collect()
    }

    pub fn messages(&self, input: &[u8], options: &str) -> Result<String> {
        let identifier = Options::parse(options)?.identifier(&self.0)?;
        let outcomes = identifier.find_all(input).into_iter();
        let messages = outcomes.map(|outcome| match outcome {
            Ok(Outcome::Fits(fits)) => reply::fits(&fits),
            Ok(Outcome::Miss(miss)) => {
                reply::refusal(Some(&miss.attempt), &identifier.diagnose(&miss))
            }
            Err(failure) => reply::refusal(None, &failure),
        });
        Ok(Value::Array(messages.collect()).to_string())
    }

    pub fn decode(&self, input: &[u8], options: &str, indented: bool) -> Result<String> {
        let options = Options::parse(options)?;
        self.answer(input, &options, &|Fit { attempt, value }| {
            codec_inspect::json_text(attempt.ty, value, options.prefixes, indented)
        })
    }

    /// `text` is JSON, unless it `may_be_value` and the named type takes it as a string.
    pub fn encode(&self, text: &str, may_be_value: bool, options: &str) -> Result<Vec<u8>> {
        let identifier = Options::parse(options)?.identifier(&self.0)?;
        if let Some(ty) = identifier.named().filter(|_| may_be_value)
            && let Ok(value) = ty.read_json(&Value::from(text))
        {
            return Ok(ty.encode(&value).map_err(Failure::from)?);
        }
        let outcome = only(identifier.find_in_json(text)?)?;
        let agreed = identifier.agree(outcome, Scope::ALL, |fit| Ok(fit.attempt.bytes.to_vec()));
        Ok(agreed?.answer?)
    }

    pub fn id(&self, input: &[u8], options: &str) -> Result<String> {
        self.answer(
            input,
            &Options::parse(options)?,
            &|Fit { attempt, value }| {
                let id = attempt.ty.id(value, &attempt.bytes)?;
                Ok(id.map_or(Value::Null, Value::from).to_string())
            },
        )
    }

    pub fn validate(&self, input: &[u8], options: &str) -> Result<String> {
        self.answer(input, &Options::parse(options)?, &|fit| {
            Ok(reply::verdict(fit.attempt.ty.validate(&fit.value)).to_string())
        })
    }

    pub fn explain(&self, input: &[u8], options: &str) -> Result<String> {
        let options = Options::parse(options)?;
        let identifier = options.identifier(&self.0)?;
        let explain = |Attempt { ty, bytes, .. }: &Attempt<'_>| {
            codec_inspect::explanation(*ty, bytes, identifier.limits, options.prefixes)
        };
        let (attempt, explanation, failure) = match one_message(&identifier, input)? {
            Outcome::Miss(miss) => {
                let (explanation, failure) = (explain(&miss.attempt), identifier.diagnose(&miss));
                (miss.attempt, explanation, Some(failure))
            }
            fits => {
                let agreed = identifier.agree(fits, Scope::ALL, |fit| Ok(explain(&fit.attempt)))?;
                (agreed.fit.attempt, agreed.answer?, None)
            }
        };
        Ok(reply::explanation(&attempt, &explanation, failure.as_ref()).to_string())
    }
}

impl Types {
    /// The answer that all the types that fit the input's one message give.
    fn answer(
        &self,
        input: &[u8],
        options: &Options,
        answer: &dyn Fn(&Fit<'_>) -> Result<String, Failure>,
    ) -> Result<String> {
        let identifier = options.identifier(&self.0)?;
        let outcome = one_message(&identifier, input)?;
        Ok(identifier.agree(outcome, Scope::ALL, answer)?.answer?)
    }
}

fn one_message<'c>(identifier: &Identifier<'c>, input: &[u8]) -> Result<Outcome<'c>, Failure> {
    let Some(spelling @ Spelling::Raw) = identifier.from else {
        return only(identifier.find(input)?);
    };
    // Bytes may be none at all, and a counted list is then a message of its own type.
    let bytes = input.to_vec();
    identifier.identify(Readings {
        candidates: vec![Reading { spelling, bytes }],
        doubt: None,
    })
}

fn only<'c>(found: Found<'c, '_>) -> Result<Outcome<'c>, Failure> {
    let mut outcomes = match found {
        Found::One(outcome) => return Ok(outcome),
        Found::Many(outcomes) => outcomes,
    };
    match (outcomes.next(), outcomes.next()) {
        (Some(outcome), None) => outcome,
        (None, _) => Err(Failure::data("the input holds no message")),
        _ => {
            Err(Failure::data("the input holds several messages")
                .hint("`messages` gives each of them"))
        }
    }
}

#[wasm_bindgen]
pub fn spell(bytes: &[u8], to: &str) -> Result<String> {
    let text = options::text_spelling(to)?.write(bytes);
    Ok(String::from_utf8_lossy(&text.map_err(Failure::from)?).into_owned())
}

#[wasm_bindgen]
pub fn file_text(file: &[u8]) -> Result<String> {
    Ok(spelling::file_text(file).map_err(Failure::from)?)
}

#[wasm_bindgen]
pub fn secret_key(text: &str) -> String {
    String::from(match Secret::find(text) {
        Some(Secret::Certain) => "certain",
        Some(Secret::Possible) => "possible",
        None => "none",
    })
}
