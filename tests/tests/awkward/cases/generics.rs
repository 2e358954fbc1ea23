//! The derive bounds what it encodes, and nothing else.

use std::marker::PhantomData;

use codec_core::{Codec, Message};

use super::assert_bytes;

trait Chain {
    type Id;
}

/// It has no wire form.
#[derive(Debug, PartialEq)]
struct Mainnet;

impl Chain for Mainnet {
    type Id = u16;
}

#[test]
fn associated_types() {
    #[derive(Codec)]
    #[codec(format = "avalanche", view)]
    struct Header<C: Chain> {
        id: C::Id,
        others: Vec<<C as Chain>::Id>,
    }

    let bytes = [0, 1, 0, 0, 0, 1, 0, 2];
    let header = Header::<Mainnet>::from_bytes(&bytes).unwrap();
    assert_eq!((header.id, &header.others[..]), (1, &[2][..]));
    assert_eq!(header.to_bytes().unwrap(), bytes);
    assert_eq!(Header::<Mainnet>::view(&bytes).unwrap().id, 1);
}

#[test]
fn default_parameters_and_where_clauses() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(format = "avalanche", view, json)]
    struct Row<T = u16, const N: usize = 2>
    where
        T: Copy,
    {
        items: [T; N],
    }

    let row: Row = Row { items: [1, 2] };
    assert_bytes(&row, &[0, 1, 0, 2]);
}

#[test]
fn recursive_types() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(format = "rivbin", view, json)]
    struct Tree<T> {
        value: T,
        children: Vec<Self>,
        next: Option<Box<Forest<T>>>,
    }

    #[derive(Codec, Debug, PartialEq)]
    #[codec(view, json)]
    struct Forest<T>(Tree<T>);

    let leaf = |value: u8| Tree {
        value,
        children: vec![],
        next: None,
    };
    let tree = Tree {
        value: 1,
        children: vec![leaf(2)],
        next: Some(Box::new(Forest(leaf(3)))),
    };
    assert_bytes(&tree, &[1, 2, 2, 0, 0, 1, 3, 0, 0]);
    assert_eq!(
        Tree::<u8>::view(&tree.to_bytes().unwrap())
            .unwrap()
            .to_owned(),
        tree
    );
}

#[test]
fn markers_and_skipped_fields_ask_nothing_of_their_parameters() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(format = "avalanche", view)]
    struct Tagged<'a, C, S> {
        number: u8,
        chain: PhantomData<&'a C>,
        #[codec(skip)]
        cache: Option<S>,
    }

    assert_bytes(
        &Tagged::<Mainnet, Mainnet> {
            number: 7,
            chain: PhantomData,
            cache: None,
        },
        &[7],
    );
}

#[test]
fn a_type_id_from_a_const_parameter() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(format = "rivbin", type_id = ID + 1)]
    struct Numbered<const ID: u8>;

    assert_bytes(&Numbered::<4>, &[5]);
}

#[test]
fn an_enum_without_variants() {
    #[derive(Codec, Debug)]
    #[codec(format = "rivbin", view)]
    enum Never {}

    assert_eq!(
        Never::from_bytes(&[0]).unwrap_err().kind(),
        codec_core::ErrorKind::UnknownTypeId
    );
}
