//! `--stream`

use codec_core::avalanche::api_hex;
use codec_inspect::{Catalog, Identifier, Outcome, Stream};
use serde_json::Value;

use crate::tool::{bytes, case, codec, sample, text};

const ID: &str = "id --type avalanche.p.Tx --stream";

#[test]
fn messages_stand_back_to_back_in_any_spelling() {
    let hex = sample("p-chain-tx");
    let (three, expected) = (bytes(&hex.repeat(3)), codec("id", &hex).stdout.repeat(3));
    for input in [
        hex.repeat(3).into_bytes(),
        format!("0x{hex}\r\n").repeat(3).into_bytes(),
        api_hex::encode(&three).into_bytes(),
        format!("{three:?}").into_bytes(),
        three,
    ] {
        for arguments in [ID, "id --stream"] {
            assert_eq!(codec(arguments, &input).ok(), expected.trim_end());
        }
    }
    codec("id", hex.repeat(2)).fails(1, &["--stream"]);
    codec(&format!("{ID} --lines"), "").fails(2, &["--lines"]);
    assert_eq!(codec(ID, "").ok(), "");
}

#[test]
fn the_size_limit_is_for_each_message() {
    let hex = sample("p-chain-tx");
    let run = codec(&format!("{ID} --max-size 335"), bytes(&hex.repeat(4000)));
    assert_eq!(run.ok().lines().count(), 4000);
    let run = codec(&format!("{ID} --max-size 334"), hex.repeat(2));
    assert!(
        run.fails(1, &["0 good, 1 bad"])
            .stdout
            .contains("--max-size")
    );
}

#[test]
fn a_bad_message_ends_the_stream() {
    let hex = sample("p-chain-tx");
    for rest in [&hex[..100], &format!("ffff{hex}"), "0"] {
        let run = codec(ID, format!("{hex}{rest}"));
        let (_, bad) = run
            .fails(1, &["1 good, 1 bad"])
            .stdout
            .split_once('\n')
            .unwrap();
        assert_eq!(
            serde_json::from_str::<Value>(bad).unwrap()["error"]["line"],
            2
        );
    }
}

#[test]
fn an_unsigned_transaction_does_not_borrow_from_the_next() {
    let tx = case("avalanche", "spec", "metal/unsigned-import-tx");
    let one = codec("decode --lines", text(&tx["hex"])).stdout;
    assert_eq!(
        codec("decode --stream", text(&tx["hex"]).repeat(2)).stdout,
        one.repeat(2)
    );
}

/// The length of each message, and how much of the input had come when it was given out.
fn cut_bytewise(name: &str, input: &[u8]) -> Vec<(usize, usize)> {
    let catalog = Catalog::shipped();
    let identifier = Identifier::new(&catalog, Some(name), None).unwrap();
    let (mut stream, mut cuts) = (Stream::new(&identifier), Vec::new());
    for (piece, count) in input.chunks(1).chain([&[][..]]).zip(1..) {
        stream.push(piece);
        while let Some(outcome) = stream.next_message() {
            let Ok(Outcome::Fits(fits)) = outcome else {
                panic!("refused after {count} bytes");
            };
            cuts.push((fits[0].attempt.bytes.len(), count));
        }
    }
    cuts
}

#[test]
fn a_message_is_given_out_as_soon_as_it_is_certain() {
    let hex = sample("p-chain-tx").repeat(2);
    assert_eq!(
        cut_bytewise("avalanche.p.Tx", &bytes(&hex)),
        [(335, 335), (335, 670)]
    );
    assert_eq!(
        cut_bytewise("avalanche.p.Tx", hex.as_bytes()),
        [(335, 670), (335, 1340)]
    );

    // Its last field takes all that remains.
    let name = "quilibrium.doc.MintTransaction";
    let template = codec(&format!("template -t {name}"), "").stdout;
    let open_ended = codec(&format!("encode -t {name}"), template)
        .ok()
        .to_owned()
        + "0102";
    let len = open_ended.len() / 2;
    assert_eq!(cut_bytewise(name, &bytes(&open_ended)), [(len, len + 1)]);
}
