//! The search for the variants that give a value the ID that its JSON states.
//!
//! A tie is a place where the keys and the hint leave several variants. The value is read again for
//! each combination of choices, until its ID is right or the budget of work is spent.

use alloc::{
    collections::{BTreeMap, BTreeSet},
    string::String,
    vec::Vec,
};

use super::value::Value;

/// The work allowed for one input, in the units of [`weight`]: this much, and [`PASSES`] readings.
const BASE_BUDGET: usize = 1 << 21;
const PASSES: usize = 64;

/// An object's address in the tree, and which of its enums is meant.
pub(super) type Place = (usize, usize);

#[derive(Clone, Copy, Debug)]
pub(super) struct Tie {
    place: Place,
    choices: usize,
}

/// The state of all searches in one input.
#[derive(Debug, Default)]
pub(super) struct Ties {
    /// How many values with an ID are being read.
    pub enclosing_ids: usize,
    /// The ties met so far that no ID has settled.
    pub open: Vec<Tie>,
    /// The addresses of the values whose ID had its turn.
    pub searched: BTreeSet<usize>,
    /// Why the last search failed, to end the hint of a tie that stays.
    pub failure: Option<String>,
    guesses: BTreeMap<Place, usize>,
    settled: BTreeMap<Place, usize>,
    budget: Option<usize>,
}

impl Ties {
    /// Which of so many choices to take, or `None` if there is no ID to tell.
    pub fn choose(&mut self, place: Place, choices: usize) -> Option<usize> {
        if let Some(choice) = self.settled.get(&place) {
            return Some(choice % choices);
        }
        if self.enclosing_ids == 0 {
            return None;
        }
        self.open.push(Tie { place, choices });
        Some(self.guesses.get(&place).map_or(0, |guess| guess % choices))
    }

    /// Keeps the guesses for the ties that were opened since there were `start`.
    pub fn settle(&mut self, start: usize) {
        for Tie { place, .. } in self.open.drain(start..) {
            let choice = self.guesses.remove(&place).unwrap_or(0);
            self.settled.insert(place, choice);
        }
    }

    /// Takes `cost` from the budget of the input `root`, if there is that much.
    pub fn spend(&mut self, root: &Value<'_>, cost: usize) -> bool {
        let full = || {
            weight(root)
                .saturating_mul(PASSES)
                .saturating_add(BASE_BUDGET)
        };
        let left = self.budget.get_or_insert_with(full);
        let is_enough = *left >= cost;
        *left = left.saturating_sub(cost);
        is_enough
    }
}

/// Roughly what it costs to read and hash a value.
pub(super) fn weight(value: &Value<'_>) -> usize {
    1 + match value {
        Value::String(text) => text.len() / 32,
        Value::Array(items) => items.iter().map(weight).sum(),
        Value::Object(entries) => entries.iter().map(|entry| weight(&entry.1)).sum(),
        _ => 0,
    }
}

/// Every combination of choices, those first in which the fewest ties differ from the one before.
///
/// Lists of variants are mostly sorted, so the right one comes early however long the list is.
#[derive(Default)]
pub(super) struct Combinations {
    ties: Vec<Tie>,
    places: BTreeSet<Place>,
    /// The ties that differ from the one before, by index, and by how much.
    steps: Vec<(usize, usize)>,
}

impl Combinations {
    /// Takes in the ties that the last reading met. A new one starts the search again.
    pub fn include(&mut self, met: &[Tie]) {
        for tie in met {
            if self.places.insert(tie.place) {
                self.ties.push(*tie);
                self.steps.clear();
            }
        }
    }

    /// Guesses the next combination, unless all were tried.
    pub fn guess_next(&mut self, state: &mut Ties) -> bool {
        if !self.advance() {
            return false;
        }
        let (mut steps, mut choice) = (self.steps.iter().peekable(), 0);
        for (index, tie) in self.ties.iter().enumerate() {
            let step = steps.next_if(|step| step.0 == index);
            choice = (choice + step.map_or(0, |step| step.1)) % tie.choices;
            state.guesses.insert(tie.place, choice);
        }
        true
    }

    /// Withdraws all its guesses.
    pub fn abandon(self, state: &mut Ties) {
        for tie in self.ties {
            state.guesses.remove(&tie.place);
        }
    }

    fn advance(&mut self) -> bool {
        let count = self.steps.len();
        while let Some((index, step)) = self.steps.pop() {
            let following = count - self.steps.len() - 1;
            let (index, step) = if step + 1 < self.ties[index].choices {
                (index, step + 1)
            } else if index + 1 + following < self.ties.len() {
                (index + 1, 1)
            } else {
                continue;
            };
            self.steps.push((index, step));
            self.steps.extend((1..=following).map(|by| (index + by, 1)));
            return true;
        }
        self.steps.extend((0..=count).map(|index| (index, 1)));
        count < self.ties.len()
    }
}
