//! Each supported type, in each format.

use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet},
    marker::PhantomData,
    rc::Rc,
    sync::Arc,
};

use codec_core::{
    Codec, Message, Text,
    format::{Avalanche, Quilibrium, Rivbin, Sia},
};

use crate::support::{assert_bytes, hex};

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(format = "sia", view)]
struct Just<T>(T);

macro_rules! assert_formats {
    ($value:expr, $($format:ident: $bytes:expr),+ $(,)?) => {{
        let value = $value;
        $(assert_bytes($format, &value, $bytes);)+
    }};
}

#[test]
fn one_struct_serves_all_four_formats() {
    #[derive(Codec, Clone, Debug, PartialEq)]
    #[codec(format = "avalanche", type_id = 7, view)]
    struct Transfer {
        amount: u64,
        memo: String,
        to: Vec<[u8; 2]>,
    }

    assert_formats! {
        Transfer { amount: 258, memo: "hi".into(), to: vec![[0xaa, 0xbb]] },
        Avalanche: "00000007 0000000000000102 0002 6869 00000001 aabb",
        Quilibrium: "00000007 0000000000000102 00000002 6869 00000001 aabb",
        Sia: "07 0201000000000000 0200000000000000 6869 0100000000000000 aabb",
        Rivbin: "07 0201000000000000 04 6869 02 aabb",
    }
}

#[test]
fn integers_and_bools() {
    assert_formats! {
        Just((1_u8, 2_u16, 3_u32, true)),
        Avalanche: "01 0002 00000003 01",
        Quilibrium: "01 0002 00000003 01",
        Sia: "0100000000000000 0200000000000000 0300000000000000 01",
        Rivbin: "01 0200 03000000 01",
    }
    assert_formats! {
        Just((-2_i8, -2_i16, -2_i32, i64::MIN)),
        Avalanche: "fe fffe fffffffe 8000000000000000",
        Sia: "feffffffffffffff feffffffffffffff feffffffffffffff 0000000000000080",
        Rivbin: "fe feff feffffff 0000000000000080",
    }
}

#[test]
fn only_bytes_stay_narrow_in_sia() {
    assert_formats! {
        Just((vec![1_u8], [2_u8, 3], [4_u16], vec![true])),
        Sia: "0100000000000000 01 0203 0400000000000000 0100000000000000 01",
    }
}

#[test]
fn options() {
    assert_formats! {
        Just((Some(5_u64), None::<u64>)),
        Quilibrium: "00000008 0000000000000005 00000000",
        Sia: "01 0500000000000000 00",
        Rivbin: "01 0500000000000000 00",
    }
}

#[test]
fn quilibrium_frames_a_field_that_has_a_type_id() {
    #[derive(Codec, Clone, Debug, PartialEq)]
    #[codec(type_id = 9, view)]
    struct Key(u8);

    assert_formats! {
        Just((Key(1), vec![Key(2)])),
        Avalanche: "00000009 01 00000001 00000009 02",
        Quilibrium: "00000005 00000009 01 00000001 00000005 00000009 02",
        Rivbin: "09 01 02 09 02",
    }
    assert_formats!(Just(Some(Key(1))), Quilibrium: "00000005 00000009 01");
}

#[test]
fn rivbin_lengths_take_one_to_four_bytes() {
    let edges = [
        (0x7f, "fe"),
        (0x80, "0102"),
        (0x3fff, "fdff"),
        (0x4000, "030002"),
        (0x1f_ffff, "fbffff"),
        (0x20_0000, "07000001"),
    ];
    for (len, prefix) in edges {
        let bytes = [hex(prefix), vec![7; len]].concat();
        assert!(
            Just(vec![7_u8; len]).to_bytes_as::<Rivbin>().unwrap() == bytes,
            "{len}"
        );
        assert_eq!(
            Just::<Vec<u8>>::from_bytes_as::<Rivbin>(&bytes)
                .unwrap()
                .0
                .len(),
            len
        );
    }
}

#[test]
fn many_rivbin_frames_each_get_their_own_width() {
    #[derive(Codec, Clone, Debug, PartialEq)]
    #[codec(view)]
    struct Framed(#[codec(framed)] Vec<u8>);

    let is_long = |index: usize| index.is_multiple_of(3);
    let items = (0..100).map(|index| Framed(vec![7; if is_long(index) { 127 } else { 1 }]));
    let long = format!("0102 fe {}", "07".repeat(127));
    let bytes: String = (0..100)
        .map(|index| if is_long(index) { &long } else { "04 02 07" })
        .collect();
    assert_bytes(
        Rivbin,
        &Just(items.collect::<Vec<_>>()),
        &format!("c8 {bytes}"),
    );
}

#[test]
fn pointers_and_markers_add_no_bytes() {
    let pointers = (
        Box::new(1_u8),
        Rc::new(2_u8),
        Arc::new(3_u8),
        PhantomData::<f32>,
    );
    assert_formats!(Just(pointers), Avalanche: "010203");
    let slices = (
        Box::<[u8]>::from([1]),
        Arc::<str>::from("a"),
        Cow::<'static, str>::from("b"),
    );
    assert_formats!(Just(slices), Avalanche: "00000001 01 0001 61 0001 62");
}

#[test]
fn references_borrow_from_the_input() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(format = "avalanche")]
    struct Borrowed<'a> {
        bytes: &'a [u8],
        text: &'a str,
        array: &'a [u8; 2],
    }

    let bytes = hex("00000001 09 0001 61 0102");
    let value = Borrowed::from_bytes(&bytes).unwrap();
    assert_eq!(
        value,
        Borrowed {
            bytes: &[9],
            text: "a",
            array: &[1, 2]
        }
    );
    assert_eq!(value.text.as_ptr(), bytes[7..].as_ptr());
    assert_eq!(value.to_bytes().unwrap(), bytes);
}

#[test]
fn text_holds_any_bytes() {
    assert_formats!(Just(Text::from(vec![0xff])), Avalanche: "0001 ff", Quilibrium: "00000001 ff");
}

#[test]
fn maps_and_sets_sort_by_encoded_key() {
    assert_formats! {
        Just(BTreeSet::from([1_u16, 256])),
        Avalanche: "00000002 0001 0100",
        Rivbin: "04 0001 0100",
    }
    assert_formats! {
        Just(BTreeMap::from([("aa".to_owned(), 1_u8), ("b".to_owned(), 2)])),
        Avalanche: "00000002 0001 62 02 0002 6161 01",
    }
}

#[test]
fn structs_of_every_kind() {
    #[derive(Codec, Clone, Debug, PartialEq)]
    #[codec(type_id = 3, view)]
    struct Unit;

    #[derive(Codec, Clone, Debug, PartialEq)]
    #[codec(format = "avalanche", view)]
    struct Wide<T, const N: usize>(Unit, [T; N]);

    assert_bytes(Avalanche, &Wide(Unit, [1_u16, 2]), "00000003 0001 0002");
}
