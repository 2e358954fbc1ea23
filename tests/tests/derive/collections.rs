//! The collections and addresses of `std`, and `bytes::Bytes`.

use std::{
    collections::{BTreeSet, HashMap, HashSet, VecDeque},
    net::{Ipv4Addr, Ipv6Addr},
};

use codec_core::{
    Codec, ErrorKind, Limits, Message,
    format::{Avalanche, Rivbin, Sia},
};

use crate::support::{assert_bytes, decode_every_way, hex};

#[derive(Codec, Clone, Debug, Default, PartialEq)]
#[codec(format = "avalanche", view)]
struct Just<T>(T);

#[test]
fn a_hash_map_is_in_the_order_of_its_encoded_keys() {
    let map = HashMap::from([
        ("b".to_owned(), 1_u8),
        ("aa".to_owned(), 2),
        ("a".to_owned(), 3),
    ]);
    assert_bytes(
        Avalanche,
        &Just(map),
        "00000003 0001 61 03 0001 62 01 0002 6161 02",
    );
    let set = Just(HashSet::from([1_u16, 256, 2]));
    assert_bytes(Avalanche, &set, "00000003 0001 0002 0100");
    assert_bytes(Rivbin, &set, "06 0001 0100 0200");
}

#[test]
fn a_hash_map_refuses_any_other_order() {
    let refusal = |text| {
        let old = Just(HashMap::<u8, u8>::new());
        let error = decode_every_way::<Avalanche, _>(&hex(text), &old, Limits::new()).unwrap_err();
        (error.kind(), error.offset(), error.path())
    };
    assert_eq!(
        refusal("00000002 0200 0100"),
        (ErrorKind::Unsorted, Some(6), "[1]".into())
    );
    assert_eq!(
        refusal("00000002 0200 0201"),
        (ErrorKind::DuplicateKey, Some(6), "[1]".into())
    );
}

#[test]
fn keys_that_are_equal_with_other_bytes_are_a_repeat() {
    #[derive(Codec, Debug, Eq)]
    struct Letter(u8);

    impl PartialEq for Letter {
        fn eq(&self, other: &Self) -> bool {
            self.cmp(other).is_eq()
        }
    }

    impl PartialOrd for Letter {
        fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
            Some(self.cmp(other))
        }
    }

    impl Ord for Letter {
        fn cmp(&self, other: &Self) -> std::cmp::Ordering {
            self.0
                .to_ascii_lowercase()
                .cmp(&other.0.to_ascii_lowercase())
        }
    }

    let error = Just::<BTreeSet<Letter>>::from_bytes(b"\0\0\0\x03ABa").unwrap_err();
    assert_eq!(
        (error.kind(), error.offset(), error.path()),
        (ErrorKind::DuplicateKey, Some(6), "[2]".into())
    );
}

#[test]
fn a_deque_is_a_list_wherever_its_ring_begins() {
    let mut bytes = VecDeque::from([2_u8, 3]);
    bytes.push_front(1);
    assert_bytes(Sia, &Just(bytes), "0300000000000000 010203");
    let mut words = VecDeque::from([2_u16]);
    words.push_front(1);
    assert_bytes(Avalanche, &Just(words), "00000002 0001 0002");
}

#[test]
fn an_ip_address_is_its_octets_in_every_format() {
    let hosts = Just((Ipv4Addr::new(10, 0, 0, 1), Ipv6Addr::LOCALHOST));
    let bytes = "0a000001 00000000000000000000000000000001";
    assert_bytes(Avalanche, &hosts, bytes);
    assert_bytes(Sia, &hosts, bytes);
    let rows = Just::<(Ipv4Addr, Ipv6Addr)>::explain(&hex(bytes)).rows;
    assert_eq!([&rows[0].value, &rows[1].value], ["10.0.0.1", "::1"]);
}

#[test]
fn bytes_is_a_byte_string() {
    assert_bytes(
        Avalanche,
        &Just(bytes::Bytes::from_static(b"hi")),
        "00000002 6869",
    );
}

#[test]
fn the_rules_of_a_hash_table_go_by_its_wire_order() {
    #[derive(Codec)]
    #[codec(format = "rivbin")]
    struct Stakes {
        #[codec(each(nonzero), keys(value(..1000)))]
        by_node: HashMap<u16, u8>,
        #[codec(each(value(..1000)))]
        nodes: HashSet<u16>,
    }

    let path = |by_node: &[(u16, u8)], nodes: &[u16]| {
        let (by_node, nodes) = (
            by_node.iter().copied().collect(),
            nodes.iter().copied().collect(),
        );
        Stakes { by_node, nodes }.validate().unwrap_err().path()
    };
    // Each table has an order of its own. On the wire, 256 and 1024 come before 1.
    for _ in 0..20 {
        assert_eq!(path(&[(1, 0), (2, 0), (256, 9)], &[]), "by_node[1].value");
        assert_eq!(path(&[(1, 9), (2, 9), (1024, 9)], &[]), "by_node[0].key");
        assert_eq!(path(&[], &[1, 256, 1024]), "nodes[1]");
    }
}
