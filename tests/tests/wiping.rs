//! A secret key leaves no copy of its seed on the stack.

#![cfg(all(target_os = "linux", feature = "avalanche", feature = "rivine"))]

use std::{fs::File, hint::black_box, os::unix::fs::FileExt};

use codec_core::{
    avalanche,
    rivine::{Hash, SecretKey},
};

const SEED: &str = "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60";
const SEARCHED: usize = 512 << 10;

/// Runs `work` far enough down the stack that the search does not overwrite what it leaves.
#[inline(never)]
fn deep(work: fn()) {
    let padding = black_box([0u8; 16 << 10]);
    work();
    black_box(&padding);
}

fn leaves_the_seed(work: fn()) -> bool {
    let (memory, mut stack) = (File::open("/proc/self/mem").unwrap(), vec![0; SEARCHED]);
    deep(work);
    let start = std::ptr::from_ref(&memory).addr() - SEARCHED;
    memory.read_exact_at(&mut stack, start as u64).unwrap();
    let seed = const_hex::decode(SEED).unwrap();
    let as_limbs: Vec<_> = seed.iter().rev().copied().collect();
    stack
        .windows(seed.len())
        .any(|bytes| bytes == seed || bytes == as_limbs)
}

#[test]
fn a_rivine_key_leaves_no_copy() {
    fn key() -> SecretKey {
        black_box(SEED.parse().unwrap())
    }
    assert!(!leaves_the_seed(|| drop(key())));
    assert!(!leaves_the_seed(|| drop(black_box(key().clone()))));
    assert!(!leaves_the_seed(
        || _ = black_box(key().sign(&Hash([1; 32])))
    ));
    // The search does find a copy.
    assert!(leaves_the_seed(|| _ = black_box(SEED.parse::<Hash>())));
}

#[test]
fn an_avalanche_key_leaves_no_copy() {
    fn key() -> avalanche::SecretKey {
        black_box(SEED.parse().unwrap())
    }
    assert!(!leaves_the_seed(|| drop(key())));
    assert!(!leaves_the_seed(|| _ = black_box(key().sign_hash(&[1; 32]))));
}
