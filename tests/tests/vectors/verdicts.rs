//! Each vector's own keys.

use std::collections::HashMap;

use codec_tests::{
    cases::Case,
    catalog::{Boxed, Type},
    properties::messages::{check_bytes, check_json},
};
use serde_json::Value;

use crate::failures::Failures;

/// The verdict, and all that holds for any bytes. Each case is decoded over the one before it.
pub fn bytes(cases: &[Case]) {
    let mut failures = Failures::default();
    let mut old_values = HashMap::new();
    let mut decode = |ty: &Type, bytes: &[u8]| {
        let fresh = || (ty.arbitrary)(&[0x55; 512]).ok();
        check_bytes(ty, bytes, old_values.entry(ty.name).or_insert_with(fresh))
    };
    for case in cases {
        let Some(bytes) = case.bytes() else { continue };
        failures.check(
            || case.label.clone(),
            || {
                let verdict = decode(case.ty, &bytes);
                assert_eq!(verdict.is_ok(), case.is_good(), "{verdict:?}");
                if let Some((rivbin, bytes)) = case.rivbin() {
                    assert_eq!(
                        decode(rivbin, &bytes),
                        verdict,
                        "rivbin gives another value"
                    );
                }
            },
        );
    }
    failures.assert_none();
}

pub fn json(cases: &[Case]) {
    let mut failures = Failures::default();
    for case in cases {
        if let Some(expected) = case.keys.get("json") {
            failures.check(|| case.label.clone(), || json_both_ways(case, expected));
        }
        if let Some(text) = case.json_input() {
            failures.check(|| case.label.clone(), || json_input(case, &text));
        }
    }
    failures.assert_none();
}

fn json_both_ways(case: &Case, expected: &Value) {
    let value = decode(case);
    let parse = |text: String| serde_json::from_str::<Value>(&text).unwrap();
    assert_eq!(parse(value.to_json().unwrap()), *expected);
    assert_eq!(parse(value.to_serde().unwrap()), *expected, "through serde");

    if !case.has_flag("json_lossy") {
        let text = expected.to_string();
        assert_eq!(&(case.ty.from_json)(&text).unwrap(), &value);
        assert_eq!(
            &(case.ty.from_serde)(&text).unwrap(),
            &value,
            "through serde"
        );
    }
}

fn json_input(case: &Case, text: &str) {
    let encoded = check_json(case.ty, text).and_then(|value| value.to_bytes());
    // A quirk is an accident of the reference's parser: refusing it is as good.
    if !(encoded.is_err() && case.has_flag("quirk")) {
        let expected = case.bytes().filter(|_| case.is_good());
        assert_eq!(encoded.as_ref().ok(), expected.as_ref(), "{encoded:?}");
    }
}

pub fn ids_and_rules(cases: &[Case]) {
    let mut failures = Failures::default();
    for case in cases {
        if let Some(expected) = case.keys["id"].as_str() {
            failures.check(
                || case.label.clone(),
                || {
                    let id = case.ty.id.expect("the type has an ID");
                    assert_eq!(id(&*decode(case)).unwrap(), expected);
                },
            );
        }
        if let Some(is_valid) = case.keys["valid"].as_bool() {
            failures.check(
                || case.label.clone(),
                || {
                    let error = decode(case).validate().err();
                    assert_eq!(error.is_none(), is_valid, "{error:?}");
                    let rule = error.as_ref().and_then(|error| error.rule());
                    assert_eq!(rule, case.keys["rule"].as_str(), "{error:?}");
                },
            );
        }
    }
    failures.assert_none();
}

fn decode(case: &Case) -> Boxed {
    (case.ty.from_bytes)(&case.bytes().expect("the case has bytes")).unwrap()
}
