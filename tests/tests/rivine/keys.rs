//! The keys that only Rivine's vectors have.

use codec_core::Message;
use codec_core::format::{Rivbin, Sia};
use codec_core::json::{self, Json};
use codec_core::rivine::{Block, Condition, OutputId, PublicKey, Transaction};
use codec_core::wire::{Decode, Encode};
use codec_tests::vectors::bytes;
use serde_json::{Value, json};

use crate::support::{cases_with, decode, for_type_of, text};

fn spelled(ids: Vec<OutputId>) -> Value {
    ids.iter().map(OutputId::to_string).collect()
}

#[test]
fn output_ids() {
    for case in cases_with("output_ids") {
        let (name, wire) = (&case["name"], bytes(&case["hex"]));
        let owned = Transaction::from_bytes(&wire).unwrap();
        let found = json!({
            "coin": spelled(owned.coin_output_ids().unwrap()),
            "blockstake": spelled(owned.block_stake_output_ids().unwrap()),
        });
        assert_eq!(found, case["output_ids"], "{name}");

        let view = Transaction::view(&wire).unwrap();
        let found = json!({
            "coin": spelled(view.coin_output_ids().collect()),
            "blockstake": spelled(view.block_stake_output_ids().collect()),
        });
        assert_eq!(found, case["output_ids"], "{name}");
    }
}

#[test]
fn merkle_roots() {
    for case in cases_with("merkle_root") {
        let (name, wire) = (&case["name"], bytes(&case["hex"]));
        let root = Block::from_bytes(&wire).unwrap().merkle_root().unwrap();
        assert_eq!(root.to_string(), case["merkle_root"], "{name}");
        assert_eq!(Block::view(&wire).unwrap().merkle_root(), root, "{name}");
    }
}

#[test]
fn payout_ids() {
    for case in cases_with("payout_ids") {
        let (name, wire) = (&case["name"], bytes(&case["hex"]));
        let ids = Block::from_bytes(&wire)
            .unwrap()
            .miner_payout_ids()
            .unwrap();
        let view = Block::view(&wire).unwrap();
        assert!(view.miner_payout_ids().eq(ids.iter().copied()), "{name}");
        assert_eq!(spelled(ids), case["payout_ids"], "{name}");
    }
}

#[test]
fn views_give_the_ids_and_their_own_bytes() {
    for case in cases_with("id") {
        let (name, wire) = (&case["name"], bytes(&case["hex"]));
        if case["type"] == "rivine.Transaction" {
            let view = Transaction::view(&wire).unwrap();
            assert_eq!(view.id().to_string(), case["id"], "{name}");
            assert_eq!(view.to_bytes(), wire, "{name}");
            continue;
        }
        let view = Block::view(&wire).unwrap();
        assert_eq!(view.id().to_string(), case["id"], "{name}");
        let owned = view.to_owned().transactions;
        let ids = view.transactions.iter().map(|inside| inside.id());
        assert!(ids.eq(owned.iter().map(|it| it.id().unwrap())), "{name}");
    }
}

#[test]
fn unlock_hashes() {
    for case in cases_with("unlock_hash") {
        let found = match text(&case["type"]) {
            "rivine.PublicKey" => decode::<PublicKey>(&case["hex"]).unlock_hash(),
            _ => decode::<Condition>(&case["hex"]).unlock_hash(),
        };
        assert_eq!(found.to_string(), case["unlock_hash"], "{}", case["name"]);
    }
}

#[test]
fn rivbin_round_trips_or_is_refused() {
    fn check<T>(case: &Value)
    where
        T: Message<Format = Sia> + Encode<Rivbin> + PartialEq + std::fmt::Debug,
        T: for<'de> Decode<'de, Sia> + for<'de> Decode<'de, Rivbin>,
    {
        let (name, compact) = (&case["name"], bytes(&case["rivbin"]));
        let value: T = decode(&case["hex"]);
        let written = value.to_bytes_as::<Rivbin>().ok();
        let read = T::from_bytes_as::<Rivbin>(&compact).ok();
        if case["rivbin_lossy"] == true {
            assert_eq!(written, None, "{name}");
            assert_ne!(read, Some(value), "{name}");
        } else {
            assert_eq!(written, Some(compact), "{name}");
            assert_eq!(read, Some(value), "{name}");
        }
    }
    for case in &cases_with("rivbin") {
        for_type_of!(case, check);
    }
}

#[test]
fn json_input_is_read_or_refused() {
    fn check<T: Message + Json>(case: &Value) {
        let name = &case["name"];
        match json::from_str::<T>(text(&case["json_input"])) {
            Ok(value) => {
                assert_eq!(case["decode"], "ok", "{name}");
                assert_eq!(value.to_bytes().unwrap(), bytes(&case["hex"]), "{name}");
            }
            // A quirk is an accident of the reference, which may be refused.
            Err(_) if case["quirk"] == true => {}
            Err(error) => assert_eq!(case["decode"], "reject", "{name}: {error}"),
        }
    }
    for case in &cases_with("json_input") {
        for_type_of!(case, check);
    }
}
