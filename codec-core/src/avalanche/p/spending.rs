//! Who must sign a P-Chain transaction.

use alloc::{format, vec::Vec};

use super::{Input, LockIn, Output, TransferableInput, UnsignedTx, Utxo, Verifiable};
use crate::{
    Error,
    avalanche::{
        rules::Verdict,
        signatories::OfCredential,
        spending::{self, Spending, of_each},
    },
};

impl UnsignedTx {
    pub(super) fn signatories_of_credentials(
        &self,
        spending: &Spending<'_, Utxo>,
    ) -> Vec<OfCredential> {
        let mut credentials = self.spend_inputs(spending, |_| ());
        credentials.extend(self.parts().authorization.map(|(field, authorization)| {
            authorizers(authorization, spending).map_err(|error| error.in_field(field))
        }));
        credentials
    }

    /// Matches each input with its UTXO, which `spent` gets to see.
    pub(super) fn spend_inputs<'a>(
        &self,
        spending: &Spending<'a, Utxo>,
        mut spent: impl FnMut(&'a Utxo),
    ) -> Vec<OfCredential> {
        let mut unspent = spending.unspent(|utxo| (utxo.utxo_id, utxo.asset_id));
        let mut spend = |input: &TransferableInput| {
            let utxo = unspent.take(input.utxo_id, input.asset_id)?;
            spent(utxo);
            same_lock(&input.input, &utxo.output, spending.time)?;
            spending::transfer(
                input.input.transfer(),
                utxo.output.transfer(),
                spending.time,
            )
        };
        let parts = self.parts();
        let mut credentials = of_each(parts.base_field, "inputs", parts.inputs(), &mut spend);
        credentials.extend(of_each("", "imported_inputs", parts.imported, spend));
        credentials
    }
}

/// An input repeats its output's lock, and may leave it out once it has ended.
fn same_lock(input: &Input, output: &Output, time: u64) -> Verdict {
    let lock = output.stake_locktime();
    let message = match input {
        Input::Transfer(_) if time < lock => {
            format!(
                "the UTXO is locked until {lock}, and the time is {time}; expected a locked input"
            )
        }
        Input::Locked(LockIn { locktime, .. }) if *locktime != lock => {
            format!("the input is locked until {locktime}, but the UTXO until {lock}")
        }
        _ => return Ok(()),
    };
    Err(Error::broken_rule("lock-mismatch", message))
}

fn authorizers(authorization: &Verifiable, spending: &Spending<'_, Utxo>) -> OfCredential {
    let Verifiable::Input(input) = authorization else {
        return Err(Error::broken_rule(
            "authorization-type",
            "the authorization is not a `secp256k1fx.Input`",
        ));
    };
    let Some(owners) = spending.authority else {
        let message = "the transaction has an authorization, but its owners were not given";
        return Err(Error::broken_rule("unknown-authority", message));
    };
    spending::owners(input, owners, spending.time)
}
