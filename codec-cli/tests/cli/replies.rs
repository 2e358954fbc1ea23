//! What nodes print: lists of messages, JSON, and the commands that ask for them.

use codec_core::avalanche::{api_hex, warp};
use serde_json::{Value, json};

use crate::tool::{bytes, case, codec, command, run, sample, text};

const P_TX: &str = "p-chain-tx";

fn reply(result: Value) -> Value {
    json!({"jsonrpc": "2.0", "result": result, "id": 1})
}

fn hexc(hex: &str) -> String {
    api_hex::encode(&bytes(hex))
}

fn id(hex: &str) -> String {
    codec("id", hex).ok().into()
}

fn json_of(name: &str) -> Value {
    codec("decode", sample(name)).json()
}

fn utxo() -> String {
    text(&case("avalanche", "spec", "metal/utxo")["hex"]).into()
}

#[test]
fn each_item_gets_a_line_and_a_bad_one_stops_nothing() {
    let (p, rivine) = (sample(P_TX), sample("rivine-tx"));
    let batch = json!([
        reply(json!({"tx": hexc(&p), "encoding": "hex"})),
        {"jsonrpc": "2.0", "error": {"code": -32000, "message": "not found"}, "id": 2},
        reply(json!({"containers": [{"bytes": hexc(&p[..300]), "encoding": "hex"}, {"bytes": rivine}]})),
        reply(json!({"tx": json_of(P_TX), "encoding": "json"})),
    ]);
    let run = codec("id", format!("{batch:#}"));
    run.fails(1, &["3 good, 2 bad"]);
    let lines: Vec<_> = run.stdout.lines().collect();
    assert_eq!(
        [lines[0], lines[3], lines[4]],
        [id(&p), id(&rivine), id(&p)]
    );
    for number in [2, 3] {
        let answer: Value = serde_json::from_str(lines[number - 1]).unwrap();
        assert_eq!(answer["error"]["line"], number);
    }
}

#[test]
fn a_line_may_hold_a_list() {
    let p = sample(P_TX);
    let run = codec("id --lines", format!("{p}\n{}\n", json!([p, "0x00"])));
    let (good, bad) = run.stdout.trim_end().rsplit_once('\n').unwrap();
    assert_eq!(good, format!("{0}\n{0}", id(&p)));
    let error = &serde_json::from_str::<Value>(bad).unwrap()["error"];
    assert_eq!((&error["line"], &error["item"]), (&json!(2), &json!(2)));
}

#[test]
fn the_reply_tells_whose_utxos_they_are() {
    let utxos = json!([hexc(&utxo()), hexc(&utxo())]);
    for (end, chain) in [
        (Some("X-avax1"), "x"),
        (Some("P-avax1"), "p"),
        (Some("C-avax1"), "x"),
        (None, "p"),
    ] {
        let mut result = json!({"numFetched": "2", "utxos": utxos, "encoding": "hex"});
        if let Some(address) = end {
            result["endIndex"] = json!({"address": address});
        }
        let one = codec(&format!("decode --lines -t avalanche.{chain}.Utxo"), utxo()).stdout;
        assert_eq!(
            codec("decode", reply(result).to_string()).stdout,
            one.repeat(2)
        );
    }
}

#[test]
fn an_empty_list_has_no_answers() {
    for result in [
        json!({"utxos": []}),
        json!({"utxos": null}),
        json!({"blockExtraData": "0x", "transactions": ["0x01"]}),
    ] {
        assert_eq!(codec("decode", reply(result).to_string()).ok(), "");
    }
    codec("id -t avalanche.c.Tx", "000000000000").fails(1, &["end of input"]);
}

#[test]
fn staked_outputs_have_a_version() {
    let name = "-t avalanche.p.TransferableOutput";
    let output = codec(&format!("template {name}"), "");
    let hex = codec(&format!("encode {name}"), output.ok());
    let stake = reply(
        json!({"staked": "0", "stakedOutputs": [hexc(&format!("0000{}", hex.ok()))], "encoding": "hex"}),
    );
    assert_eq!(
        codec(&format!("decode {name}"), stake.to_string()).json(),
        output.json()
    );
    assert_eq!(
        codec("decode", stake.to_string()).json()["assetID"],
        output.json()["assetID"]
    );
}

#[test]
fn a_counted_list_gets_one_answer_an_item() {
    let template = codec("template -t avalanche.c.Tx", "").stdout;
    let atomic = codec("encode -t avalanche.c.Tx", template).ok().to_owned();
    let batch = format!("0x000000000002{}", atomic[4..].repeat(2));
    let block = reply(json!({"blockExtraData": batch, "extraData": "0x00", "transactions": []}));
    let rivine = sample("rivine-tx");
    for (list, item, name) in [
        (block.to_string(), &atomic, "avalanche.c.Tx"),
        (
            format!("0200000000000000{}", rivine.repeat(2)),
            &rivine,
            "rivine.Transaction",
        ),
    ] {
        let named = format!("id -t {name}");
        let expected = codec(&named, item).stdout.repeat(2);
        assert_eq!(codec("id", &list).stdout, expected);
        assert_eq!(codec(&named, &list).stdout, expected);
    }
}

