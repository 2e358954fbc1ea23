//! Outputs and fees against the values that are spent.

use codec_core::{
    Message,
    rivine::{
        CoinDestruction, CoinInput, CoinOutput, Condition, Currency, Fulfillment, OutputId,
        OutputV0, Transaction, TransactionV0, TransactionV1, UnlockHash,
    },
};

fn inputs(count: u8) -> Vec<CoinInput> {
    (0..count)
        .map(|n| CoinInput::new(OutputId([n; 32]), Fulfillment::Nil))
        .collect()
}

fn paying(value: u64) -> Vec<CoinOutput> {
    vec![CoinOutput::new(value, Condition::Nil)]
}

fn verdict(tx: &Transaction, coins: &[u64], stakes: &[u64]) -> String {
    let values = |values: &[u64]| {
        values
            .iter()
            .map(|&it| it.into())
            .collect::<Vec<Currency>>()
    };
    match tx.check_balance(&values(coins), &values(stakes)) {
        Ok(()) => "ok".into(),
        Err(error) => error.rule().unwrap().into(),
    }
}

#[test]
fn coins_and_block_stakes_balance_exactly() {
    let tx = Transaction::V1(TransactionV1 {
        coin_inputs: inputs(2),
        coin_outputs: paying(90),
        block_stake_inputs: inputs(1),
        block_stake_outputs: paying(7),
        miner_fees: vec![4.into(), 6.into()],
        arbitrary_data: vec![1],
    });
    assert_eq!(verdict(&tx, &[60, 40], &[7]), "ok");
    assert_eq!(verdict(&tx, &[60, 39], &[7]), "coins-unbalanced");
    assert_eq!(verdict(&tx, &[60, 41], &[7]), "coins-unbalanced");
    assert_eq!(verdict(&tx, &[60, 40], &[8]), "block-stakes-unbalanced");
    assert_eq!(verdict(&tx, &[100], &[7]), "spent-value-count");
    assert_eq!(verdict(&tx, &[60, 40], &[]), "spent-value-count");

    let bytes = tx.to_bytes().unwrap();
    let view = Transaction::view(&bytes).unwrap();
    assert!(
        view.miner_fees()
            .map(|fee| fee.to_u128())
            .eq([Some(4), Some(6)])
    );
    assert_eq!(view.arbitrary_data(), [1]);
}

#[test]
fn version_0_balances_as_what_it_stands_for() {
    let output = OutputV0 {
        value: 5.into(),
        unlock_hash: UnlockHash::default(),
    };
    let tx = Transaction::V0(TransactionV0 {
        block_stake_outputs: vec![output],
        ..TransactionV0::default()
    });
    assert_eq!(
        *tx.block_stake_outputs(),
        [CoinOutput::new(
            5u64,
            Condition::UnlockHash(UnlockHash::default())
        )]
    );
    assert_eq!(verdict(&tx, &[], &[]), "block-stakes-unbalanced");
}

#[test]
fn a_destruction_must_destroy() {
    let tx = Transaction::CoinDestruction(CoinDestruction {
        coin_inputs: inputs(1),
        coin_outputs: paying(90),
        miner_fees: vec![10.into()],
        arbitrary_data: vec![],
    });
    assert_eq!(verdict(&tx, &[101], &[]), "ok");
    assert_eq!(verdict(&tx, &[100], &[]), "nothing-destroyed");
    assert_eq!(verdict(&tx, &[99], &[]), "coins-unbalanced");
}
