//! The node's reading limits, which no vector reaches, and nesting without end.

use std::thread;

use codec_core::format::Rivbin;
use codec_core::rivine::{
    Algorithm, Block, BlockId, BlockStakeIndexes, CoinCreation, CoinInput, CoinOutput, Condition,
    Currency, Fulfillment, InputLock, InputV0, MinerPayout, MultiSignature, OutputId, OutputV0,
    PublicKey, SignaturePair, SignaturePairs, Transaction, TransactionV0, TransactionV1,
    UnlockHash,
};
use codec_core::wire::{self, Decode};
use codec_core::{ErrorKind, Limits, Message, json};

/// `build(limit)` round-trips. One more is not written, and is refused when `limit + 1` is put
/// in place of the count at `offset`, before any item is read.
fn holds_at_most<T>(limit: usize, offset: usize, build: impl Fn(usize) -> T)
where
    T: Message + for<'de> Decode<'de, T::Format> + for<'de> wire::View<'de, T::Format>,
{
    let mut bytes = build(limit).to_bytes().unwrap();
    assert!(<T as Message>::view(&bytes).is_ok());
    let written = build(limit + 1).to_bytes().err().unwrap();
    assert_eq!(written.kind(), ErrorKind::BadLength, "{written}");

    assert_eq!(bytes[offset..][..8], (limit as u64).to_le_bytes());
    bytes[offset..][..8].copy_from_slice(&(limit as u64 + 1).to_le_bytes());
    bytes.push(0);
    let read = T::from_bytes(&bytes).err().unwrap();
    assert_eq!(
        (read.kind(), read.offset()),
        (ErrorKind::BadLength, Some(offset))
    );
}

fn v0(fill: impl FnOnce(&mut TransactionV0)) -> Transaction {
    let mut data = TransactionV0::default();
    fill(&mut data);
    data.into()
}

fn v1(fill: impl FnOnce(&mut TransactionV1)) -> Transaction {
    let mut data = TransactionV1::default();
    fill(&mut data);
    data.into()
}

fn key_of(len: usize) -> PublicKey {
    PublicKey {
        algorithm: Algorithm::Nil,
        key: vec![0; len],
    }
}

fn block(payouts: usize, transactions: usize) -> Block {
    let payout = MinerPayout {
        value: Currency::ZERO,
        unlock_hash: UnlockHash::default(),
    };
    Block {
        parent_id: BlockId::default(),
        timestamp: 0,
        pobs_indexes: BlockStakeIndexes::default(),
        miner_payouts: vec![payout; payouts],
        transactions: vec![v0(|_| ()); transactions],
    }
}

fn multi_signature(owners: usize) -> Condition {
    Condition::MultiSignature(MultiSignature {
        minimum_signatures: 1,
        unlock_hashes: vec![UnlockHash::default(); owners],
    })
}

#[test]
fn version_0_lists() {
    let input = InputV0 {
        parent_id: OutputId::default(),
        unlocker: InputLock::SingleSignature {
            public_key: key_of(0),
            signature: Vec::new(),
        },
    };
    let output = OutputV0 {
        value: Currency::ZERO,
        unlock_hash: UnlockHash::default(),
    };
    holds_at_most(104_166, 1, |n| {
        v0(|it| it.coin_inputs = vec![input.clone(); n])
    });
    holds_at_most(69_444, 9, |n| {
        v0(|it| it.coin_outputs = vec![output.clone(); n])
    });
    holds_at_most(156_250, 33, |n| {
        v0(|it| it.miner_fees = vec![Currency::ZERO; n])
    });
    holds_at_most(5_000_000, 41, |n| v0(|it| it.arbitrary_data = vec![0; n]));
}

#[test]
fn later_lists_and_bodies() {
    let input = CoinInput::new(OutputId::default(), Fulfillment::Nil);
    holds_at_most(104_166, 9, |n| {
        v1(|it| it.coin_inputs = vec![input.clone(); n])
    });
    holds_at_most(5_000_000, 1, |n| {
        v1(|it| it.arbitrary_data = vec![0; n - 48])
    });
    holds_at_most(104_166, 18, |n| {
        Transaction::CoinCreation(CoinCreation {
            nonce: [0; 8],
            mint_fulfillment: Fulfillment::Nil,
            coin_outputs: vec![CoinOutput::new(0, Condition::Nil); n],
            miner_fees: vec![Currency::ZERO],
            arbitrary_data: Vec::new(),
        })
    });
    holds_at_most(69_444, 64, |n| block(n, 0));
    holds_at_most(29_761, 72, |n| block(0, n));
}

