//! Who must sign an X-Chain transaction.

use alloc::{format, vec::Vec};

use super::{Operation, Output, TransferableInput, TransferableOp, UnsignedTx, Utxo};
use crate::{
    Error,
    avalanche::{
        signatories::OfCredential,
        spending::{self, Spending, Unspent, of_each},
    },
};

impl UnsignedTx {
    pub(super) fn signatories_of_credentials(
        &self,
        spending: &Spending<'_, Utxo>,
    ) -> Vec<OfCredential> {
        let (parts, mut unspent) = (self.parts(), Utxo::index(spending));
        let mut spend = |input: &TransferableInput| input.signers(&mut unspent, spending.time);
        let mut credentials = of_each(parts.base_field, "inputs", &parts.base.inputs, &mut spend);
        credentials.extend(of_each("", "imported_inputs", parts.imported, spend));
        credentials.extend(of_each("", "operations", parts.operations, |operation| {
            operation.signers(&mut unspent, spending.time)
        }));
        credentials
    }
}

impl Utxo {
    pub(in crate::avalanche) fn index<'a>(spending: &Spending<'a, Self>) -> Unspent<'a, Self> {
        spending.unspent(|utxo| (utxo.utxo_id, utxo.asset_id))
    }
}

impl TransferableInput {
    pub(in crate::avalanche) fn signers(
        &self,
        unspent: &mut Unspent<'_, Utxo>,
        time: u64,
    ) -> OfCredential {
        let utxo = unspent.take(self.utxo_id, self.asset_id)?;
        spending::transfer(self.input.transfer(), utxo.transfer()?, time)
    }
}

impl TransferableOp {
    fn signers(&self, unspent: &mut Unspent<'_, Utxo>, time: u64) -> OfCredential {
        let [utxo_id] = self.input_ids[..] else {
            let message = format!("an operation uses one UTXO, not {}", self.input_ids.len());
            return Err(Error::broken_rule("utxo-count", message).in_field("input_ids"));
        };
        let output = &unspent.take(utxo_id, self.asset_id)?.output;
        let (carried_over, what) = match (&self.operation, output) {
            (Operation::Mint(mint), Output::Mint(right)) => (mint.mint_output == *right, "owners"),
            (Operation::PropertyMint(mint), Output::PropertyMint(right)) => {
                (mint.mint_output == *right, "owners")
            }
            (Operation::NftMint(mint), Output::NftMint(right)) => {
                (mint.group_id == right.group_id, "group")
            }
            (Operation::NftTransfer(transfer), Output::NftTransfer(old)) => {
                let new = &transfer.output;
                (
                    new.group_id == old.group_id && new.payload == old.payload,
                    "group and payload",
                )
            }
            (Operation::PropertyBurn(_), Output::PropertyOwned(_)) => (true, ""),
            _ => {
                let message =
                    format!("{utxo_id} is not the type of output that this operation uses");
                return Err(Error::broken_rule("wrong-utxo-type", message));
            }
        };
        if !carried_over {
            let message = format!("the operation must keep the {what} of {utxo_id}");
            return Err(Error::broken_rule("operation-mismatch", message));
        }
        spending::owners(self.operation.input(), output.owners(), time)
    }
}
