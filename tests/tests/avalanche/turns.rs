//! Signing in turns, and with signatures made elsewhere.

use codec_core::{
    ErrorKind, Message,
    avalanche::{
        Id, Network, NodeId, Place, Signatories, Signatory, SignedTx, Spending, c, p,
        secp256k1fx::{Input, OutputOwners, Signature, TransferOutput},
        x,
    },
};
use proptest::prelude::*;
use sha3::{Digest, Keccak256};

use crate::support::{ASSET, key, rule, utxo_id};

fn owners(seeds: &[u8]) -> OutputOwners {
    let addresses = seeds.iter().map(|&seed| key(seed).address());
    OutputOwners::new(seeds.len() as u32, addresses)
}

/// A UTXO of the chain `$chain` that all of these keys must sign for, and the input that spends it.
macro_rules! utxo_and_input {
    ($chain:ident, $index:expr, $seeds:expr) => {{
        let owners = owners($seeds);
        let utxo = $chain::Utxo {
            utxo_id: utxo_id($index),
            asset_id: ASSET,
            output: TransferOutput {
                amount: 50,
                owners: owners.clone(),
            }
            .into(),
        };
        let input = utxo.spend(&owners.addresses).unwrap();
        (utxo, input)
    }};
}

/// The keys 1 and 2 sign in either order, with only bytes passing between them.
#[track_caller]
fn signs_in_turns<T>(open: T, signatories: &Signatories, at_once: T)
where
    T: SignedTx + for<'a> codec_core::Decode<'a, T::Format>,
{
    for [first, second] in [[1, 2], [2, 1]] {
        let mut tx = T::from_bytes(&open.to_bytes().unwrap()).unwrap();
        assert_eq!(tx.sign_open(signatories, &[&key(first), &key(9)]), Ok(1));
        assert_eq!(tx.open_places().count(), 1);
        assert_eq!(
            tx.check_signers(signatories).unwrap_err().kind(),
            ErrorKind::Signature
        );

        let mut tx = T::from_bytes(&tx.to_bytes().unwrap()).unwrap();
        assert_eq!(tx.sign_open(signatories, &[&key(first)]), Ok(0));
        assert_eq!(tx.sign_open(signatories, &[&key(second)]), Ok(1));
        assert_eq!(tx.check_signers(signatories), Ok(()));
        assert_eq!(tx.to_bytes(), at_once.to_bytes());
    }
}

macro_rules! assert_signs_in_turns {
    ($unsigned:expr, $spending:expr) => {{
        let (unsigned, spending) = ($unsigned, $spending);
        let at_once = unsigned
            .clone()
            .sign_for(&spending, &[&key(1), &key(2)])
            .unwrap();
        assert_eq!(at_once.verify(&spending), Ok(()));
        let signatories = unsigned.signatories(&spending).unwrap();
        signs_in_turns(unsigned.with_open_places(), &signatories, at_once);
    }};
}

fn p_base(inputs: Vec<p::TransferableInput>) -> p::BaseTx {
    p::BaseTx {
        inputs,
        ..p::BaseTx::new(1, Id::ZERO)
    }
}

fn remove_validator(input: p::TransferableInput) -> p::UnsignedTx {
    p::UnsignedTx::from(p::RemoveSubnetValidatorTx {
        base: p_base(vec![input]),
        node_id: NodeId([8; 20]),
        subnet_id: ASSET,
        subnet_auth: Input {
            signature_indices: vec![0],
        }
        .into(),
    })
}

#[test]
fn a_two_of_two_signs_in_turns_on_every_chain() {
    let (utxo, input) = utxo_and_input!(p, 0, &[1, 2]);
    let utxos = [utxo];
    assert_signs_in_turns!(
        p::UnsignedTx::from(p_base(vec![input])),
        Spending::new(&utxos, 0)
    );

    let (utxo, input) = utxo_and_input!(x, 0, &[1, 2]);
    let (utxos, inputs) = ([utxo], vec![input]);
    let base = x::BaseTx {
        inputs: inputs.clone(),
        ..x::BaseTx::new(1, ASSET)
    };
    assert_signs_in_turns!(x::UnsignedTx::from(base), Spending::new(&utxos, 0));

    let import = c::ImportTx {
        network_id: 1,
        blockchain_id: ASSET,
        source_chain: Id::ZERO,
        imported_inputs: inputs,
        outputs: vec![],
    };
    assert_signs_in_turns!(c::UnsignedTx::from(import), Spending::new(&utxos, 0));
}

