//! Every spelling of a message gives the same answer as its clean hex.

use base64::{
    Engine,
    prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD},
};
use codec_cli::spelling::{self, Spelling};
use codec_core::avalanche::{api_hex, cb58};

use crate::tool::{case, codec, sample, text, utf16};

fn tx() -> Vec<u8> {
    const_hex::decode(sample("p-chain-tx")).unwrap()
}

fn each(separator: &str, spell: fn(&u8) -> String) -> String {
    tx().iter().map(spell).collect::<Vec<_>>().join(separator)
}

fn wrapped(text: &str, width: usize, end: &str) -> String {
    text.as_bytes()
        .chunks(width)
        .map(|line| format!("{}{end}", str::from_utf8(line).unwrap()))
        .collect()
}

#[track_caller]
fn assert_all_are_the_tx(inputs: &[impl AsRef<[u8]>]) {
    let id = case("avalanche", "workload", "ImportTx/3")["id"].clone();
    for input in inputs {
        let run = codec("id", input);
        let shown = String::from_utf8_lossy(input.as_ref());
        assert_eq!(run.stdout.trim_end(), text(&id), "{shown}\n{}", run.stderr);
    }
}

#[test]
fn hex() {
    let hex = sample("p-chain-tx");
    assert_all_are_the_tx(&[
        hex.to_uppercase(),
        format!("0x{hex}\n"),
        format!("0X{}", hex.to_uppercase()),
        format!("  \"0x{hex}\",\n"),
        format!("'{hex}'"),
        format!("“{hex}”\u{a0}"),
        format!("0000 // codec version\n{} # the rest", &hex[4..]),
        each(" ", |byte| format!("{byte:02x}")),
        each(":", |byte| format!("{byte:02X}")),
        each(" ", |byte| format!("{byte:#x}")),
        wrapped(&hex, 60, "\r\n\r\n"),
        wrapped(&hex, 75, "\n"),
    ]);
}

#[test]
fn checksummed_and_base64() {
    let base64 = BASE64_STANDARD.encode(tx());
    assert_all_are_the_tx(&[
        api_hex::encode(&tx()),
        cb58::encode(&tx()).unwrap(),
        wrapped(&base64, 76, "\r\n"),
        wrapped(&base64, 64, "\n  "),
        BASE64_URL_SAFE_NO_PAD.encode(tx()),
        base64,
    ]);
}

#[test]
fn byte_arrays() {
    let (bytes, prefixed) = (tx(), each(", ", |byte| format!("{byte:#04x}")));
    let commented = wrapped(&prefixed, 48, "// a [field] = 0x07, or so\n");
    assert_all_are_the_tx(&[
        format!("{bytes:?}"),
        format!("{bytes:#?}"),
        format!("{bytes:x?}"),
        format!("{bytes:02X?}"),
        format!("[{}]", each(" ", u8::to_string)),
        format!(
            "want := []byte{{{}}}",
            each(", ", |byte| format!("{byte:#x}"))
        ),
        format!("let tx: [u8; 335] = [/* version */ {prefixed},];"),
        format!("vec![{}]", each(",", |byte| format!("{byte}u8"))),
        format!("[\n// version:\n{commented}]"),
        format!("[\nMemo <- [0x01, 0x02]\n]\n=\n[\n{commented}"),
        prefixed,
    ]);
}

