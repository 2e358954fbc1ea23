//! Both sides of limits that are too large for a vector.

use codec_core::{Message, quilibrium::v2_1};

use crate::{valid, verdict};

#[test]
fn a_message_over_a_limit_still_decodes() {
    let mut inbox: v2_1::InboxMessage = valid();
    inbox.message = vec![0; 5 << 20];
    assert_eq!(verdict(&inbox), "ok");

    inbox.message.push(0);
    assert_eq!(verdict(&inbox), "limit in message");
    assert!(v2_1::InboxMessage::from_bytes(&inbox.to_bytes().unwrap()).unwrap() == inbox);
}

#[test]
fn an_aggregate_signature_has_whole_proofs() {
    let mut aggregate: v2_1::BLS48581AggregateSignature = valid();
    let mut with_len = |len| {
        aggregate.signature = vec![0; len];
        verdict(&aggregate)
    };
    assert_eq!(with_len(74), "ok");
    for readable in [58, 590, 74 + 64 * 516] {
        assert_eq!(with_len(readable), "signature-length in signature");
    }
    for unreadable in [0, 57, 73, 75, 594, 74 + 65 * 516] {
        assert_eq!(with_len(unreadable), "limit in signature");
    }
}

#[test]
fn a_size_counts_the_type_id_but_not_the_frame() {
    let mut join: v2_1::ProverJoin = valid();
    let mut with_size = |size: usize| {
        let signature = vec![0; size - 16];
        join.merge_targets = vec![v2_1::SeniorityMerge {
            signature,
            key_type: 0,
            prover_public_key: Vec::new(),
        }];
        assert_eq!(join.merge_targets[0].encoded_len(), size);
        verdict(&join)
    };
    assert_eq!(with_size(675), "ok");
    assert_eq!(with_size(676), "limit in merge_targets[0]");
}

#[test]
fn a_frame_bounds_the_size_of_each_bundle() {
    let mut frame: v2_1::GlobalFrame = valid();
    let mut with_empty_slots = |count| {
        frame.requests = vec![v2_1::MessageBundle {
            requests: vec![None; count],
            timestamp: 1,
        }];
        verdict(&frame)
    };
    let most = (75_000 - 16) / 4;
    assert_eq!(with_empty_slots(most), "ok");
    assert_eq!(with_empty_slots(most + 1), "limit in requests[0]");
}

#[test]
fn a_key_signature_is_bounded_after_its_tag() {
    let mut key: v2_1::SignedX448Key = valid();
    let mut with_len = |len| {
        let public_key = Some(v2_1::BLS48581G2PublicKey {
            key_value: [0; 585],
        });
        let signature = v2_1::BLS48581Signature {
            public_key,
            signature: vec![0; len],
        };
        key.signature = v2_1::KeySignature::BLS48581Signature(Box::new(signature));
        verdict(&key)
    };
    assert_eq!(with_len(73), "signature-length in signature.signature");
    assert_eq!(with_len(74), "ok");
    assert_eq!(with_len(75), "limit in signature");
}

#[test]
fn the_smallest_requests_stay_within_the_heap_budget() {
    let update = v2_1::TokenUpdate {
        config: None,
        rdf_schema: Vec::new(),
        public_key_signature_bls48581: None,
    };
    let largest_in_memory = v2_1::MessageRequest {
        request: v2_1::Request::TokenUpdate(Box::new(update)),
    };
    for slot in [None, Some(largest_in_memory)] {
        let bundle = v2_1::MessageBundle {
            requests: vec![slot; 50_000],
            timestamp: 0,
        };
        assert_eq!(
            v2_1::MessageBundle::from_bytes(&bundle.to_bytes().unwrap()).err(),
            None
        );
    }
}