#[test]
fn two_accounts_sign_an_export_in_turns() {
    let input = |seed| c::EvmInput {
        address: key(seed).public_key().eth_address(),
        amount: 1,
        asset_id: ASSET,
        nonce: 0,
    };
    let export = c::ExportTx {
        network_id: 1,
        blockchain_id: ASSET,
        destination_chain: Id::ZERO,
        inputs: vec![input(1), input(2)],
        exported_outputs: vec![],
    };
    assert_signs_in_turns!(c::UnsignedTx::from(export), Spending::new(&[], 0));
}

#[test]
fn a_subnet_authorization_signs_in_turns() {
    let (utxo, input) = utxo_and_input!(p, 0, &[1]);
    let (utxos, authority) = ([utxo], owners(&[2]));
    let spending = Spending::new(&utxos, 0).with_authority(&authority);
    assert_signs_in_turns!(remove_validator(input), spending);
}

#[test]
fn a_signer_need_know_only_its_own_part() {
    let (utxo, input) = utxo_and_input!(p, 0, &[1]);
    let (utxos, authority, unsigned) = ([utxo], owners(&[2]), remove_validator(input));
    let payer = unsigned.signatories(&Spending::new(&utxos, 0)).unwrap();
    let owner = unsigned
        .signatories(&Spending::new(&[], 0).with_authority(&authority))
        .unwrap();
    assert_eq!(rule(payer.require_all()), "unknown-authority");
    assert_eq!(rule(owner.require_all()), "unknown-utxo");
    let place = Place {
        credential: 1,
        index: 0,
    };
    assert_eq!(payer.at(place), None);
    assert_eq!(owner.at(place), Some(Signatory::Owner(key(2).address())));

    let mut tx = unsigned.with_open_places();
    assert_eq!(tx.sign_open(&payer, &[&key(1), &key(2)]), Ok(1));
    assert_eq!(tx.open_places().collect::<Vec<_>>(), [place]);
    assert_eq!(tx.sign_open(&owner, &[&key(2)]), Ok(1));
    assert_eq!(
        tx.verify(&Spending::new(&utxos, 0).with_authority(&authority)),
        Ok(())
    );
    assert_eq!(rule(tx.check_signers(&payer)), "unknown-authority");
}

/// The same signature with s negated, and so with the other recovery ID.
fn with_high_s(Signature(mut bytes): Signature) -> [u8; 65] {
    let order = "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141";
    let (order, mut borrow) = (const_hex::decode(order).unwrap(), false);
    for (byte, of_order) in bytes[32..64].iter_mut().zip(order).rev() {
        (*byte, borrow) = of_order.borrowing_sub(*byte, borrow);
    }
    bytes[64] ^= 1;
    bytes
}

fn der(r_and_s: &[u8]) -> Vec<u8> {
    let integer = |number: &[u8]| {
        let digits = &number[number.iter().take_while(|&&byte| byte == 0).count()..];
        let sign = vec![0; usize::from(digits[0] >= 0x80)];
        [&[2, (sign.len() + digits.len()) as u8], &sign[..], digits].concat()
    };
    let body = [integer(&r_and_s[..32]), integer(&r_and_s[32..64])].concat();
    [vec![0x30, body.len() as u8], body].concat()
}

