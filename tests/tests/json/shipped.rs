//! Every shipped type in serde's formats, and what release 1 stored in them.

use std::{collections::BTreeSet, fmt::Debug};

use codec_core::{
    Decode, Message,
    json::{self, Json},
};
use codec_tests::{cases, vectors};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;

use crate::serde_formats::{round_trips, to_cbor};

struct Checks {
    name: &'static str,
    round_trips: fn(&[u8]),
    opens: fn(&Value),
}

impl Checks {
    fn of<T>(name: &'static str) -> Self
    where
        T: Message + for<'de> Decode<'de, T::Format> + Json,
        T: Serialize + DeserializeOwned + PartialEq + Debug,
    {
        Self {
            name,
            round_trips: |bytes| round_trips(T::from_bytes(bytes).unwrap()),
            opens: |stored| {
                let value = T::from_bytes(&vectors::bytes(&stored["hex"])).unwrap();
                let (text, cbor) = (
                    stored["json"].as_str().unwrap(),
                    vectors::bytes(&stored["cbor"]),
                );
                assert_eq!(json::from_str::<T>(text).unwrap(), value);
                assert_eq!(serde_json::from_str::<T>(text).unwrap(), value);
                assert_eq!(ciborium::from_reader::<T, _>(&cbor[..]).unwrap(), value);
                assert_eq!(json::to_string(&value).unwrap(), text);
                assert_eq!(to_cbor(&value), cbor);
            },
        }
    }
}

#[allow(unused_macros, reason = "no network may be enabled")]
macro_rules! checks {
    ($($name:literal => $ty:ty, $tags:tt;)*) => { vec![$(Checks::of::<$ty>($name)),*] };
}

fn all_checks() -> Vec<Checks> {
    let networks: [Vec<Checks>; _] = [
        #[cfg(feature = "avalanche")]
        codec_core::avalanche_types!(checks),
        #[cfg(feature = "quilibrium")]
        codec_core::quilibrium_types!(checks),
        #[cfg(feature = "rivine")]
        codec_core::rivine_types!(checks),
    ];
    networks.into_iter().flatten().collect()
}

#[test]
fn every_type_comes_back_from_every_format() {
    /// Enough to meet most variants and empty places of a type.
    const CASES_A_TYPE: usize = 12;

    let mut cases: Vec<_> = cases::NETWORKS
        .iter()
        .flat_map(|network| cases::of(network))
        .collect();
    cases.retain(|case| case.is_good() && !case.has_flag("json_lossy"));
    for checks in all_checks() {
        let own: Vec<_> = cases
            .iter()
            .filter(|case| case.ty.name == checks.name)
            .collect();
        assert!(!own.is_empty(), "no vector is of {}", checks.name);
        for case in own.iter().step_by(own.len().div_ceil(CASES_A_TYPE)) {
            (checks.round_trips)(&case.bytes().unwrap());
        }
    }
}

#[test]
fn what_release_1_stored_opens_and_is_written_the_same() {
    let lines = include_str!("../../v1/serde.jsonl").lines();
    let stored: Vec<Value> = lines
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let mut unopened: BTreeSet<_> = stored
        .iter()
        .filter_map(|line| line["type"].as_str())
        .collect();
    assert_eq!(unopened.len(), 222);
    for checks in all_checks() {
        let own = stored.iter().filter(|line| line["type"] == checks.name);
        own.for_each(checks.opens);
        unopened.remove(checks.name);
    }
    unopened.retain(|name| {
        cases::NETWORKS
            .iter()
            .any(|network| name.starts_with(network))
    });
    assert_eq!(unopened, BTreeSet::new());
}
