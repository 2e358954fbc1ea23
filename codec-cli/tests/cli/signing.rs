//! `sighash`, `sign`, `verify` and `address`, against the references' results.

use std::io::Write;

use codec_core::avalanche::ChainAddress;
use codec_tests::vectors;
use serde_json::Value;
use tempfile::NamedTempFile;

use crate::tool::{Run, case, codec, command, run, sample, text, utf16};

fn cases(family: &str, kind: &str) -> Vec<Value> {
    let cases: Vec<_> = vectors::load(family, "signing")
        .into_iter()
        .filter(|case| case["kind"] == kind)
        .collect();
    assert!(!cases.is_empty());
    cases
}

fn items(list: &Value) -> &[Value] {
    list.as_array().expect("a list")
}

fn flattened(lists: &Value) -> Vec<&str> {
    items(lists).iter().flat_map(items).map(text).collect()
}

fn with_keys(keys: impl AsRef<[u8]>, arguments: &str, stdin: &str) -> Run {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(keys.as_ref()).unwrap();
    run(command(arguments)
        .arg("--key-file")
        .arg(file.path())
        .write_stdin(stdin))
}

fn rivine_input(case: &Value) -> String {
    match case["input_index"].as_u64() {
        Some(index) => format!(
            "-t rivine.Transaction --input {}:{index}",
            text(&case["input"])
        ),
        None => "-t rivine.Transaction --input mint".into(),
    }
}

#[test]
fn avalanche_signatures_are_the_references() {
    for case in cases("avalanche", "tx") {
        let (name, hex) = (text(&case["type"]), text(&case["hex"]));
        let without_credentials = format!("{}00000000", text(&case["unsigned"]));
        assert_eq!(
            codec(&format!("sighash -t {name}"), &without_credentials).ok(),
            case["hash"]
        );

        let signers = codec(&format!("verify -t {name}"), hex);
        let signers = signers.ok().lines().map(|line| {
            line.split(' ')
                .next()
                .unwrap()
                .parse::<ChainAddress>()
                .unwrap()
        });
        let signers: Vec<_> = signers
            .map(|signer| const_hex::encode(signer.address.0))
            .collect();
        assert_eq!(signers, flattened(&case["addresses"]));

        let mut numbers = (1..).map(|number: u32| number.to_string());
        let flags = items(&case["secrets"])
            .iter()
            .map(|keys| numbers.by_ref().take(items(keys).len()).collect::<Vec<_>>());
        let flags: String = flags
            .map(|numbers| format!(" --signers={}", numbers.join(",")))
            .collect();
        let keys = flattened(&case["secrets"]).join("\n");
        if !keys.is_empty() {
            let signed = with_keys(
                keys,
                &format!("sign -t {name}{flags}"),
                &without_credentials,
            );
            // The vectors give every credential type 9, but the node wants an operation's own.
            let json = codec(&format!("decode -t {name}"), signed.ok()).stdout;
            let json = json
                .replace("nftfx.Credential", "secp256k1fx.Credential")
                .replace("propertyfx.Credential", "secp256k1fx.Credential");
            assert_eq!(codec(&format!("encode -t {name}"), json).ok(), hex);
        }
    }
}

#[test]
fn one_key_signs_all_and_its_signature_can_be_attached() {
    let key = "--key-file samples/avalanche-test.key";
    let signed = codec(&format!("sign {key} samples/p-chain-tx.hex"), "");
    assert_eq!(
        codec("verify", signed.ok()).ok(),
        codec(&format!("address --chain p {key}"), "").ok()
    );
    let signature = &signed.ok()[signed.ok().len() - 130..];
    assert_eq!(
        codec(
            &format!("sign --signature {signature} samples/p-chain-tx.hex"),
            ""
        )
        .ok(),
        signed.ok()
    );
    codec(
        &format!("sign --signature {signature} --signature {signature} samples/p-chain-tx.hex"),
        "",
    )
    .fails(2, &["not 2"]);
}

#[test]
fn utxos_choose_and_check_the_keys() {
    let [first, second] = ["key/1", "key/2"].map(|name| case("avalanche", "signing", name));
    let tx = codec("decode samples/p-chain-tx.hex", "").json();
    let input = &tx["unsignedTx"]["importedInputs"][0];
    let utxo = serde_json::json!({
        "txID": input["txID"], "outputIndex": input["outputIndex"], "assetID": input["assetID"],
        "output": {"amount": input["input"]["amount"], "locktime": 0, "threshold": 1, "addresses": [second["x_mainnet"]]},
    });
    let utxo = format!(
        "--utxo {}",
        codec("encode -t avalanche.p.Utxo --to hexc", utxo.to_string()).ok()
    );
    let (keys, hex) = (
        format!("{}\n{}", text(&first["secret"]), text(&second["secret"])),
        sample("p-chain-tx"),
    );
    with_keys(&keys, "sign", &hex).fails(2, &["--utxo", "--signers"]);
    with_keys(text(&first["secret"]), &format!("sign {utxo}"), &hex).fails(1, &["missing-key"]);
    let signed = with_keys(&keys, &format!("sign {utxo}"), &hex);
    assert_eq!(
        codec(&format!("verify {utxo}"), signed.ok()).ok()[1..],
        text(&second["x_mainnet"])[1..]
    );
    codec(&format!("verify {utxo}"), &hex).fails(1, &["wrong-signer"]);
}