#[test]
fn rivines_replies_count_only_what_was_asked_for() {
    let (tx, hex) = (json_of("rivine-tx"), sample("rivine-tx"));
    let mut block = codec("template -t rivine.Block", "").json();
    block["transactions"] = json!([tx]);
    let explorer = |hashtype| {
        json!({
            "hashtype": hashtype,
            "block": {"transactions": null, "rawblock": block},
            "transaction": {"height": 0, "rawtransaction": tx},
            "transactions": [{"rawtransaction": tx}, {"rawtransaction": tx}],
        })
    };
    let mut consensus = tx.clone();
    consensus["shortid"] = 7.into();
    let block_hex = codec("encode -t rivine.Block", block.to_string()).stdout;
    for (reply, expected) in [
        (explorer("blockid"), block_hex.clone()),
        (
            json!({"block": {"height": 1, "transactions": [], "rawblock": block}}),
            block_hex.clone(),
        ),
        (block.clone(), block_hex),
        (explorer("transactionid"), format!("{hex}\n")),
        (consensus, format!("{hex}\n")),
        (explorer("coinoutputid"), format!("{hex}\n{hex}\n")),
        (json!({"transactions": [tx, tx]}), format!("{hex}\n{hex}\n")),
    ] {
        assert_eq!(
            codec("encode", reply.to_string()).stdout,
            expected,
            "{reply}"
        );
    }
}

#[test]
fn a_block_is_never_taken_for_the_transaction_in_it() {
    let mut block = codec(
        "template -t avalanche.p.Block --variant ApricotProposalBlock",
        "",
    )
    .json();
    block["tx"] = json_of(P_TX);
    codec("id -t avalanche.p.Tx", block.to_string()).fails(1, &["--type avalanche.p.Block"]);
    block["hieght"] = 1.into();
    codec("id", block.to_string()).fails(1, &["avalanche.p.Block", "hieght"]);
}

#[test]
fn json_goes_wherever_bytes_do() {
    for (name, commands) in [
        (
            P_TX,
            &["id", "validate", "explain", "sighash", "verify", "decode"][..],
        ),
        ("rivine-tx", &["id", "explain", "id --lines"]),
    ] {
        for command in commands {
            assert_eq!(
                codec(command, json_of(name).to_string()).ok(),
                codec(command, sample(name)).ok()
            );
        }
    }
}

