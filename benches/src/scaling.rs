//! Whether the cost of a byte grows with a message's size or depth.

use std::rc::Rc;

use codec_core::{Codec, Message, format::Rivbin};

use crate::{Case, our_paths, staking::Tx};

const SIZE: &str = "Large messages";
const DEPTH: &str = "Encoding 1 MB inside nested frames";

#[derive(Codec, Clone, PartialEq)]
#[codec(format = "avalanche", view)]
struct Block {
    transactions: Vec<Tx>,
}

#[derive(Codec)]
#[codec(format = "quilibrium", type_id = 1)]
struct Nest {
    #[codec(framed)]
    inner: Option<Box<Nest>>,
    lists: Vec<Vec<u8>>,
}

pub fn cases(transactions: &[Tx]) -> Vec<Case> {
    let mut cases = Vec::new();
    let average = transactions.iter().map(Tx::encoded_len).sum::<usize>() / transactions.len();
    for megabytes in [1, 10] {
        let transactions = transactions
            .iter()
            .cycle()
            .take(megabytes * 1_000_000 / average)
            .cloned()
            .collect();
        let block = Block { transactions };
        let wire = Rc::from([block.to_bytes().unwrap()]);
        cases.extend(our_paths(
            [SIZE; 3],
            &format!("{megabytes} MB "),
            &Rc::from([block]),
        ));
        cases.push(Case::each(
            SIZE,
            &format!("{megabytes} MB plain copy"),
            &wire,
            &wire,
            |_, bytes| bytes.clone(),
        ));
    }
    for depth in [1, 100] {
        let innermost = Nest {
            inner: None,
            lists: vec![vec![7; 46]; 20_000],
        };
        let nest = (0..depth).fold(innermost, |inner, _| Nest {
            inner: Some(Box::new(inner)),
            lists: Vec::new(),
        });
        let (wire, nest) = ([nest.to_bytes().unwrap()], Rc::from([nest]));
        cases.push(Case::each(
            DEPTH,
            &format!("quilibrium, {depth} deep"),
            &wire,
            &nest,
            |_, nest: &Nest| nest.to_bytes(),
        ));
        cases.push(Case::each(
            DEPTH,
            &format!("rivbin, {depth} deep"),
            &wire,
            &nest,
            |_, nest| nest.to_bytes_as::<Rivbin>(),
        ));
    }
    cases
}
