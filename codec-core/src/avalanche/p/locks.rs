//! Locked funds stay locked.

use alloc::{collections::BTreeMap, format};

use super::{Output, UnsignedTx, Utxo};
use crate::{
    Error,
    avalanche::{Address, Id, NetworkConstants, Spending},
};

/// Locked funds can pay only into the same asset, lock and owners.
#[derive(Eq, Ord, PartialEq, PartialOrd)]
struct Lock<'a> {
    asset_id: Id,
    until: u64,
    owners: (u64, u32, &'a [Address]),
}

impl<'a> Lock<'a> {
    fn of(asset_id: Id, output: &'a Output) -> Self {
        let owners = &output.transfer().owners;
        Self {
            asset_id,
            until: output.stake_locktime(),
            owners: (owners.locktime, owners.threshold, &owners.addresses),
        }
    }
}

impl UnsignedTx {
    /// Checks that each input matches its UTXO, and that funds which are still locked go only to
    /// outputs with the same lock and owners. All else, the fee too, takes unlocked funds.
    ///
    /// Run [`check_network`](Self::check_network) first, which tells a plain lack of funds.
    pub fn check_locks(
        &self,
        spending: &Spending<'_, Utxo>,
        network: &NetworkConstants,
    ) -> Result<(), Error> {
        if self.base().is_none() {
            return Ok(());
        }
        // No message has enough amounts to overflow these sums.
        let mut locked = BTreeMap::<Lock<'_>, u128>::new();
        let (mut unlocked, mut needed) = (BTreeMap::<Id, u128>::new(), BTreeMap::<Id, u128>::new());
        let inputs = self.spend_inputs(spending, |utxo| {
            let lock = Lock::of(utxo.asset_id, &utxo.output);
            let total = if spending.time < lock.until {
                locked.entry(lock).or_default()
            } else {
                unlocked.entry(lock.asset_id).or_default()
            };
            *total += u128::from(utxo.output.transfer().amount);
        });
        inputs.into_iter().try_for_each(|input| input.map(drop))?;

        for output in self.outputs() {
            let mut amount = u128::from(output.amount());
            if let Some(left) = locked.get_mut(&Lock::of(output.asset_id, &output.output)) {
                let kept_locked = amount.min(*left);
                *left -= kept_locked;
                amount -= kept_locked;
            }
            *needed.entry(output.asset_id).or_default() += amount;
        }
        let fee = (network.native_asset, network.fee);
        for (asset_id, amount) in self.deposits(network.native_asset).into_iter().chain([fee]) {
            *needed.entry(asset_id).or_default() += u128::from(amount);
        }

        for (asset_id, needed) in needed {
            let held = unlocked.get(&asset_id).copied().unwrap_or(0);
            if needed > held {
                let message = format!(
                    "{needed} of {asset_id} must come from unlocked funds, but the inputs hold {held}"
                );
                return Err(Error::broken_rule("locked-funds", message)
                    .with_hint("locked funds go only to outputs with the same lock and owners"));
            }
        }
        Ok(())
    }
}
