//! Bytes that show a breaking change: the old schema reads them, and the new one refuses them or
//! reads another value.

use codec_core::Limits;
use codec_schema::lowered::{Boundary, Evidence};

use super::{
    meaning,
    read::Decoder,
    sample::{Recipe, SMALL, Stretch, sample},
};

/// How many messages that hold the change are tried, and how many seeds for each.
const MESSAGES: usize = 8;
const SEEDS: u64 = 96;

/// How many of the lists at the place are stretched one by one.
const LISTS: usize = 6;

/// The most values of each item of a stretched list, and of all together.
const VALUES_AN_ITEM: usize = 256;
const LARGE: usize = 1 << 22;

/// How many bytes may be made in the search for one example.
const WORK: usize = 1 << 28;

/// The name of a message, and bytes of it that show the change.
pub fn example(evidence: &[Evidence]) -> Option<(&str, Vec<u8>)> {
    let mut work_left = WORK;
    evidence.iter().take(MESSAGES).find_map(|evidence| {
        let mut search = Search {
            evidence,
            old: Decoder::new(evidence.old),
            new: evidence.new.map(Decoder::new),
            work_left: &mut work_left,
        };
        Some((&*evidence.name, search.run()?))
    })
}

enum Trial {
    Shows(Vec<u8>),
    /// Both read the same.
    Agrees,
    /// The old schema has no such message.
    Unreadable,
}

struct Search<'s> {
    evidence: &'s Evidence,
    old: Decoder,
    new: Option<Decoder>,
    work_left: &'s mut usize,
}

impl Search<'_> {
    fn run(&mut self) -> Option<Vec<u8>> {
        let mut recipe = Recipe {
            route: &self.evidence.route,
            ..Recipe::default()
        };
        match self.evidence.boundary {
            Boundary::Any => {}
            Boundary::Number(number) => recipe.number = Some(number),
            Boundary::Length(len) => {
                let len = len.min(Limits::new().max_size());
                let lists = || (0..LISTS).map(Some).chain([None]);
                let mut ways = (0..16)
                    .flat_map(|seed| lists().map(move |only| (Recipe { seed, ..recipe }, only)));
                if let Some(bytes) = ways.find_map(|(recipe, only)| self.stretch(recipe, only, len))
                {
                    return Some(bytes);
                }
            }
        }
        (0..SEEDS).find_map(|seed| self.shows(Recipe { seed, ..recipe }))
    }

    fn shows(&mut self, recipe: Recipe<'_>) -> Option<Vec<u8>> {
        match self.trial(recipe) {
            Trial::Shows(bytes) => Some(bytes),
            _ => None,
        }
    }

    /// Looks for a length of a list, up to `most`, that only the old schema takes. The bound may be
    /// on a frame or a message round that list, and so lie at any count.
    fn stretch(&mut self, recipe: Recipe<'_>, only: Option<usize>, most: usize) -> Option<Vec<u8>> {
        // The lengths that are still open. They double until one is too long, and are then halved.
        let (mut low, mut high, mut len) = (0, most, 0);
        while low <= high {
            match self.trial(Recipe {
                stretch: Some(Stretch { len, only }),
                ..recipe
            }) {
                Trial::Shows(bytes) => return Some(bytes),
                Trial::Agrees => low = len + 1,
                Trial::Unreadable => high = len.checked_sub(1)?,
            }
            len = if high == most {
                (2 * low).min(most)
            } else {
                low.midpoint(high)
            };
        }
        None
    }

    fn trial(&mut self, recipe: Recipe<'_>) -> Trial {
        let stretched = recipe.stretch.map_or(0, |stretch| stretch.len);
        let budget = stretched.saturating_mul(VALUES_AN_ITEM).min(LARGE) + SMALL;
        if *self.work_left < budget {
            return Trial::Unreadable;
        }
        let bytes = sample(&self.evidence.old, recipe, budget);
        *self.work_left = self
            .work_left
            .saturating_sub(bytes.as_ref().map_or(budget, Vec::len));
        let Some(bytes) = bytes else {
            return Trial::Unreadable;
        };
        let Ok(old) = self.old.decode(&bytes, Limits::new()) else {
            return Trial::Unreadable;
        };
        let Some((decoder, message)) = self.new.as_ref().zip(self.evidence.new) else {
            return Trial::Shows(bytes);
        };
        let is_broken = match decoder.decode(&bytes, Limits::new()) {
            // A change of length shows in the verdict, and long values are costly to compare.
            Ok(_) if recipe.stretch.is_some() => false,
            Ok(new) => {
                !meaning::is_same((self.evidence.old.ty.get(), &old), (message.ty.get(), &new))
            }
            Err(refusal) => !refusal.needs_code,
        };
        if is_broken {
            Trial::Shows(bytes)
        } else {
            Trial::Agrees
        }
    }
}
