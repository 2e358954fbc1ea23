//! What `sighash`, `sign` and `verify` need of the transactions that can be signed.

use std::{ffi::OsString, time::SystemTime};

use clap::Args;
use codec_core::{
    Decode, Error, Message,
    avalanche::{
        Chain, PublicKey, SecretKey, Spending, c, p,
        secp256k1fx::{OutputOwners, Signature},
        x,
    },
    json::Json,
    rivine::{self, InputRef},
};
use codec_inspect::{MessageType, Value};

use crate::{
    failure::{Failure, Result},
    flag_input::{flag_message, flag_messages, flag_text},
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
        let avalanche = x::Tx::find(value)
            .or_else(|| p::Tx::find(value))
            .or_else(|| c::Tx::find(value));
        let transaction = avalanche
            .map(Self::Avalanche)
            .or_else(|| value.downcast().map(Self::Rivine));
        transaction.ok_or_else(|| Failure::usage("the message is not a transaction"))
    }
}

/// A transaction of the X-, P- or C-Chain. An unsigned one has no credentials.
pub trait AvalancheTx {
    fn find(value: &Value) -> Option<Box<dyn AvalancheTx>>
    where
        Self: Sized;
    fn chain(&self) -> Chain;
    fn network_id(&self) -> Option<u32>;
    fn hash(&self) -> Result<[u8; 32], Error>;
    fn signature_counts(&self) -> Vec<usize>;
    fn recover(&self) -> Result<Vec<Vec<PublicKey>>, Error>;
    fn check(&self, spent: &Spent) -> Result<()>;
    /// The bytes of the transaction with these credentials in place of its own.
    fn with_signatures(&self, signatures: Vec<Vec<Signature>>) -> Result<Vec<u8>, Error>;
    fn sign_for(&self, spent: &Spent, keys: &[&SecretKey]) -> Result<Vec<u8>>;
}

macro_rules! impl_avalanche_tx {
    ($module:ident, $chain:ident, $utxo:ty, $network_id:expr) => {
        impl AvalancheTx for $module::Tx {
            fn find(value: &Value) -> Option<Box<dyn AvalancheTx>> {
                let unsigned = || {
                    Some(
                        value
                            .downcast::<$module::UnsignedTx>()?
                            .clone()
                            .with_signatures(Vec::new()),
                    )
                };
                Some(Box::new(
                    value.downcast::<Self>().cloned().or_else(unsigned)?,
                ))
            }

            fn chain(&self) -> Chain {
                Chain::$chain
            }

            fn network_id(&self) -> Option<u32> {
                let network_id: fn(&$module::UnsignedTx) -> Option<u32> = $network_id;
                network_id(&self.unsigned)
            }

            fn hash(&self) -> Result<[u8; 32], Error> {
                self.unsigned.signing_hash()
            }

            fn signature_counts(&self) -> Vec<usize> {
                self.unsigned.signature_counts()
            }

            fn recover(&self) -> Result<Vec<Vec<PublicKey>>, Error> {
                self.signers()
            }

            fn check(&self, spent: &Spent) -> Result<()> {
                Ok(self.verify(&spent.spending(&spent.utxos::<$utxo>()?))?)
            }

            fn with_signatures(&self, signatures: Vec<Vec<Signature>>) -> Result<Vec<u8>, Error> {
                self.unsigned.clone().with_signatures(signatures).to_bytes()
            }

            fn sign_for(&self, spent: &Spent, keys: &[&SecretKey]) -> Result<Vec<u8>> {
                let utxos = spent.utxos::<$utxo>()?;
                Ok(self
                    .unsigned
                    .clone()
                    .sign_for(&spent.spending(&utxos), keys)?
                    .to_bytes()?)
            }
        }
    };
}

impl_avalanche_tx!(x, X, x::Utxo, |tx| Some(tx.base().network_id));
impl_avalanche_tx!(p, P, p::Utxo, |tx| Some(tx.base()?.network_id));
impl_avalanche_tx!(c, C, x::Utxo, |tx| Some(tx.network_id()));

/// What an Avalanche transaction spends.
#[derive(Args)]
pub struct SpentFlags {
    /// A UTXO that is spent, or a file with one a line; may be repeated
    #[arg(long, value_name = "UTXO", help_heading = "Avalanche")]
    utxo: Vec<OsString>,

    /// The avalanche.p.Owner of the subnet or validator that is changed
    #[arg(
        long,
        value_name = "OWNER",
        requires = "utxo",
        help_heading = "Avalanche"
    )]
    owner: Option<OsString>,
}

pub struct Spent {
    utxos: Vec<String>,
    authority: Option<OutputOwners>,
    time: u64,
}

impl SpentFlags {
    /// `None` if no UTXO was given. Locks are judged at `time`, or else now.
    pub fn read(&self, time: Option<u64>) -> Result<Option<Spent>> {
        if self.utxo.is_empty() {
            return Ok(None);
        }
        let utxos = self
            .utxo
            .iter()
            .map(|argument| flag_text("--utxo", argument))
            .collect::<Result<_>>()?;
        let owner = self
            .owner
            .as_ref()
            .map(|owner| flag_message::<p::Owner>("--owner", &flag_text("--owner", owner)?));
        let now = || {
            SystemTime::UNIX_EPOCH
                .elapsed()
                .map_or(0, |elapsed| elapsed.as_secs())
        };
        let authority = owner.transpose()?.map(|owner| owner.owners().clone());
        Ok(Some(Spent {
            utxos,
            authority,
            time: time.unwrap_or_else(now),
        }))
    }
}

impl Spent {
    fn utxos<U: Message + Json + for<'a> Decode<'a, U::Format>>(&self) -> Result<Vec<U>> {
        let mut utxos = Vec::new();
        for text in &self.utxos {
            utxos.extend(flag_messages("UTXO", text)?);
        }
        Ok(utxos)
    }

    fn spending<'a, U>(&'a self, utxos: &'a [U]) -> Spending<'a, U> {
        let spending = Spending::new(utxos, self.time);
        match &self.authority {
            Some(owners) => spending.with_authority(owners),
            None => spending,
        }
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
