//! The other libraries, each in its own wire format and by its fastest safe call.

use std::{cell::RefCell, hint::black_box, io::Cursor, rc::Rc};

use binrw::{BinRead, BinWrite};
use parity_scale_codec::{Decode, Encode};
use rkyv::{rancor::Failure, util::AlignedVec};
use speedy::{Readable, Writable};

use crate::{
    Case, DECODE, ENCODE, VIEW,
    staking::{ArchivedTx, Tx, scale},
};

/// rkyv, SCALE and binrw would grow their buffers several times, so they get room up front, as borsh gives itself.
const ROOM: usize = 1024;

fn peer<T: PartialEq + 'static, E: std::fmt::Debug>(
    name: &str,
    values: &Rc<[T]>,
    encode: impl Fn(&T) -> Vec<u8> + 'static,
    decode: impl Fn(&[u8]) -> Result<T, E> + 'static,
) -> [Case; 2] {
    let wire: Rc<[Vec<u8>]> = values.iter().map(&encode).collect();
    for (value, bytes) in values.iter().zip(&*wire) {
        assert!(
            decode(bytes).unwrap() == *value,
            "{name} does not read what it wrote"
        );
    }
    [
        Case::each(DECODE, name, &wire, &wire, move |_, bytes| decode(bytes)),
        Case::each(ENCODE, name, &wire, values, move |_, value| encode(value)),
    ]
    .map(|case| Case {
        is_peer: true,
        ..case
    })
}

/// rkyv reads only aligned bytes, so it gets them in its own buffers.
fn rkyv_cases(values: &Rc<[Tx]>) -> [Case; 3] {
    let encode = |value: &Tx| {
        rkyv::api::high::to_bytes_in::<_, Failure>(value, AlignedVec::<16>::with_capacity(ROOM))
            .unwrap()
    };
    let aligned: Rc<[AlignedVec]> = values.iter().map(encode).collect();
    let wire: Vec<Vec<u8>> = aligned.iter().map(|bytes| bytes.to_vec()).collect();
    for (value, bytes) in values.iter().zip(&*aligned) {
        assert_eq!(rkyv::from_bytes::<Tx, Failure>(bytes).unwrap(), *value);
    }
    [
        Case::each(VIEW, "rkyv", &wire, &aligned, |_, bytes| {
            assert!(black_box(&rkyv::access::<ArchivedTx, Failure>(bytes)).is_ok());
        }),
        Case::each(DECODE, "rkyv", &wire, &aligned, |_, bytes| {
            rkyv::from_bytes::<Tx, Failure>(bytes)
        }),
        Case::each(ENCODE, "rkyv", &wire, values, move |_, value| encode(value)),
    ]
    .map(|case| Case {
        is_peer: true,
        ..case
    })
}

pub fn cases(values: &Rc<[Tx]>) -> Vec<Case> {
    let (writing, reading) = (
        RefCell::new(bitcode::Buffer::new()),
        RefCell::new(bitcode::Buffer::new()),
    );
    let copy = |value: &Tx| borsh::from_slice(&borsh::to_vec(value).unwrap()).unwrap();
    let copies: Rc<[scale::Tx]> = values.iter().map(copy).collect();
    let scale_encode = |value: &scale::Tx| {
        let mut bytes = Vec::with_capacity(ROOM);
        value.encode_to(&mut bytes);
        bytes
    };
    let binrw_encode = |value: &Tx| {
        let mut cursor = Cursor::new(Vec::with_capacity(ROOM));
        value.write_le(&mut cursor).unwrap();
        cursor.into_inner()
    };
    let peers = [
        peer(
            "wincode",
            values,
            |value| wincode::serialize(value).unwrap(),
            |bytes| wincode::deserialize::<Tx>(bytes),
        ),
        peer(
            "borsh",
            values,
            |value| borsh::to_vec(value).unwrap(),
            borsh::from_slice,
        ),
        peer(
            "speedy",
            values,
            |value| value.write_to_vec().unwrap(),
            |bytes| Tx::read_from_buffer(bytes),
        ),
        peer(
            "bitcode",
            values,
            move |value| writing.borrow_mut().encode(value).to_vec(),
            move |bytes| reading.borrow_mut().decode::<Tx>(bytes),
        ),
        peer("parity-scale-codec", &copies, scale_encode, |mut bytes| {
            scale::Tx::decode(&mut bytes)
        }),
        peer("binrw", values, binrw_encode, |bytes| {
            Tx::read_le(&mut Cursor::new(bytes))
        }),
    ];
    rkyv_cases(values)
        .into_iter()
        .chain(peers.into_iter().flatten())
        .collect()
}
