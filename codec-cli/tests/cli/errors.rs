//! Each refusal names its cause.

use codec_core::avalanche::{api_hex, cb58};

use crate::tool::{codec, command, run, sample};

const DECODE: &str = "decode --type avalanche.p.Tx";

fn bytes() -> Vec<u8> {
    const_hex::decode(sample("p-chain-tx")).unwrap()
}

#[test]
fn empty_input() {
    for input in ["", " \r\n", "\u{feff}", "\"\"", "// nothing"] {
        codec(DECODE, input).fails(1, &["empty"]);
    }
    codec("encode --type avalanche.p.Tx", "\n").fails(1, &["empty"]);
}

#[test]
fn odd_number_of_digits() {
    codec(DECODE, &sample("p-chain-tx")[1..]).fails(1, &["odd number of hex digits (669)"]);
}

#[test]
fn bad_character_and_its_position() {
    let mut hex = sample("p-chain-tx");
    hex.replace_range(40..41, "O");
    codec(DECODE, &hex).fails(1, &["'O' at position 41"]);
    // Of this length it is also good base64.
    codec(DECODE, &hex[..668]).fails(1, &["'O' at position 41"]);
    codec(DECODE, "0x0000\n00?0").fails(1, &["'?' at line 2, column 3"]);
    codec(DECODE, "[\n0x00, 00x0,\n]").fails(1, &["\"00x0\" at line 2, column 7"]);
}

#[test]
fn missing_file() {
    for arguments in [
        "decode tx.hex",
        "explain samples/tx",
        "id --lines chain.txt",
        "encode -t rivine.Block block.json",
        "decode mytx",
    ] {
        assert_eq!(codec(arguments, "").fails(2, &["no such file"]).stdout, "");
    }
    codec("decode samples", "").fails(2, &["cannot read samples"]);
}

#[test]
fn checksums() {
    let wrong = format!("0x{}01020304", sample("p-chain-tx"));
    codec(DECODE, &wrong).fails(1, &["4 trailing bytes", "checksum does not match"]);
    codec("decode", &wrong).fails(1, &["checksum does not match"]);
    codec("decode --from hexc", &wrong).fails(1, &["checksum does not match"]);
    codec("decode --from hex", api_hex::encode(&bytes())).fails(1, &["--from hexc"]);
    let mut cb58 = cb58::encode(&bytes()).unwrap();
    cb58.replace_range(50..54, "2222");
    codec(DECODE, cb58).fails(1, &["cb58 checksum"]);
}

#[test]
fn missing_or_extra_codec_version() {
    let hex = sample("p-chain-tx");
    codec(DECODE, &hex[4..]).fails(1, &["codec version is missing"]);
    codec(DECODE, format!("0000{hex}")).fails(1, &["extra codec version"]);
    codec("decode -t avalanche.p.SubnetAuth 00000000000a00000000", "")
        .fails(1, &["extra codec version"]);
}

#[test]
fn rpc_reply_without_a_message() {
    let error =
        r#"{"jsonrpc":"2.0","error":{"code":-32000,"message":"not found","data":null},"id":1}"#;
    codec(DECODE, error).fails(1, &["RPC reply holds an error: not found (code -32000)"]);
    codec("encode --type avalanche.p.Tx", error).fails(1, &["RPC reply holds an error: not found"]);
    codec(DECODE, r#"{"result":{"tx":{},"encoding":"json"}}"#).fails(1, &["missing key"]);
    codec(DECODE, r#"{"jsonrpc":"2.0","result":null}"#).fails(1, &["result is null"]);
}

#[test]
fn bytes_of_another_type() {
    codec("decode -t avalanche.x.Tx samples/p-chain-tx.hex", "")
        .fails(1, &["--type avalanche.p.Tx"]);
    codec("decode -t avalanche.x.Tx samples/rivine-tx.hex", "")
        .fails(1, &["--type rivine.Transaction"]);
    let json = codec(
        "decode -t rivine.Condition samples/rivine-condition.hex",
        "",
    )
    .stdout;
    let rivbin = codec("encode -t rivine.Condition --format rivbin", json).stdout;
    codec("decode -t rivine.Condition", rivbin).fails(1, &["--format rivbin"]);
}

#[test]
fn type_names() {
    codec("id -t AVALANCHE.P.tx samples/p-chain-tx.hex", "").ok();
    codec("decode -t rivine.Transacton", "").fails(2, &["did you mean rivine.Transaction?"]);
    codec("decode -t p.Tx", "").fails(2, &["did you mean avalanche.p.Tx"]);
    codec("decode -t avalanche.p.Tx --format rivbin", "").fails(2, &["--format is for Rivine"]);
    codec("id -t avalanche.p.Owner", "").fails(2, &["has no ID"]);
}

#[test]
fn limits_name_their_flags() {
    codec("decode --max-size 100 samples/rivine-tx.hex", "")
        .fails(1, &["size limit of 100 bytes", "--max-size"]);
    codec("decode --max-size 1K", "00".repeat(600_000))
        .fails(1, &["size limit of 1024 bytes", "--max-size"]);
    codec(
        "decode --max-depth 0 -t avalanche.p.Tx samples/p-chain-tx.hex",
        "",
    )
    .fails(1, &["--max-depth"]);
    codec(
        "decode --max-heap 8 -t avalanche.p.Tx samples/p-chain-tx.hex",
        "",
    )
    .fails(1, &["--max-heap"]);
}

#[cfg(unix)]
#[test]
fn endless_input_is_refused() {
    codec("decode --max-size 1M /dev/zero", "").fails(1, &["size limit"]);
}

#[test]
fn control_codes_never_reach_the_terminal() {
    let hostile = "a\u{1b}[2J\u{7f}\u{9b}\u{202e}\u{2066}z";
    let quoted = serde_json::Value::from(hostile);
    let mut asset = codec("template -t avalanche.x.GenesisAsset", "").json();
    asset["name"] = quoted.clone();
    let hex = codec("encode -t avalanche.x.GenesisAsset", asset.to_string()).stdout;
    let decoded = codec("decode -t avalanche.x.GenesisAsset", &hex);
    assert_eq!(decoded.json()["name"], hostile);
    for run in [
        decoded,
        codec("decode -t avalanche.x.GenesisAsset --lines", &hex),
        codec("explain -t avalanche.x.GenesisAsset", &hex),
        codec("validate -t avalanche.x.GenesisAsset", &hex),
        codec("encode -t avalanche.p.Validator", format!("{{{quoted}:1}}")),
        codec(
            "encode -t avalanche.p.Validator --lines",
            format!("{{{quoted}:1}}"),
        ),
        codec("decode", format!(r#"{{"error":{{"message":{quoted}}}}}"#)),
        run(command("decode").arg(format!("{hostile}.hex"))),
        run(command("decode --from").arg(hostile)),
    ] {
        let all = run.stdout + &run.stderr;
        assert!(
            !all.is_empty()
                && !all.contains(['\u{1b}', '\u{7f}', '\u{9b}', '\u{202e}', '\u{2066}']),
            "{all:?}"
        );
    }
}

#[test]
fn a_short_typo_is_not_taken_for_base64() {
    codec("decode 00zz", "").fails(1, &["bad character 'z' at position 3"]);
}
