//! The layers that travel as byte strings.

use codec_core::{
    Message,
    avalanche::{Id, p, proposervm, warp, x},
};

use crate::support::{ASSET, bytes, cases, items, parse};

fn signed(payload: warp::Payload) -> warp::Message {
    let payload = payload.to_bytes().unwrap();
    warp::Message {
        unsigned: warp::UnsignedMessage {
            network_id: 1,
            source_chain_id: ASSET,
            payload,
        },
        signature: warp::BitSetSignature {
            signers: vec![1],
            signature: [0; 96],
        }
        .into(),
    }
}

#[test]
fn five_layers_open_in_turn() {
    let weight = warp::PlatformMessage::from(warp::L1ValidatorWeight {
        validation_id: ASSET,
        nonce: 1,
        weight: 2,
    });
    let call = warp::AddressedCall {
        source_address: vec![],
        payload: weight.to_bytes().unwrap(),
    };
    let message = signed(call.into()).to_bytes().unwrap();
    let unsigned = p::SetL1ValidatorWeightTx {
        base: p::BaseTx::new(1, Id::ZERO),
        message,
    }
    .into();
    let txs = vec![p::Tx {
        unsigned,
        credentials: vec![],
    }];
    let inner = p::Block::from(p::ApricotStandardBlock {
        parent_id: Id::ZERO,
        height: 1,
        txs,
    });
    let block = proposervm::Block::from(proposervm::OptionBlock {
        parent_id: Id::ZERO,
        block: inner.to_bytes().unwrap(),
    });

    let bytes = block.to_bytes().unwrap();
    assert_eq!(
        proposervm::Block::view(&bytes).unwrap().inner_bytes(),
        block.inner_bytes()
    );
    assert!(block.x_block().is_err());
    let opened = block.p_block().unwrap();
    let p::UnsignedTx::SetL1ValidatorWeight(tx) = &opened.txs().next().unwrap().unsigned else {
        panic!("another transaction");
    };
    assert_eq!(
        tx.warp_message().unwrap().unsigned.platform_message(),
        Ok(weight.clone())
    );

    let viewed = proposervm::Block::view(&bytes).unwrap().p_block().unwrap();
    let p::UnsignedTxView::SetL1ValidatorWeight(tx) = viewed.txs().next().unwrap().unsigned else {
        panic!("another transaction");
    };
    let message = tx.warp_message().unwrap();
    assert_eq!(
        message.unsigned.platform_message().unwrap().to_owned(),
        weight
    );
    let warp::SignatureView::BitSet(signature) = message.signature else {
        panic!("another signature");
    };
    assert!(signature.signer_indices().eq([0]));

    let rows = proposervm::Block::explain(&bytes).rows;
    assert!(
        rows.iter()
            .any(|row| row.label == "nonce" && row.value == "1")
    );
}

#[test]
fn a_hash_holds_no_platform_message() {
    let error = signed(warp::Hash { hash: ASSET }.into())
        .unsigned
        .platform_message()
        .unwrap_err();
    assert_eq!(error.path(), "payload");
}

#[test]
fn a_block_lists_its_proposal_last() {
    for case in cases("generated", "p.Block") {
        let block = p::Block::from_bytes(&bytes(&case["hex"])).unwrap();
        let txs = case["json"]
            .get("txs")
            .into_iter()
            .flat_map(items)
            .chain(case["json"].get("tx"));
        assert!(
            block
                .txs()
                .map(|tx| tx.id().unwrap())
                .eq(txs.map(|tx| parse(&tx["id"])))
        );
    }
}

#[test]
fn a_vertex_opens_to_its_transactions() {
    for case in cases("layouts", "x.Vertex") {
        let bytes = bytes(&case["hex"]);
        let vertex = x::Vertex::from_bytes(&bytes).unwrap();
        let view = x::Vertex::view(&bytes).unwrap();
        assert_eq!(
            (view.id(), view.height()),
            (Id::of(&bytes), vertex.height())
        );
        assert_eq!(view.parent_ids().to_owned(), vertex.parent_ids());
        assert_eq!(view.txs().count(), vertex.txs().len());
        for tx in vertex.txs().iter().filter(|_| case["valid"] == true) {
            assert_eq!(tx.decode().unwrap().id(), Ok(tx.id()));
        }
    }
}

#[test]
fn an_addressed_call_opens_to_an_uptime() {
    let call = warp::AddressedCall {
        source_address: vec![],
        payload: bytes(&cases("layouts", "warp.ValidatorUptime")[0]["hex"]),
    };
    assert_eq!(call.validator_uptime().unwrap().total_uptime, 86_400);
    let bytes = signed(call.into()).to_bytes().unwrap();
    let rows = warp::Message::explain(&bytes).rows;
    assert!(rows.iter().any(|row| row.label == "total_uptime"));
}

#[test]
fn access_list_padding_has_one_form() {
    assert_eq!(warp::pad(&[0; 30]), [&[0; 30][..], &[0xff, 0]].concat());
    for len in 0..70 {
        for byte in [0, 0xff] {
            let message = vec![byte; len];
            let padded = warp::pad(&message);
            assert_eq!(warp::unpad(&padded), Some(&message[..]));
            assert_eq!(warp::unpad(&padded[1..]), None);
            assert_eq!(warp::unpad(&[padded, vec![0; 32]].concat()), None);
        }
    }
    assert_eq!(warp::unpad(&[1; 32]), None);
}
