//! The fuzzers' properties, on a fixed sample of inputs.

use codec_tests::{
    cases::Case,
    catalog::{self, Type},
    damage,
    properties::messages::{check_bytes, check_json, check_value},
};
use fastrand::Rng;

use crate::failures::Failures;

const ROUNDS: usize = 3000;

/// Longer cases take more time, and have no more kinds of field.
const MAX_LEN: usize = 2000;

pub fn damaged_bytes(cases: &[Case]) {
    damage_bytes(cases, |ty, bytes, donor| {
        check_bytes(ty, bytes, &mut (ty.from_bytes)(donor).ok()).is_ok()
    });
}

pub fn damaged_json(cases: &[Case]) {
    damage_json(cases, |ty, text| check_json(ty, text).is_ok());
}

/// `accepts` is also given the good bytes of another value.
pub fn damage_bytes(cases: &[Case], accepts: fn(&Type, &[u8], &[u8]) -> bool) {
    let good = cases.iter().filter(|case| case.is_good());
    let encodings = good.flat_map(|case| [case.bytes().map(|it| (case.ty, it)), case.rivbin()]);
    let mut inputs: Vec<_> = encodings
        .flatten()
        .filter(|(_, it)| it.len() <= MAX_LEN)
        .collect();
    inputs.sort_by_key(|(ty, _)| ty.name);
    let by_type: Vec<_> = inputs.chunk_by(|a, b| a.0.name == b.0.name).collect();

    let mut rng = Rng::with_seed(1);
    let mut tally = Tally::default();
    for inputs in by_type.iter().cycle().take(ROUNDS) {
        let [(ty, input), (_, donor)] = [(); 2].map(|()| &inputs[rng.usize(..inputs.len())]);
        let bytes = damage::bytes(&mut rng, input, donor);
        tally.check(
            || format!("{} from {}", ty.name, const_hex::encode(&bytes)),
            || accepts(ty, &bytes, donor),
        );
    }
    tally.assert_both_verdicts();
}

pub fn damage_json(cases: &[Case], accepts: fn(&Type, &str) -> bool) {
    let is_short = |case: &&Case| case.bytes().is_some_and(|bytes| bytes.len() <= MAX_LEN);
    let with_json = cases.iter().filter(|case| case.keys.get("json").is_some());
    let cases: Vec<_> = with_json.filter(is_short).collect();

    let mut rng = Rng::with_seed(2);
    let mut tally = Tally::default();
    for _ in 0..ROUNDS {
        let [case, donor] = [(); 2].map(|()| cases[rng.usize(..cases.len())]);
        let (mut tree, donor) = (case.keys["json"].clone(), &donor.keys["json"]);
        let text = if rng.u8(..4) == 0 {
            let (text, donor) = (tree.to_string(), donor.to_string());
            let damaged = damage::text(&mut rng, text.as_bytes(), donor.as_bytes());
            String::from_utf8_lossy(&damaged).into_owned()
        } else {
            damage::json(&mut rng, &mut tree, donor);
            tree.to_string()
        };
        tally.check(
            || format!("{} from {text}", case.ty.name),
            || accepts(case.ty, &text),
        );
    }
    tally.assert_both_verdicts();
}

pub fn arbitrary_values(network: &str) {
    let types = catalog::types().iter().filter(|ty| ty.network() == network);
    let mut rng = Rng::with_seed(3);
    let mut tally = Tally::default();
    for ty in types.cycle().take(ROUNDS) {
        // An odd byte makes a list go on, and zeros reach the values that formats treat apart.
        let (odd, zeros) = (rng.u8(..2), rng.u8(..4));
        let len = rng.usize(..600);
        let byte = |_| {
            if rng.u8(..8) < zeros {
                0
            } else {
                rng.u8(..) | odd
            }
        };
        let entropy: Vec<u8> = (0..len).map(byte).collect();
        tally.check(
            || {
                format!(
                    "{} from the entropy {}",
                    ty.name,
                    const_hex::encode(&entropy)
                )
            },
            || (ty.arbitrary)(&entropy).is_ok_and(|value| check_value(ty, &*value)),
        );
    }
    tally.failures.assert_none();
    assert!(
        tally.accepted > ROUNDS / 2,
        "only {} values could be encoded",
        tally.accepted
    );
}

/// Counts verdicts, since damage that is always refused would test half of the properties.
#[derive(Default)]
pub struct Tally {
    failures: Failures,
    accepted: usize,
    refused: usize,
}

impl Tally {
    pub fn check(&mut self, describe: impl FnOnce() -> String, accepts: impl FnOnce() -> bool) {
        let Self {
            failures,
            accepted,
            refused,
        } = self;
        failures.check(describe, || {
            *(if accepts() { accepted } else { refused }) += 1
        });
    }

    pub fn assert_both_verdicts(&self) {
        self.failures.assert_none();
        let Self {
            accepted, refused, ..
        } = *self;
        let is_mixed = accepted.min(refused) * 50 > accepted + refused;
        assert!(
            is_mixed,
            "{accepted} inputs were accepted and {refused} refused"
        );
    }
}
