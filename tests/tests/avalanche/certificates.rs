//! The keys that a proposer's certificate may hold.

use codec_core::{
    Message,
    avalanche::{Id, proposervm},
};

use crate::support::{bytes, parse, rule, signing};

const RSA: &[u8] = b"\x2a\x86\x48\x86\xf7\x0d\x01\x01\x01";
const ED25519: &[u8] = b"\x2b\x65\x70";

fn der(tag: u8, parts: &[&[u8]]) -> Vec<u8> {
    let content = parts.concat();
    let len = match u16::try_from(content.len()).unwrap().to_be_bytes() {
        [0, len @ 0..=0x7f] => vec![len],
        [0, len] => vec![0x81, len],
        [high, low] => vec![0x82, high, low],
    };
    [vec![tag], len, content].concat()
}

fn certificate(algorithm: &[u8], key: &[u8]) -> Vec<u8> {
    let key_info = der(
        0x30,
        &[&der(0x30, &[&der(6, &[algorithm])]), &der(3, &[&[0], key])],
    );
    der(
        0x30,
        &[&der(
            0x30,
            &[&der(2, &[&[1]]), &[0x30, 0].repeat(4), &key_info],
        )],
    )
}

fn rsa(modulus: &[u8], exponent: &[u8]) -> Vec<u8> {
    certificate(
        RSA,
        &der(0x30, &[&der(2, &[&[0], modulus]), &der(2, &[exponent])]),
    )
}

fn block(certificate: Vec<u8>) -> proposervm::Block {
    let body = proposervm::Body {
        parent_id: Id::ZERO,
        timestamp: 0,
        p_chain_height: 0,
        certificate,
        block: vec![],
    };
    proposervm::StatelessBlock {
        body,
        signature: vec![],
    }
    .into()
}

#[test]
fn rsa_keys_have_two_sizes_and_one_exponent() {
    for len in [256, 512] {
        assert_eq!(block(rsa(&vec![0x81; len], &[1, 0, 1])).validate(), Ok(()));
    }
    for bad in [
        rsa(&[0x81; 384], &[1, 0, 1]),
        rsa(&[0x7f; 256], &[1, 0, 1]),
        rsa(&[0x82; 256], &[1, 0, 1]),
        rsa(&[0x81; 256], &[3]),
        certificate(RSA, &[]),
        certificate(ED25519, &[1; 32]),
    ] {
        assert_eq!(rule(block(bad).validate()), "bad-certificate");
    }
}

#[test]
fn a_p256_key_must_be_on_the_curve() {
    let case = &signing("node-id")[0];
    let mut certificate = bytes(&case["certificate"]);
    assert_eq!(block(certificate.clone()).validate(), Ok(()));
    assert_eq!(
        block(certificate.clone()).proposer(),
        Some(parse(&case["id"]))
    );
    assert_eq!(block(vec![]).proposer(), None);

    for len in 1..certificate.len() {
        assert_eq!(
            rule(block(certificate[..len].to_vec()).validate()),
            "bad-certificate"
        );
    }
    let key = certificate
        .windows(4)
        .position(|header| header == [3, 66, 0, 4])
        .unwrap();
    certificate[key + 10] ^= 1;
    assert_eq!(rule(block(certificate).validate()), "bad-certificate");
}

#[test]
fn a_certificate_has_at_most_2048_bytes() {
    let mut certificate = rsa(&[0x81; 256], &[1, 0, 1]);
    certificate.resize(2048, 0);
    assert_eq!(block(certificate.clone()).validate(), Ok(()));
    certificate.push(0);
    assert_eq!(rule(block(certificate).validate()), "bad-certificate");
}