#[test]
fn every_form_of_a_signature_attaches_as_the_nodes_own() {
    for seed in 1..8 {
        let (utxo, input) = utxo_and_input!(p, 0, &[seed, 100]);
        let unsigned = p::UnsignedTx::from(p_base(vec![input]));
        let signatories = unsigned.signatories(&Spending::new(&[utxo], 0)).unwrap();
        let (hash, open) = (
            unsigned.signing_hash().unwrap(),
            unsigned.with_open_places(),
        );
        let mut signed = open.clone();
        signed.sign_open(&signatories, &[&key(seed)]).unwrap();

        let low = key(seed).sign_hash(&hash);
        for whole in [low.0, with_high_s(low)] {
            for form in [&whole[..], &whole[..64], &der(&whole)] {
                let mut tx = open.clone();
                assert_eq!(tx.attach(&signatories, form), Ok(1));
                assert_eq!(tx.attach(&signatories, form), Ok(0));
                assert_eq!(tx, signed);
            }
        }
        let stranger = key(99).sign_hash(&hash).0;
        assert_eq!(rule(signed.attach(&signatories, &stranger)), "wrong-signer");
        let cut = signed.attach(&signatories, &low.0[..63]);
        assert_eq!(cut.unwrap_err().kind(), ErrorKind::Signature);
    }
}

#[test]
fn only_flare_takes_an_ethereum_prefixed_signature() {
    let (utxo, input) = utxo_and_input!(p, 0, &[1, 2]);
    let (utxos, unsigned) = ([utxo], p::UnsignedTx::from(p_base(vec![input])));
    let digits = const_hex::encode(unsigned.signing_hash().unwrap());
    let prefixed = Keccak256::digest(format!("\x19Ethereum Signed Message:\n64{digits}"));
    let signature = key(1).sign_hash(&prefixed.into());

    let on = |network| Spending::new(&utxos, 0).with_network(network);
    let signatories = |network| unsigned.signatories(&on(network)).unwrap();
    let mut tx = unsigned.clone().with_open_places();
    assert_eq!(
        rule(tx.attach(&signatories(Network::Avalanche), &signature.0)),
        "wrong-signer"
    );
    assert_eq!(tx.attach(&signatories(Network::Flare), &signature.0), Ok(1));
    assert_eq!(
        tx.sign_open(&signatories(Network::Flare), &[&key(2)]),
        Ok(1)
    );
    assert_eq!(tx.verify(&on(Network::Flare)), Ok(()));
    assert_eq!(tx.verify(&on(Network::Songbird)), Ok(()));
    assert_eq!(rule(tx.verify(&on(Network::Avalanche))), "wrong-signer");

    let prefixes = [14, 114, 162, 5, 7, 1, 3, 1000].map(|id| Network::Flare.hrp(id).to_string());
    assert_eq!(
        prefixes.join(" "),
        "flare costwo localflare songbird coston avax denali custom"
    );
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn signing_never_drops_a_signature(
        inputs in prop::collection::vec(prop::sample::subsequence(vec![1u8, 2, 3, 4], 1..4), 1..4),
        held in prop::collection::vec(prop::option::of(1u8..), 9),
        signers in prop::collection::vec(1u8..6, 0..4),
    ) {
        let (utxos, inputs): (Vec<_>, _) =
            (0..).zip(&inputs).map(|(index, seeds)| utxo_and_input!(p, index, seeds)).unzip();
        let unsigned = p::UnsignedTx::from(p_base(inputs));
        let signatories = unsigned.signatories(&Spending::new(&utxos, 0)).unwrap();
        let (hash, mut before) = (unsigned.signing_hash().unwrap(), unsigned.with_open_places());
        for ((_, place), byte) in before.places_mut().zip(held) {
            *place = Signature([byte.unwrap_or(0); 65]);
        }

        let keys: Vec<_> = signers.into_iter().map(key).collect();
        let mut after = before.clone();
        after.sign_open(&signatories, &keys.iter().collect::<Vec<_>>()).unwrap();
        prop_assert_eq!(after.encoded_len(), before.encoded_len());
        for ((place, old), (_, new)) in before.places().zip(after.places()) {
            let signatory = signatories.at(place).unwrap();
            let key = keys.iter().find(|key| old.is_open() && signatory.has_key(&key.public_key()));
            prop_assert_eq!(*new, key.map_or(*old, |key| key.sign_hash(&hash)));
        }
    }
}
