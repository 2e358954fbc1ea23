//! 256 KiB is a rule for new messages, and no limit on reading.

use codec_core::{
    Message,
    avalanche::{Address, Id, c, p, secp256k1fx, x},
};

use crate::support::{ASSET, rule, utxo_id};

const CAP: usize = 256 << 10;

fn create_chain(size: usize) -> p::Tx {
    let with = |genesis_data| {
        let tx = p::CreateChainTx {
            base: p::BaseTx::new(1, Id::ZERO),
            subnet_id: ASSET,
            chain_name: "big".into(),
            vm_id: ASSET,
            fx_ids: vec![],
            genesis_data,
            subnet_auth: secp256k1fx::Input {
                signature_indices: vec![],
            }
            .into(),
        };
        p::UnsignedTx::from(tx).with_signatures(vec![])
    };
    with(vec![0; size - with(vec![]).encoded_len()])
}

fn large_output() -> secp256k1fx::TransferOutput {
    let address = |n: u32| Address::try_from(&[[0; 16].as_slice(), &n.to_be_bytes()].concat()[..]);
    let addresses = (0..14_000).map(|n| address(n).unwrap());
    secp256k1fx::TransferOutput {
        amount: 1,
        owners: secp256k1fx::OutputOwners::new(1, addresses),
    }
}

#[track_caller]
fn reads_but_is_too_large<M>(message: M)
where
    M: Message + for<'a> codec_core::Decode<'a, M::Format> + PartialEq,
{
    let bytes = message.to_bytes().unwrap();
    assert!(bytes.len() > CAP);
    assert!(M::from_bytes(&bytes).unwrap() == message);
    assert_eq!(rule(message.validate()), "too-large");
}

#[test]
fn the_cap_counts_every_byte() {
    assert_eq!(create_chain(CAP).validate(), Ok(()));
    reads_but_is_too_large(create_chain(CAP + 1));
    // Without its count of credentials.
    assert_eq!(create_chain(CAP + 4).unsigned.validate(), Ok(()));
    reads_but_is_too_large(create_chain(CAP + 5).unsigned);
}

#[test]
fn a_transaction_is_too_large_before_all_else() {
    let base = x::BaseTx {
        memo: vec![0; CAP],
        ..x::BaseTx::new(1, ASSET)
    };
    reads_but_is_too_large(x::UnsignedTx::from(base).with_signatures(vec![]));
    let export = c::ExportTx {
        network_id: 1,
        blockchain_id: ASSET,
        destination_chain: ASSET,
        inputs: vec![],
        exported_outputs: vec![x::TransferableOutput::new(ASSET, 1, large_output().owners)],
    };
    reads_but_is_too_large(c::UnsignedTx::from(export).with_signatures(vec![]));
}

#[test]
fn blocks_and_utxos_have_the_cap_too() {
    reads_but_is_too_large(p::Block::from(p::ApricotStandardBlock {
        parent_id: ASSET,
        height: 1,
        txs: vec![create_chain(CAP / 2); 2],
    }));
    reads_but_is_too_large(x::Utxo {
        utxo_id: utxo_id(0),
        asset_id: ASSET,
        output: large_output().into(),
    });
}

#[test]
fn the_genesis_holds_a_transaction_of_any_size() {
    let genesis = p::Genesis {
        utxos: vec![],
        validators: vec![],
        chains: vec![create_chain(2 * CAP)],
        timestamp: 0,
        initial_supply: 0,
        message: "".into(),
    };
    assert_eq!(genesis.validate(), Ok(()));
}
