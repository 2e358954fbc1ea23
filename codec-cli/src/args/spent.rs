//! The flags that tell what an Avalanche transaction spends.

use std::{ffi::OsString, sync::OnceLock, time::SystemTime};

use clap::Args;
use codec_core::{
    Decode, Message,
    avalanche::{Network, Spending, p, secp256k1fx::OutputOwners, x},
    json::Json,
};

use crate::{
    failure::Result,
    flag_input::{flag_message, flag_messages, flag_text},
};

#[derive(Args)]
pub struct SpentFlags {
    /// The spent UTXOs: one, a node's reply, or a file of either; may be repeated
    #[arg(long, value_name = "UTXO", help_heading = "Avalanche")]
    utxo: Vec<OsString>,

    /// The avalanche.p.Owner of the subnet or validator that is changed
    #[arg(long, value_name = "OWNER", help_heading = "Avalanche")]
    owner: Option<OsString>,
}

/// The chain state that was given. The UTXOs are decoded once a transaction tells their chain.
pub struct Spent {
    texts: Vec<String>,
    x_utxos: OnceLock<Result<Vec<x::Utxo>>>,
    p_utxos: OnceLock<Result<Vec<p::Utxo>>>,
    authority: Option<OutputOwners>,
    time: u64,
    pub network: Network,
}

impl SpentFlags {
    /// Locks are judged at `time`, or else now.
    pub fn read(&self, time: Option<u64>, network: Network) -> Result<Spent> {
        let texts = self.utxo.iter().map(|utxo| flag_text("--utxo", utxo));
        let owner =
            |owner: &OsString| flag_message::<p::Owner>("--owner", &flag_text("--owner", owner)?);
        let now = || {
            SystemTime::UNIX_EPOCH
                .elapsed()
                .map_or(0, |since| since.as_secs())
        };
        Ok(Spent {
            texts: texts.collect::<Result<_>>()?,
            x_utxos: OnceLock::new(),
            p_utxos: OnceLock::new(),
            authority: self
                .owner
                .as_ref()
                .map(owner)
                .transpose()?
                .map(|it| it.owners().clone()),
            time: time.unwrap_or_else(now),
            network,
        })
    }

    /// Each flag, and whether it was given.
    pub fn given(&self) -> [(&'static str, bool); 2] {
        [
            ("--utxo", !self.utxo.is_empty()),
            ("--owner", self.owner.is_some()),
        ]
    }
}

impl Spent {
    pub fn has_utxos(&self) -> bool {
        !self.texts.is_empty()
    }

    pub fn is_given(&self) -> bool {
        self.has_utxos() || self.authority.is_some()
    }

    /// For the C-Chain too, which imports UTXOs of this layout.
    pub fn on_x(&self) -> Result<Spending<'_, x::Utxo>> {
        self.spending(&self.x_utxos)
    }

    pub fn on_p(&self) -> Result<Spending<'_, p::Utxo>> {
        self.spending(&self.p_utxos)
    }

    fn spending<'a, U>(&'a self, utxos: &'a OnceLock<Result<Vec<U>>>) -> Result<Spending<'a, U>>
    where
        U: Message + Json + for<'de> Decode<'de, U::Format>,
    {
        let utxos = utxos.get_or_init(|| {
            let mut utxos = Vec::new();
            for text in &self.texts {
                utxos.extend(flag_messages("UTXO", text)?);
            }
            Ok(utxos)
        });
        let utxos = utxos.as_ref().map_err(Clone::clone)?;
        let spending = Spending::new(utxos, self.time).with_network(self.network);
        Ok(match &self.authority {
            Some(owners) => spending.with_authority(owners),
            None => spending,
        })
    }
}
