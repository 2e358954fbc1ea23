//! What a call says about its input. Each option is the tool's flag of that name.

use codec_core::{
    avalanche::{Network, Prefixes},
    json::{self, Value},
};
use codec_inspect::{
    Catalog, Failure, Identifier, Result, RivineFormat, one_of, spelling::Spelling,
};

const TEXT_SPELLINGS: &[(&str, Spelling)] = &[
    ("hex", Spelling::Hex),
    ("hexc", Spelling::Hexc),
    ("cb58", Spelling::Cb58),
    ("base64", Spelling::Base64),
];
const FORMATS: &[(&str, RivineFormat)] =
    &[("sia", RivineFormat::Sia), ("rivbin", RivineFormat::Rivbin)];
const NETWORKS: &[(&str, Network)] = &[
    ("avalanche", Network::Avalanche),
    ("metal", Network::Metal),
    ("camino", Network::Camino),
    ("flare", Network::Flare),
    ("songbird", Network::Songbird),
];

#[derive(Default)]
pub struct Options {
    type_name: Option<String>,
    from: Option<Spelling>,
    format: Option<RivineFormat>,
    pub prefixes: Prefixes,
}

impl Options {
    /// Reads an object of strings.
    pub fn parse(text: &str) -> Result<Self> {
        let Value::Object(members) = json::parse(text)? else {
            return Err(Failure::usage("the options are not an object"));
        };
        let (mut options, mut hrp) = (Self::default(), None);
        for (key, value) in &members {
            let value = || {
                value
                    .expect_str()
                    .map_err(|error| Failure::from(error).context(key))
            };
            match &**key {
                "type" => options.type_name = Some(value()?.into()),
                "from" if value()? == "raw" => options.from = Some(Spelling::Raw),
                "from" => options.from = Some(text_spelling(value()?)?),
                "format" => options.format = Some(choose(key, value()?, FORMATS)?),
                "network" => options.prefixes = Prefixes::of(choose(key, value()?, NETWORKS)?),
                "hrp" => hrp = Some(value()?.parse().map_err(Failure::usage)?),
                _ => {
                    return Err(Failure::usage(format!("unknown option {key:?}"))
                        .hint("expected type, schema, from, format, network or hrp"));
                }
            }
        }
        options.prefixes = hrp.map_or(options.prefixes, Prefixes::fixed);
        Ok(options)
    }

    pub fn identifier<'c>(&self, catalog: &'c Catalog) -> Result<Identifier<'c>> {
        let mut identifier = Identifier::new(catalog, self.type_name.as_deref(), self.format)?;
        identifier.from = self.from;
        Ok(identifier)
    }
}

pub fn text_spelling(name: &str) -> Result<Spelling> {
    choose("spelling", name, TEXT_SPELLINGS)
}

fn choose<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> Result<T> {
    let chosen = choices.iter().find(|choice| choice.0 == name);
    chosen.map(|choice| choice.1).ok_or_else(|| {
        let names = Vec::from_iter(choices.iter().map(|choice| choice.0));
        Failure::usage(format!("unknown {what} {name:?}"))
            .hint(format!("expected {}", one_of(&names)))
    })
}
