//! The table of message types, built from the lists that the networks generate.

use std::any::Any;

use arbitrary::{Arbitrary, Unstructured};
use codec_core::{
    Decode, Encode, Error, Explanation, Limits, Message,
    format::{Format, Rivbin},
    json::{self, Context, Json},
};

use crate::failure::{Failure, Result};

/// A decoded message of any type.
pub trait Value: Any {
    fn json(&self, context: Context<'_>) -> Result<json::Value<'_>, Error>;
    fn check(&self) -> Result<(), Error>;
}

impl<T: Message + Json + 'static> Value for T {
    fn json(&self, context: Context<'_>) -> Result<json::Value<'_>, Error> {
        self.to_json(context)
    }

    fn check(&self) -> Result<(), Error> {
        self.validate()
    }
}

impl dyn Value {
    pub fn downcast<T: 'static>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }

    /// For an entry's functions, which are only given values that the same entry made.
    fn own<T: 'static>(&self) -> &T {
        self.downcast().expect("a value of the entry's type")
    }
}

pub type AnyValue = Box<dyn Value>;
type IdFn = fn(&dyn Value) -> Result<String, Error>;

/// One type in one format.
#[derive(Clone, Copy)]
pub struct Entry {
    pub name: &'static str,
    /// Whether it is tried when no type is named.
    pub whole: bool,
    pub version: Option<u16>,
    pub max_size: Option<usize>,
    pub decode: fn(&[u8], Limits) -> Result<AnyValue, Error>,
    pub explain: fn(&[u8], Limits) -> Explanation,
    pub encode: fn(&dyn Value) -> Result<Vec<u8>, Error>,
    pub from_json: fn(&json::Value<'_>) -> Result<AnyValue, Error>,
    pub arbitrary: fn(&mut Unstructured<'_>) -> Option<AnyValue>,
    pub id: Option<IdFn>,
}

impl Entry {
    const fn of<T, F>(name: &'static str) -> Self
    where
        T: Message + Json + Encode<F> + for<'a> Decode<'a, F> + for<'a> Arbitrary<'a> + 'static,
        F: Format,
    {
        Self {
            name,
            whole: false,
            version: T::VERSION,
            max_size: T::MAX_SIZE,
            decode: |bytes, limits| Ok(Box::new(T::from_bytes_limited_as::<F>(bytes, limits)?)),
            explain: |bytes, limits| T::explain_limited_as::<F>(bytes, limits),
            encode: |value| value.own::<T>().to_bytes_as::<F>(),
            from_json: |json| Ok(Box::new(T::from_json(json)?)),
            arbitrary: |entropy| Some(Box::new(T::arbitrary(entropy).ok()?)),
            id: None,
        }
    }

    pub fn is_in(&self, family: &str) -> bool {
        self.name
            .strip_prefix(family)
            .is_some_and(|rest| rest.starts_with('.'))
    }
}

macro_rules! tagged {
    ($entry:expr, $type:ty,) => { $entry };
    ($entry:expr, $type:ty, whole $($rest:ident)*) => {
        tagged!(Entry { whole: true, ..$entry }, $type, $($rest)*)
    };
    ($entry:expr, $type:ty, id $($rest:ident)*) => {
        tagged!(Entry { id: Some(|value| Ok(value.own::<$type>().id()?.to_string())), ..$entry }, $type, $($rest)*)
    };
    ($entry:expr, $type:ty, $other:ident $($rest:ident)*) => { tagged!($entry, $type, $($rest)*) };
}

macro_rules! in_own_format {
    ($($name:literal => $type:ty, [$($tag:ident),*];)*) => {
        &[$(tagged!(Entry::of::<$type, <$type as Message>::Format>($name), $type, $($tag)*)),*]
    };
}

macro_rules! in_rivbin {
    ($($name:literal => $type:ty, [$($tag:ident),*];)*) => {
        &[$(tagged!(Entry::of::<$type, Rivbin>($name), $type, $($tag)*)),*]
    };
}

static AVALANCHE: &[Entry] = codec_core::avalanche_types!(in_own_format);
static QUILIBRIUM: &[Entry] = codec_core::quilibrium_types!(in_own_format);
static RIVINE: &[Entry] = codec_core::rivine_types!(in_own_format);
static RIVINE_RIVBIN: &[Entry] = codec_core::rivine_types!(in_rivbin);

/// One of Rivine's two encodings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum RivineFormat {
    /// The Sia encoding, which is hashed and signed
    #[value(alias = "siabin")]
    Sia,
    /// The compact encoding
    Rivbin,
}

/// Every type in its own format, or else those that have `format`.
pub fn entries(format: Option<RivineFormat>) -> impl Iterator<Item = &'static Entry> {
    let tables: [&[Entry]; 3] = match format {
        None => [AVALANCHE, QUILIBRIUM, RIVINE],
        Some(RivineFormat::Sia) => [RIVINE, &[], &[]],
        Some(RivineFormat::Rivbin) => [RIVINE_RIVBIN, &[], &[]],
    };
    tables.into_iter().flatten()
}

/// The type of this name, in any letter case.
pub fn find(name: &str, format: Option<RivineFormat>) -> Result<&'static Entry> {
    let named = |format| entries(format).find(|entry| entry.name.eq_ignore_ascii_case(name));
    match (named(format), named(None)) {
        (Some(entry), _) => Ok(entry),
        (None, Some(entry)) => Err(Failure::usage(format!(
            "--format is for Rivine types, not {}",
            entry.name
        ))),
        (None, None) => {
            let failure = Failure::usage(format!("unknown type {name:?}"));
            let failure = match near_misses(name).as_slice() {
                [] => failure,
                names => failure.hint(format!("did you mean {}?", one_of(names))),
            };
            Err(failure.hint("`codec types` lists the names"))
        }
    }
}

/// The names nearest to `wanted`, which may also lack its leading parts.
fn near_misses(wanted: &str) -> Vec<&'static str> {
    let wanted: String = wanted
        .to_lowercase()
        .replace("::", ".")
        .chars()
        .take(100)
        .collect();
    let distance = |name: &str| {
        let name = name.to_lowercase();
        let tails = name.match_indices('.').map(|(dot, _)| &name[dot + 1..]);
        tails
            .chain([&*name])
            .map(|tail| strsim::osa_distance(&wanted, tail))
            .min()
            .unwrap_or(usize::MAX)
    };
    let scored: Vec<_> = entries(None)
        .map(|entry| (distance(entry.name), entry.name))
        .collect();
    let best = scored
        .iter()
        .map(|(distance, _)| *distance)
        .min()
        .unwrap_or(0)
        .min(wanted.len() / 3);
    scored
        .into_iter()
        .filter(|(distance, _)| *distance == best)
        .map(|(_, name)| name)
        .take(6)
        .collect()
}

/// Joins choices as `a, b or c`.
pub fn one_of(choices: &[impl AsRef<str>]) -> String {
    let choices: Vec<&str> = choices.iter().map(AsRef::as_ref).collect();
    match choices.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => choices.concat(),
    }
}
