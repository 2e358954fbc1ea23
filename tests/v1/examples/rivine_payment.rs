//! Builds, signs, checks and encodes a Rivine payment.

use codec_core::rivine::{
    ChainTime, CoinInput, CoinOutput, Currency, Fulfillment, InputRef, SecretKey, Transaction,
    TransactionV1, UnlockHash,
};
use codec_core::{Error, Message};

fn main() -> Result<(), Error> {
    // A throwaway key, and an output of five coins that its address holds.
    let key = SecretKey::from_bytes(&[7; 32]);
    let my_address = key.public_key().unlock_hash();
    let held = CoinOutput::new(5_000_000_000, my_address);
    let held_id = "61c9c52fdef0c340642b3c6fdd0346a1965dcdae629fe0018c91c2395a981038".parse()?;

    let payee: UnlockHash =
        "01c51b01469d8235ec3b9565805ca03661a8dedcba36eab8a6f84a6970ec398a122b5989140223".parse()?;
    let (amount, fee) = (Currency::new(2_000_000_000), Currency::new(100_000_000));
    let change = Currency::checked_sum([&amount, &fee])
        .and_then(|spent| held.value.checked_sub(&spent))
        .expect("the output covers the payment");

    let mut payment = Transaction::V1(TransactionV1 {
        coin_inputs: vec![CoinInput::new(held_id, Fulfillment::Nil)],
        coin_outputs: vec![
            CoinOutput::new(amount, payee),
            CoinOutput::new(change, my_address),
        ],
        miner_fees: vec![fee],
        ..TransactionV1::default()
    });
    payment.sign(InputRef::Coin(0), &key)?;
    let bytes = payment.to_bytes()?;

    // What a node would check of those bytes.
    let received = Transaction::from_bytes(&bytes)?;
    assert_eq!(received, payment);
    received.validate()?;
    let now = ChainTime {
        height: 900_000,
        time: 1_700_000_000,
    };
    received.verify(InputRef::Coin(0), &held.condition, now)?;

    println!("transaction {}, {} bytes", payment.id()?, bytes.len());
    println!("change      {}", payment.coin_output_ids()?[1]);
    Ok(())
}

#[test]
fn the_payment_verifies() -> Result<(), Error> {
    main()
}
