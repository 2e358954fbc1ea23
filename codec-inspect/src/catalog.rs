//! The types that can be named or guessed.

use crate::{
    compiled::Compiled,
    failure::{Failure, Result, one_of},
    message_type::MessageType,
    shipped::{AVALANCHE, QUILIBRIUM, RIVINE, RIVINE_RIVBIN},
};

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

/// The types that can be named or guessed.
pub struct Catalog {
    /// In place of the shipped types.
    loaded: Option<Vec<Box<dyn MessageType>>>,
}

impl Catalog {
    /// The types of Avalanche, Quilibrium and Rivine.
    pub const fn shipped() -> Self {
        Self { loaded: None }
    }

    /// These types and no others, such as those of a user's schemas.
    pub fn of(types: Vec<Box<dyn MessageType>>) -> Self {
        Self {
            loaded: Some(types),
        }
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
        let loaded = self.loaded.iter().flatten();
        shipped
            .map(|ty| ty as &dyn MessageType)
            .chain(loaded.filter(move |_| format.is_none()).map(|ty| &**ty))
    }

    /// The type of this name, in any letter case.
    pub fn find(&self, name: &str, format: Option<RivineFormat>) -> Result<&dyn MessageType> {
        let named = |format| {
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
                Err(failure.hint("`codec types` lists the names"))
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
