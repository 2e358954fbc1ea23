//! cb58, API hex, IDs and addresses as text.

use codec_core::{
    Error, ErrorKind,
    avalanche::{
        Address, Chain, ChainAddress, EthAddress, Hrp, Id, Network, NodeId, Prefixes, UtxoId,
        api_hex, cb58, mainnet,
    },
};
use proptest::{prelude::*, test_runner::RngSeed};

use crate::support::{bytes, signing, utxo_id};

/// The bytes that `text` holds, and how they are written back.
fn read(form: &str, text: &str) -> Result<(Vec<u8>, String), Error> {
    match form {
        "cb58" => cb58::decode(text).map(|bytes| (bytes.clone(), cb58::encode(&bytes).unwrap())),
        "api-hex" => api_hex::decode(text).map(|bytes| (bytes.clone(), api_hex::encode(&bytes))),
        "id" => text.parse().map(|id: Id| (id.0.into(), id.to_string())),
        "node-id" => text.parse().map(|id: NodeId| (id.0.into(), id.to_string())),
        "address" => text
            .parse()
            .map(|it: ChainAddress| (it.address.0.into(), it.to_string())),
        _ => panic!("unknown form {form}"),
    }
}

#[test]
fn text_vectors() {
    for case in signing("text") {
        let (form, text) = (
            case["form"].as_str().unwrap(),
            case["text"].as_str().unwrap(),
        );
        let result = read(form, text);
        assert_eq!(
            result.is_ok(),
            case["valid"],
            "{}: {result:?}",
            case["name"]
        );
        let Ok((read, written)) = result else {
            assert_eq!(result.unwrap_err().kind(), ErrorKind::Text);
            continue;
        };
        assert_eq!(read, bytes(&case["bytes"]));
        match form {
            "api-hex" => assert_eq!(written, text.to_lowercase()),
            "address" => {
                let parsed: ChainAddress = text.parse().unwrap();
                assert_eq!(parsed.chain.to_string(), case["chain"]);
                assert_eq!(parsed.hrp.as_str(), case["hrp"]);
                let (chain, bech32) = text.split_once('-').unwrap();
                assert_eq!(written, format!("{chain}-{}", bech32.to_lowercase()));
                assert_eq!(text.parse(), Ok(parsed.address));
            }
            _ => assert_eq!(written, text),
        }
    }
}

fn reference_cb58(bytes: &[u8]) -> String {
    bs58::encode(const_hex::decode(api_hex::encode(bytes)).unwrap()).into_string()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(58), ..ProptestConfig::default() })]

    #[test]
    fn ids_agree_with_bs58(mut id: [u8; 32], fill in 0..=32usize, byte in prop_oneof![Just(0), Just(255)]) {
        id[..fill].fill(byte);
        let address = Address(*id.first_chunk().unwrap());
        prop_assert_eq!(Id(id).to_string(), reference_cb58(&id));
        prop_assert_eq!(address.to_string(), reference_cb58(&address.0));
        prop_assert_eq!(reference_cb58(&id).parse(), Ok(Id(id)));
        prop_assert_eq!(reference_cb58(&address.0).parse(), Ok(address));
    }

    #[test]
    fn only_32_bytes_are_an_id(zeros in 0..44usize, rest in prop::collection::vec(any::<u8>(), 0..44)) {
        let bytes = [vec![0; zeros], rest].concat();
        prop_assert_eq!(reference_cb58(&bytes).parse::<Id>().is_ok(), bytes.len() == 32);
    }
}

#[test]
fn long_cb58_agrees_with_bs58() {
    // Around the lengths at which decoding joins one more run of digits.
    for len in (365..376).chain(742..750).chain([1120, 1500, 1900]) {
        let bytes: Vec<u8> = (0..len)
            .map(|index: u32| (index / 2 * (index + len)) as u8)
            .collect();
        let text = reference_cb58(&bytes);
        assert_eq!(cb58::encode(&bytes).unwrap(), text);
        assert_eq!(cb58::decode(&text).unwrap(), bytes);
    }
}

