use std::io::{self, Read};

use codec_core::{Codec, ErrorKind, Message};

#[derive(Codec, Debug, PartialEq)]
#[codec(format = "avalanche")]
struct Note(#[codec(max_len = 2)] String);

#[test]
fn a_message_goes_through_writers_and_readers() {
    let mut written = Vec::new();
    Note("hi".into()).write_to(&mut written).unwrap();
    assert_eq!(written, b"\0\x02hi");
    let in_pieces = written[..1].chain(&written[1..]);
    assert_eq!(Note::read_from(in_pieces), Ok(Note("hi".into())));
}

#[test]
fn nothing_is_written_of_a_bad_value() {
    let mut written = Vec::new();
    let error = Note("long".into()).write_to(&mut written).unwrap_err();
    assert_eq!((error.kind(), written.len()), (ErrorKind::BadLength, 0));
    assert_eq!(io::Error::from(error).kind(), io::ErrorKind::InvalidData);
}

#[test]
fn a_failing_writer_keeps_its_kind() {
    let error = Note("hi".into()).write_to(&mut [0; 3][..]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
    assert_eq!(io::Error::from(error).kind(), io::ErrorKind::WriteZero);
}
