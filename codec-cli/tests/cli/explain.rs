//! `codec explain`

use codec_tests::vectors;

use crate::tool::{codec, command, run, sample, text};

fn snapshot(name: &str, type_name: &str, damaged_byte: usize) {
    let mut hex = sample(name);
    insta::assert_snapshot!(name, codec(&format!("explain -t {type_name}"), &hex).ok());
    hex.replace_range(2 * damaged_byte..2 * damaged_byte + 2, "63");
    let damaged = codec(&format!("explain -t {type_name}"), &hex);
    damaged.fails(1, &["at byte"]);
    insta::assert_snapshot!(format!("{name}-damaged"), damaged.stdout + &damaged.stderr);
}

#[test]
fn avalanche() {
    snapshot("p-chain-tx", "avalanche.p.Tx", 81);
}

#[test]
fn quilibrium() {
    snapshot("quilibrium-bundle", "quilibrium.v2_1.MessageBundle", 23);
}

#[test]
fn rivine() {
    snapshot("rivine-tx", "rivine.Transaction", 49);
}

/// The bytes column, read down the table.
fn bytes_shown(table: &str) -> String {
    table
        .lines()
        .skip(1)
        .map(|line| line[8..line.len().min(24)].trim())
        .collect()
}

#[test]
fn the_full_table_shows_each_byte_once_good_or_bad() {
    for family in ["avalanche", "quilibrium", "rivine"] {
        let cases = ["generated", "damaged"]
            .into_iter()
            .flat_map(|file| vectors::load(family, file));
        let cases: Vec<_> = cases.filter(|case| case["hex"].is_string()).collect();
        for case in cases.iter().step_by(cases.len() / 40) {
            let run = codec(
                &format!("explain --full --from hex -t {}", text(&case["type"])),
                format!("0x{}", text(&case["hex"])),
            );
            assert_eq!(
                bytes_shown(&run.stdout),
                text(&case["hex"]),
                "{}",
                case["name"]
            );
            assert_eq!(run.code, Some(i32::from(case["decode"] != "ok")));
        }
    }
}

#[test]
fn nested_layers_are_opened() {
    let warp = crate::tool::case("avalanche", "signing", "warp/good/1");
    assert!(
        codec("explain", text(&warp["hex"]))
            .ok()
            .contains("AddressedCall")
    );
}

#[test]
fn addresses_follow_the_network_flags() {
    assert!(
        codec("explain --hrp mine samples/p-chain-tx.hex", "")
            .ok()
            .contains("P-mine1")
    );
}

#[test]
fn colour_is_for_terminals_and_obeys_no_color() {
    let is_coloured = |variables: &[&str]| {
        let mut command = command("explain samples/p-chain-tx.hex");
        run(command.envs(variables.iter().map(|name| (name, "1"))))
            .ok()
            .contains('\u{1b}')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}