#[test]
fn rivine_signatures_are_the_references() {
    for case in cases("rivine", "signed") {
        let (input, unsigned) = (rivine_input(&case), text(&case["unsigned"]));
        let seeds: Vec<_> = items(&case["signers"])
            .iter()
            .map(|signer| text(&signer["seed"]))
            .collect();
        assert_eq!(
            with_keys(seeds.join("\n"), &format!("sign {input}"), unsigned).ok(),
            case["hex"]
        );

        let mut attached = unsigned.to_owned();
        for signer in items(&case["signers"]) {
            let public = with_keys(text(&signer["seed"]), "address --chain rivine --public", "");
            let input = format!("{input} --public-key {}", public.ok());
            assert_eq!(
                codec(&format!("sighash {input}"), unsigned).ok(),
                signer["sighash"]
            );
            attached = codec(
                &format!("sign {input} --signature {}", text(&signer["signature"])),
                attached,
            )
            .ok()
            .into();
        }
        assert_eq!(attached, case["hex"]);
    }
}

#[test]
fn rivine_verdicts_are_the_references() {
    for case in cases("rivine", "fulfil") {
        let Value::Object(fields) = &case else {
            unreachable!()
        };
        let (condition, height, time) = (
            text(&fields["condition"]),
            &fields["height"],
            &fields["time"],
        );
        let arguments = format!(
            "verify {} --condition {condition} --height {height} --time {time}",
            rivine_input(&case)
        );
        let run = codec(&arguments, text(&case["hex"]));
        let expected = case["why"]
            .as_str()
            .map_or((Some(0), "ok"), |why| (Some(1), why));
        assert_eq!(
            (run.code, run.stdout.trim_end()),
            expected,
            "{}",
            case["name"]
        );
    }
    codec("verify --input coin:0 samples/rivine-tx.hex", "").fails(2, &["--condition"]);
}

#[test]
fn addresses_are_the_references() {
    for case in cases("avalanche", "key") {
        let address = |flags: &str| {
            with_keys(text(&case["secret_text"]), &format!("address {flags}"), "")
                .ok()
                .to_owned()
        };
        assert_eq!(address(""), case["x_mainnet"]);
        assert_eq!(address("--chain P --network-id 5"), case["p_fuji"]);
        assert_eq!(
            address("--chain eth").to_lowercase()[2..],
            *text(&case["eth_address"])
        );
        assert_eq!(
            codec(&format!("address {}", text(&case["public"])), "").ok(),
            case["x_mainnet"]
        );
    }
    for case in cases("rivine", "key") {
        assert_eq!(
            with_keys(text(&case["seed"]), "address --chain rivine", "").ok(),
            case["unlock_hash"]
        );
        assert_eq!(
            codec(&format!("address {}", text(&case["public_key"])), "").ok(),
            case["unlock_hash"]
        );
    }
}

#[test]
fn keys_come_from_any_text_file_or_the_environment() {
    let key = case("avalanche", "signing", "key/2");
    let file = format!("\u{feff}# mine\r\n\r\n \"0x{}\" \r\n", text(&key["secret"]));
    assert_eq!(
        with_keys(utf16(&file, u16::to_le_bytes), "address", "").ok(),
        key["x_mainnet"]
    );
    assert_eq!(
        run(command("address").env("CODEC_SECRET_KEY", text(&key["secret"]))).ok(),
        key["x_mainnet"]
    );
    codec("address", "").fails(2, &["--key-file", "CODEC_SECRET_KEY"]);
}

#[test]
fn a_secret_is_never_an_argument_and_never_repeated() {
    let key = case("avalanche", "signing", "key/4");
    for secret in [text(&key["secret"]), text(&key["secret_text"])] {
        for run in [
            codec(&format!("address {secret}"), ""),
            codec(&format!("address --key-file {secret}"), ""),
            codec(&format!("sign samples/p-chain-tx.hex {secret}"), ""),
            codec(&format!("sign --key={secret} samples/p-chain-tx.hex"), ""),
            with_keys(format!("{secret}x"), "address", ""),
            with_keys(format!("{secret}x"), "address --chain rivine", ""),
        ] {
            assert!(run.code != Some(0) && run.stdout.is_empty());
            assert!(!run.stderr.contains(&secret[20..40]), "{}", run.stderr);
        }
    }
}
