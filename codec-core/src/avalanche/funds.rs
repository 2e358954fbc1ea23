//! Whether a transaction's inputs cover its outputs.

use alloc::{collections::BTreeMap, format};

use super::Id;
use crate::Error;

/// Amounts, each with its asset.
pub(super) type Amounts<'i> = &'i mut dyn Iterator<Item = (Id, u64)>;

/// No asset is paid out beyond what is spent of it. `payers` names the outputs in an error.
pub(super) fn cover(inputs: Amounts<'_>, outputs: Amounts<'_>, payers: &str) -> Result<(), Error> {
    let paid = totals(payers, outputs)?;
    let spent = totals("inputs", inputs)?;
    for (asset, paid) in paid {
        let spent = spent.get(&asset).copied().unwrap_or(0);
        left_over(asset, spent, paid, payers)?;
    }
    Ok(())
}

/// What the inputs hold of `asset` beyond the outputs.
pub(super) fn burned(asset: Id, inputs: Amounts<'_>, outputs: Amounts<'_>) -> Result<u64, Error> {
    let total = |side, amounts: Amounts<'_>| {
        let mut total = 0;
        for (_, amount) in amounts.filter(|(of, _)| *of == asset) {
            add(&mut total, amount, side, asset)?;
        }
        Ok::<_, Error>(total)
    };
    left_over(
        asset,
        total("inputs", inputs)?,
        total("outputs", outputs)?,
        "outputs",
    )
}

fn left_over(asset: Id, spent: u64, paid: u64, payers: &str) -> Result<u64, Error> {
    spent.checked_sub(paid).ok_or_else(|| {
        let message = format!("the {payers} pay {paid} of {asset}, but the inputs hold {spent}");
        Error::broken_rule("insufficient-funds", message)
    })
}

fn totals(side: &str, amounts: Amounts<'_>) -> Result<BTreeMap<Id, u64>, Error> {
    let mut totals = BTreeMap::new();
    for (asset, amount) in amounts {
        add(totals.entry(asset).or_default(), amount, side, asset)?;
    }
    Ok(totals)
}

fn add(total: &mut u64, amount: u64, side: &str, asset: Id) -> Result<(), Error> {
    *total = total.checked_add(amount).ok_or_else(|| {
        let message = format!("the {side} of {asset} pass 64 bits at {total} + {amount}");
        Error::broken_rule("amount-overflow", message)
    })?;
    Ok(())
}
