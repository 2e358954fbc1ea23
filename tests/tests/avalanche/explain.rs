//! Addresses in explanations.

use codec_core::{
    Explanation, Message,
    avalanche::{Address, Chain, Id, Network, Prefixes, p, proposervm, x},
};

use crate::support::{ASSET, utxo_id};

const ADDRESS: Address = Address([1; 20]);

/// What stands before the separator of each address.
fn prefixes_in(mut explanation: Explanation, prefixes: Prefixes, chain: Chain) -> Vec<String> {
    prefixes.respell(&mut explanation, chain);
    let rows = explanation
        .rows
        .iter()
        .filter(|row| row.type_name == Some("Address"));
    rows.inspect(|row| assert_eq!(row.value.parse(), Ok(ADDRESS)))
        .map(|row| row.value.rsplit_once('1').unwrap().0.into())
        .collect()
}

#[test]
fn each_transaction_of_a_block_has_its_own_network() {
    let tx = |network_id| {
        let outputs = vec![p::TransferableOutput::new(ASSET, 1, ADDRESS)];
        let base = p::BaseTx {
            outputs,
            ..p::BaseTx::new(network_id, Id::ZERO)
        };
        p::Tx {
            unsigned: p::CreateSubnetTx {
                base,
                owner: ADDRESS.into(),
            }
            .into(),
            credentials: vec![],
        }
    };
    let block = p::ApricotStandardBlock {
        parent_id: Id::ZERO,
        height: 1,
        txs: vec![tx(5), tx(1)],
    };
    let explanation = p::Block::explain(&p::Block::from(block).to_bytes().unwrap());
    let found = prefixes_in(explanation, Prefixes::of(Network::Metal), Chain::P);
    assert_eq!(found, ["P-tahoe", "P-tahoe", "P-metal", "P-metal"]);
}

#[test]
fn an_inner_block_names_its_chain() {
    let outputs = vec![x::TransferableOutput::new(ASSET, 1, ADDRESS)];
    let unsigned = x::BaseTx {
        outputs,
        ..x::BaseTx::new(5, ASSET)
    }
    .into();
    let txs = vec![x::Tx {
        unsigned,
        credentials: vec![],
    }];
    let inner = x::StandardBlock {
        parent_id: Id::ZERO,
        height: 1,
        time: 1,
        merkle_root: Id::ZERO,
        txs,
    };
    let block = x::Block::from(inner).to_bytes().unwrap();
    let block = proposervm::Block::from(proposervm::OptionBlock {
        parent_id: Id::ZERO,
        block,
    });
    let explanation = proposervm::Block::explain(&block.to_bytes().unwrap());
    assert_eq!(
        prefixes_in(explanation, Prefixes::default(), Chain::P),
        ["X-fuji"]
    );
}

#[test]
fn a_utxo_is_taken_to_be_mainnets() {
    let output = p::TransferableOutput::new(ASSET, 1, ADDRESS).output;
    let bytes = p::Utxo {
        utxo_id: utxo_id(0),
        asset_id: ASSET,
        output,
    }
    .to_bytes()
    .unwrap();
    assert_eq!(
        prefixes_in(p::Utxo::explain(&bytes), Prefixes::default(), Chain::P),
        ["P-avax"]
    );
}

#[test]
fn a_transaction_in_a_vertex_is_on_the_x_chain() {
    use codec_core::avalanche::{Address, Id, x};

    let (chain_id, address) = (Id([1; 32]), Address([2; 20]));
    let tx = x::UnsignedTx::from(x::BaseTx {
        outputs: vec![x::TransferableOutput::new(chain_id, 1, address)],
        ..x::BaseTx::new(5, chain_id)
    });
    let txs = vec![x::VertexTx(tx.with_open_places().to_bytes().unwrap())];
    let vertex = x::Vertex::from(x::StandardVertex {
        chain_id,
        height: 1,
        epoch: 0,
        parent_ids: vec![],
        txs,
    });
    let mut explanation = x::Vertex::explain(&vertex.to_bytes().unwrap());
    Prefixes::default().respell(&mut explanation, Chain::X);
    let row = explanation
        .rows
        .iter()
        .find(|row| row.type_name == Some("Address"));
    assert_eq!(
        row.unwrap().value,
        address.on(Chain::X, "fuji".parse().unwrap()).to_string()
    );
}
