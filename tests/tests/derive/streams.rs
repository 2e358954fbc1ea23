//! Messages back to back: `needed`, `view_prefix` and `read_iter`.

use std::io::{self, Read};

use codec_core::{Codec, ErrorKind, Limits, Message};

use crate::support::hex;

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(format = "avalanche", version = 0, view)]
struct Note {
    #[codec(framed, len = u8)]
    stamp: u16,
    words: Vec<String>,
}

fn note(words: usize) -> Note {
    Note {
        stamp: 5,
        words: vec!["ab".into(); words],
    }
}

/// Gives one byte a call, and is interrupted before each.
struct Trickle<'a>(&'a [u8], bool);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 {
            Err(io::ErrorKind::Interrupted.into())
        } else {
            self.0.read(&mut buffer[..1])
        }
    }
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::TimedOut.into())
    }
}

#[test]
fn only_a_short_input_needs_more() {
    let fault = |text| {
        Note::from_prefix(&hex(text))
            .map(drop)
            .map_err(|error| (error.kind(), error.needed()))
    };
    assert_eq!(fault("00"), Err((ErrorKind::Truncated, Some(1))));
    assert_eq!(fault("0000 02 00"), Err((ErrorKind::Truncated, Some(1))));
    assert_eq!(
        fault("0000 02 0005 00000002 0003 61"),
        Err((ErrorKind::Truncated, Some(4)))
    );
    // The frame is too short for its content, also where it ends with the input.
    assert_eq!(fault("0000 01 00"), Err((ErrorKind::Truncated, None)));
    // No message within the size limit has that many words.
    assert_eq!(
        fault("0000 02 0005 7fffffff"),
        Err((ErrorKind::Truncated, None))
    );
    assert_eq!(fault("0001"), Err((ErrorKind::UnknownVersion, None)));
}

#[test]
fn a_prefix_can_be_viewed() {
    let bytes = [note(1).to_bytes().unwrap(), vec![7, 8]].concat();
    let (view, rest) = Note::view_prefix(&bytes).unwrap();
    assert_eq!((view.to_owned(), rest), (note(1), &[7, 8][..]));
    assert_eq!(
        Note::view_prefix(&bytes[..6]).unwrap_err(),
        Note::from_prefix(&bytes[..6]).unwrap_err()
    );
}

#[test]
fn a_stream_gives_the_same_messages_however_it_is_cut() {
    let notes = [note(0), note(9000), note(1)];
    let bytes: Vec<u8> = notes
        .iter()
        .flat_map(|note| note.to_bytes().unwrap())
        .collect();
    assert_eq!(
        Note::read_iter(&bytes[..])
            .collect::<Result<Vec<_>, _>>()
            .unwrap(),
        notes
    );
    assert_eq!(
        Note::read_iter(Trickle(&bytes, false))
            .collect::<Result<Vec<_>, _>>()
            .unwrap(),
        notes
    );
    assert_eq!(Note::read_iter(io::empty()).count(), 0);
}

#[test]
fn a_message_is_given_before_the_next_is_asked_for() {
    let bytes = note(1).to_bytes().unwrap();
    let mut notes = Note::read_iter(bytes.chain(Broken));
    assert_eq!(notes.next(), Some(Ok(note(1))));
    assert_eq!(notes.next().unwrap().unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(notes.next(), None);
}

#[test]
fn a_stream_ends_at_its_first_fault() {
    let faults = |bytes: &[u8], limits| {
        let verdicts = Note::read_iter_limited(bytes, limits);
        verdicts
            .map(|note| {
                note.err()
                    .map(|error| (error.kind(), error.offset().unwrap()))
            })
            .collect::<Vec<_>>()
    };
    let two = note(1).to_bytes().unwrap().repeat(2);
    assert_eq!(
        faults(&two[..25], Limits::new()),
        [None, Some((ErrorKind::Truncated, 22))]
    );
    assert_eq!(faults(&two, Limits::new().with_max_size(13)), [None, None]);
    assert_eq!(
        faults(&two, Limits::new().with_max_size(12)),
        [Some((ErrorKind::SizeLimit, 12))]
    );
}

#[test]
fn an_open_end_reaches_to_the_end_of_the_stream() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(format = "avalanche")]
    struct Open(u8, #[codec(tail)] Option<u8>);

    #[derive(Codec, Debug)]
    #[codec(format = "avalanche")]
    struct Nothing;

    let read: Vec<_> = Open::read_iter(Trickle(&[1, 2, 3], false)).collect();
    assert_eq!(read, [Ok(Open(1, Some(2))), Ok(Open(3, None))]);
    let kinds: Vec<_> = Nothing::read_iter(&[1][..])
        .map(|read| read.unwrap_err().kind())
        .collect();
    assert_eq!(kinds, [ErrorKind::ZeroWidth]);
}
