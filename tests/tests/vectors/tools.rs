//! The properties of the tool's input parser and of the schema parser, on a fixed sample of inputs.

use codec_tests::{
    damage,
    properties::{schema, spellings},
};
use fastrand::Rng;

use crate::seeded::Tally;

#[test]
fn damaged_spellings_keep_the_properties() {
    damage_and_check(&spellings::seeds(), 4000, spellings::check);
}

#[test]
fn damaged_schemas_keep_the_properties() {
    damage_and_check(&schema::seeds(), 2000, schema::check);
}

fn damage_and_check(seeds: &[Vec<u8>], rounds: usize, check: fn(&[u8]) -> bool) {
    let mut rng = Rng::with_seed(4);
    let damaged = (0..rounds).map(|_| {
        let [input, donor] = [(); 2].map(|()| &seeds[rng.usize(..seeds.len())]);
        damage::text(&mut rng, input, donor)
    });
    let mut tally = Tally::default();
    for input in seeds.iter().cloned().chain(damaged) {
        tally.check(
            || format!("b\"{}\"", input.escape_ascii()),
            || check(&input),
        );
    }
    tally.assert_both_verdicts();
}