#[test]
fn rpc_replies() {
    let reply = |result: String| {
        format!("{{\n \"jsonrpc\": \"2.0\",\n \"result\": {result},\n \"id\": 1\n}}")
    };
    let (hexc, hex) = (api_hex::encode(&tx()), sample("p-chain-tx"));
    assert_all_are_the_tx(&[
        reply(format!(r#"{{"tx":"{hexc}","encoding":"hex"}}"#)),
        reply(format!(r#"{{"block":"0x{hex}","encoding":"hexnc"}}"#)),
        reply(format!(r#"{{"numFetched":"1","utxos":["{hexc}"]}}"#)),
        reply(format!(r#"{{"tx":"{}"}}"#, cb58::encode(&tx()).unwrap())),
        reply(format!(r#""0x{hex}""#)),
        format!(r#"{{"method":"platform.issueTx","params":{{"tx":"{hexc}"}}}}"#),
    ]);
}

#[test]
fn raw_bytes_and_text_encodings() {
    let line = format!("\r\n{}\r\n", sample("p-chain-tx"));
    let marked = format!("\u{feff}{line}");
    assert_all_are_the_tx(&[
        tx(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&line, u16::to_le_bytes),
        [b"// caf\xe9\n", line.as_bytes()].concat(),
        marked.into_bytes(),
    ]);
}

#[test]
fn json_may_be_marked_or_utf16() {
    let json = format!(
        "\u{feff}\r\n{}\r\n",
        codec("decode samples/p-chain-tx.hex", "")
            .ok()
            .replace('\n', "\r\n")
    );
    for input in [
        utf16(&json, u16::to_le_bytes),
        utf16(&json, u16::to_be_bytes),
        json.into_bytes(),
    ] {
        assert_eq!(
            codec("encode --type avalanche.p.Tx", input).ok(),
            sample("p-chain-tx")
        );
    }
}

#[test]
fn what_encode_writes_is_read_back() {
    let json = codec("decode samples/p-chain-tx.hex", "").stdout;
    let line = |text: String| (text + "\n").into_bytes();
    for (name, expected) in [
        ("hex", line(sample("p-chain-tx"))),
        ("hexc", line(api_hex::encode(&tx()))),
        ("cb58", line(cb58::encode(&tx()).unwrap())),
        ("base64", line(BASE64_STANDARD.encode(tx()))),
        ("raw", tx()),
    ] {
        assert_eq!(
            codec(&format!("encode -t avalanche.p.Tx --to {name}"), &json).bytes,
            expected
        );
        assert_eq!(
            codec(&format!("decode --from {name}"), expected).stdout,
            json
        );
    }
}

#[test]
fn hex_digits_alone_are_hex() {
    let readings = spelling::read(b"AAAA", None).unwrap().candidates;
    assert_eq!(readings.len(), 1);
    assert_eq!(
        (readings[0].spelling, &readings[0].bytes[..]),
        (Spelling::Hex, &[0xaa, 0xaa][..])
    );
}

#[test]
fn two_spellings_that_both_decode_are_refused() {
    // This message ends in a field that takes all that remains, a checksum too.
    let name = "-t quilibrium.doc.MintTransaction";
    let template = codec(&format!("template {name}"), "").stdout;
    let hexc = codec(&format!("encode {name} --to hexc"), &template).stdout;
    codec(&format!("decode {name}"), &hexc).fails(2, &["--from hexc or --from hex"]);
    assert_eq!(
        codec(&format!("decode {name} --from hexc"), &hexc).stdout,
        template
    );
}

#[test]
fn no_bytes_of_an_array_are_dropped_or_guessed() {
    for input in [
        "[1, 2], [3]",
        "[[1], [2]]",
        "1, 2 [3]",
        "[1, 2] 3",
        "a = [1]; b = [2]",
        "[256]",
        "[0x0007]",
        "[0x01, 010]",
        "[-1]",
        "0 7",
    ] {
        let readings = spelling::read(input.as_bytes(), Some(Spelling::Hex));
        assert!(readings.is_err(), "{input}: {readings:?}");
    }
}

#[test]
fn no_input_panics() {
    let pieces = [
        "0x", "0", "ff", "[", "]", "{", "}", ",", " ", "\n", "\"", "//", "/*", "*/", "#", "=", "é",
        "\u{feff}", "u8", "z", "\0",
    ];
    let mut state = 1u64;
    for _ in 0..20_000 {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        let input: String = state.to_be_bytes()[..7]
            .iter()
            .map(|byte| pieces[usize::from(*byte) % pieces.len()])
            .collect();
        if let Ok(readings) = spelling::read(input.as_bytes(), None) {
            assert!(!readings.candidates.is_empty(), "{input:?}");
        }
    }
}