#[test]
fn keys_conditions_and_fulfillments() {
    let pair = |key_len| SignaturePair {
        public_key: key_of(key_len),
        signature: Vec::new(),
    };
    holds_at_most(5_000_000, 16, key_of);
    holds_at_most(5_000_000, 1, |n| Fulfillment::SingleSignature(pair(n - 32)));
    holds_at_most(89_285, 9, |n| {
        let pairs = vec![pair(0); n];
        Fulfillment::MultiSignature(SignaturePairs { pairs })
    });
    // The body is full before the list is.
    assert!(multi_signature(151_514).to_bytes().is_ok());
    assert!(multi_signature(151_515).to_bytes().is_err());
}

#[test]
fn rivbin_limits_only_amounts() {
    let bytes = multi_signature(151_516).to_bytes_as::<Rivbin>().unwrap();
    assert!(Condition::from_bytes_as::<Rivbin>(&bytes).is_ok());
    let bytes = block(0, 29_762).to_bytes_as::<Rivbin>().unwrap();
    assert!(Block::from_bytes_as::<Rivbin>(&bytes).is_ok());

    let bytes = codec_core::wire::to_vec(&vec![1_u8; 257], Rivbin).unwrap();
    let error = Currency::from_bytes_as::<Rivbin>(&bytes).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::BadLength);
}

fn time_locks(levels: usize) -> Vec<u8> {
    let mut bytes = vec![3];
    bytes.extend((9 * levels as u64).to_le_bytes());
    bytes.extend([1, 0, 0, 0, 0, 0, 0, 0, 3].repeat(levels));
    *bytes.last_mut().unwrap() = 0;
    bytes
}

fn on_a_small_stack(test: fn()) {
    let thread = thread::Builder::new().stack_size(1 << 20).spawn(test);
    thread.unwrap().join().unwrap();
}

#[test]
fn deep_time_locks_are_refused_in_bytes() {
    on_a_small_stack(|| {
        // As many as one body holds.
        let bytes = time_locks(555_555);
        let mut old = Condition::from_bytes(&time_locks(128)).unwrap();
        for error in [
            Condition::from_bytes(&bytes).unwrap_err(),
            Condition::view(&bytes).unwrap_err(),
            old.decode_in_place(&bytes).unwrap_err(),
            Condition::explain(&bytes).error.unwrap(),
        ] {
            assert_eq!(error.kind(), ErrorKind::DepthLimit);
        }
        assert!(Condition::from_bytes(&time_locks(1_000_000)).is_err());
    });
}

#[test]
fn deep_time_locks_are_refused_in_json() {
    on_a_small_stack(|| {
        let open = r#"{"type":3,"data":{"locktime":1,"condition":"#.repeat(1_000_000);
        let text = format!("{open}{{}}{}", "}}".repeat(1_000_000));
        let error = json::from_str::<Condition>(&text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::DepthLimit);
        assert!(serde_json::from_str::<Condition>(&text).is_err());
    });
}

#[test]
fn the_deepest_time_lock_that_decodes_can_be_used() {
    on_a_small_stack(|| {
        let bytes = time_locks(128);
        let condition = Condition::view(&bytes).unwrap().to_owned();
        let text = json::to_string(&condition).unwrap();
        assert_eq!(json::from_str::<Condition>(&text).unwrap(), condition);
        assert_eq!(condition.to_bytes().unwrap(), bytes);
        assert_eq!(
            condition.validate().unwrap_err().rule(),
            Some("time-lock-inner-type")
        );

        let deeper = time_locks(129);
        assert!(Condition::from_bytes(&deeper).is_err());
        assert!(Condition::from_bytes_limited(&deeper, Limits::new().with_max_depth(129)).is_ok());
    });
}
