//! What transactions of every version have in common, and how an input is found in one.

use alloc::{borrow::Cow, format};
use core::{fmt, str::FromStr};

use super::{
    CoinInput, Currency, CurrencyView, Fulfillment, InputLock, InputV0, Transaction,
    TransactionView,
    digest::{Specifier, specifier},
};
use crate::{Error, ErrorKind, format::Format};

/// Where in a transaction a fulfillment stands. Its text is `coin:0`, `blockstake:0` or `mint`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputRef {
    /// The coin input with this index.
    Coin(usize),
    /// The block stake input with this index.
    BlockStake(usize),
    /// The mint fulfillment of version 128 or 129.
    Mint,
}

impl InputRef {
    pub(super) fn index(self) -> Option<u64> {
        match self {
            Self::Coin(index) | Self::BlockStake(index) => Some(index as u64),
            Self::Mint => None,
        }
    }

    /// Puts the path of this input in front of an error's.
    pub(super) fn locate(self, error: Error) -> Error {
        match self {
            Self::Coin(index) => error.at_index(index).in_field("coin_inputs"),
            Self::BlockStake(index) => error.at_index(index).in_field("block_stake_inputs"),
            Self::Mint => error.in_field("mint_fulfillment"),
        }
    }
}

impl fmt::Display for InputRef {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Coin(index) => write!(formatter, "coin:{index}"),
            Self::BlockStake(index) => write!(formatter, "blockstake:{index}"),
            Self::Mint => formatter.write_str("mint"),
        }
    }
}

impl FromStr for InputRef {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let input = match text.split_once(':') {
            Some(("coin", index)) => index.parse().ok().map(Self::Coin),
            Some(("blockstake", index)) => index.parse().ok().map(Self::BlockStake),
            _ => (text == "mint").then_some(Self::Mint),
        };
        let expected = "an input is `coin:N`, `blockstake:N` or `mint`";
        input.ok_or_else(|| Error::new(ErrorKind::Text, expected))
    }
}

/// An input's proof, in the form that its version has.
pub(super) enum Proof<Current, Legacy> {
    Fulfillment(Current),
    Lock(Legacy),
}

/// The body of `proof` and `proof_mut`, which differ only in how they borrow.
macro_rules! find_proof {
    ($transaction:expr, $input:expr, $get:ident $(, $mutable:tt)?) => {{
        let current = |input: &'a $($mutable)? CoinInput| {
            Proof::Fulfillment(&$($mutable)? input.fulfillment)
        };
        let legacy = |input: &'a $($mutable)? InputV0| Proof::Lock(&$($mutable)? input.unlocker);
        let version = $transaction.version();
        match ($transaction, $input) {
            (Self::V0(data), InputRef::Coin(index)) => data.coin_inputs.$get(index).map(legacy),
            (Self::V0(data), InputRef::BlockStake(index)) => {
                data.block_stake_inputs.$get(index).map(legacy)
            }
            (Self::V1(data), InputRef::Coin(index)) => data.coin_inputs.$get(index).map(current),
            (Self::V1(data), InputRef::BlockStake(index)) => {
                data.block_stake_inputs.$get(index).map(current)
            }
            (Self::MinterDefinition(data), InputRef::Mint) => {
                Some(Proof::Fulfillment(&$($mutable)? data.mint_fulfillment))
            }
            (Self::CoinCreation(data), InputRef::Mint) => {
                Some(Proof::Fulfillment(&$($mutable)? data.mint_fulfillment))
            }
            (Self::CoinDestruction(data), InputRef::Coin(index)) => {
                data.coin_inputs.$get(index).map(current)
            }
            _ => None,
        }
        .ok_or_else(|| no_such_input(version, $input))
    }};
}

fn no_such_input(version: u8, input: InputRef) -> Error {
    let message = format!("this version {version} transaction has no input `{input}`");
    Error::new(ErrorKind::InvalidValue, message)
}

impl Transaction {
    /// The first byte on the wire.
    pub fn version(&self) -> u8 {
        match self {
            Self::V0(_) => 0,
            Self::V1(_) => 1,
            Self::MinterDefinition(_) => 128,
            Self::CoinCreation(_) => 129,
            Self::CoinDestruction(_) => 130,
        }
    }

    /// The coins left to the block's creator.
    pub fn miner_fees(&self) -> &[Currency] {
        match self {
            Self::V0(data) => &data.miner_fees,
            Self::V1(data) => &data.miner_fees,
            Self::MinterDefinition(data) => &data.miner_fees,
            Self::CoinCreation(data) => &data.miner_fees,
            Self::CoinDestruction(data) => &data.miner_fees,
        }
    }

    /// The note that the chain does not read.
    pub fn arbitrary_data(&self) -> &[u8] {
        match self {
            Self::V0(data) => &data.arbitrary_data,
            Self::V1(data) => &data.arbitrary_data,
            Self::MinterDefinition(data) => &data.arbitrary_data,
            Self::CoinCreation(data) => &data.arbitrary_data,
            Self::CoinDestruction(data) => &data.arbitrary_data,
        }
    }

    /// The fulfillment of an input. In version 0 it is the one that the input's lock stands for.
    ///
    /// # Errors
    ///
    /// If the transaction has no such input.
    pub fn fulfillment(&self, input: InputRef) -> Result<Cow<'_, Fulfillment>, Error> {
        Ok(match self.proof(input)? {
            Proof::Fulfillment(fulfillment) => Cow::Borrowed(fulfillment),
            Proof::Lock(lock) => Cow::Owned(lock.clone().into()),
        })
    }

    fn proof<'a>(
        &'a self,
        input: InputRef,
    ) -> Result<Proof<&'a Fulfillment, &'a InputLock>, Error> {
        find_proof!(self, input, get)
    }

    pub(super) fn proof_mut<'a>(
        &'a mut self,
        input: InputRef,
    ) -> Result<Proof<&'a mut Fulfillment, &'a mut InputLock>, Error> {
        find_proof!(self, input, get_mut, mut)
    }
}

impl<'a, F: Format> TransactionView<'a, F> {
    /// The coins left to the block's creator.
    pub fn miner_fees(&self) -> impl Iterator<Item = CurrencyView<'a>> + use<'a, F> {
        let (in_sia, in_rivbin) = match self {
            Self::V0(data) => (Some(data.miner_fees), None),
            Self::V1(data) => (Some(data.miner_fees), None),
            Self::MinterDefinition(data) => (Some(data.miner_fees), None),
            Self::CoinCreation(data) => (Some(data.miner_fees), None),
            Self::CoinDestruction(data) => (None, Some(data.miner_fees)),
        };
        in_sia
            .into_iter()
            .flatten()
            .chain(in_rivbin.into_iter().flatten())
    }

    /// The note that the chain does not read.
    pub fn arbitrary_data(&self) -> &'a [u8] {
        match self {
            Self::V0(data) => data.arbitrary_data,
            Self::V1(data) => data.arbitrary_data,
            Self::MinterDefinition(data) => data.arbitrary_data,
            Self::CoinCreation(data) => data.arbitrary_data,
            Self::CoinDestruction(data) => data.arbitrary_data,
        }
    }
}

/// The name that a minting version puts into its IDs and signature hashes.
pub(super) fn minting_specifier(version: u8) -> Option<&'static Specifier> {
    match version {
        128 => Some(&const { specifier("minter defin tx") }),
        129 => Some(&const { specifier("coin mint tx") }),
        130 => Some(&const { specifier("coin destroy tx") }),
        _ => None,
    }
}
