//! The X-Chain's rules that span several fields, in the order that the node checks them.

use alloc::{collections::BTreeSet, format, string::String};

use super::{
    BaseTx, CreateAssetTx, ExportTx, ImportTx, OperationTx, StandardVertex, TransferableInput,
    TransferableOutput, Tx, VertexTx,
};
use crate::{
    Error, Message, Text,
    avalanche::{
        funds,
        rules::{self, Verdict, broken, descend, each, within},
    },
};

pub(super) fn base(base: &BaseTx) -> Verdict {
    memo_and_outputs(base)?;
    rules::inputs("inputs", &base.inputs)?;
    funds(base, &[], &[])
}

pub(super) fn import(tx: &ImportTx) -> Verdict {
    within("base", || memo_and_outputs(&tx.base))?;
    within("base", || rules::inputs("inputs", &tx.base.inputs))?;
    rules::inputs("imported_inputs", &tx.imported_inputs)?;
    funds(&tx.base, &tx.imported_inputs, &[])
}

pub(super) fn export(tx: &ExportTx) -> Verdict {
    within("base", || memo_and_outputs(&tx.base))?;
    rules::outputs("exported_outputs", &tx.exported_outputs)?;
    within("base", || rules::inputs("inputs", &tx.base.inputs))?;
    funds(&tx.base, &[], &tx.exported_outputs)
}

fn memo_and_outputs(base: &BaseTx) -> Verdict {
    rules::memo(&base.memo)?;
    rules::outputs("outputs", &base.outputs)
}

/// No asset is paid out beyond what is spent of it. The fee is taken as 0.
fn funds(
    base: &BaseTx,
    imported: &[TransferableInput],
    exported: &[TransferableOutput],
) -> Verdict {
    let (inputs, outputs) = (
        base.inputs.iter().chain(imported),
        base.outputs.iter().chain(exported),
    );
    funds::cover(
        &mut inputs.map(TransferableInput::asset_and_amount),
        &mut outputs.map(TransferableOutput::asset_and_amount),
        "outputs",
    )
}

pub(super) fn create_asset(tx: &CreateAssetTx) -> Verdict {
    trimmed(&tx.name)?;
    rules::name_characters("name", &tx.name)?;
    let capital = u8::is_ascii_uppercase;
    rules::characters(
        "symbol-character",
        "symbol",
        &tx.symbol,
        capital,
        "a letter from A to Z",
    )?;
    descend!(tx: base);
    let states = &tx.initial_states;
    each("initial_states", states, Message::validate)?;
    rules::ascending(
        "initial-states-unsorted",
        "initial_states",
        states,
        |state| state.fx_index,
    )
}

fn trimmed(name: &Text) -> Verdict {
    let name = String::from_utf8_lossy(name.as_bytes());
    if name.trim().len() != name.len() {
        return broken(
            "name-whitespace",
            "name",
            format!("{name:?} begins or ends with white space"),
        );
    }
    Ok(())
}

pub(super) fn operation(tx: &OperationTx) -> Verdict {
    descend!(tx: base);
    let mut spent: BTreeSet<_> = tx.base.inputs.iter().map(|input| input.utxo_id).collect();
    each("operations", &tx.operations, |operation| {
        operation.validate()?;
        each("input_ids", &operation.input_ids, |&utxo_id| {
            match spent.insert(utxo_id) {
                true => Ok(()),
                false => Err(Error::broken_rule(
                    "double-spend",
                    format!("{utxo_id} is spent twice"),
                )),
            }
        })
    })?;
    rules::ordered_by_bytes(
        "operations-unsorted",
        "operations",
        &tx.operations,
        <[u8]>::lt,
    )
}

pub(super) fn vertex_txs_sorted(vertex: &StandardVertex) -> Verdict {
    rules::ascending("txs-unsorted", "txs", &vertex.txs, VertexTx::id)
}

/// The node meets the size first.
pub(super) fn tx(tx: &Tx) -> Verdict {
    rules::size(tx)?;
    rules::field("unsigned", &tx.unsigned)?;
    each("credentials", &tx.credentials, Message::validate)?;
    rules::credential_count(tx.unsigned.signature_counts().len(), tx.credentials.len())
}
