//! Keys and signatures, against the node's own.

use codec_core::{
    ErrorKind, Message,
    avalanche::{
        Address, Chain, Network, PublicKey, SecretKey, c, p,
        secp256k1fx::{Credential, Signature},
        x,
    },
};
use serde_json::Value;

use crate::support::{array, bytes, items, key, parse, signing};

#[test]
fn key_vectors() {
    for case in signing("key") {
        let public = SecretKey::from_bytes(&array(&case["secret"]))
            .unwrap()
            .public_key();
        assert_eq!(
            parse::<SecretKey>(&case["secret_text"]).public_key(),
            public
        );
        assert_eq!(parse::<SecretKey>(&case["secret"]).public_key(), public);
        assert_eq!(public.to_bytes(), array(&case["public"]));
        assert_eq!(public.to_string().parse(), Ok(public));
        assert_eq!(public.eth_address().0, array(&case["eth_address"]));

        let address = public.address();
        assert_eq!(address.0, array(&case["address"]));
        assert_eq!(
            address.on(Chain::X, Network::Avalanche.hrp(1)).to_string(),
            case["x_mainnet"]
        );
        assert_eq!(
            address.on(Chain::P, Network::Avalanche.hrp(5)).to_string(),
            case["p_fuji"]
        );
    }
}

fn nested<T>(lists: &Value, read: impl Fn(&Value) -> T) -> Vec<Vec<T>> {
    items(lists)
        .map(|list| items(list).map(&read).collect())
        .collect()
}

#[test]
fn transaction_vectors() {
    macro_rules! check {
        ($chain:ident, $case:ident) => {{
            let unsigned = $chain::UnsignedTx::from_bytes(&bytes(&$case["unsigned"])).unwrap();
            assert_eq!(unsigned.signing_hash(), Ok(array(&$case["hash"])));

            let keys = nested(&$case["secrets"], parse::<SecretKey>);
            let keys: Vec<Vec<&SecretKey>> = keys.iter().map(Vec::from_iter).collect();
            let keys: Vec<&[&SecretKey]> = keys.iter().map(Vec::as_slice).collect();
            let mut tx = unsigned.clone().sign(&keys).unwrap();
            assert_eq!(
                tx,
                unsigned.with_signatures(nested(&$case["signatures"], parse))
            );

            // The vectors put every signature in type 9, also where the node needs another fx's.
            for credential in &mut tx.credentials {
                let signatures = credential.signatures().unwrap().to_vec();
                *credential = Credential { signatures }.into();
            }
            assert_eq!(tx.to_bytes().unwrap(), bytes(&$case["hex"]));
            assert_eq!(tx.id(), Ok(parse(&$case["id"])));
            tx.signers().unwrap()
        }};
    }
    for case in signing("tx") {
        let signers = match case["type"].as_str().unwrap() {
            "avalanche.x.Tx" => check!(x, case),
            "avalanche.p.Tx" => check!(p, case),
            "avalanche.c.Tx" => check!(c, case),
            other => panic!("unknown type {other}"),
        };
        let addresses = signers
            .iter()
            .map(|keys| Vec::from_iter(keys.iter().map(PublicKey::address)));
        assert_eq!(
            Vec::from_iter(addresses),
            nested(&case["addresses"], |it| Address(array(it)))
        );
    }
}

#[test]
fn recovery_vectors() {
    for case in signing("recover") {
        let result = Signature(array(&case["signature"])).recover(&array(&case["hash"]));
        assert_eq!(result.is_ok(), case["valid"], "{}", case["name"]);
        match result {
            Ok(key) => {
                assert_eq!(key.to_bytes(), array(&case["public"]));
                assert_eq!(key.address().0, array(&case["address"]));
            }
            Err(error) => assert_eq!(error.kind(), ErrorKind::Signature),
        }
    }
}

#[test]
fn a_bare_signature_is_completed() {
    let cases = signing("recover");
    let named = |name: String| cases.iter().find(|case| case["name"] == *name).unwrap();
    for number in 1..=4 {
        let good = named(format!("recover/good/{number}"));
        let (hash, signer) = (array(&good["hash"]), parse(&good["public"]));
        for case in [good, named(format!("recover/high-s/{number}"))] {
            let r_and_s = *bytes(&case["signature"]).first_chunk().unwrap();
            assert_eq!(
                Signature::from_scalars(&r_and_s, &hash, &signer),
                Ok(parse(&good["signature"]))
            );
            assert!(Signature::from_scalars(&r_and_s, &hash, &key(1).public_key()).is_err());
        }
    }
}

#[test]
fn a_secret_is_never_shown() {
    assert_eq!(format!("{:?}", key(7)), "SecretKey { .. }");
    assert!(SecretKey::from_bytes(&[0; 32]).is_err());
    assert!(SecretKey::from_bytes(&[0xff; 32]).is_err());
    for case in signing("key") {
        for text in [&case["secret_text"], &case["secret"]].map(|text| text.as_str().unwrap()) {
            let errors = [
                format!("{text}2").parse::<SecretKey>().unwrap_err(),
                format!("{text} ").parse::<SecretKey>().unwrap_err(),
                text.parse::<Address>().unwrap_err(),
            ];
            assert!(!format!("{errors:?}").contains(&text[text.len() - 6..]));
        }
    }
}
