//! The types that can be named or guessed.

use std::{collections::BTreeSet, path::Path};

use codec_schema::lowered::{self, Lowered};

use crate::{
    compiled::Compiled,
    dynamic::{self, CAMINO, Entry},
    failure::{Failure, Result, one_of},
    message_type::{MessageType, RivineFormat},
    shipped::{AVALANCHE, QUILIBRIUM, RIVINE, RIVINE_RIVBIN},
};

/// The types that can be named or guessed.
pub struct Catalog {
    /// In place of the shipped types.
    loaded: Option<(&'static Lowered, Vec<Entry>)>,
}

impl Catalog {
    /// The types of Avalanche, Quilibrium, Rivine and Camino.
    pub const fn shipped() -> Self {
        Self { loaded: None }
    }

    /// The messages of these schema files or folders. Their memory is never freed.
    pub fn from_paths(paths: &[impl AsRef<Path>]) -> Result<Self, codec_schema::Error> {
        lowered::from_paths(paths).map(Self::of)
    }

    /// The same for schemas in memory, each with its file name.
    pub fn from_sources(sources: &[(&str, &[u8])]) -> Result<Self, codec_schema::Error> {
        lowered::from_sources(sources).map(Self::of)
    }

    fn of(schemas: Lowered) -> Self {
        let schemas = Box::leak(Box::new(schemas));
        Self {
            loaded: Some((schemas, dynamic::entries(schemas))),
        }
    }

    fn entries(&self) -> &[Entry] {
        self.loaded.as_ref().map_or(&[], |(_, entries)| entries)
    }

    /// The code that its schemas name and the tool does not ship.
    pub fn lacking(&self) -> BTreeSet<String> {
        self.loaded
            .iter()
            .flat_map(|(schemas, _)| dynamic::lacking(schemas))
            .collect()
    }

    /// The bytes of a random value of a schema's type. Some seeds give none.
    pub fn sample(&self, name: &str, seed: u64) -> Option<Vec<u8>> {
        self.entry(name).ok()??.ty.sample(seed)
    }

    /// Whether it holds the shipped types.
    pub fn is_shipped(&self) -> bool {
        self.loaded.is_none()
    }

    /// Every type in its own format, or else the shipped types that have `format`.
    pub fn types(&self, format: Option<RivineFormat>) -> impl Iterator<Item = &dyn MessageType> {
        let tables: [&[Compiled]; 3] = match format {
            _ if self.loaded.is_some() => [&[]; 3],
            None => [AVALANCHE, QUILIBRIUM, RIVINE],
            Some(RivineFormat::Sia) => [RIVINE, &[], &[]],
            Some(RivineFormat::Rivbin) => [RIVINE_RIVBIN, &[], &[]],
        };
        let shipped = tables.into_iter().flatten();
        let forks = CAMINO
            .iter()
            .filter(move |_| self.is_shipped() && format.is_none());
        let given = self.entries().iter().filter(|entry| !entry.is_imported);
        let loaded = forks.chain(given.filter_map(move |entry| entry.in_format(format)));
        shipped
            .map(|ty| ty as &dyn MessageType)
            .chain(loaded.map(|ty| ty as &dyn MessageType))
    }

    /// The schema's type that may be called so. The exact case wins, and a given type over an imported one.
    fn entry(&self, name: &str) -> Result<Option<&Entry>> {
        let rank = |entry: &Entry| {
            let is_named = entry.names.iter().any(|own| own.eq_ignore_ascii_case(name));
            is_named.then(|| {
                (
                    !entry.names.iter().any(|own| own == name),
                    entry.is_imported,
                )
            })
        };
        let best = self.entries().iter().filter_map(rank).min();
        let named = self
            .entries()
            .iter()
            .filter(|entry| best.is_some() && rank(entry) == best);
        match Vec::from_iter(named)[..] {
            [] => Ok(None),
            [entry] => Ok(Some(entry)),
            ref several => {
                let names: Vec<_> = several.iter().map(|entry| entry.ty.name()).collect();
                Err(Failure::usage(format!("several types are named {name:?}"))
                    .hint(format!("choose {}", one_of(&names))))
            }
        }
    }

    /// The type of this name, in any letter case.
    pub fn find(&self, name: &str, format: Option<RivineFormat>) -> Result<&dyn MessageType> {
        let entry = self.entry(name)?;
        let named = |format| {
            if let Some(entry) = entry {
                return entry.in_format(format).map(|ty| ty as &dyn MessageType);
            }
            let exact = self.types(format).find(|ty| ty.name() == name);
            exact.or_else(|| {
                self.types(format)
                    .find(|ty| ty.name().eq_ignore_ascii_case(name))
            })
        };
        match (named(format), named(None)) {
            (Some(ty), _) => Ok(ty),
            (None, Some(ty)) => Err(Failure::usage(format!(
                "--format is for Rivine types, not {}",
                ty.name()
            ))),
            (None, None) => {
                let failure = Failure::usage(format!("unknown type {name:?}"));
                let failure = match self.near_misses(name).as_slice() {
                    [] => failure,
                    names => failure.hint(format!("did you mean {}?", one_of(names))),
                };
                Err(failure.hint(if self.is_shipped() {
                    "`codec types` lists the names"
                } else {
                    "`codec types --schema` lists the names: the types with a `format` and no generics"
                }))
            }
        }
    }

    /// The names nearest to `wanted`, which may also lack its leading parts.
    fn near_misses(&self, wanted: &str) -> Vec<&str> {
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
        let scored: Vec<_> = self
            .types(None)
            .map(|ty| (distance(ty.name()), ty.name()))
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
}