#[test]
fn encode_finds_the_type_or_lists_the_choices() {
    for name in [P_TX, "rivine-tx"] {
        assert_eq!(
            codec("encode", json_of(name).to_string()).ok(),
            sample(name)
        );
    }
    let mut unsigned = json_of(P_TX)["unsignedTx"].take();
    codec("encode", unsigned.to_string()).fails(
        2,
        &["avalanche.p.UnsignedTx", "avalanche.x.UnsignedTx", "--type"],
    );
    unsigned["networkID"] = true.into();
    codec("encode", unsigned.to_string())
        .fails(1, &["no type fits the JSON; as avalanche.", "networkID"]);
    let block = json!({"parentID": id(&sample(P_TX)), "height": 2});
    codec("encode", block.to_string()).fails(1, &["ApricotAbortBlock", "ApricotCommitBlock"]);
    codec("encode", r#"{"unsignedTX":{},"credentials":[]}"#)
        .fails(1, &["unknown key \"unsignedTX\""]);
    codec("encode", r#"{"colour":1}"#).fails(1, &["no type fits the JSON"]);
}

#[test]
fn answers_and_pages_may_follow_each_other() {
    let hex = sample(P_TX);
    let page = format!("{:#}\n", reply(json!({"tx": hexc(&hex)})));
    let decoded = codec("decode", page.repeat(2));
    assert_eq!(codec("encode", decoded.ok()).ok(), format!("{hex}\n{hex}"));
    codec("encode --to raw", decoded.ok()).fails(2, &["several messages"]);
    codec("encode", decoded.ok().replace('\n', " ")).fails(1, &["the end of the text"]);
}

#[test]
fn a_markdown_fence_is_ignored() {
    let (hex, json) = (sample(P_TX), json_of(P_TX));
    for fenced in [
        format!("```text\n{hex}\n```\n"),
        format!("~~~\r\n{hex}\r\n~~~"),
        format!("```{}\n{}```", &hex[..8], &hex[8..]),
        format!("\n````json\n{json:#}\n````"),
        format!("```json\n{json}"),
    ] {
        assert_eq!(codec("id", &fenced).ok(), id(&hex), "{fenced}");
    }
    assert_eq!(codec("encode", format!("```json\n{json:#}\n```")).ok(), hex);
    assert_eq!(
        codec("id --lines", format!("```sh\n{hex}\n```\n")).ok(),
        id(&hex)
    );
}

#[test]
fn a_curl_command_is_read_for_its_body() {
    let hex = sample(P_TX);
    let body =
        json!({"jsonrpc": "2.0", "method": "platform.issueTx", "params": {"tx": hexc(&hex)}});
    let escaped = body.to_string().replace('"', "\\\"");
    for command in [
        format!("curl -X POST --data '{body:#}' -H 'content-type:application/json;' node.invalid"),
        format!("```sh\n$ curl node.invalid \\\r\n  -sd'{body}'\n```"),
        format!("curl node.invalid --data-raw $'{body}'"),
        format!("curl.exe --json \"{escaped}\""),
    ] {
        assert_eq!(codec("id", &command).ok(), id(&hex), "{command}");
    }
    let asking =
        json!({"method": "platform.getTx", "params": {"txID": id(&hex), "encoding": "hex"}});
    codec("id", format!("curl -d '{asking}' node.invalid")).fails(1, &["give the node's reply"]);
    codec("id", "curl node.invalid").fails(1, &["never run"]);
    codec("id", "curl -d @samples/p-chain-tx.hex node.invalid").fails(1, &["from a file"]);
}

#[test]
fn a_warp_message_may_have_an_access_lists_padding() {
    let hex = text(&case("avalanche", "signing", "warp/good/1")["hex"]).to_owned();
    let padded = warp::pad(&bytes(&hex));
    let keys: Vec<_> = padded.chunks(32).map(const_hex::encode_prefixed).collect();
    for input in [
        const_hex::encode(&padded),
        json!([{"address": "0x02", "storageKeys": keys}]).to_string(),
    ] {
        let run = codec("id", input);
        assert_eq!(run.ok(), id(&hex));
        assert!(run.stderr.contains("padding"), "{}", run.stderr);
    }
    assert_eq!(
        codec("id", json!({"signedMessage": hex}).to_string()).ok(),
        id(&hex)
    );
}

#[test]
fn ids_convert_between_their_spellings() {
    for (name, len) in [("Id", 32), ("NodeId", 20), ("Address", 20)] {
        let (name, hex) = (format!("-t avalanche.{name}"), "07".repeat(len));
        let quoted = codec(&format!("decode {name} {hex}"), "").ok().to_owned();
        for spelled in [&quoted, quoted.trim_matches('"')] {
            assert_eq!(codec(&format!("encode {name}"), spelled).ok(), hex);
            assert_eq!(codec(&format!("decode {name}"), spelled).ok(), quoted);
        }
    }
}

#[test]
fn explain_shows_each_item_and_sign_takes_only_one() {
    let hex = sample(P_TX);
    let (list, table) = (json!([hex, hex]).to_string(), codec("explain", &hex).stdout);
    assert_eq!(
        codec("explain", &list).stdout,
        format!("message 1\n{table}\nmessage 2\n{table}")
    );
    run(command("sign --key-file samples/avalanche-test.key").write_stdin(list))
        .fails(1, &["several messages"]);
}

#[test]
fn a_flag_takes_lines_replies_and_json() {
    use codec_core::{Message, avalanche::x::Utxo};

    let hex = utxo();
    let expected = Utxo::from_bytes(&bytes(&hex)).unwrap();
    let json = codec("decode -t avalanche.x.Utxo", &hex).json();
    let page = |count| reply(json!({"utxos": vec![hexc(&hex); count], "encoding": "hex"}));
    for input in [
        format!("{hex}\r\n\r\n{}\n", hexc(&hex)),
        format!("{:#}", page(2)),
        format!("{:#}\n{:#}", page(1), page(1)),
        format!("{}\n{hex}", page(1)),
        format!("```json\n{:#}\n```", json!([json, hex])),
    ] {
        assert_eq!(
            codec_inspect::messages::<Utxo>(&input),
            vec![Ok(expected.clone()); 2],
            "{input}"
        );
    }
}

#[test]
fn a_damaged_export_is_not_taken_for_a_batch_of_one() {
    let damaged = case("avalanche", "damaged", "c.Tx/foreign-output/1");
    codec("decode -t avalanche.c.Batch", text(&damaged["hex"])).ok();
    for arguments in ["decode", "decode -t avalanche.c.Tx"] {
        codec(arguments, text(&damaged["hex"])).fails(1, &["error"]);
    }
}

#[test]
fn json_that_is_not_quite_json_is_refused_as_that() {
    let name = "id -t avalanche.x.GenesisAsset";
    let json = codec("template -t avalanche.x.GenesisAsset", "").stdout;
    let (before, after) = json.split_once(r#""name": ""#).unwrap();
    let latin1 = [before.as_bytes(), b"\"name\": \"caf\xe9", after.as_bytes()].concat();
    codec(name, latin1).fails(1, &["UTF-8"]);
    codec(name, format!("// an asset\n{json}")).fails(1, &["invalid JSON", "line 1"]);
    codec(name, "{\"a\":1}\n{\"a\":1,}").fails(1, &["at line 2"]);
}
