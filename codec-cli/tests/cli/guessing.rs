//! Working without `--type`.

use crate::tool::{case, codec, sample, text};

#[test]
fn the_type_that_fits_is_named() {
    for (name, type_name) in [
        ("p-chain-tx", "avalanche.p.Tx"),
        ("rivine-tx", "rivine.Transaction"),
        ("quilibrium-bundle", "quilibrium.v2_1.AnyMessage"),
    ] {
        let (guessed, named) = (
            codec("decode", sample(name)),
            codec(&format!("decode -t {type_name}"), sample(name)),
        );
        assert_eq!(guessed.ok(), named.ok());
        assert!(guessed.stderr.contains(type_name), "{}", guessed.stderr);
        assert_eq!(named.stderr, "");
    }
}

#[test]
fn several_fit_only_if_their_answers_differ() {
    let utxo = case("avalanche", "spec", "metal/utxo");
    let hex = text(&utxo["hex"]);
    codec("decode", hex).fails(2, &["avalanche.p.Utxo", "avalanche.x.Utxo", "--type"]);
    assert_eq!(
        codec("id", hex).ok(),
        codec("id -t avalanche.p.Utxo", hex).ok()
    );
}

#[test]
fn when_none_fits_the_furthest_is_shown() {
    codec("decode", &sample("p-chain-tx")[..600])
        .fails(1, &["avalanche.p.Tx got furthest", "credentials"]);
}

#[test]
fn a_part_is_suggested() {
    let part = case("avalanche", "spec", "metal/stakeablelockout");
    codec("decode", text(&part["hex"])).fails(1, &["--type avalanche.p.Output"]);
}

#[test]
fn an_unsigned_transaction_may_lack_its_version() {
    let tx = case("avalanche", "spec", "metal/unsigned-import-tx");
    let bare = &text(&tx["hex"])[4..];
    for arguments in ["decode", "decode -t avalanche.p.UnsignedTx"] {
        let run = codec(arguments, bare);
        assert_eq!(run.json(), tx["json"]);
        assert!(run.stderr.contains("codec version"));
    }
    codec("decode -t avalanche.p.UnsignedTx --from hex", bare)
        .fails(1, &["codec version is missing"]);
}

#[test]
fn a_missing_version_does_not_hide_or_invent_a_fault() {
    let hex = text(&case("avalanche", "spec", "camino/unsigned-export-tx")["hex"]).to_owned();
    let decode = |hex: &str| codec("decode -t avalanche.x.UnsignedTx", hex);
    decode(&hex[4..hex.len() - 2]).fails(1, &["end of input", "lacks its codec version"]);
    decode(&format!("000000000063{}", &hex[12..])).fails(1, &["unknown type ID 99 at byte 2"]);
}

#[test]
fn without_evidence_no_type_is_blamed() {
    let custom_vm = |type_id: u32| format!("0000{type_id:08x}00000001{}", "a7".repeat(120));
    for hex in [0, 1, 4].map(custom_vm) {
        for command in ["decode", "explain"] {
            let run = codec(command, &hex);
            run.fails(1, &["no evidence", "--schema"]);
            assert!(
                !run.stderr.contains("avalanche.") && run.stdout.is_empty(),
                "{}",
                run.stderr
            );
        }
    }
    let id = codec("id", sample("p-chain-tx")).stdout;
    let run = codec("decode", id);
    run.fails(1, &["no evidence", "--type avalanche.Id"]);
    assert!(
        !run.stderr.to_lowercase().contains("rivine"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_hint_names_no_type_that_fits_by_chance() {
    let cut = codec("decode -t rivine.Transaction", &sample("rivine-tx")[..64]);
    assert!(!cut.fails(1, &["past the end"]).stderr.contains("avalanche"));
    let empty = codec("encode -t rivine.Currency", "null");
    assert!(!empty.fails(1, &["unexpected null"]).stderr.contains("hint"));
}

#[test]
fn evidence_outranks_distance() {
    for (name, digits, type_name) in [
        ("p-chain-tx", 40, "avalanche.p.Tx"),
        ("rivine-tx", 400, "rivine.Transaction"),
        ("quilibrium-bundle", 40, "quilibrium."),
    ] {
        codec("decode", &sample(name)[..digits]).fails(1, &[&format!("no type fits; {type_name}")]);
    }
}

#[test]
fn an_unknown_rivine_version_is_named() {
    let framed = format!("90{}", &sample("rivine-tx")[2..]);
    let unframed = format!("90{}", "a7".repeat(99));
    for hex in [framed, unframed] {
        for command in ["decode", "decode -t rivine.Transaction"] {
            codec(command, &hex).fails(1, &["unknown Rivine transaction version 144"]);
        }
    }
}
