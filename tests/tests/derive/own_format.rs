//! The example that defines Borsh, against the `borsh` crate.

use std::collections::BTreeMap;

use arbitrary::{Arbitrary, Unstructured};
use borsh::{BorshDeserialize, BorshSerialize};
use codec_core::{Codec, Limits, Message};
use codec_tests::damage;

use self::example::Borsh;
use crate::support::decode_every_way;

#[path = "../../../codec-core/examples/borsh.rs"]
mod example;

#[derive(Arbitrary, BorshDeserialize, BorshSerialize, Codec, Clone, Debug, PartialEq)]
#[codec(format = Borsh, view)]
struct Account {
    numbers: (u8, i16, u32, i64, u128),
    name: String,
    key: [u8; 4],
    data: Option<Vec<u8>>,
    history: Vec<Event>,
    // Borsh orders keys by `Ord`, which for byte arrays is the order of their bytes.
    labels: BTreeMap<[u8; 2], bool>,
}

#[derive(Arbitrary, BorshDeserialize, BorshSerialize, Codec, Clone, Debug, PartialEq)]
#[codec(view)]
enum Event {
    #[codec(type_id = 0)]
    Opened,
    #[codec(type_id = 1)]
    Paid { amount: u64, to: Box<[u16; 2]> },
}

#[test]
fn the_example_runs() {
    example::main().unwrap();
}

#[test]
fn it_agrees_with_the_borsh_crate_both_ways() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let entropy: Vec<u8> = (0..rng.usize(..600)).map(|_| rng.u8(..)).collect();
        let account = Account::arbitrary(&mut Unstructured::new(&entropy)).unwrap();
        let (ours, theirs) = (
            account.to_bytes().unwrap(),
            borsh::to_vec(&account).unwrap(),
        );
        assert_eq!(ours, theirs);
        assert_eq!(Account::from_bytes(&theirs).as_ref(), Ok(&account));
        assert_eq!(borsh::from_slice::<Account>(&ours).unwrap(), account);

        let damaged = damage::bytes(&mut rng, &ours, &entropy);
        assert_eq!(
            decode_every_way::<Borsh, _>(&damaged, &account, Limits::new()).ok(),
            borsh::from_slice(&damaged).ok()
        );
    }
}
