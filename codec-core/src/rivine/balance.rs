//! Whether a transaction pays out just what it spends.

use alloc::format;

use super::{CoinOutput, Currency, Transaction, rules::require};
use crate::Error;

impl Transaction {
    /// Checks the outputs and fees against the values of the outputs that are spent: one for each
    /// coin input, and one for each block stake input.
    ///
    /// Version 130 must destroy some coins, and versions 128 and 129 pay with new ones.
    ///
    /// # Errors
    ///
    /// `spent-value-count`, `coins-unbalanced`, `nothing-destroyed` or `block-stakes-unbalanced`, as
    /// [`Error::rule`].
    pub fn check_balance(
        &self,
        coins: &[Currency],
        block_stakes: &[Currency],
    ) -> Result<(), Error> {
        one_value_each("coin", self.coin_inputs().len(), coins)?;
        one_value_each("block stake", self.block_stake_inputs().len(), block_stakes)?;
        let destroys = match self {
            Self::V0(_) | Self::V1(_) => false,
            Self::CoinDestruction(_) => true,
            Self::MinterDefinition(_) | Self::CoinCreation(_) => return Ok(()),
        };

        let rule = "coins-unbalanced";
        let (spent, paid) = totals(rule, coins, &self.coin_outputs(), self.miner_fees())?;
        let message = || format!("the coin inputs hold {spent}, and the outputs and fees {paid}");
        require(spent == paid || (destroys && spent > paid), rule, message)?;
        require(spent > paid || !destroys, "nothing-destroyed", message)?;

        let rule = "block-stakes-unbalanced";
        let (spent, paid) = totals(rule, block_stakes, &self.block_stake_outputs(), &[])?;
        require(spent == paid, rule, || {
            format!("the block stake inputs hold {spent}, and the outputs {paid}")
        })
    }
}

fn one_value_each(noun: &str, inputs: usize, values: &[Currency]) -> Result<(), Error> {
    require(values.len() == inputs, "spent-value-count", || {
        format!(
            "the {noun} inputs number {inputs}, but their values {}",
            values.len()
        )
    })
}

fn totals(
    rule: &'static str,
    spent: &[Currency],
    outputs: &[CoinOutput],
    fees: &[Currency],
) -> Result<(Currency, Currency), Error> {
    let paid = outputs.iter().map(|output| &output.value).chain(fees);
    let totals = Currency::checked_sum(spent).zip(Currency::checked_sum(paid));
    totals.ok_or_else(|| Error::broken_rule(rule, "the amounts add up to 2^2048 or more"))
}
