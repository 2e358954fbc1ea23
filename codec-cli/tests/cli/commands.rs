//! The commands' own flags and answers.

use serde_json::{Value, json};

use crate::tool::{case, codec, sample, text};

#[test]
fn every_command_has_an_example() {
    let help = codec("--help", "");
    let commands = help
        .ok()
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1);
    let names: Vec<_> = commands
        .map_while(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .collect();
    assert!(names.len() >= 12, "{names:?}");
    for name in names {
        let help = codec(&format!("{name} --help"), "");
        let (_, examples) = help.ok().split_once("Example").expect(name);
        assert!(examples.contains(&format!("codec {name} ")), "{name}");
    }
}

#[test]
fn version_completions_and_bad_usage() {
    assert_eq!(
        codec("--version", "").ok(),
        concat!("codec ", env!("CARGO_PKG_VERSION"))
    );
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            codec(&format!("completions {shell}"), "")
                .ok()
                .contains("rivine.Transaction")
        );
    }
    codec("template", "").fails(2, &["--type"]);
}

#[test]
fn types_match_a_part_or_a_pattern() {
    assert_eq!(
        codec("types avalanche.[xp].tx", "").ok(),
        "avalanche.p.Tx\navalanche.x.Tx"
    );
    assert_eq!(
        codec("types RIVINE.coin", "").ok(),
        "rivine.CoinInput\nrivine.CoinOutput"
    );
    codec("types bitcoin", "").fails(1, &["no type matches"]);
}

#[test]
fn the_input_is_a_file_the_argument_or_standard_input() {
    let (hex, expected) = (
        sample("p-chain-tx"),
        case("avalanche", "workload", "ImportTx/3"),
    );
    for run in [
        codec("id samples/p-chain-tx.hex", ""),
        codec(&format!("id {hex}"), ""),
        codec("id -", &hex),
    ] {
        assert_eq!(run.ok(), expected["id"]);
    }
}

#[test]
fn network_and_hrp_choose_the_prefix_and_any_is_read() {
    for (flags, prefix) in [
        ("", "P-avax1"),
        ("--network metal", "P-metal1"),
        ("--network metal --hrp x", "P-x1"),
    ] {
        let json = codec(&format!("decode {flags} samples/p-chain-tx.hex"), "");
        assert!(json.ok().contains(prefix), "{}", json.stdout);
        assert_eq!(
            codec("encode -t avalanche.p.Tx", json.ok()).ok(),
            sample("p-chain-tx")
        );
    }
}

#[test]
fn encode_takes_a_nodes_own_reply() {
    fn as_the_node_writes(value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(as_the_node_writes),
            Value::Object(fields) => {
                fields.remove("type");
                fields.values_mut().for_each(as_the_node_writes);
                if fields.contains_key("assetID") {
                    fields.insert(
                        "fxID".into(),
                        "11111111111111111111111111111111LpoYY".into(),
                    );
                }
            }
            _ => {}
        }
    }
    let mut tx = codec("decode samples/p-chain-tx.hex", "").json();
    as_the_node_writes(&mut tx);
    let reply = json!({"jsonrpc": "2.0", "result": {"tx": tx, "encoding": "json"}, "id": 1});
    assert_eq!(
        codec("encode -t avalanche.p.Tx", reply.to_string()).ok(),
        sample("p-chain-tx")
    );
}

#[test]
fn validate_prints_ok_or_the_rule() {
    assert_eq!(codec("validate samples/p-chain-tx.hex", "").ok(), "ok");
    let tx = case("avalanche", "spec", "metal/unsigned-add-validator-tx");
    assert_eq!(
        codec("validate", text(&tx["hex"]))
            .fails(1, &["weight-mismatch"])
            .stdout,
        "weight-mismatch\n"
    );
    let hex = text(&case("rivine", "workload", "transfer-4")["hex"]).to_owned();
    assert_eq!(codec("validate", &hex).ok(), "ok");
    codec("validate --min-fee 99000000000", &hex).fails(1, &["miner-fee-too-small"]);
}