#[test]
fn cb58_has_a_limit() {
    let too_long = vec![1; cb58::MAX_LEN + 1];
    assert_eq!(
        cb58::encode(&too_long).unwrap_err().kind(),
        ErrorKind::SizeLimit
    );
    let too_long = "z".repeat(cb58::MAX_LEN * 3 / 2);
    assert_eq!(
        cb58::decode(&too_long).unwrap_err().kind(),
        ErrorKind::SizeLimit
    );
}

#[test]
fn mainnet_constants() {
    assert_eq!(
        mainnet::AVAX.to_string(),
        "FvwEAhmxKfeiG8SnEvq42hc6whRyY3EFYAvebMqDNDGCgxN5Z"
    );
    assert_eq!(
        mainnet::X_CHAIN.to_string(),
        "2oYMBNV4eNHyqk2fjjV5nVQLDbtmNJzq5s3qs3Lo6ftnC6FByM"
    );
    assert_eq!(
        mainnet::C_CHAIN.to_string(),
        "2q9e4r6Mu3U68nU1fYjgbR6JvwrRx36CohpAX5UQxse55x1Q5"
    );
    assert_eq!(
        format!("{:?}", mainnet::P_CHAIN),
        "Id(11111111111111111111111111111111LpoYY)"
    );
}

#[test]
fn prefix_tables() {
    let table = [
        (1, ["avax", "metal", "avax"]),
        (2, ["cascade", "custom", "custom"]),
        (3, ["denali", "custom", "custom"]),
        (4, ["everest", "custom", "custom"]),
        (5, ["fuji", "tahoe", "fuji"]),
        (10, ["testing"; 3]),
        (1000, ["custom", "custom", "camino"]),
        (1001, ["custom", "custom", "columbus"]),
        (1002, ["custom", "custom", "kopernikus"]),
        (12345, ["local"; 3]),
        (0, ["custom"; 3]),
    ];
    let networks = [Network::Avalanche, Network::Metal, Network::Camino];
    for (id, expected) in table {
        assert_eq!(
            networks.map(|network| network.hrp(id).to_string()),
            expected
        );
    }
    let mainnets = networks.map(|network| Prefixes::of(network).hrp(None).to_string());
    assert_eq!(mainnets, ["avax", "metal", "camino"]);
}

#[test]
fn a_prefix_must_fit_bech32() {
    let longest: Hrp = "A".repeat(51).parse().unwrap();
    let address = Address([9; 20]).on(Chain::C, longest);
    assert_eq!(address.to_string().len(), "C-".len() + 90);
    assert_eq!(address.to_string().parse(), Ok(address));
    for bad in ["", "two words", "Mixed", "é", &"a".repeat(52)] {
        assert!(bad.parse::<Hrp>().is_err(), "{bad}");
    }
}

#[test]
fn malformed_addresses_are_refused() {
    for (text, fault) in [
        (
            "avax1w508d6qejxtdg4y5r3zarvary0c5xw7k0l6nk9",
            "begins with its chain",
        ),
        ("x-avax1w508d6qejxtdg4y5r3zarvary0c5xw7k0l6nk9", "X, P, C"),
        ("X-fuji1w508d6qejxtdg4y5r3zarvary0c5xw7k0l6nk9", "checksum"),
        // A valid bech32m string.
        (
            "X-abcdef1l7aum6echk45nj3s0wdvt2fg8x9yrzpqzd3ryx",
            "checksum",
        ),
        ("X-é", "not bech32"),
        ("", "too short"),
    ] {
        let error = text.parse::<Address>().unwrap_err().to_string();
        assert!(error.contains(fault), "{text}: {error}");
    }
}

#[test]
fn accounts_and_utxo_ids_parse_as_they_print() {
    let account: EthAddress = "0x7E5F4552091A69125d5DfCb7b8C2659029395Bdf"
        .parse()
        .unwrap();
    assert_eq!(
        account.to_string(),
        "0x7e5f4552091a69125d5dfcb7b8c2659029395bdf"
    );
    assert!("0x7e5f".parse::<EthAddress>().is_err());
    assert_eq!(utxo_id(7).to_string().parse(), Ok(utxo_id(7)));
    assert!(Id::ZERO.to_string().parse::<UtxoId>().is_err());
}
