//! The node's exact text, and what strict input says when it refuses.

use codec_core::json::{self, Json};
use codec_core::rivine::{Currency, Transaction};
use codec_core::{Message, wire::Decode};
use serde_json::Value;

use crate::support::{address, decode, for_type_of, lines};

/// Parsed JSON loses the order of keys, so this looks for our text in the vector's own line.
#[test]
fn output_is_the_nodes_text() {
    fn written<T: Message + Json + for<'de> Decode<'de, T::Format>>(case: &Value) -> String {
        json::to_string(&decode::<T>(&case["hex"])).unwrap()
    }
    let mut compared = 0;
    for line in lines() {
        let case = &serde_json::from_str::<Value>(&line).unwrap();
        if case.get("json").is_some() {
            let expected = format!("\"json\":{}", for_type_of!(case, written));
            assert!(line.contains(&expected), "{}: {expected}", case["name"]);
            compared += 1;
        }
    }
    assert!(compared > 1_000);
}

#[test]
fn a_typo_is_refused_with_its_path() {
    let good = address(1).to_string();
    let typo = format!("{}{}", &good[..77], if good.ends_with('0') { 1 } else { 0 });
    let paying = |address| format!(r#"{{"type":1,"data":{{"unlockhash":"{address}"}}}}"#);
    let with = |condition: &str| format!(r#"{{"value":"5","condition":{condition}}}"#);
    let cases = [
        (r#"{"value":"5"}"#.to_owned(), "", "condition"),
        (r#"{"value":"5","conditon":{}}"#.to_owned(), "", "conditon"),
        (
            r#"{"value":"05","condition":{}}"#.to_owned(),
            ".value",
            "octal",
        ),
        (
            with(&paying(typo)),
            ".condition.data.unlockhash",
            "checksum",
        ),
        (
            with(&paying(format!("0x{good}"))),
            ".condition.data.unlockhash",
            "hex digit",
        ),
        (
            with(&paying(good).replace("\"type\":1,", "")),
            ".condition",
            "type",
        ),
        (with(r#"{"data":{}}"#), ".condition", "type"),
        (with(r#"{"type":1}"#), ".condition", "data"),
        (with(r#"{"type":0,"data":null}"#), ".condition.data", "null"),
        (
            with(r#"{"type":0,"data":{"unlockhash":""}}"#),
            ".condition.data",
            "no data",
        ),
        (with(r#"{"type":0,"type":1}"#), ".condition", "repeated"),
        (with(r#"{"type":5,"data":{}}"#), ".condition.type", "0 to 4"),
    ];
    for (output, path, cause) in cases {
        let text = format!(r#"{{"version":1,"data":{{"coinoutputs":[{output}]}}}}"#);
        let error = json::from_str::<Transaction>(&text).unwrap_err();
        assert_eq!(
            error.path(),
            format!("data.coinoutputs[0]{path}"),
            "{output}"
        );
        assert!(error.to_string().contains(cause), "{output}: {error}");
    }
}

#[test]
fn a_bare_amount_keeps_every_digit() {
    let digits = "123456789012345678901234567890123456789012345";
    let amount: Currency = json::from_str(digits).unwrap();
    assert_eq!(serde_json::to_value(&amount).unwrap(), digits);
    // serde_json has already rounded such a number to a float.
    assert!(serde_json::from_str::<Currency>(digits).is_err());
}
