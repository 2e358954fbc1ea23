use codec_core::{Codec, Message};

use crate::support::hex;

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(format = "avalanche", view)]
struct Block {
    height: u16,
    name: String,
    txs: Vec<Tx>,
    parent: Parent,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(view, view_bytes)]
struct Tx {
    id: [u8; 2],
    memo: Vec<u8>,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(view)]
enum Parent {
    #[codec(type_id = 0)]
    Genesis,
    #[codec(type_id = 1)]
    Block(Box<Block>),
}

const BLOCK: &str =
    "0002 0001 62 00000002 aaaa 00000001 07 bbbb 00000000 00000001 0001 0000 00000000 00000000";

#[test]
fn a_view_borrows_each_field() {
    let bytes = hex(BLOCK);
    let block: BlockView<'_> = Block::view(&bytes).unwrap();
    assert_eq!((block.height, block.name, block.txs.len()), (2, "b", 2));
    let txs: Vec<_> = block
        .txs
        .iter()
        .map(|tx| (tx.id, tx.memo, tx.wire_bytes()))
        .collect();
    assert_eq!(
        txs,
        [
            (&[0xaa; 2], &[7][..], &bytes[9..16]),
            (&[0xbb; 2], &[], &bytes[16..22])
        ]
    );
    assert_eq!(txs[0].1.as_ptr(), bytes[15..].as_ptr());
    assert_eq!(block.to_owned(), Block::from_bytes(&bytes).unwrap());
}

#[test]
fn a_boxed_field_is_read_on_demand() {
    let bytes = hex(BLOCK);
    let ParentView::Block(parent) = Block::view(&bytes).unwrap().parent else {
        panic!("it has a parent");
    };
    assert_eq!(parent.get().height, 1);
    assert!(matches!(parent.get().parent, ParentView::Genesis));
}

#[test]
fn views_are_equal_if_their_values_are() {
    #[derive(Codec)]
    #[codec(format = "rivbin", view)]
    enum Node {
        #[codec(type_id = 0)]
        Leaf(u8),
        #[codec(type_id = 1)]
        Fork(Box<Node>, Vec<Node>, u8),
    }

    let inputs: [&[u8]; 5] = [
        &[0, 1],
        &[0, 2],
        &[1, 0, 1, 2, 0, 1, 7],
        &[1, 0, 1, 2, 0, 2, 7],
        &[1, 0, 2, 2, 0, 1, 7],
    ];
    for first in inputs {
        for second in inputs {
            let copy = second.to_vec();
            assert_eq!(
                Node::view(first).unwrap() == Node::view(&copy).unwrap(),
                first == second
            );
        }
    }
    let (NodeView::Fork(first, items, _), NodeView::Fork(same, same_items, _)) = (
        Node::view(inputs[2]).unwrap(),
        Node::view(&[1, 0, 1, 2, 0, 1, 8]).unwrap(),
    ) else {
        panic!("both are forks");
    };
    assert!(
        first == same && items == same_items,
        "what follows a field is no part of it"
    );
}
