//! Whether a transaction pays out just what it spends.

use alloc::{format, vec::Vec};

use super::{CoinOutput, Currency, OutputV0, Transaction, rules::require};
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
        let (mut coin, mut stake) = (
            Flow::new("coin", coins),
            Flow::new("block stake", block_stakes),
        );
        match self {
            Self::V0(data) => {
                coin.add(data.coin_inputs.len(), &data.coin_outputs, legacy_value);
                stake.add(
                    data.block_stake_inputs.len(),
                    &data.block_stake_outputs,
                    legacy_value,
                );
                coin.paid.extend(&data.miner_fees);
            }
            Self::V1(data) => {
                coin.add(data.coin_inputs.len(), &data.coin_outputs, value);
                stake.add(
                    data.block_stake_inputs.len(),
                    &data.block_stake_outputs,
                    value,
                );
                coin.paid.extend(&data.miner_fees);
            }
            Self::CoinDestruction(data) => {
                coin.add(data.coin_inputs.len(), &data.coin_outputs, value);
                coin.paid.extend(&data.miner_fees);
                coin.destroys = true;
            }
            Self::MinterDefinition(_) | Self::CoinCreation(_) => {}
        }
        coin.check("coins-unbalanced")?;
        stake.check("block-stakes-unbalanced")
    }
}

fn value(output: &CoinOutput) -> &Currency {
    &output.value
}

fn legacy_value(output: &OutputV0) -> &Currency {
    &output.value
}

/// What goes in and out, of coins or of block stakes.
struct Flow<'a> {
    noun: &'static str,
    inputs: usize,
    spent: &'a [Currency],
    paid: Vec<&'a Currency>,
    destroys: bool,
}

impl<'a> Flow<'a> {
    fn new(noun: &'static str, spent: &'a [Currency]) -> Self {
        Self {
            noun,
            inputs: 0,
            spent,
            paid: Vec::new(),
            destroys: false,
        }
    }

    fn add<T>(&mut self, inputs: usize, outputs: &'a [T], value: fn(&T) -> &Currency) {
        self.inputs += inputs;
        self.paid.extend(outputs.iter().map(value));
    }

    fn check(self, rule: &'static str) -> Result<(), Error> {
        let (noun, inputs, given) = (self.noun, self.inputs, self.spent.len());
        require(given == inputs, "spent-value-count", || {
            format!("the {noun} inputs number {inputs}, but their values {given}")
        })?;
        let sums = (
            Currency::checked_sum(self.spent),
            Currency::checked_sum(self.paid),
        );
        let (Some(spent), Some(paid)) = sums else {
            return Err(Error::broken_rule(
                rule,
                format!("the {noun}s add up to 2^2048 or more"),
            ));
        };
        let message = || format!("the {noun} inputs hold {spent}, and {paid} is paid out");
        if self.destroys {
            require(spent >= paid, rule, message)?;
            return require(spent > paid, "nothing-destroyed", message);
        }
        require(spent == paid, rule, message)
    }
}
