//! Proofs of possession and Warp signatures.

use codec_core::{
    ErrorKind, Message as _,
    avalanche::{
        BlsSecretKey, Id, p,
        warp::{Message, Quorum, Signature, UnsignedMessage, ValidatorSet},
    },
};

use crate::support::{array, bytes, items, parse, rule, signing};

#[test]
fn proof_vectors() {
    for case in signing("bls-pop") {
        let (public_key, proof_of_possession) = (array(&case["public"]), array(&case["proof"]));
        let proof = p::ProofOfPossession {
            public_key,
            proof_of_possession,
        };
        assert_eq!(proof.verify().is_ok(), case["valid"], "{}", case["name"]);
        if case["valid"] == true {
            let key = BlsSecretKey::from_bytes(&array(&case["secret"])).unwrap();
            assert_eq!(key.proof_of_possession(), proof);
            assert_eq!(format!("{key:?}"), "BlsSecretKey { .. }");
        } else {
            assert_eq!(rule(proof.validate()), "bad-proof-of-possession");
        }
    }
}

#[test]
fn warp_vectors() {
    for case in signing("warp") {
        let message = Message::from_bytes(&bytes(&case["hex"])).unwrap();
        assert_eq!(message.id(), Ok(parse(&case["id"])));
        let Signature::BitSet(bits) = &message.signature else {
            panic!("a new signature type")
        };
        assert_eq!(
            case["signers"],
            serde_json::Value::from_iter(bits.signer_indices())
        );

        let mut validators: Vec<_> = items(&case["validators"])
            .map(|it| (Some(array(&it["public"])), it["weight"].as_u64().unwrap()))
            .collect();
        // The set finds the order itself.
        validators.reverse();
        let [numerator, denominator] = [0, 1].map(|index| case["quorum"][index].as_u64().unwrap());
        let validators = ValidatorSet::new(validators).unwrap();
        let result = message.verify(
            &validators,
            Quorum {
                numerator,
                denominator,
            },
        );
        assert_eq!(
            result.is_ok(),
            case["valid"],
            "{}: {result:?}",
            case["name"]
        );
    }
}

#[test]
fn shared_keys_merge_and_keyless_weight_counts() {
    let keys = Vec::from_iter((1..=10).map(|seed| BlsSecretKey::from_bytes(&[seed; 32]).unwrap()));
    let unsigned = UnsignedMessage {
        network_id: 1,
        source_chain_id: Id::ZERO,
        payload: vec![1],
    };
    let signatures: Vec<_> = keys
        .iter()
        .map(|key| (key.public_key(), key.sign(&unsigned).unwrap()))
        .collect();
    let weights = keys.iter().map(|key| (Some(key.public_key()), 1));
    let extra = [(Some(keys[0].public_key()), 57), (None, 33)];
    let validators = ValidatorSet::new(weights.chain(extra)).unwrap();

    let signed_by = |signatures| {
        let signature = validators.aggregate(signatures)?;
        Message {
            unsigned: unsigned.clone(),
            signature,
        }
        .verify(&validators, Quorum::default())
    };
    assert_eq!(signed_by(&signatures), Ok(()));
    assert_eq!(rule(signed_by(&signatures[..9])), "insufficient-weight");
    assert_eq!(signed_by(&[]).unwrap_err().kind(), ErrorKind::Signature);

    let stranger = BlsSecretKey::from_bytes(&[11; 32]).unwrap().public_key();
    assert!(
        validators
            .aggregate(&[(stranger, signatures[0].1)])
            .is_err()
    );
    assert!(ValidatorSet::new([(Some([0; 48]), 1)]).is_err());
    assert_eq!(
        rule(ValidatorSet::new([(None, u64::MAX), (None, 1)])),
        "amount-overflow"
    );
}
