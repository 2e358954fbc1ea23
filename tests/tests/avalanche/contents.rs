//! What blocks and transactions hold, against the node's JSON, owned and through views.

use codec_core::{
    Message,
    avalanche::{Address, Id, UtxoId, c, p, proposervm, x},
};
use serde_json::Value;

use crate::support::{bytes, cases, items, parse};

/// The items of those of `keys` that `json` has, in that order.
fn lists<'a>(json: &'a Value, keys: &[&str]) -> Vec<&'a Value> {
    keys.iter()
        .filter_map(|key| json.get(key))
        .flat_map(items)
        .collect()
}

/// The amount of a transferable input or output, also inside a lock.
fn amount(json: &Value, key: &str) -> u64 {
    json["amount"]
        .as_u64()
        .unwrap_or_else(|| amount(&json[key], key))
}

fn utxo_id(json: &Value) -> UtxoId {
    UtxoId {
        tx_id: parse(&json["txID"]),
        output_index: json["outputIndex"].as_u64().unwrap() as u32,
    }
}

/// Checks each vector's inputs and outputs, then runs `$more` on it.
macro_rules! for_each_tx {
    ($chain:ident, $inputs:expr, $outputs:expr, |$json:ident, $tx:ident, $view:ident| $more:block) => {
        for case in cases("generated", concat!(stringify!($chain), ".Tx")) {
            let (bytes, $json) = (bytes(&case["hex"]), &case["json"]["unsignedTx"]);
            let ($tx, $view) = (
                $chain::Tx::from_bytes(&bytes).unwrap(),
                $chain::Tx::view(&bytes).unwrap(),
            );
            let (owned, viewed) = (&$tx.unsigned, $view.unsigned);
            assert_eq!($view.to_bytes(), bytes);
            assert_eq!(viewed.signature_counts(), owned.signature_counts());

            for asset_id in owned.inputs().map(|it| it.asset_id) {
                assert_eq!(viewed.burned(asset_id), owned.burned(asset_id));
            }

            let (inputs, outputs) = (lists($json, &$inputs), lists($json, &$outputs));
            let spent = || inputs.iter().map(|it| amount(it, "input"));
            assert!(owned.inputs().map(|it| it.amount()).eq(spent()));
            assert!(viewed.inputs().map(|it| it.amount()).eq(spent()));
            let paid = || outputs.iter().map(|it| amount(it, "output"));
            assert!(owned.outputs().map(|it| it.amount()).eq(paid()));
            assert!(viewed.outputs().map(|it| it.amount()).eq(paid()));
            let owners = viewed.outputs().map(|it| it.owners().to_owned());
            assert!(owners.eq(owned.outputs().map(|it| it.owners().clone())));

            let used = lists($json, &["operations"])
                .into_iter()
                .flat_map(|it| items(&it["inputIDs"]));
            let spent: Vec<_> = inputs.into_iter().chain(used).map(utxo_id).collect();
            assert_eq!(owned.spent_utxos().collect::<Vec<_>>(), spent);
            assert_eq!(viewed.spent_utxos().collect::<Vec<_>>(), spent);

            assert_eq!($tx.exported_utxos(), Ok($view.exported_utxos()));
            assert_eq!(
                $view.exported_utxos().len(),
                lists($json, &["exportedOutputs"]).len()
            );
            for (owned, viewed) in $tx.credentials.iter().zip($view.credentials) {
                assert_eq!(
                    viewed.signatures().map(|it| it.to_owned()).as_deref(),
                    owned.signatures()
                );
            }
            $more
        }
    };
}

#[track_caller]
fn assert_numbered(tx_id: Id, utxo_ids: impl Iterator<Item = UtxoId>) {
    for (output_index, utxo_id) in (0..).zip(utxo_ids) {
        assert_eq!(
            utxo_id,
            UtxoId {
                tx_id,
                output_index
            }
        );
    }
}

#[test]
fn every_p_transaction_tells_its_inputs_outputs_and_utxos() {
    for_each_tx!(
        p,
        ["inputs", "importedInputs"],
        ["outputs", "stake", "exportedOutputs"],
        |json, tx, view| {
            assert_eq!(
                view.unsigned.base().map(|it| it.to_owned()).as_ref(),
                tx.unsigned.base()
            );
            let authorization = view.unsigned.authorization().map(|it| it.to_owned());
            assert_eq!(authorization.as_ref(), tx.unsigned.authorization());
            let keys = ["subnetAuthorization", "disableAuthorization", "auth"];
            assert_eq!(
                authorization.is_some(),
                keys.iter().any(|key| json.get(key).is_some())
            );

            assert_eq!(tx.produced_utxos(), Ok(view.produced_utxos()));
            assert_eq!(tx.staked_utxos(), Ok(view.staked_utxos()));
            assert_eq!(view.staked_utxos().len(), lists(json, &["stake"]).len());
            let all = [
                view.produced_utxos(),
                view.staked_utxos(),
                view.exported_utxos(),
            ]
            .concat();
            assert_numbered(view.id(), all.iter().map(|it| it.utxo_id));
            let outputs = tx.unsigned.outputs().map(|it| (it.asset_id, &it.output));
            assert!(all.iter().map(|it| (it.asset_id, &it.output)).eq(outputs));
        }
    );
}

