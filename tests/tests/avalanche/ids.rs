//! Every kind of ID, from owned values and from views.

use codec_core::{
    Message,
    avalanche::{NodeId, UtxoId, c, p, proposervm, warp, x},
};
use codec_tests::vectors::load;

use crate::support::{bytes, cases, parse, signing};

#[test]
fn every_kind_of_signing_vector_has_a_test() {
    let tested = "key tx recover bls-pop warp utxo-id validation-id conversion-id node-id text";
    for case in load("avalanche", "signing") {
        assert!(
            tested.split(' ').any(|kind| case["kind"] == kind),
            "{}",
            case["name"]
        );
    }
}

#[test]
fn views_give_the_same_ids() {
    macro_rules! check {
        ($($module:ident::$name:ident),*) => {$(
            for case in cases("generated", concat!(stringify!($module), ".", stringify!($name))) {
                let bytes = bytes(&case["hex"]);
                assert_eq!($module::$name::view(&bytes).unwrap().id(), parse(&case["id"]));
            }
        )*};
    }
    check!(x::Tx, p::Tx, c::Tx, x::Block, p::Block);
    check!(warp::Message, warp::UnsignedMessage, proposervm::Block);
}

#[test]
fn a_viewed_transaction_has_its_id_inside_a_block() {
    let mut seen = 0;
    for case in cases("generated", "p.Block") {
        let bytes = bytes(&case["hex"]);
        if let p::BlockView::BanffStandard(view) = p::Block::view(&bytes).unwrap() {
            for (index, tx) in view.block.txs.iter().enumerate() {
                assert_eq!(tx.id(), parse(&case["json"]["txs"][index]["id"]));
                seen += 1;
            }
        }
    }
    assert!(seen > 0);
}

#[test]
fn utxo_ids() {
    for case in signing("utxo-id") {
        let output_index = case["index"].as_u64().unwrap().try_into().unwrap();
        assert_eq!(
            UtxoId {
                tx_id: parse(&case["tx_id"]),
                output_index
            }
            .id(),
            parse(&case["id"])
        );
    }
}

#[test]
fn node_ids() {
    for case in signing("node-id") {
        assert_eq!(
            NodeId::from_certificate(&bytes(&case["certificate"])),
            parse(&case["id"])
        );
    }
}

fn conversion(data: warp::ConversionData) -> p::ConvertSubnetToL1Tx {
    let nobody = p::PChainOwner {
        threshold: 0,
        addresses: vec![],
    };
    let validator = |it: warp::ConversionValidator| p::L1Validator {
        node_id: it.node_id,
        weight: it.weight,
        balance: 9,
        signer: p::ProofOfPossession {
            public_key: it.bls_public_key,
            proof_of_possession: [9; 96],
        },
        remaining_balance_owner: nobody.clone(),
        deactivation_owner: nobody.clone(),
    };
    p::ConvertSubnetToL1Tx {
        base: p::BaseTx::new(1, Default::default()),
        subnet_id: data.subnet_id,
        chain_id: data.manager_chain_id,
        address: data.manager_address,
        validators: data.validators.into_iter().map(validator).collect(),
        subnet_auth: p::Verifiable::EmptySigner(p::EmptySigner {}),
    }
}

#[test]
fn conversion_and_validation_ids() {
    let mut last = None;
    for case in signing("conversion-id") {
        let tx = conversion(warp::ConversionData::from_bytes(&bytes(&case["preimage"])).unwrap());
        assert_eq!(tx.conversion_data().id(), Ok(parse(&case["id"])));
        last = Some(tx);
    }
    let mut tx = last.unwrap();
    for case in signing("validation-id") {
        tx.subnet_id = parse(&case["subnet_id"]);
        let index = case["index"].as_u64().unwrap().try_into().unwrap();
        assert_eq!(tx.validation_id(index), parse(&case["id"]));
    }
}

#[test]
fn a_genesis_asset_has_the_id_of_its_unsigned_transaction() {
    for case in cases("generated", "x.GenesisAsset") {
        let asset = x::GenesisAsset::from_bytes(&bytes(&case["hex"])).unwrap();
        let tx = x::Tx {
            unsigned: asset.tx.clone().into(),
            credentials: vec![],
        };
        assert_eq!(asset.id(), tx.id());
    }
}

#[test]
fn a_registration_has_the_hash_of_its_message_as_its_id() {
    let mut seen = 0;
    for case in cases("generated", "warp.PlatformMessage") {
        let bytes = bytes(&case["hex"]);
        if let Ok(warp::PlatformMessage::RegisterL1Validator(it)) = Message::from_bytes(&bytes) {
            assert_eq!(it.validation_id().unwrap().0, sha256(&bytes));
            seen += 1;
        }
    }
    assert!(seen > 0);
}

#[test]
fn a_proposer_signs_the_chain_the_parent_and_the_block() {
    let chain_id = [3; 32];
    for case in cases("generated", "proposervm.Block") {
        let block = proposervm::Block::from_bytes(&bytes(&case["hex"])).unwrap();
        // In each type the parent's ID follows the version and the type ID.
        let parent_id = &bytes(&case["hex"])[6..38];
        let header = [&[0, 0], &chain_id[..], parent_id, &block.id().unwrap().0].concat();
        assert_eq!(block.signing_hash(chain_id.into()), Ok(sha256(&header)));
    }
}

fn sha256(bytes: &[u8]) -> [u8; 32] {
    <sha2::Sha256 as sha2::Digest>::digest(bytes).into()
}
