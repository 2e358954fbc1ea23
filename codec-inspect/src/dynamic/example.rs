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

/// How many bytes may be made in the search for one example.
const WORK: usize = 1 << 29;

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

    /// Looks for the least length of a list, up to `most`, at which the schemas no longer agree. The
    /// bound may be on a frame or a message round that list, and so lie at any count.
    fn stretch(&mut self, recipe: Recipe<'_>, only: Option<usize>, most: usize) -> Option<Vec<u8>> {
        let mut trial = |len| {
            self.trial(Recipe {
                stretch: Some(Stretch { len, only }),
                ..recipe
            })
        };
        let (mut agreed, mut high) = (0, most);
        let mut shown = match (trial(0), trial(1.min(most))) {
            (Trial::Shows(bytes), _) | (_, Trial::Shows(bytes)) => return Some(bytes),
            _ => None,
        };
        let mut len = most;
        while agreed < high {
            match trial(len) {
                Trial::Agrees => agreed = len,
                // It has the very length of the bound.
                Trial::Shows(bytes) if len == most && bytes.len() < 2 * most + 1024 => {
                    return Some(bytes);
                }
                Trial::Shows(bytes) => (shown, high) = (Some(bytes), len - 1),
                Trial::Unreadable => high = len - 1,
            }
            // Doubling first keeps the samples small where the items are large.
            len = (agreed + high).div_ceil(2).min(2 * agreed + 2);
        }
        shown
    }

    fn trial(&mut self, recipe: Recipe<'_>) -> Trial {
        let budget = recipe
            .stretch
            .map_or(0, |stretch| stretch.len.saturating_mul(4))
            .saturating_add(SMALL);
        let Some(left) = self.work_left.checked_sub(budget / 4) else {
            return Trial::Unreadable;
        };
        *self.work_left = left;
        let Some(bytes) = sample(&self.evidence.old, recipe, budget) else {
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
