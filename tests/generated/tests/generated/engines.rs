//! The compiled type and the interpreter agree on random and damaged bytes.

use codec_core::json::Context;
use codec_core::{Error, Limits};
use codec_inspect::{Catalog, MessageType};
use codec_tests::damage;
use fastrand::Rng;

use crate::compiled::{Compiled, Reading};
use crate::samples::samples;

fn interpret(ty: &dyn MessageType, bytes: &[u8], has_json: bool) -> Result<Reading, Error> {
    let value = ty.decode(bytes, Limits::new())?;
    let mut text = Vec::new();
    let written = has_json.then(|| ty.write_json(&value, Context::default(), &mut text));
    Ok(Reading {
        encoded: ty.encode(&value),
        verdict: ty
            .validate(&value)
            .map(|not_run| assert_eq!(not_run, [""; 0])),
        json: written.map(|written| written.map(|()| String::from_utf8(text).unwrap())),
    })
}

/// Whether they accept the bytes, or else how they differ.
fn compare(compiled: &Compiled, loaded: &dyn MessageType, bytes: &[u8]) -> Result<bool, String> {
    fn same<T: PartialEq + std::fmt::Debug>(compiled: &T, loaded: &T) -> Result<(), String> {
        (compiled == loaded)
            .then_some(())
            .ok_or_else(|| format!("compiled: {compiled:?}\nloaded:   {loaded:?}"))
    }
    let reading = (compiled.read)(bytes);
    same(
        &reading,
        &interpret(loaded, bytes, compiled.encode_json.is_some()),
    )?;
    same(
        &(compiled.explain)(bytes).to_string(),
        &loaded.explain(bytes, Limits::new()).to_string(),
    )?;
    if let (
        Ok(Reading {
            json: Some(Ok(text)),
            ..
        }),
        Some(encode_json),
    ) = (&reading, compiled.encode_json)
    {
        let encoded = loaded
            .parse_json(text)
            .and_then(|value| loaded.encode(&value));
        same(&encode_json(text), &encoded)
            .map_err(|difference| format!("from {text}\n{difference}"))?;
    }
    Ok(reading.is_ok())
}

#[test]
fn both_engines_read_the_same() {
    let (mut accepted, mut refused, mut failures) = (0, 0, Vec::new());
    for sample in samples().iter().filter(|sample| !sample.names_rust) {
        let catalog = Catalog::from_paths(&[sample.path]).unwrap();
        let mut rng = Rng::with_seed(sample.seed);
        for compiled in &sample.types {
            let loaded = catalog.find(compiled.name, None).unwrap();
            let mut inputs: Vec<_> = (0..12)
                .filter_map(|seed| catalog.sample(compiled.name, seed))
                .collect();
            inputs.extend([vec![], vec![0; 16], (0..24).map(|_| rng.u8(..4)).collect()]);
            let damaged = (0..80)
                .map(|index| damage::bytes(&mut rng, &inputs[index % inputs.len()], &inputs[0]));
            for bytes in damaged.collect::<Vec<_>>().iter().chain(&inputs) {
                match compare(compiled, loaded, bytes) {
                    Ok(true) => accepted += 1,
                    Ok(false) => refused += 1,
                    Err(difference) => {
                        failures.push(format!(
                            "{} of {}, {}\n{difference}",
                            compiled.name,
                            sample.path,
                            const_hex::encode(bytes)
                        ));
                        break;
                    }
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
    assert!(
        accepted > 1000 && refused > 1000,
        "{accepted} and {refused}"
    );
}
