//! The vectors, and seeded damage to them, through `--schema schemas/`.

use codec_tests::{
    cases::Case,
    catalog,
    properties::engines::{self, check_bytes, check_json},
};

use crate::{failures::Failures, seeded};

pub fn vectors(cases: &[Case]) {
    let mut failures = Failures::default();
    for case in cases {
        let check = || {
            if let Some(bytes) = case.bytes().filter(|_| case.json_input().is_none()) {
                assert_eq!(check_bytes(case.ty, &bytes), case.is_good());
            }
            if let Some((ty, bytes)) = case.rivbin() {
                assert!(check_bytes(ty, &bytes));
            }
            let texts = [
                case.json_input(),
                case.keys.get("json").map(ToString::to_string),
            ];
            texts
                .iter()
                .flatten()
                .for_each(|text| _ = check_json(case.ty, text));
        };
        failures.check(|| case.label.clone(), check);
    }
    failures.assert_none();
}

pub fn damage(cases: &[Case]) {
    seeded::damage_bytes(cases, |ty, bytes, _| check_bytes(ty, bytes));
    seeded::damage_json(cases, check_json);
}

/// The values come from the schema, so they reach what no vector has.
pub fn samples(network: &str) {
    let mut failures = Failures::default();
    let types = catalog::types()
        .iter()
        .filter(|ty| ty.network() == network && !ty.is_rivbin());
    for ty in types {
        let samples = (0..24).filter_map(|seed| engines::schemas().sample(ty.name, seed));
        let count = samples.map(|bytes| {
            let check = || {
                assert!(check_bytes(ty, &bytes));
                check_json(ty, &(ty.from_bytes)(&bytes).unwrap().to_json().unwrap());
            };
            failures.check(
                || format!("{} from {}", ty.name, const_hex::encode(&bytes)),
                check,
            );
        });
        assert!(count.count() > 0, "{} has no sample", ty.name);
    }
    failures.assert_none();
}

#[test]
fn the_tool_ships_all_that_the_schemas_name() {
    assert_eq!(Vec::from_iter(engines::schemas().lacking()), [""; 0]);
}
