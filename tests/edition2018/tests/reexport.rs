//! Uses the derive through a re-export.

#![deny(clippy::pedantic)]

use facade::{Ping, runtime::Message};

#[derive(facade::runtime::Codec, Debug, PartialEq)]
#[codec(crate = facade::runtime, format = "rivbin", type_id = 2, view)]
struct Pong(Ping);

#[test]
fn a_reexport_serves_as_the_crate() {
    let pong = Pong(Ping { nonce: vec![7] });
    assert_eq!(pong.to_bytes().unwrap(), [2, 1, 2, 7]);
    assert_eq!(Pong::view(&[2, 1, 2, 7]).unwrap().to_owned(), pong);
}
