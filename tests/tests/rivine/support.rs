//! Vectors and sample values.

use codec_core::Message;
use codec_core::rivine::{
    CoinInput, CoinOutput, Currency, Fulfillment, InputRef, OutputId, SecretKey, SwapContract,
    SwapSecret, Transaction, TransactionV1, UnlockHash,
};
use codec_tests::vectors;
use serde_json::Value;

const FILES: [&str; 6] = [
    "spec",
    "generated",
    "damaged",
    "rules",
    "signing",
    "workload",
];

/// The cases of every file that have `key`.
pub fn cases_with(key: &str) -> Vec<Value> {
    let all = FILES.iter().flat_map(|file| vectors::load("rivine", file));
    let cases: Vec<_> = all.filter(|case| case.get(key).is_some()).collect();
    assert!(!cases.is_empty(), "no case has {key}");
    cases
}

/// The lines of every file, unparsed.
pub fn lines() -> Vec<String> {
    let read = |file| {
        let folder = env!("CARGO_MANIFEST_DIR");
        std::fs::read_to_string(format!("{folder}/vectors/rivine/{file}.jsonl")).unwrap()
    };
    FILES.map(read).concat().lines().map(String::from).collect()
}

pub fn decode<T: Message + for<'de> codec_core::wire::Decode<'de, T::Format>>(hex: &Value) -> T {
    T::from_bytes(&vectors::bytes(hex)).expect("a vector that decodes")
}

pub fn text(value: &Value) -> &str {
    value.as_str().expect("a string")
}

/// Calls `$check::<T>(case)` with the type that the case names.
macro_rules! for_type_of {
    ($case:expr, $check:ident) => {{
        use codec_core::rivine;
        match $crate::support::text(&$case["type"]) {
            "rivine.Block" => $check::<rivine::Block>($case),
            "rivine.CoinInput" => $check::<rivine::CoinInput>($case),
            "rivine.CoinOutput" => $check::<rivine::CoinOutput>($case),
            "rivine.Condition" => $check::<rivine::Condition>($case),
            "rivine.Currency" => $check::<rivine::Currency>($case),
            "rivine.Fulfillment" => $check::<rivine::Fulfillment>($case),
            "rivine.PublicKey" => $check::<rivine::PublicKey>($case),
            "rivine.Transaction" => $check::<rivine::Transaction>($case),
            "rivine.UnlockHash" => $check::<rivine::UnlockHash>($case),
            other => panic!("unknown type {other}"),
        }
    }};
}
pub(crate) use for_type_of;

pub fn key(seed: u8) -> SecretKey {
    SecretKey::from_bytes(&[seed; 32])
}

pub fn address(seed: u8) -> UnlockHash {
    key(seed).public_key().unlock_hash()
}

pub const SECRET: SwapSecret = SwapSecret([9; 32]);

/// From key 1 to key 2, with a refund after time 1,000.
pub fn contract() -> SwapContract {
    SwapContract {
        sender: address(1),
        receiver: address(2),
        hashed_secret: SECRET.hashed(),
        time_lock: 1_000,
    }
}

/// Spends one coin output with `fulfillment`.
pub fn spending(fulfillment: impl Into<Fulfillment>) -> TransactionV1 {
    TransactionV1 {
        coin_inputs: vec![CoinInput::new(OutputId([1; 32]), fulfillment)],
        coin_outputs: vec![CoinOutput::new(500, address(3))],
        miner_fees: vec![Currency::new(100_000_000)],
        ..TransactionV1::default()
    }
}

/// Signs the first coin input with the keys of these seeds.
pub fn signed(data: TransactionV1, seeds: &[u8]) -> Transaction {
    let mut transaction = Transaction::V1(data);
    for seed in seeds {
        transaction.sign(InputRef::Coin(0), &key(*seed)).unwrap();
    }
    transaction
}
