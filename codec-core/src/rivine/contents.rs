//! A transaction's inputs and outputs, whichever its version.

use alloc::borrow::Cow;

use super::{CoinInput, CoinOutput, Transaction};

/// Those of version 0 come as the ones that they stand for.
impl Transaction {
    /// The coins that are spent.
    #[inline]
    pub fn coin_inputs(&self) -> Cow<'_, [CoinInput]> {
        match self {
            Self::V0(data) => data
                .coin_inputs
                .iter()
                .cloned()
                .map(CoinInput::from)
                .collect(),
            Self::V1(data) => Cow::Borrowed(&data.coin_inputs),
            Self::CoinDestruction(data) => Cow::Borrowed(&data.coin_inputs),
            Self::MinterDefinition(_) | Self::CoinCreation(_) => Cow::Borrowed(&[]),
        }
    }

    /// Where coins go, but for the fees.
    #[inline]
    pub fn coin_outputs(&self) -> Cow<'_, [CoinOutput]> {
        match self {
            Self::V0(data) => data
                .coin_outputs
                .iter()
                .cloned()
                .map(CoinOutput::from)
                .collect(),
            Self::V1(data) => Cow::Borrowed(&data.coin_outputs),
            Self::CoinCreation(data) => Cow::Borrowed(&data.coin_outputs),
            Self::CoinDestruction(data) => Cow::Borrowed(&data.coin_outputs),
            Self::MinterDefinition(_) => Cow::Borrowed(&[]),
        }
    }

    /// The block stakes that are spent.
    #[inline]
    pub fn block_stake_inputs(&self) -> Cow<'_, [CoinInput]> {
        match self {
            Self::V0(data) => data
                .block_stake_inputs
                .iter()
                .cloned()
                .map(CoinInput::from)
                .collect(),
            Self::V1(data) => Cow::Borrowed(&data.block_stake_inputs),
            Self::MinterDefinition(_) | Self::CoinCreation(_) | Self::CoinDestruction(_) => {
                Cow::Borrowed(&[])
            }
        }
    }

    /// Where block stakes go.
    #[inline]
    pub fn block_stake_outputs(&self) -> Cow<'_, [CoinOutput]> {
        match self {
            Self::V0(data) => data
                .block_stake_outputs
                .iter()
                .cloned()
                .map(CoinOutput::from)
                .collect(),
            Self::V1(data) => Cow::Borrowed(&data.block_stake_outputs),
            Self::MinterDefinition(_) | Self::CoinCreation(_) | Self::CoinDestruction(_) => {
                Cow::Borrowed(&[])
            }
        }
    }
}
