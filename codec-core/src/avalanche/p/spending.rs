//! Who must sign a P-Chain transaction.

use alloc::{format, vec::Vec};

use super::{Input, LockIn, LockOut, Output, TransferableInput, UnsignedTx, Utxo, Verifiable};
use crate::{
    Error,
    avalanche::{
        rules::{Verdict, within},
        spending::{self, Needed, Signer, Spending},
    },
};

impl UnsignedTx {
    pub(super) fn signers_needed(&self, spending: &Spending<'_, Utxo>) -> Result<Needed, Error> {
        let mut unspent = spending.unspent(|utxo| (utxo.utxo_id, utxo.asset_id));
        let mut spend = |input: &TransferableInput| {
            let output = &unspent.take(input.utxo_id, input.asset_id)?.output;
            same_lock(&input.input, output, spending.time)?;
            spending::transfer(input.input.transfer(), output.transfer(), spending.time)
        };
        let mut needed = Needed::new();
        let base = if let Self::Base(_) = self { "" } else { "base" };
        within(base, || {
            spending::collect(&mut needed, "inputs", self.inputs(), &mut spend)
        })?;
        spending::collect(
            &mut needed,
            "imported_inputs",
            self.imported_inputs(),
            spend,
        )?;
        if let Some(authorization) = self.authorization() {
            let field = match self {
                Self::DisableL1Validator(_) => "disable_auth",
                Self::SetAutoRenewedValidatorConfig(_) => "auth",
                _ => "subnet_auth",
            };
            needed
                .push(authorizers(authorization, spending).map_err(|error| error.in_field(field))?);
        }
        Ok(needed)
    }
}

/// An input repeats its output's lock, and may leave it out once it has ended.
fn same_lock(input: &Input, output: &Output, time: u64) -> Verdict {
    let lock = match output {
        Output::Transfer(_) => 0,
        Output::Locked(LockOut { locktime, .. }) => *locktime,
    };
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

fn authorizers(
    authorization: &Verifiable,
    spending: &Spending<'_, Utxo>,
) -> Result<Vec<Signer>, Error> {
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
