//! Runs every vector, and seeded damage to them, through every shipped type.
#![cfg(any(feature = "avalanche", feature = "quilibrium", feature = "rivine"))]

mod coverage;
#[cfg(feature = "tools")]
mod engines;
mod failures;
mod seeded;
#[cfg(feature = "tools")]
mod tools;
mod verdicts;

macro_rules! for_network {
    ($network:ident, $name:literal) => {
        #[cfg(feature = $name)]
        mod $network {
            use std::sync::LazyLock;

            use codec_tests::cases::{self, Case};

            static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| cases::of($name));

            #[test]
            fn bytes_get_their_verdict() {
                crate::verdicts::bytes(&CASES);
            }

            #[test]
            fn json_matches_both_ways() {
                crate::verdicts::json(&CASES);
            }

            #[test]
            fn ids_and_rules_match() {
                crate::verdicts::ids_and_rules(&CASES);
            }

            #[test]
            fn every_type_and_variant_is_reached() {
                crate::coverage::check($name, &CASES);
            }

            #[test]
            fn damaged_bytes_keep_the_properties() {
                crate::seeded::damaged_bytes(&CASES);
            }

            #[test]
            fn damaged_json_keeps_the_properties() {
                crate::seeded::damaged_json(&CASES);
            }

            #[cfg(feature = "tools")]
            #[test]
            fn the_schema_reads_every_vector_as_the_compiled_type_does() {
                crate::engines::vectors(&CASES);
            }

            #[cfg(feature = "tools")]
            #[test]
            fn the_engines_agree_on_damage_and_on_samples() {
                crate::engines::damage(&CASES);
                crate::engines::samples($name);
            }

            #[test]
            fn arbitrary_values_keep_the_properties() {
                crate::seeded::arbitrary_values($name);
            }
        }
    };
}

for_network!(avalanche, "avalanche");
for_network!(quilibrium, "quilibrium");
for_network!(rivine, "rivine");
