//! The C-Chain's rules that span several fields, in the order that the node checks them.

use alloc::format;

use super::{EvmInput, EvmOutput, ExportTx, ImportTx, Tx};
use crate::{
    Message,
    avalanche::{
        Id,
        rules::{self, Verdict, broken, each, one_asset},
    },
};

pub(super) fn import(tx: &ImportTx) -> Verdict {
    other_chain("source_chain", tx.source_chain, tx.blockchain_id)?;
    each("outputs", &tx.outputs, Message::validate)?;
    each("imported_inputs", &tx.imported_inputs, Message::validate)?;

    let asset = &mut None;
    each("outputs", &tx.outputs, |output| {
        one_asset(asset, output.asset_id)
    })?;
    each("imported_inputs", &tx.imported_inputs, |input| {
        one_asset(asset, input.asset_id)
    })?;

    rules::inputs_sorted("imported_inputs", &tx.imported_inputs)?;
    rules::ascending(
        "evm-outputs-unsorted",
        "outputs",
        &tx.outputs,
        EvmOutput::balance,
    )
}

pub(super) fn export(tx: &ExportTx) -> Verdict {
    other_chain("destination_chain", tx.destination_chain, tx.blockchain_id)?;
    each("inputs", &tx.inputs, Message::validate)?;
    each("exported_outputs", &tx.exported_outputs, Message::validate)?;

    let asset = &mut None;
    each("inputs", &tx.inputs, |input| {
        one_asset(asset, input.asset_id)
    })?;
    each("exported_outputs", &tx.exported_outputs, |output| {
        one_asset(asset, output.asset_id)
    })?;

    rules::outputs_sorted("exported_outputs", &tx.exported_outputs)?;
    rules::ascending("inputs-unsorted", "inputs", &tx.inputs, EvmInput::balance)
}

fn other_chain(field: &'static str, peer: Id, own: Id) -> Verdict {
    if peer == own {
        return broken(
            "same-chain",
            field,
            format!("{peer} is the transaction's own chain"),
        );
    }
    Ok(())
}

/// The node meets the size first, and looks at the credentials only when it executes them.
pub(super) fn tx(tx: &Tx) -> Verdict {
    rules::size(tx)?;
    rules::field("unsigned", &tx.unsigned)
}
