//! `repr(packed)`, whose fields cannot be borrowed.

use codec_core::{Codec, Message};

#[derive(Codec, Clone, Copy, Debug, PartialEq)]
#[codec(format = "avalanche", view)]
#[repr(C, packed)]
struct Reading<T> {
    channel: u8,
    #[codec(nonzero)]
    ticks: u32,
    level: T,
}

#[derive(Codec, Clone, Copy, Debug, PartialEq)]
#[codec(transparent, view)]
#[repr(C, packed(2))]
struct Level(u64);

#[test]
fn a_packed_struct_has_every_path() {
    let mut reading = Reading {
        channel: 1,
        ticks: 2,
        level: Level(3),
    };
    let bytes = [1, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 3];
    assert_eq!(reading.to_bytes().unwrap(), bytes);
    assert_eq!(Reading::from_bytes(&bytes), Ok(reading));
    assert_eq!(Reading::<Level>::view(&bytes).unwrap().to_owned(), reading);
    reading.decode_in_place(&[0; 13]).unwrap();
    assert_eq!(reading.validate().unwrap_err().path(), "ticks");
}
