//! Builds, signs and checks a payment of 1 AVAX on the X-Chain.

use codec_core::avalanche::{
    Address, SecretKey, Spending, UtxoId, api_hex, mainnet, secp256k1fx::TransferOutput, x,
};
use codec_core::{Error, Message};

const ONE_AVAX: u64 = 1_000_000_000;
const FEE: u64 = 1_000_000;

fn main() -> Result<(), Error> {
    // A throwaway key. A wallet reads its own, and asks a node for the UTXOs and the time.
    let key = SecretKey::from_bytes(&[7; 32])?;
    let (me, now) = (key.address(), 1_800_000_000);
    let utxos = [x::Utxo {
        utxo_id: UtxoId {
            tx_id: [1; 32].into(),
            output_index: 0,
        },
        asset_id: mainnet::AVAX,
        output: TransferOutput {
            amount: 5 * ONE_AVAX,
            owners: me.into(),
        }
        .into(),
    }];
    let payee: Address = "X-avax1w508d6qejxtdg4y5r3zarvary0c5xw7k0l6nk9".parse()?;

    let input = utxos[0].spend(&[me])?;
    let change = input.amount() - ONE_AVAX - FEE;
    let mut unsigned = x::UnsignedTx::from(x::BaseTx {
        inputs: vec![input],
        outputs: vec![
            x::TransferableOutput::new(mainnet::AVAX, change, me),
            x::TransferableOutput::new(mainnet::AVAX, ONE_AVAX, payee),
        ],
        ..x::BaseTx::new(mainnet::NETWORK_ID, mainnet::X_CHAIN)
    });
    unsigned.sort();
    let spending = Spending::new(&utxos, now);
    let tx = unsigned.sign_for(&spending, &[&key])?;
    let text = api_hex::encode(&tx.to_bytes()?);

    // What a node does with the text that `avm.issueTx` is given.
    let received = x::Tx::from_bytes(&api_hex::decode(&text)?)?;
    received.validate()?;
    received.verify(&spending)?;
    assert_eq!(received, tx);
    assert_eq!(received.signers()?, [[key.public_key()]]);

    println!("{}\n{text}", tx.id()?);
    Ok(())
}

#[test]
fn the_payment_verifies() -> Result<(), Error> {
    main()
}
