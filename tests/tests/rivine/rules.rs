//! What the vectors leave out: other constants, the size rule, and paths.

use codec_core::Message;
use codec_core::rivine::{
    Block, BlockId, BlockStakeIndexes, ChainConstants, CoinOutput, Currency, Fulfillment,
    Transaction, TransactionV1,
};

use crate::support::{address, signed, spending};

fn payment() -> TransactionV1 {
    spending(Fulfillment::Nil)
}

#[test]
fn the_caller_sets_the_constants() {
    let mut data = payment();
    data.arbitrary_data = vec![1; 84];
    let transaction = signed(data, &[1]);
    let broken = |chain: &ChainConstants| {
        let error = transaction.validate_with(chain).err()?;
        Some(error.rule().unwrap().to_owned())
    };

    let mut chain = ChainConstants::default();
    assert_eq!(broken(&chain).unwrap(), "arbitrary-data-too-large");
    chain.max_arbitrary_data = 84;
    chain.max_transaction_size = transaction.encoded_len();
    assert_eq!(broken(&chain), None);
    chain.minimum_miner_fee = Currency::new(100_000_001);
    assert_eq!(broken(&chain).unwrap(), "miner-fee-too-small");
    chain.max_transaction_size -= 1;
    assert_eq!(broken(&chain).unwrap(), "transaction-too-large");
}

#[test]
fn a_transaction_may_have_1_995_000_bytes() {
    let base = signed(payment(), &[1]).encoded_len();
    for (size, rule) in [
        (1_995_000, "arbitrary-data-too-large"),
        (1_995_001, "transaction-too-large"),
    ] {
        let mut data = payment();
        data.arbitrary_data = vec![0; size - base];
        assert_eq!(
            signed(data, &[1]).validate().unwrap_err().rule(),
            Some(rule)
        );
    }
}

#[test]
fn an_error_gives_the_path() {
    let mut data = payment();
    data.coin_outputs.push(CoinOutput::new(0, address(1)));
    let error = signed(data, &[1]).validate().unwrap_err();
    assert_eq!(error.rule(), Some("zero-output"));
    assert_eq!(error.path(), "coin_outputs[1].value");
}

#[test]
fn a_block_may_hold_a_transaction_without_a_fee() {
    let free = Transaction::V1(TransactionV1::default());
    assert_eq!(
        free.validate().unwrap_err().rule(),
        Some("missing-miner-fee")
    );
    let block = Block {
        parent_id: BlockId::default(),
        timestamp: 0,
        pobs_indexes: BlockStakeIndexes::default(),
        miner_payouts: Vec::new(),
        transactions: vec![free],
    };
    block.validate().unwrap();
}
