//! Who must sign an X-Chain transaction.

use alloc::{format, vec::Vec};

use super::{Operation, Output, TransferableInput, TransferableOp, UnsignedTx, Utxo};
use crate::{
    Error,
    avalanche::{
        rules::within,
        spending::{self, Needed, Signer, Spending, Unspent},
    },
};

impl UnsignedTx {
    pub(super) fn signers_needed(&self, spending: &Spending<'_, Utxo>) -> Result<Needed, Error> {
        let (mut unspent, mut needed) = (Utxo::index(spending), Needed::new());
        let mut spend = |input: &TransferableInput| input.signers(&mut unspent, spending.time);
        let base = if let Self::Base(_) = self { "" } else { "base" };
        within(base, || {
            spending::collect(&mut needed, "inputs", &self.base().inputs, &mut spend)
        })?;
        spending::collect(
            &mut needed,
            "imported_inputs",
            self.imported_inputs(),
            spend,
        )?;
        spending::collect(&mut needed, "operations", self.operations(), |operation| {
            operation.signers(&mut unspent, spending.time)
        })?;
        Ok(needed)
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
    ) -> Result<Vec<Signer>, Error> {
        let utxo = unspent.take(self.utxo_id, self.asset_id)?;
        spending::transfer(self.input.transfer(), utxo.transfer()?, time)
    }
}

impl TransferableOp {
    fn signers(&self, unspent: &mut Unspent<'_, Utxo>, time: u64) -> Result<Vec<Signer>, Error> {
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
