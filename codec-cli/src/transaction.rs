//! What `sighash`, `sign` and `verify` need of the transactions that can be signed.

use codec_core::rivine::{self, InputRef};
use codec_inspect::{MessageType, Value};

use crate::{
    avalanche_tx::{self, AvalancheTx},
    failure::{Failure, Result},
};

pub fn is_signed(ty: &dyn MessageType) -> bool {
    ty.name().ends_with(".Tx") || ty.name() == "rivine.Transaction"
}

pub fn is_signable(ty: &dyn MessageType) -> bool {
    is_signed(ty) || ty.name().ends_with(".UnsignedTx")
}

pub enum Transaction<'a> {
    Avalanche(Box<dyn AvalancheTx>),
    Rivine(&'a rivine::Transaction),
}

impl<'a> Transaction<'a> {
    pub fn of(value: &'a Value) -> Result<Self> {
        let transaction = avalanche_tx::find(value)
            .map(Self::Avalanche)
            .or_else(|| value.downcast().map(Self::Rivine));
        transaction.ok_or_else(|| Failure::usage("the message is not a transaction"))
    }
}

/// The value of a flag that a Rivine transaction cannot do without.
pub fn required<T>(value: Option<T>, flag: &str) -> Result<T> {
    value.ok_or_else(|| Failure::usage(format!("a Rivine transaction needs {flag}")))
}

pub fn required_input(input: Option<InputRef>) -> Result<InputRef> {
    required(input, "--input coin:N, blockstake:N or mint")
}

/// Refuses flags that would be ignored, since whoever gave them counts on them.
pub fn only_for(network: &str, flags: &[(&str, bool)]) -> Result<()> {
    match flags.iter().find(|(_, given)| *given) {
        Some((flag, _)) => Err(Failure::usage(format!(
            "{flag} is for {network} transactions only"
        ))),
        None => Ok(()),
    }
}
