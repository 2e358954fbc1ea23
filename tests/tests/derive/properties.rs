//! Seeded properties of one type that has nearly every shape, in each format.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};

use codec_core::{
    Codec, Limits, OrderedMap,
    format::{Avalanche, Format, Quilibrium, Rivbin, Sia},
    wire,
};
use codec_tests::damage;
use proptest::{
    collection::{btree_map, btree_set, hash_map, hash_set, vec, vec_deque},
    prelude::*,
    test_runner::{RngAlgorithm, TestRng, TestRunner},
};

use crate::support::{Subject, decode_every_way};

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(type_id = 9, view)]
struct Leaf {
    flag: bool,
    small: i16,
    ids: Vec<[u8; 3]>,
    #[codec(len = u8, max_len = 5)]
    words: Vec<u32>,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(view)]
enum Tree {
    Leaf(Leaf),
    #[codec(type_id = 1)]
    Empty,
    #[codec(type_id = 2)]
    Pair(Box<Tree>, #[codec(framed)] Box<Tree>),
    #[codec(type_id = 3)]
    Many {
        trees: Vec<Tree>,
    },
    #[codec(type_id = 4)]
    Bare(#[codec(inline)] Leaf),
    #[codec(other)]
    Unknown(u8),
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(view)]
struct Open {
    first: u8,
    #[codec(rest)]
    others: Vec<u16>,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(view)]
struct Foreign {
    #[codec(version = 1..=2)]
    version: u8,
    table: HashMap<i16, String>,
    keys: HashSet<u16>,
    queue: VecDeque<u16>,
    #[codec(each(as = u32))]
    letters: Vec<char>,
    #[codec(since = 2)]
    host: Option<std::net::Ipv4Addr>,
}

/// `Extra` holds what only some formats can express.
#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(format = "sia", type_id = 7, view)]
struct Sample<Extra> {
    numbers: (u8, u64, i32),
    text: String,
    bytes: Vec<u8>,
    tree: Tree,
    pair: [Vec<bool>; 2],
    map: BTreeMap<String, i8>,
    set: BTreeSet<u16>,
    ordered: OrderedMap<u8, u8>,
    #[codec(framed)]
    open: Open,
    foreign: Foreign,
    extra: Extra,
    #[codec(tail)]
    later: Option<Leaf>,
}

fn leaf() -> impl Strategy<Value = Leaf> {
    (
        any::<(bool, i16)>(),
        vec(any::<[u8; 3]>(), 0..3),
        vec(any::<u32>(), 0..=5),
    )
        .prop_map(|((flag, small), ids, words)| Leaf {
            flag,
            small,
            ids,
            words,
        })
}

fn tree() -> impl Strategy<Value = Tree> {
    let ends = prop_oneof![
        leaf().prop_map(Tree::Leaf),
        leaf().prop_map(Tree::Bare),
        Just(Tree::Empty),
        (10..=u8::MAX).prop_map(Tree::Unknown)
    ];
    ends.prop_recursive(4, 12, 3, |tree| {
        prop_oneof![
            (tree.clone(), tree.clone())
                .prop_map(|(left, right)| Tree::Pair(left.into(), right.into())),
            vec(tree, 0..3).prop_map(|trees| Tree::Many { trees }),
        ]
    })
}

fn text() -> impl Strategy<Value = String> {
    vec(any::<char>(), 0..4).prop_map(String::from_iter)
}

fn foreign() -> impl Strategy<Value = Foreign> {
    let collections = (
        hash_map(any::<i16>(), text(), 0..4),
        hash_set(any::<u16>(), 0..4),
        vec_deque(any::<u16>(), 0..3),
    );
    (
        collections,
        vec(any::<char>(), 0..3),
        any::<Option<[u8; 4]>>(),
    )
        .prop_map(|((table, keys, queue), letters, host)| Foreign {
            version: 1 + u8::from(host.is_some()),
            table,
            keys,
            queue,
            letters,
            host: host.map(Into::into),
        })
}

fn sample<E: Strategy>(extra: E) -> impl Strategy<Value = Sample<E::Value>> {
    let bits = || vec(any::<bool>(), 0..3);
    let maps = (
        btree_map(text(), any::<i8>(), 0..4),
        btree_set(any::<u16>(), 0..4),
        btree_map(any::<u8>(), any::<u8>(), 0..4),
    );
    let open =
        (any::<u8>(), vec(any::<u16>(), 0..70)).prop_map(|(first, others)| Open { first, others });
    let later = proptest::option::of(leaf());
    (
        any::<(u8, u64, i32)>(),
        text(),
        vec(any::<u8>(), 0..140),
        tree(),
        [bits(), bits()],
        maps,
        open,
        foreign(),
        extra,
        later,
    )
        .prop_map(
            |(
                numbers,
                text,
                bytes,
                tree,
                pair,
                (map, set, ordered),
                open,
                foreign,
                extra,
                later,
            )| {
                let ordered = ordered.into_iter().rev().collect();
                Sample {
                    numbers,
                    text,
                    bytes,
                    tree,
                    pair,
                    map,
                    set,
                    ordered,
                    open,
                    foreign,
                    extra,
                    later,
                }
            },
        )
}

type Options = (Option<Leaf>, Vec<Option<Vec<u8>>>);

fn options() -> impl Strategy<Value = Sample<Options>> {
    use proptest::option::of;
    sample((of(leaf()), vec(of(vec(any::<u8>(), 0..3)), 0..3)))
}

fn check<F: Format, T: Subject<F>>(format: F, values: impl Strategy<Value = T>) {
    let config = ProptestConfig {
        cases: 200,
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let accepted = std::cell::Cell::new(0);
    let outcome = runner.run(&(&values, &values, any::<u64>()), |(value, other, seed)| {
        let bytes = value.to_bytes_as::<F>().unwrap();
        assert_eq!(wire::encoded_len(&value, format), bytes.len());
        assert_eq!(value.encoded_len(), value.to_bytes().unwrap().len());
        assert_eq!(
            decode_every_way::<F, T>(&bytes, &other, Limits::new()).as_ref(),
            Ok(&value)
        );

        let (mut rng, donor) = (
            fastrand::Rng::with_seed(seed),
            other.to_bytes_as::<F>().unwrap(),
        );
        for _ in 0..10 {
            let damaged = damage::bytes(&mut rng, &bytes, &donor);
            if let Ok(decoded) = decode_every_way::<F, T>(&damaged, &value, Limits::new()) {
                assert_eq!(decoded.to_bytes_as::<F>().unwrap(), damaged);
                accepted.update(|count| count + usize::from(damaged != bytes));
            }
            let cut = rng.usize(..bytes.len());
            if let Err(error) = T::from_bytes_as::<F>(&bytes[..cut]) {
                assert!(
                    error
                        .needed()
                        .is_some_and(|needed| (1..=bytes.len() - cut).contains(&needed)),
                    "{error}"
                );
            }
            let tight = Limits::new()
                .with_max_depth(rng.usize(..6))
                .with_max_heap(rng.usize(..12 * bytes.len()));
            drop(decode_every_way::<F, T>(&bytes, &other, tight));
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(
        accepted.get() > 50,
        "too little damaged input decodes to show that it is canonical"
    );
}

#[test]
fn avalanche() {
    check(Avalanche, sample(Just(())));
}

#[test]
fn quilibrium() {
    check(Quilibrium, options());
}

#[test]
fn sia() {
    check(Sia, options());
}

#[test]
fn rivbin() {
    check(Rivbin, options());
}
