//! The properties of the tool's input parser.

use codec_inspect::spelling::{self, Reading, Spelling};

use crate::vectors;

const SPELLINGS: [Spelling; 5] = [
    Spelling::Hex,
    Spelling::Hexc,
    Spelling::Cb58,
    Spelling::Base64,
    Spelling::Raw,
];

/// Reads `input` as the tool would, with each `--from` and without. Returns whether it was text
/// that spells some bytes.
pub fn check(input: &[u8]) -> bool {
    for from in SPELLINGS {
        if let Ok(readings) = spelling::read(input, Some(from)) {
            assert_eq!(
                readings.candidates.len(),
                1,
                "--from {from} leaves a choice"
            );
        }
    }
    let Ok(readings) = spelling::read(input, None) else {
        return false;
    };
    assert!(!readings.candidates.is_empty(), "accepted, but as nothing");
    for reading in &readings.candidates {
        check_written(&reading.bytes);
    }
    readings.candidates[0].spelling != Spelling::Raw
}

/// What `--to` writes, `--from` reads back, and detection offers.
fn check_written(bytes: &[u8]) {
    // Base58 takes quadratic time, and no bytes are an empty input.
    if !(1..=256).contains(&bytes.len()) {
        return;
    }
    for spelling in SPELLINGS {
        let written = spelling
            .write(bytes)
            .expect("short bytes have every spelling");
        let text = String::from_utf8_lossy(&written);
        let expected = Reading {
            spelling,
            bytes: bytes.to_vec(),
        };
        let read = |from| spelling::read(&written, from).map(|readings| readings.candidates);
        assert_eq!(read(Some(spelling)), Ok(vec![expected.clone()]), "{text}");

        // Text of hex digits alone is hex, so only the hex spellings are sure to be detected.
        if matches!(spelling, Spelling::Hex | Spelling::Hexc) {
            let detected = read(None);
            let is_offered = detected.as_ref().is_ok_and(|all| all.contains(&expected));
            assert!(is_offered, "{text} is detected as {detected:?}");
        }
    }
}

/// Some short vectors, in each of the ways that people bring them.
pub fn seeds() -> Vec<Vec<u8>> {
    let cases = vectors::load("avalanche", "generated");
    let all = cases.iter().map(|case| vectors::bytes(&case["hex"]));
    let short = all.filter(|bytes| (8..100).contains(&bytes.len()));
    short.step_by(40).flat_map(|bytes| spell(&bytes)).collect()
}

fn spell(bytes: &[u8]) -> Vec<Vec<u8>> {
    let written = SPELLINGS.map(|spelling| spelling.write(bytes).expect("short bytes"));
    let [hex, hexc, cb58, base64, _] = written.each_ref().map(|text| String::from_utf8_lossy(text));
    let each = |spell: fn(&u8) -> String, between| {
        bytes.iter().map(spell).collect::<Vec<_>>().join(between)
    };
    let literals = each(|byte| format!("{byte:#04x}"), ", ");
    let texts = [
        format!("\u{feff}\"0X{}\"\r\n\r\n", hex.to_uppercase()),
        each(|byte| format!("{byte:02x}"), ":"),
        each(u8::to_string, " "),
        format!("{}\n{}\n", &base64[..8], &base64[8..]),
        format!("{bytes:?}"),
        format!("[]byte{{\n\t// a field\n\t{literals}, /* end */\n}}"),
        format!("let bytes: [u8; {}] = [{literals}];", bytes.len()),
        format!("[\n  Id <- 0x00\n]\n=\n[\n  // id:\n  {literals},\n]"),
        format!(r#"{{"jsonrpc":"2.0","result":{{"tx":"{hexc}","encoding":"hex"}},"id":1}}"#),
        format!(r#"{{"jsonrpc":"2.0","result":{{"utxos":["{cb58}"],"encoding":"cb58"}},"id":1}}"#),
        format!(r#"{{"jsonrpc":"2.0","error":{{"code":-32000,"message":"no {cb58}"}},"id":1}}"#),
    ];
    let utf16 = texts[0].encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = texts.into_iter().map(String::into_bytes);
    texts
        .chain([utf16])
        .chain(written.iter().cloned())
        .collect()
}
