//! A secret key leaves no copy of its seed on the stack.

#![cfg(target_os = "linux")]

use std::{fs::File, hint::black_box, os::unix::fs::FileExt};

use codec_core::rivine::{Hash, SecretKey};

const SEED: &str = "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60";
const SEARCHED: usize = 256 << 10;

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
    stack.windows(seed.len()).any(|bytes| bytes == seed)
}

#[test]
fn parsing_cloning_and_signing_leave_no_seed() {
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