#[test]
fn every_x_transaction_tells_its_inputs_outputs_and_utxos() {
    for_each_tx!(
        x,
        ["inputs", "importedInputs"],
        ["outputs", "exportedOutputs"],
        |json, tx, view| {
            assert_eq!(view.unsigned.base().to_owned(), *tx.unsigned.base());
            assert_eq!(tx.produced_utxos(), Ok(view.produced_utxos()));
            let all = [view.produced_utxos(), view.exported_utxos()].concat();
            assert_numbered(view.id(), all.iter().map(|it| it.utxo_id));

            let mut assets: Vec<Id> = items(&json["outputs"])
                .map(|it| parse(&it["assetID"]))
                .collect();
            for state in lists(json, &["initialStates"]) {
                assets.extend(items(&state["outputs"]).map(|_| view.id()));
            }
            for it in lists(json, &["operations"]) {
                let singles = ["mintOutput", "transferOutput", "ownedOutput", "output"];
                let singles = singles
                    .iter()
                    .filter(|key| it["operation"].get(key).is_some());
                let count = singles.count() + lists(&it["operation"], &["outputs"]).len();
                assets.extend(vec![parse::<Id>(&it["assetID"]); count]);
            }
            assert!(
                view.produced_utxos()
                    .iter()
                    .map(|it| it.asset_id)
                    .eq(assets)
            );
        }
    );
}

#[test]
fn every_c_transaction_tells_its_inputs_outputs_and_utxos() {
    for_each_tx!(
        c,
        ["importedInputs"],
        ["exportedOutputs"],
        |json, tx, view| {
            assert_eq!(json["networkID"], view.unsigned.network_id());
            assert_numbered(view.id(), view.exported_utxos().iter().map(|it| it.utxo_id));
            let amounts = |key| lists(json, &[key]).into_iter().map(|it| amount(it, ""));
            assert!(
                tx.unsigned
                    .evm_inputs()
                    .map(|it| it.amount)
                    .eq(amounts("inputs"))
            );
            assert!(
                view.unsigned
                    .evm_inputs()
                    .map(|it| it.amount)
                    .eq(amounts("inputs"))
            );
            assert!(
                tx.unsigned
                    .evm_outputs()
                    .map(|it| it.amount)
                    .eq(amounts("outputs"))
            );
            assert!(
                view.unsigned
                    .evm_outputs()
                    .map(|it| it.amount)
                    .eq(amounts("outputs"))
            );
        }
    );
}

macro_rules! assert_blocks {
    ($chain:ident) => {
        for case in cases("generated", concat!(stringify!($chain), ".Block")) {
            let (bytes, json) = (bytes(&case["hex"]), &case["json"]);
            let block = $chain::Block::from_bytes(&bytes).unwrap();
            let view = $chain::Block::view(&bytes).unwrap();
            let header = (
                parse(&json["parentID"]),
                json["height"].as_u64().unwrap(),
                json["time"].as_u64(),
            );
            assert_eq!(
                (block.parent_id(), block.height(), block.time().into()),
                header
            );
            assert_eq!(
                (view.parent_id(), view.height(), view.time().into()),
                header
            );

            let txs = lists(json, &["txs"]).into_iter().chain(json.get("tx"));
            let ids: Vec<Id> = txs.map(|tx| parse(&tx["id"])).collect();
            assert!(block.txs().map(|tx| tx.id().unwrap()).eq(ids.clone()));
            assert!(view.txs().map(|tx| Id::of(&tx.to_bytes())).eq(ids));
        }
    };
}

#[test]
fn every_block_tells_its_place_and_transactions() {
    assert_blocks!(p);
    assert_blocks!(x);
    for case in cases("generated", "proposervm.Block") {
        let bytes = bytes(&case["hex"]);
        let block = proposervm::Block::from_bytes(&bytes).unwrap();
        let view = proposervm::Block::view(&bytes).unwrap();
        assert_eq!(
            (view.parent_id(), view.proposer()),
            (block.parent_id(), block.proposer())
        );
        assert_eq!(view.p_block().map(|it| it.to_owned()), block.p_block());
    }
}

#[test]
fn an_id_takes_a_slice_of_its_own_length() {
    assert_eq!(Id::try_from(&[7; 32][..]), Ok(Id([7; 32])));
    let error = Id::try_from(&[7; 33][..]).unwrap_err();
    assert_eq!(error.kind(), codec_core::ErrorKind::BadLength);
}

#[test]
fn views_print_as_their_owned_values() {
    let utxo = p::Utxo {
        utxo_id: crate::support::utxo_id(3),
        asset_id: Id([7; 32]),
        output: p::TransferableOutput::new(Id::ZERO, 1, Address([2; 20])).output,
    };
    let bytes = utxo.to_bytes().unwrap();
    let view = p::Utxo::view(&bytes).unwrap();
    assert_eq!(Ok(view.id()), utxo.id());
    assert_eq!(view.utxo_id.to_string(), utxo.utxo_id.to_string());
    assert_eq!(
        format!("{0:>60} {0:?}", view.asset_id),
        format!("{0:>60} {0:?}", utxo.asset_id)
    );
    let address = view
        .output
        .transfer()
        .owners
        .addresses
        .iter()
        .next()
        .unwrap();
    assert_eq!(address.to_string(), Address([2; 20]).to_string());
}
