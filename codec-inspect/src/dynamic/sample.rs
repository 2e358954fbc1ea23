//! Values that reach one place in a type, and vary there.

use codec_model::{
    attribute::contains,
    description::{Message, Type},
};
use codec_schema::lowered::{self, Hook};
use fastrand::Rng;

use super::{
    build::build,
    chooser::{Chooser, Counted, Step},
    write,
};

/// The most values of a sample that is not stretched.
pub const SMALL: usize = 20_000;

/// How many seeds keep all that is off the route as small as it may be.
const PLAIN_SEEDS: u64 = 12;

/// Integers round which widths and signs end.
const EDGES: [i128; 12] = [
    0,
    1,
    2,
    -1,
    0x7f,
    0x80,
    0x100,
    0x8000,
    0x1_0000,
    1 << 31,
    1 << 32,
    1 << 63,
];

/// What to make. The same recipe always gives the same bytes.
#[derive(Clone, Copy, Default)]
pub struct Recipe<'r> {
    /// The way to the place.
    pub route: &'r [lowered::Step],
    /// Seed 0 gives one item in each list there, and numbers that count up. Others are random.
    pub seed: u64,
    /// The integers and versions there.
    pub number: Option<i128>,
    pub stretch: Option<Stretch>,
}

/// A length for lists and strings at the place, but not for those inside their items.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub len: usize,
    /// For just the one that comes after so many others.
    pub only: Option<usize>,
}

/// The bytes of a message of at most `budget` values, if the recipe gives one.
pub fn sample(
    message: &Message<'static, Hook>,
    recipe: Recipe<'_>,
    budget: usize,
) -> Option<Vec<u8>> {
    let mut sampler = Sampler {
        recipe,
        rng: Rng::with_seed(recipe.seed),
        depth: 0,
        matched: 0,
        has_arrived: recipe.route.is_empty(),
        count: 0,
        lengths_seen: 0,
        stretched_at: None,
    };
    let value = build(message, &mut sampler, budget).filter(|_| sampler.has_arrived)?;
    write::message(message, &value).ok()
}

struct Sampler<'r> {
    recipe: Recipe<'r>,
    rng: Rng,
    /// How many steps are open, and how many of those follow the route.
    depth: usize,
    matched: usize,
    has_arrived: bool,
    count: i128,
    lengths_seen: usize,
    /// The depth of the list that is being stretched.
    stretched_at: Option<usize>,
}

impl Sampler<'_> {
    fn is_at_place(&self) -> bool {
        self.matched == self.recipe.route.len()
    }

    /// The route's next step, while it is being followed.
    fn next_step(&self) -> Option<&lowered::Step> {
        self.recipe
            .route
            .get(self.matched)
            .filter(|_| self.matched == self.depth)
    }

    fn is_in_stretch(&self) -> bool {
        self.stretched_at.is_some_and(|depth| self.depth > depth)
    }

    fn is_random(&self) -> bool {
        let first_random_seed = if self.is_at_place() { 1 } else { PLAIN_SEEDS };
        self.recipe.seed >= first_random_seed && !self.is_in_stretch()
    }

    fn next_count(&mut self) -> i128 {
        self.count = self.count % 100 + 1;
        self.count
    }
}

impl Chooser<'static, Hook> for Sampler<'_> {
    fn max_recursion(&self) -> usize {
        2
    }

    fn enter(&mut self, step: Step<'static, Hook>) {
        let follows = match (self.next_step(), step) {
            (Some(lowered::Step::Field(wanted)), Step::Field(index, _))
            | (Some(lowered::Step::Variant(wanted)), Step::Variant(index, _)) => *wanted == index,
            (Some(lowered::Step::Item), Step::Item | Step::Content) => true,
            _ => false,
        };
        self.matched += usize::from(follows);
        self.depth += 1;
    }

    fn leave(&mut self, is_made: bool) {
        self.has_arrived |= is_made && self.is_at_place();
        self.depth -= 1;
        self.matched = self.matched.min(self.depth);
        self.stretched_at = self.stretched_at.filter(|depth| *depth <= self.depth);
    }

    fn rank(&mut self, _: &'static Type<'static, Hook>, indexes: &mut Vec<usize>) {
        match self.next_step() {
            Some(&lowered::Step::Variant(wanted)) => indexes.retain(|&index| index == wanted),
            _ if self.is_random() => self.rng.shuffle(indexes),
            _ => {}
        }
    }

    fn length(&mut self, of: Counted) -> usize {
        if self.is_in_stretch() {
            return 0;
        }
        let stretch = self.recipe.stretch.filter(|_| self.is_at_place());
        self.stretched_at = None;
        if let Some(Stretch { len, only }) = stretch.filter(|_| of != Counted::Option) {
            self.lengths_seen += 1;
            if only.is_none_or(|only| only + 1 == self.lengths_seen) {
                self.stretched_at = Some(self.depth);
                return len;
            }
        }
        match of {
            _ if self.next_step().is_some() => 1,
            Counted::Option if self.is_random() => usize::from(self.rng.u8(..4) > 0),
            _ if self.is_random() => self.rng.usize(..4),
            // A later `tail` needs the earlier ones.
            Counted::Option => usize::from(self.is_at_place() || self.recipe.seed % 2 == 1),
            _ => usize::from(self.is_at_place()),
        }
    }

    fn number(&mut self) -> i128 {
        match self.recipe.number.filter(|_| self.is_at_place()) {
            Some(number) => number,
            None if self.is_in_stretch() => 0,
            None if self.is_random() && self.rng.bool() => EDGES[self.rng.usize(..EDGES.len())],
            None if self.is_random() => self.rng.i128(..) >> self.rng.u8(..128),
            None => self.next_count(),
        }
    }

    fn version(&mut self, versions: &[(i128, i128)]) -> i128 {
        let ends = versions
            .iter()
            .flat_map(|&(low, high)| [low, high, (low + 1).min(high), (high - 1).max(low)]);
        let mut ends: Vec<i128> = ends.collect();
        ends.sort_unstable();
        let known = self
            .recipe
            .number
            .filter(|number| contains(versions, *number));
        let random = (self.recipe.seed > 1)
            .then(|| self.rng.choice(&ends).copied())
            .flatten();
        known.or(random).or(ends.pop()).unwrap_or(0)
    }

    fn fill(&mut self, bytes: &mut [u8], is_text: bool) {
        let count = self.next_count() as u8;
        match (is_text, self.is_random().then(|| self.rng.u8(..4))) {
            (_, Some(0)) => {}
            (false, Some(_)) | (true, Some(1)) => self.rng.fill(bytes),
            (true, _) => bytes.fill(b'a' + count % 26),
            (false, None) => bytes.fill(count),
        }
    }
}
